#include "ir/modules/cache.h"
#include "ir/modules/clone.h"
#include "ir/modules/diagnostics.h"
#include "ir/modules/verify.h"
#include "llvm-native-c/Modules.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Linker/Linker.h>
#include <llvm/Transforms/IPO/Internalize.h>
#include <llvm/Transforms/Utils/ValueMapper.h>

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

/// A module with all of the destination that decides whether linking one source into it succeeds: its flags, and the
/// globals and comdats whose names the source has too. Nothing in it has a real body.
class ModuleSkeleton {
public:
  ModuleSkeleton(Module &destination, const Module &source) : module(destination.getName(), destination.getContext()) {
    module.setTargetTriple(destination.getTargetTriple());
    module.setDataLayout(destination.getDataLayout());
    if (const NamedMDNode *flags = destination.getModuleFlagsMetadata()) {
      ValueToValueMapTy copies; // Linking appends to distinct nodes in place.
      for (const MDNode *flag : flags->operands())
        module.getOrInsertModuleFlagsMetadata()->addOperand(MapMetadata(flag, copies));
    }
    for (const GlobalValue &global : source.global_values())
      add(destination.getNamedValue(global.getName()));
    for (const StringRef name : source.getComdatSymbolTable().keys()) {
      const auto found = destination.getComdatSymbolTable().find(name);
      if (found != destination.getComdatSymbolTable().end())
        add(found->second);
      add(destination.getNamedValue(name));
    }
  }

  Module module;

private:
  Comdat *add(const Comdat &comdat) {
    Comdat *copy = module.getOrInsertComdat(comdat.getName());
    copy->setSelectionKind(comdat.getSelectionKind());
    return copy;
  }

  GlobalValue *add(GlobalValue *global) {
    if (!global)
      return nullptr;
    if (GlobalValue *known = module.getNamedValue(global->getName()))
      return known;
    GlobalValue *stub = makeStub(*global);
    stub->setName(global->getName());
    stub->setLinkage(global->getLinkage());
    stub->setVisibility(global->getVisibility());
    stub->setUnnamedAddr(global->getUnnamedAddr());
    stub->setDLLStorageClass(global->getDLLStorageClass());
    if (auto *object = dyn_cast<GlobalObject>(stub); object && global->hasComdat())
      object->setComdat(add(*global->getComdat()));
    return stub;
  }

  GlobalValue *makeStub(GlobalValue &global) {
    const auto external = GlobalValue::ExternalLinkage;
    Type *type = global.getValueType();
    const unsigned space = global.getAddressSpace();
    if (auto *alias = dyn_cast<GlobalAlias>(&global)) {
      Constant *target = add(alias->getAliaseeObject());
      target = target ? ConstantExpr::getPointerCast(target, alias->getType()) : PoisonValue::get(alias->getType());
      return GlobalAlias::create(type, space, external, "", target, &module);
    }
    if (auto *variable = dyn_cast<GlobalVariable>(&global)) {
      // Only a comdat compares initializers.
      Constant *initializer = variable->isDeclaration()         ? nullptr
                              : variable->hasAppendingLinkage() ? Constant::getNullValue(type)
                                                                : variable->getInitializer();
      auto *stub = new GlobalVariable(module, type, variable->isConstant(), external, initializer, "", nullptr,
                                      variable->getThreadLocalMode(), space);
      stub->copyAttributesFrom(variable);
      return stub;
    }
    LLVMContext &context = module.getContext();
    Function *stub = Function::Create(FunctionType::get(Type::getVoidTy(context), false), external, space, "", &module);
    if (!global.isDeclaration())
      new UnreachableInst(context, BasicBlock::Create(context, "", stub));
    return stub;
  }
};

/// Making a linker reads all of the destination, so one serves a run of links, as in llvm-link.
struct KeptLinker : CacheEntry {
  static constexpr auto aspect = LLVMNativeAspectModules;

  explicit KeptLinker(Module &destination) : linker(destination) {}

  Linker linker;
};

Error checkDuplicates(const Module &destination, const Module &source) {
  auto isStrongDefinition = [](const GlobalValue *global) {
    return global && global->hasExternalLinkage() && !global->isDeclaration() && !global->hasComdat();
  };
  std::vector<std::string> names;
  ErrorDetails details;
  for (const GlobalValue &global : source.global_values())
    if (global.hasName() && isStrongDefinition(&global) &&
        isStrongDefinition(destination.getNamedValue(global.getName()))) {
      if (names.size() < 20)
        names.push_back("@" + global.getName().str());
      details.emplace_back("symbols[]", global.getName());
    }
  if (names.empty())
    return Error::success();
  return failure(LLVMNativeErrorLink,
                 "duplicate symbols: both modules define " + join(names, ", ") +
                     (details.size() > names.size() ? " and more" : "") +
                     "; in one module, rename each or give it internal linkage",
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

Error linkCopy(Linker &linker, Module &source, unsigned flags) {
  const StructNames names(source);
  std::function<void(Module &, const StringSet<> &)> internalize;
  if (flags & LLVMNativeLinkInternalize)
    internalize = [](Module &module, const StringSet<> &linked) {
      internalizeModule(module, [&](const GlobalValue &global) { return !linked.contains(global.getName()); });
    };
  const unsigned linkerFlags = (flags & LLVMNativeLinkOnlyNeeded ? Linker::LinkOnlyNeeded : 0) |
                               (flags & LLVMNativeLinkOverride ? Linker::OverrideFromSrc : 0);
  const bool failed = linker.linkInModule(ext::clone(source), linkerFlags, internalize);
  Error error = takeDiagnosedError(source.getContext(), LLVMNativeErrorLink);
  return error || !failed ? std::move(error) : failure(LLVMNativeErrorLink, "the modules cannot be linked");
}

/// A failed link leaves its destination half changed, so an outline goes first, and its warnings are dropped.
Error dryRun(Module &destination, Module &source, unsigned flags) {
  LLVMContext &context = destination.getContext();
  std::unique_ptr<DiagnosticHandler> handler = context.getDiagnosticHandler();
  context.setDiagnosticHandler(std::make_unique<DiagnosticHandler>());
  LLVMNativeContextKeepDiagnostics(wrap(&context));
  ModuleSkeleton outline(destination, source);
  Linker linker(outline.module);
  Error error = linkCopy(linker, source, flags);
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
  if (Error error = dryRun(destination, source, flags))
    return error;
  const auto kept = cached<KeptLinker>(destination, &destination);
  kept->outlive(KeptLinker::aspect);
  return linkCopy(kept->linker, source, flags);
}

} // namespace

LLVMErrorRef LLVMNativeLinkModule(LLVMModuleRef destination, LLVMModuleRef source, unsigned flags) {
  return wrap(linkModule(*unwrap(destination), *unwrap(source), flags));
}
