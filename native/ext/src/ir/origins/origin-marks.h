// Carries origins through LLVM's own transformations, which copy instructions without saying so.
#pragma once

#include <llvm/IR/Module.h>

namespace llvm {
class PassInstrumentationCallbacks;
}

namespace ext {

/// The kind of attachment that holds an origin. LLVM copies it along with an instruction and bases no decision on it.
/// A kind of our own would stay in the context, and show in all bitcode written from there.
constexpr unsigned originMark = llvm::LLVMContext::MD_annotation;

/// While this lives, instructions have their origins attached. At its end, each instruction that has a mark gets that
/// origin, and the marks go. It does nothing in a context without origins, or to IR that has annotations of its own.
class OriginMarks {
public:
  explicit OriginMarks(llvm::Module &module);
  explicit OriginMarks(llvm::ArrayRef<llvm::Function *> functions);
  OriginMarks(const OriginMarks &) = delete;
  ~OriginMarks() { end(); }

  /// Ends the marks before the first pass that would show them or act on them. This must outlive the passes' run.
  void hideFrom(llvm::PassInstrumentationCallbacks &callbacks);

private:
  void begin();
  void end();
  void forEachInstruction(llvm::function_ref<void(llvm::Instruction &)> visit) const;

  /// Null if only `functions` are marked.
  llvm::Module *module = nullptr;
  llvm::SmallVector<llvm::Function *, 2> functions;
  bool isMarked = false;
};

} // namespace ext
