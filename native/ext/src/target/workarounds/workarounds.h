// Where LLVM's code generator gives wrong code with no error, these passes repair the code or refuse it.
// test/target/workarounds.test.ts has a test for each, which fails once LLVM no longer needs it.
#pragma once

#include <llvm/CodeGen/MachineFunction.h>
#include <llvm/CodeGen/TargetInstrInfo.h>
#include <llvm/IR/Instructions.h>
#include <llvm/IR/Module.h>
#include <llvm/Target/TargetMachine.h>

namespace ext {

/// Adds the workarounds to every code generator that is made from now on: ours, LLVM-C's, ORC's and lld's.
void installWorkarounds();

/// Whether the convention guarantees tail calls, for which the callee pops its own arguments.
inline bool guaranteesTailCalls(llvm::CallingConv::ID convention, const llvm::TargetMachine &machine) {
  using namespace llvm::CallingConv;
  return convention == Tail || convention == SwiftTail || (convention == Fast && machine.Options.GuaranteedTailCallOpt);
}

/// Reports an error to the function's context. Code generation goes on, and its output is dropped.
void refuseToCompile(const llvm::Function &function, const llvm::Twine &reason);

/// Replaces a function by one of another type, which takes over its name, its body and its uses.
llvm::Function &changeType(llvm::Function &old, llvm::FunctionType *type);

/// Finds an instruction by a search, as the back ends' lists of opcodes are not installed.
const llvm::MCInstrDesc &instructionNamed(const llvm::TargetInstrInfo &info, llvm::StringRef name);

/// Before all other passes, for x86, AArch64 and WebAssembly: rewrites what they cannot do with fp128 and bfloat.
void lowerRareFloats(llvm::Function &function, const llvm::TargetMachine &machine);

namespace x86 {

/// Before all other passes. It may replace the function.
void padStackArguments(llvm::Function &function, const llvm::TargetMachine &machine, llvm::MCContext &context);

/// Just before instruction selection, with the function's `musttail` calls.
void selectAsTailCalls(llvm::Function &function, llvm::ArrayRef<llvm::CallInst *> calls,
                       const llvm::TargetMachine &machine);

/// Just after instruction selection.
void checkMustTailCall(llvm::MachineFunction &function, const llvm::CallInst &call);
void checkByValTailCalls(const llvm::MachineFunction &function);
void checkParameters(llvm::MachineFunction &function);
void keepResultRegisters(llvm::MachineFunction &function);
void unalignStackArguments(llvm::MachineFunction &function);

/// After register allocation.
void checkFramePointer(const llvm::MachineFunction &function);

/// Once the prologue and the epilogues are in place.
void checkJumpTargets(const llvm::MachineFunction &function);

} // namespace x86

namespace aarch64 {

/// After GlobalISel's first step.
void avoidGlobalISel(llvm::MachineFunction &function);

/// Just after instruction selection.
void checkReturnAddress(const llvm::MachineFunction &function);

/// After register allocation.
void restoreStackAfterCalls(llvm::MachineFunction &function);

/// Once the prologue and the epilogues are in place.
void splitDistantPairs(llvm::MachineFunction &function);

} // namespace aarch64

namespace wasm {

/// After lowerRareFloats. It may replace functions.
void passBFloatsAsBits(llvm::Module &module);

} // namespace wasm

} // namespace ext
