/*
 * Lets calls in a loop share their work. LLVM keeps no count of changes, so a binding that sees every call keeps one.
 * Without a cache in use, each call works from the IR alone.
 */
#ifndef LLVM_NATIVE_C_CACHES_H
#define LLVM_NATIVE_C_CACHES_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

/** What calls have worked out about the IR of one context. */
typedef struct LLVMNativeOpaqueCache *LLVMNativeCacheRef;

/** What a result may depend on. Each has a revision: a number from 1 that rises whenever it may have changed. */
typedef enum {
  /** Anything in the IR. */
  LLVMNativeAspectAll,
  /** Which blocks a function has, their order, and where they branch. */
  LLVMNativeAspectControlFlow,
  /** Which blocks the phis name. Taking one away is no change. */
  LLVMNativeAspectPhiBlocks,
  /** The values of each switch's cases. */
  LLVMNativeAspectCases,
  /** Anything in a module that exists. Making or freeing another module is no change. */
  LLVMNativeAspectModules,
  LLVMNativeAspectCount
} LLVMNativeAspect;

/** Makes an empty cache, to be disposed of before its context. */
LLVM_NATIVE_API LLVMNativeCacheRef LLVMNativeCreateCache(void);

/** Frees a cache. */
LLVM_NATIVE_API void LLVMNativeDisposeCache(LLVMNativeCacheRef Cache);

/**
 * Has this thread's calls use the cache, or none if it is NULL. Revisions has an element for each aspect. A call that
 * changes an aspect raises its revision there, unless the binding does so afterwards.
 */
LLVM_NATIVE_API void LLVMNativeUseCache(LLVMNativeCacheRef Cache, uint64_t *Revisions);

/** Must be called before a module of the cache's context is freed or given away. */
LLVM_NATIVE_API void LLVMNativeForgetModule(LLVMNativeCacheRef Cache, LLVMModuleRef M);

LLVM_C_EXTERN_C_END

#endif
