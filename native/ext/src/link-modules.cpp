#include "llvm-native-c/Modules.h"
#include "support/clone.h"
#include "support/diagnostics.h"
#include "support/verify.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Transforms/IPO/Internalize.h>

using namespace llvm;
using namespace ext;

namespace {

/// LLVM's linker takes the source's struct types for its own to rename, although the context shares them.
class StructNames {
public:
  explicit StructNames(const Module &module) {
    for (StructType *type : module.getIdentifiedStructTypes())
      if (type->hasName())
        names.emplace_back(type, type->getName());
  }

  ~StructNames() {
    for (const auto &[type, name] : names) {
      StructType *heir = StructType::getTypeByName(type->getContext(), name);
      if (heir == type)
        continue;
      if (heir)
        heir->setName("");
      type->setName(name);
      if (heir)
        heir->setName(name); // It gets a suffix.
    }
  }

private:
  std::vector<std::pair<StructType *, std::string>> names;
};

/// A copy with all that decides whether a link succeeds, but with next to nothing in its functions.
std::unique_ptr<Module> outline(Module &module) {
  std::unique_ptr<Module> copy = ext::clone(module, [](const GlobalValue *global) {
    auto *function = dyn_cast<Function>(global);
    return !function || any_of(*function, [](const BasicBlock &block) { return block.hasAddressTaken(); });
  });
  for (auto [function, stub] : zip(module, *copy)) {
    if (function.isDeclaration() || !stub.isDeclaration())
      continue;
    new UnreachableInst(module.getContext(), BasicBlock::Create(module.getContext(), "", &stub));
    stub.setLinkage(function.getLinkage());
    if (function.hasComdat())
      stub.setComdat(copy->getOrInsertComdat(function.getComdat()->getName()));
  }
  return copy;
}

Error checkDuplicates(const Module &destination, const Module &source) {
  auto isFirm = [](const GlobalValue *global) {
    return global && global->hasExternalLinkage() && !global->isDeclaration() && !global->hasComdat();
  };
  std::vector<std::string> names;
  ErrorDetails details;
  for (const GlobalValue &global : source.global_values())
    if (global.hasName() && isFirm(&global) && isFirm(destination.getNamedValue(global.getName()))) {
      if (names.size() < 20)
        names.push_back("@" + global.getName().str());
      details.emplace_back("symbols[]", global.getName());
    }
  if (names.empty())
    return Error::success();
  return failure(LLVMNativeErrorLink,
                 "duplicate symbols: both modules define " + join(names, ", ") +
                     (details.size() > names.size() ? " and more" : ""),
                 details);
}

/// The destination may be unfinished, but LLVM's linker trusts its flags.
Error verifyFlags(const Module &module) {
  const NamedMDNode *flags = module.getModuleFlagsMetadata();
  if (!flags)
    return Error::success();
  Module holder(module.getModuleIdentifier(), module.getContext());
  for (const MDNode *flag : flags->operands())
    holder.getOrInsertModuleFlagsMetadata()->addOperand(const_cast<MDNode *>(flag));
  return verify(holder);
}

Error linkCopy(Module &destination, Module &source, unsigned flags) {
  const StructNames names(source);
  std::function<void(Module &, const StringSet<> &)> internalize;
  if (flags & LLVMNativeLinkInternalize)
    internalize = [](Module &module, const StringSet<> &linked) {
      internalizeModule(module, [&](const GlobalValue &global) { return !linked.contains(global.getName()); });
    };
  const unsigned linkerFlags = (flags & LLVMNativeLinkOnlyNeeded ? Linker::LinkOnlyNeeded : 0) |
                               (flags & LLVMNativeLinkOverride ? Linker::OverrideFromSrc : 0);
  const bool failed = Linker::linkModules(destination, ext::clone(source), linkerFlags, internalize);
  Error error = takeDiagnosedError(destination.getContext(), LLVMNativeErrorLink);
  return error || !failed ? std::move(error) : failure(LLVMNativeErrorLink, "the modules cannot be linked");
}

/// A failed link leaves its destination half changed, so an outline goes first, and its warnings are dropped.
Error rehearse(Module &destination, Module &source, unsigned flags) {
  LLVMContext &context = destination.getContext();
  std::unique_ptr<DiagnosticHandler> handler = context.getDiagnosticHandler();
  context.setDiagnosticHandler(std::make_unique<DiagnosticHandler>());
  LLVMNativeContextKeepDiagnostics(wrap(&context));
  Error error = linkCopy(*outline(destination), source, flags);
  context.setDiagnosticHandler(std::move(handler));
  return error;
}

Error linkModule(Module &destination, Module &source, unsigned flags) {
  if (&destination == &source)
    return misuse("a module cannot be linked into itself");
  if (&destination.getContext() != &source.getContext())
    return misuse("the module belongs to another context");
  if (Error error = verify(source))
    return error;
  if (Error error = verifyFlags(destination))
    return error;
  if (!(flags & (LLVMNativeLinkOnlyNeeded | LLVMNativeLinkOverride)))
    if (Error error = checkDuplicates(destination, source))
      return error;
  if (Error error = rehearse(destination, source, flags))
    return error;
  return linkCopy(destination, source, flags);
}

} // namespace

LLVMErrorRef LLVMNativeLinkModule(LLVMModuleRef destination, LLVMModuleRef source, unsigned flags) {
  return wrap(linkModule(*unwrap(destination), *unwrap(source), flags));
}
