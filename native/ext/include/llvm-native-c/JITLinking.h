/*
 * What a linker does beyond binding names, for images of JIT.h. The caller decides, and says so before the image is
 * placed.
 */
#ifndef LLVM_NATIVE_C_JIT_LINKING_H
#define LLVM_NATIVE_C_JIT_LINKING_H

#include "llvm-native-c/JIT.h"

LLVM_C_EXTERN_C_BEGIN

/**
 * LLVMNativeJITCreateImage, but `__start_` and `__stop_` of the image's own sections are imports too. A caller
 * that has `Symbols` from an earlier image of the same object can leave it empty, by not setting `Describes`.
 * `IsOwn` says that LLVMNativeJITCompile made the object, so that its unwind table needs no checking.
 *
 * From either function, `Symbols` also has the signatures of the comdat `groups`, and the `sections` whose names are C
 * identifiers, as [name, index, size, alignment, protection, group]. An import goes on with its uses (1 for calls, 2
 * for words that hold its address, 4 for any other) and the one group that has them all. An export may go on with
 * { group, common: [size, alignment], isHidden, uses }. A group of -1 is none.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCreateSharingImage(LLVMNativeJITSessionRef Session, const char *Object,
                                                             size_t ObjectLength, LLVMBool IsHidden, LLVMBool IsOwn,
                                                             LLVMBool Describes, LLVMNativeJITImageRef *Image,
                                                             char **Symbols, size_t *SymbolsLength);

/** LLVMNativeJITPlaceImage, whose results LLVMNativeJITGetImageTable then has. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITLayOutImage(LLVMNativeJITImageRef Image, const unsigned *Yielded,
                                                      size_t YieldedCount);

/** LLVMNativeJITFinishImage, likewise. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITRelocateImage(LLVMNativeJITImageRef Image, const uint64_t *Addresses,
                                                        size_t AddressCount);

/** Lists of 64-bit numbers. The first five are known once an image is placed, and the rest once it is finished. */
typedef enum {
  /** The address of each export. */
  LLVMNativeJITTableExports,
  /** For each import, the slot through which its calls go, or 0. */
  LLVMNativeJITTableSlots,
  /** Pairs of an import's index and the address of a word that holds its address. */
  LLVMNativeJITTableImportWords,
  /** The same for the exports. */
  LLVMNativeJITTableExportWords,
  /** The address of each variable of LLVMNativeJITListVariables. */
  LLVMNativeJITTableVariables,
  /** Pairs of a priority, which is signed, and an address. */
  LLVMNativeJITTableConstructors,
  LLVMNativeJITTableDestructors,
  /** Pairs of the resolver of an ifunc and the slot in which to store its result. */
  LLVMNativeJITTableResolvers
} LLVMNativeJITTable;

/** The bytes of one of those, which last as long as the image. */
LLVM_NATIVE_API const char *LLVMNativeJITGetImageTable(LLVMNativeJITImageRef Image, LLVMNativeJITTable Table,
                                                       size_t *Length);

/** What the resolver of an ifunc is called with. */
LLVM_NATIVE_API void *LLVMNativeJITGetResolverArgument(void);

/** Leaves out the constructors and destructors of a comdat group. Its exports are the caller's to yield. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITDiscardGroup(LLVMNativeJITImageRef Image, unsigned Group);

/** Raises the alignment of an export, as for a common symbol that another image wants aligned further. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITAlignExport(LLVMNativeJITImageRef Image, unsigned Export, size_t Alignment);

/** Zeroed memory for a section that several images go on with. It lasts as long as the session or one of them. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITReserveSection(LLVMNativeJITSessionRef Session, size_t Size, size_t Alignment,
                                                         LLVMBool IsCode, void **Start);

/** Lets such memory end with the images that are in it. */
LLVM_NATIVE_API void LLVMNativeJITReleaseSection(LLVMNativeJITSessionRef Session, void *Start);

/** Puts one of the image's `sections` at an address in such memory. `Protection` has 1, 2 and 4 for r, w and x. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITPinSection(LLVMNativeJITImageRef Image, unsigned Section, void *Address,
                                                     unsigned Protection);

/** The image's writable variables, internal ones too, as JSON: [name, size, canBeShared]. Free it with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITListVariables(LLVMNativeJITImageRef Image, char **Variables,
                                                        size_t *VariablesLength);

/** Makes one of those variables lie in another image's memory, which must outlast this image. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITShareVariable(LLVMNativeJITImageRef Image, unsigned Variable, void *Address);

/** The address of a name that one of the session's libraries both defines and refers to, or NULL. */
LLVM_NATIVE_API void *LLVMNativeJITFindSharedVariable(LLVMNativeJITSessionRef Session, const char *Name);

/** LLVMNativeJITTakeExitHandler, for all the session's images. */
LLVM_NATIVE_API void LLVMNativeJITTakeAnyExitHandler(LLVMNativeJITSessionRef Session, void **Handler, void **Argument);

/** Says that the session's code calls code from elsewhere, which may throw through it. */
LLVM_NATIVE_API void LLVMNativeJITExpectUnwinding(LLVMNativeJITSessionRef Session);

LLVM_C_EXTERN_C_END

#endif
