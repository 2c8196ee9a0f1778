/* The one macro that marks the extension's functions. Everything unmarked is hidden. */
#ifndef LLVM_NATIVE_C_EXPORT_H
#define LLVM_NATIVE_C_EXPORT_H

/* Define LLVM_NATIVE_BUILDING to build the shared library, and LLVM_NATIVE_STATIC to build or use a static one. */
#if defined(LLVM_NATIVE_STATIC)
#define LLVM_NATIVE_API
#elif defined(_WIN32) || defined(__CYGWIN__)
#if defined(LLVM_NATIVE_BUILDING)
#define LLVM_NATIVE_API __declspec(dllexport)
#else
#define LLVM_NATIVE_API __declspec(dllimport)
#endif
#elif defined(__GNUC__)
#define LLVM_NATIVE_API __attribute__((visibility("default")))
#else
#define LLVM_NATIVE_API
#endif

#endif
