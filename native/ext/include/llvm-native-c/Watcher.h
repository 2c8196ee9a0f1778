/* Ties a binding's ids to the values and metadata of one context, and tells when LLVM frees them. */
#ifndef LLVM_NATIVE_C_WATCHER_H
#define LLVM_NATIVE_C_WATCHER_H

#include "llvm-native-c/Export.h"

#include <llvm-c/Types.h>

LLVM_C_EXTERN_C_BEGIN

typedef struct LLVMNativeOpaqueWatcher *LLVMNativeWatcherRef;
typedef void (*LLVMNativeDeletionCallback)(void *Payload, uint64_t Id);

/** Makes a watcher, to be disposed of before its context. The callback runs as a watched value is deleted. */
LLVM_NATIVE_API LLVMNativeWatcherRef LLVMNativeCreateWatcher(LLVMNativeDeletionCallback OnDeletion, void *Payload);

/** Stops watching, and frees the watcher. */
LLVM_NATIVE_API void LLVMNativeDisposeWatcher(LLVMNativeWatcherRef W);

/** Watches a value that is not yet watched, under an id other than 0. */
LLVM_NATIVE_API void LLVMNativeWatchValue(LLVMNativeWatcherRef W, LLVMValueRef V, uint64_t Id);

/** From now on, LLVMNativeWatchValueLater defers the instructions and blocks of M, or no longer does. */
LLVM_NATIVE_API void LLVMNativeSetDefersWatching(LLVMNativeWatcherRef W, LLVMModuleRef M, LLVMBool Defers);

/**
 * Like LLVMNativeWatchValue, but where watching is deferred it only notes the id, which costs far less. Nothing may
 * then free the value, or take it out of its function, until one of the next two functions has been called for it.
 */
LLVM_NATIVE_API void LLVMNativeWatchValueLater(LLVMNativeWatcherRef W, LLVMValueRef V, uint64_t Id);

/** Watches the deferred values of the function that Scope is or lies in, or all of them if Scope is NULL. */
LLVM_NATIVE_API void LLVMNativeWatchDeferredValues(LLVMNativeWatcherRef W, LLVMValueRef Scope);

/** Reports the deferred values of a module that is about to be freed as deleted. */
LLVM_NATIVE_API void LLVMNativeEndDeferredValues(LLVMNativeWatcherRef W, LLVMModuleRef M);

/** The id of a watched or deferred value, or 0. */
LLVM_NATIVE_API uint64_t LLVMNativeFindWatchedValue(LLVMNativeWatcherRef W, LLVMValueRef V);

/** Watches metadata under an id other than 0. */
LLVM_NATIVE_API void LLVMNativeWatchMetadata(LLVMNativeWatcherRef W, LLVMMetadataRef MD, uint64_t Id);

/** The id of watched metadata, or 0 once it is replaced or freed. MD may dangle. LLVM has no callback for this. */
LLVM_NATIVE_API uint64_t LLVMNativeFindWatchedMetadata(LLVMNativeWatcherRef W, LLVMMetadataRef MD);

LLVM_C_EXTERN_C_END

#endif
