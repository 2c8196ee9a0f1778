/* Runs the images of a session of JIT.h as a whole program: in a process of its own, or in this one. */
#ifndef LLVM_NATIVE_C_JIT_PROGRAMS_H
#define LLVM_NATIVE_C_JIT_PROGRAMS_H

#include "llvm-native-c/JIT.h"

LLVM_C_EXTERN_C_BEGIN

/**
 * Starts the runner, the executable llvm-native-runner that lies beside this library, and makes a new session link its
 * images into that process. The session then cannot call them. `Words` starts with the program's name, an entry of
 * `Environment` is "NAME=value", and an empty `Folder` is this process's. The runner ends with the session's images.
 * If the system refuses, this fails and the session stays as it was.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITIsolateSession(LLVMNativeJITSessionRef Session, const char *const *Words,
                                                         size_t WordCount, const char *const *Environment,
                                                         size_t EntryCount, const char *Folder, const char *Input,
                                                         size_t InputLength, size_t MaxBuffer);

/**
 * Waits for the runner to have started, before any image is made, and gives the id of the program's process. If it
 * could not start, this fails and the session links into this process again.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITConnectRunner(LLVMNativeJITSessionRef Session, int *ProcessId);

/** Asks the runner for many names at once, so that LLVMNativeJITFindSymbol need not ask for each. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITPrefetchSymbols(LLVMNativeJITSessionRef Session, const char *const *Names,
                                                          size_t NameCount);

/** Whether the C or C++ runtime defines a name. */
LLVM_NATIVE_API LLVMBool LLVMNativeJITIsRuntimeName(const char *Name);

/**
 * Starts the program, and the session's timeout. `Plan` is a list of addresses in five parts, each ended by a 0: main;
 * each ifunc's resolver and slot; the constructors; the destructors of default priority; and those with a priority.
 * The runtime's libraries are first made to use the `Names` at the `Addresses`.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITStartProgram(LLVMNativeJITSessionRef Session, const uint64_t *Plan,
                                                       size_t PlanLength, unsigned ResultMask, const char *const *Names,
                                                       size_t NameCount, const uint64_t *Addresses,
                                                       size_t AddressCount);

/**
 * Waits for the program, on any one thread, for some milliseconds at most or until the thread's monitor cancels.
 * `ExitCode` is -1 unless it has ended. A fault gives an error of kind Trap. If `Asker` is not NULL, the program has
 * called `ptr @__llvm_native.ask(ptr asker, i32 question)`, and waits for LLVMNativeJITAnswerProgram.
 */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITAwaitProgram(LLVMNativeJITSessionRef Session, double Milliseconds,
                                                       int *ExitCode, void **Asker, int *Question);

/** Lets that call return. */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITAnswerProgram(LLVMNativeJITSessionRef Session, void *Answer);

/** What the program has written to a descriptor, 1 or 2. It holds until the session is next used. */
LLVM_NATIVE_API const char *LLVMNativeJITGetProgramOutput(LLVMNativeJITSessionRef Session, int Descriptor,
                                                          size_t *Length);

/** Gives a session in this process standard streams of its own, before anything is linked. */
LLVM_NATIVE_API void LLVMNativeJITOpenStreams(LLVMNativeJITSessionRef Session, const char *Input, size_t InputLength,
                                              size_t MaxBuffer);

/** Says what the handlers that were given to `on_exit` get. */
LLVM_NATIVE_API void LLVMNativeJITSetExitStatus(LLVMNativeJITSessionRef Session, int Status);

/** What was written to those streams, and whether there was more than fits. Free both texts with free(). */
LLVM_NATIVE_API LLVMErrorRef LLVMNativeJITReadStreams(LLVMNativeJITSessionRef Session, LLVMBool Flushes, char **Output,
                                                      size_t *OutputLength, char **Errors, size_t *ErrorsLength,
                                                      LLVMBool *IsOver);

LLVM_C_EXTERN_C_END

#endif
