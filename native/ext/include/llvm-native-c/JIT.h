/* Loads objects into this process with JITLink, and calls them so that a fault is an error. The caller binds names. */
#ifndef LLVM_NATIVE_C_JIT_H
#define LLVM_NATIVE_C_JIT_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Error.h>
#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** What a group of images shares: libraries, exit handlers and threads. It belongs to the thread that made it. */
typedef struct LLVMNativeOpaqueJITSession *LLVMNativeJITSessionRef;
/** An object file, on its way into memory or there. */
typedef struct LLVMNativeOpaqueJITImage *LLVMNativeJITImageRef;

/** Calls `Target` with arguments from `Frame`, and stores the result there. */
typedef void (*LLVMNativeJITThunk)(void *Target, void *Frame);
/** Returns false to abandon the call into JIT code that is in progress. */
typedef LLVMBool (*LLVMNativeJITCallback)(void *Payload, void *Frame, size_t FrameSize);
typedef void (*LLVMNativeJITPayloadDisposer)(void *Payload);

/** `Timeout` is in milliseconds for each call, or 0 for none. */
LLVM_NATIVE_API LLVMNativeJITSessionRef LLVMNativeJITCreateSession(double Timeout);

/** Lets the session run code that was compiled with these LLVMNativeJITChecks. Call it before anything is linked. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITSetSessionChecks(LLVMNativeJITSessionRef Session, unsigned Checks);

/**
 * Gives an error of kind Trap if the images' code allocated a block that none of their variables reaches. `Bounds` has
 * the start and the end of each further range of memory that may point to blocks.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCheckLeaks(LLVMNativeJITImageRef *Images, size_t ImageCount,
                                                     const uint64_t *Bounds, size_t BoundCount);

/** Frees a session, once the threads that its code started have ended. It runs no exit handler. */
LLVM_NATIVE_API void LLVMNativeJITDisposeSession(LLVMNativeJITSessionRef Session);

/** Adds a shared library to those that LLVMNativeJITFindSymbol searches. It is never unloaded. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITLoadLibrary(LLVMNativeJITSessionRef Session, const char *Path);

/**
 * The address of a name in the session's libraries or the C and C++ runtime, or NULL. Functions such as `exit` and
 * `atexit` have stand-ins that act on the session and not on the process.
 */
LLVM_NATIVE_API void *LLVMNativeJITFindSymbol(LLVMNativeJITSessionRef Session, const char *Name);

/**
 * Reads an object file. `Symbols` is JSON: `exports` as [name, isWeak, isCode], `imports` as [name, isOptional,
 * isOnlyCalled], and `hasInitializers`. Free it with free(). The functions of a hidden image stay out of traces.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCreateImage(LLVMNativeJITSessionRef Session, const char *Object,
                                                      size_t ObjectLength, LLVMBool IsHidden,
                                                      LLVMNativeJITImageRef *Image, char **Symbols,
                                                      size_t *SymbolsLength);

/** Unloads an image, once no thread that JIT code started is running. */
LLVM_NATIVE_API void LLVMNativeJITDisposeImage(LLVMNativeJITImageRef Image);

/**
 * Gives an image its memory. `Yielded` lists weak exports that another image defines, which become further imports.
 * `Layout` is JSON: the addresses of `exports`, and for each import the `slots` through which its calls go, or 0.
 * Free it with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITPlaceImage(LLVMNativeJITImageRef Image, const unsigned *Yielded,
                                                     size_t YieldedCount, char **Layout, size_t *LayoutLength);

/**
 * Relocates a placed image, given the address of each import. `Initializers` is JSON: `constructors` and `destructors`
 * as [priority, address], which the caller runs. Free it with free().
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITFinishImage(LLVMNativeJITImageRef Image, const uint64_t *Addresses,
                                                      size_t AddressCount, char **Initializers,
                                                      size_t *InitializersLength);

/** Shows a finished image to a debugger, through GDB's JIT interface. */
LLVM_NATIVE_API void LLVMNativeJITShowImageToDebugger(LLVMNativeJITImageRef Image);

/** A placed image's functions, as the lines of a map file for perf. Free it with free(). */
LLVM_NATIVE_API char *LLVMNativeJITGetImagePerfMap(LLVMNativeJITImageRef Image, size_t *Length);

/** A further handle to the image that holds an address, which keeps it in memory, or NULL. */
LLVM_NATIVE_API LLVMNativeJITImageRef LLVMNativeJITRetainImageAt(const void *Address);

/**
 * Says what `void @__llvm_native.callback(ptr @__dso_handle, ptr frame, i64 size)` does in this image. On another
 * thread than the session's it clears the frame, and the session's current or next call fails.
 */
LLVM_NATIVE_API void LLVMNativeJITSetImageCallback(LLVMNativeJITImageRef Image, const char *Name,
                                                   LLVMNativeJITCallback Callback, void *Payload,
                                                   LLVMNativeJITPayloadDisposer Disposer);

/** Removes the latest exit handler that one of the images registered. The handler is NULL if there is none. */
LLVM_NATIVE_API void LLVMNativeJITTakeExitHandler(LLVMNativeJITSessionRef Session, LLVMNativeJITImageRef *Images,
                                                  size_t ImageCount, void **Handler, void **Argument);

/** Runs a thunk. A fault, an exit or the session's timeout gives an error of kind Trap. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITCall(LLVMNativeJITSessionRef Session, LLVMNativeJITThunk Thunk, void *Target,
                                               void *Frame);

/** memmove, with an error for memory that cannot be read or written. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeCopyMemory(void *To, const void *From, size_t Size);

/** strlen, with an error for memory that cannot be read. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeMeasureString(const void *Text, size_t *Length);

/** Fails unless all of a range can be read, and tells whether it can be written. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeProbeMemory(void *Start, size_t Size, LLVMBool *IsWritable);

/** The bytes of the nearest value in a format such as "half", "bfloat" or "fp128". Free them with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeEncodeFloat(const char *Format, double Number, char **Bytes, size_t *Length);

/** The inverse of LLVMNativeEncodeFloat. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeDecodeFloat(const char *Format, const char *Bytes, size_t Length,
                                                   double *Number);

LLVM_C_EXTERN_C_END

#endif
