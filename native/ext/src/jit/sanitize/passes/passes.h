// The steps of instrument.cpp, and what they share.
#pragma once

#include "jit/sanitize/runtime/abi.h"

#include <llvm/ADT/SmallVectorExtras.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/IR/IRBuilder.h>

namespace ext::jit::sanitizer {

/// A module's way to the runtime.
class Runtime {
public:
  explicit Runtime(llvm::Module &module) : module(module) {}

  /// Each call keeps its own place in the code, by which a finding is located.
  llvm::CallInst *call(llvm::IRBuilder<> &builder, llvm::StringRef name, llvm::ArrayRef<llvm::Value *> arguments,
                       llvm::Type *result = nullptr);
  /// The same for a function that raises a finding.
  void report(llvm::IRBuilder<> &builder, llvm::StringRef name, llvm::ArrayRef<llvm::Value *> arguments);
  llvm::Constant *text(llvm::StringRef contents);
  /// "@name" or "%name", or an empty text.
  llvm::Constant *nameOf(const llvm::Value &value);
  /// The address of a pointer's byte in the shadow.
  llvm::Value *shadowOf(llvm::IRBuilder<> &builder, llvm::Value *pointer);

private:
  llvm::Module &module;
  llvm::StringMap<llvm::Constant *> texts;
};

/// Makes the builder's place the start of a new block that runs, rarely, if the condition holds.
void branchIfRare(llvm::IRBuilder<> &builder, llvm::Value *condition, bool returns);

/// The size of a variable, unless the linker or a pointer's provenance leaves it in doubt.
std::optional<uint64_t> exactSizeOf(const llvm::Value &object, const llvm::DataLayout &layout);

/// Whether an `alloca` may be filled, and replaced by a part of a larger one.
bool isOrdinary(const llvm::AllocaInst &variable);

bool isAccessCheck(const llvm::Instruction &instruction);

// Before the optimiser.
void insertPoisonChecks(llvm::Function &function, Runtime &runtime);
void insertCallChecks(llvm::Function &function, Runtime &runtime);
void insertAccessChecks(llvm::Function &function, Runtime &runtime);
void fillVariables(llvm::Function &function);

// After it.
void dropRepeatedChecks(llvm::Function &function);
void lowerAccessChecks(llvm::Function &function, Runtime &runtime);
void guardVariables(llvm::Function &function, Runtime &runtime);
void guardGlobals(llvm::Module &module, Runtime &runtime);
void labelWithSignature(llvm::Function &function);

} // namespace ext::jit::sanitizer
