// Takes a module apart, so that each function can be compiled at its first call.
#include "jit/compiling/prepare.h"
#include "llvm-native-c/JITCompile.h"
#include "support/guard.h"
#include "support/results.h"
#include "system/system.h"

#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/Cloning.h>

using namespace llvm;
using namespace ext;

struct LLVMNativeOpaqueJITBodies {
  ModuleWithContext whole;
  std::vector<Function *> functions;
};

namespace {

/// Whether inline assembly may name something internal, whose name must then stay.
bool assemblyNamesInternal(const Module &module) {
  std::string text;
  for (const Function &function : module)
    for (const Instruction &instruction : instructions(function))
      if (const auto *call = dyn_cast<CallBase>(&instruction); call && call->isInlineAsm())
        text += cast<InlineAsm>(call->getCalledOperand())->getAsmString();
  return !text.empty() && any_of(module.global_values(), [&](const GlobalValue &global) {
    return global.hasLocalLinkage() && global.hasName() &&
           StringRef(text).contains(GlobalValue::dropLLVMManglingEscape(global.getName()));
  });
}

/// Another thread could not ask for a body. Coroutines are lowered together, and a module has one table of stack maps.
bool mustStayWhole(const Module &module) {
  auto ties = [](const Function &function) {
    const StringRef name = function.getName();
    return system::plainName(name) == system::threadStarter || name == "thrd_create" ||
           name.starts_with("_ZNSt6thread15_M_start_thread") || name.starts_with("llvm.coro.") || function.hasGC() ||
           is_contained<Intrinsic::ID>({Intrinsic::experimental_stackmap, Intrinsic::experimental_patchpoint,
                                        Intrinsic::experimental_patchpoint_void, Intrinsic::localescape},
                                       function.getIntrinsicID());
  };
  return !module.getModuleInlineAsm().empty() || any_of(module, ties) || assemblyNamesInternal(module) ||
         any_of(module.aliases(), [](const GlobalAlias &alias) { return alias.isThreadLocal(); });
}

bool hasBlockAddress(const Value *value) {
  const auto *constant = dyn_cast<Constant>(value);
  return constant && !isa<GlobalValue>(constant) &&
         (isa<BlockAddress, DSOLocalEquivalent>(constant) || any_of(constant->operand_values(), hasBlockAddress));
}

/// Assembly may define a symbol or add to a section, and a block's address exists only in its own module.
bool needsItsModule(const Instruction &instruction) {
  const auto *assembly =
      isa<CallBase>(instruction) ? dyn_cast<InlineAsm>(cast<CallBase>(instruction).getCalledOperand()) : nullptr;
  return (assembly && !assembly->getAsmString().empty()) || any_of(instruction.operand_values(), hasBlockAddress);
}

/// Whether a stub can pass its arguments on by a tail call.
bool canBeLazy(const Function &function) {
  auto isLarge = [](Type *type) {
    return type->isAggregateType() || type->isScalableTy() || type->getPrimitiveSizeInBits() > 64;
  };
  auto isSpecial = [](const Argument &argument) {
    return argument.hasPassPointeeByValueCopyAttr() || argument.hasSwiftErrorAttr();
  };
  // A result that does not fit the registers goes through memory of the caller's, which rules out a tail call.
  Type *result = function.getReturnType();
  const bool fitsRegisters =
      result->isVoidTy() || (result->isAggregateType() ? result->getNumContainedTypes() <= 2 && result->isStructTy() &&
                                                             none_of(result->subtypes(), isLarge)
                                                       : !isLarge(result));
  return fitsRegisters && !function.isDeclarationForLinker() && !function.isVarArg() &&
         none_of(function.args(), isSpecial) &&
         is_contained<unsigned>({CallingConv::C, CallingConv::Fast, CallingConv::Tail}, function.getCallingConv()) &&
         !function.hasFnAttribute(Attribute::Naked) && !function.hasPrefixData() && !function.hasPrologueData() &&
         !function.hasSection() && none_of(instructions(function), needsItsModule) &&
         none_of(function, [](const BasicBlock &block) { return block.hasAddressTaken(); });
}

void exposeInternals(Module &module) {
  for (GlobalValue &global : module.global_values())
    if (global.hasLocalLinkage()) {
      global.setName("__lazy." + GlobalValue::dropLLVMManglingEscape(global.getName()).str() +
                     (global.hasName() ? "" : "."));
      global.setLinkage(GlobalValue::ExternalLinkage);
    }
}

void buildStub(Function &stub, unsigned index) {
  Module &module = *stub.getParent();
  LLVMContext &context = module.getContext();
  // What was true of the body is not true of the stub, but both must agree on the processor.
  AttrBuilder kept(context);
  for (Attribute attribute : stub.getAttributes().getFnAttrs())
    if (attribute.isStringAttribute())
      kept.addAttribute(attribute);
  const AttributeList passing = stub.getAttributes().removeFnAttributes(context);
  kept.addAttribute(Attribute::NoInline).addAttribute(Attribute::OptimizeNone);
  stub.setAttributes(passing.addFnAttributes(context, kept));

  auto *entry = BasicBlock::Create(context, "", &stub);
  auto *compile = BasicBlock::Create(context, "", &stub);
  auto *forward = BasicBlock::Create(context, "", &stub);
  IRBuilder<> builder(entry);
  PointerType *pointer = builder.getPtrTy();
  auto *body = new GlobalVariable(module, pointer, false, GlobalValue::PrivateLinkage, Constant::getNullValue(pointer));
  builder.CreateCondBr(builder.CreateIsNull(builder.CreateLoad(pointer, body)), compile, forward);

  builder.SetInsertPoint(compile);
  FunctionCallee compiler = module.getOrInsertFunction("__lazy.compile", pointer, builder.getInt32Ty());
  builder.CreateStore(builder.CreateCall(compiler, builder.getInt32(index)), body);
  builder.CreateBr(forward);

  builder.SetInsertPoint(forward);
  CallInst *call = builder.CreateCall(stub.getFunctionType(), builder.CreateLoad(pointer, body),
                                      SmallVector<Value *>(make_pointer_range(stub.args())));
  call->setCallingConv(stub.getCallingConv());
  call->setAttributes(passing);
  call->setTailCallKind(CallInst::TCK_MustTail);
  builder.CreateRet(call->getType()->isVoidTy() ? nullptr : call);
}

std::string split(Module &module, std::vector<Function *> &functions) {
  if (mustStayWhole(module))
    return jit::snapshotOf(module);
  exposeInternals(module);
  append_range(functions, make_filter_range(make_pointer_range(module), [](Function *f) { return canBeLazy(*f); }));

  const DenseSet<const GlobalValue *> lazy(functions.begin(), functions.end());
  ValueToValueMapTy copies;
  std::unique_ptr<Module> rest = CloneModule(module, copies, [&](auto *global) { return !lazy.contains(global); });
  for (auto [index, function] : enumerate(functions)) {
    auto &stub = cast<Function>(*copies[function]);
    stub.setLinkage(function->getLinkage());
    if (const Comdat *comdat = function->getComdat()) {
      stub.setComdat(rest->getOrInsertComdat(comdat->getName()));
      stub.getComdat()->setSelectionKind(comdat->getSelectionKind());
    }
    stub.clearMetadata();
    buildStub(stub, index);
  }
  // Each body would otherwise carry the debug info of the whole module.
  for (DICompileUnit *unit : module.debug_compile_units()) {
    unit->replaceGlobalVariables(nullptr);
    unit->replaceEnumTypes(nullptr);
    unit->replaceRetainedTypes(nullptr);
    unit->replaceImportedEntities(nullptr);
    unit->replaceMacros(nullptr);
  }
  return jit::snapshotOf(*rest);
}

/// Declares each global that a body turns out to use.
class Declarer final : public ValueMaterializer {
public:
  explicit Declarer(Module &module) : module(module) {}

  Value *materialize(Value *value) override {
    auto *global = dyn_cast<GlobalValue>(value);
    if (!global)
      return nullptr;
    const auto linkage = global->hasExternalWeakLinkage() ? global->getLinkage() : GlobalValue::ExternalLinkage;
    auto *signature = dyn_cast<FunctionType>(global->getValueType());
    if (!signature)
      return new GlobalVariable(module, global->getValueType(), false, linkage, nullptr, global->getName(), nullptr,
                                global->getThreadLocalMode(), global->getAddressSpace());
    Function *declaration = Function::Create(signature, linkage, global->getAddressSpace(), global->getName(), &module);
    if (auto *function = dyn_cast<Function>(global)) {
      declaration->setCallingConv(function->getCallingConv());
      declaration->setAttributes(function->getAttributes());
    }
    return declaration;
  }

private:
  Module &module;
};

std::string extract(Function &function) {
  const Module &whole = *function.getParent();
  Module module(whole.getModuleIdentifier(), whole.getContext());
  module.setTargetTriple(whole.getTargetTriple());
  module.setDataLayout(whole.getDataLayout());
  SmallVector<Module::ModuleFlagEntry> flags;
  whole.getModuleFlagsMetadata(flags);
  for (const Module::ModuleFlagEntry &flag : flags)
    if (isa<ConstantAsMetadata, MDString>(flag.Val))
      module.addModuleFlag(flag.Behavior, flag.Key->getString(), flag.Val);

  Function *body = Function::Create(function.getFunctionType(), GlobalValue::ExternalLinkage,
                                    "__body." + function.getName(), module);
  ValueToValueMapTy copies;
  for (auto [from, to] : zip(function.args(), body->args()))
    copies[&from] = &to;
  SmallVector<ReturnInst *> returns;
  Declarer declarer(module);
  CloneFunctionInto(body, &function, copies, CloneFunctionChangeType::DifferentModule, returns, "", nullptr, nullptr,
                    &declarer);
  if (NamedMDNode *units = module.getNamedMetadata("llvm.dbg.cu"); units && units->getNumOperands() == 0)
    units->eraseFromParent();
  return jit::snapshotOf(module);
}

LLVMErrorRef deliverGuarded(LLVMNativeJITBodiesRef bodies, function_ref<std::string()> work, char **bytes,
                            size_t *length) {
  Error fault = runGuarded([&] { *bytes = copyString(work(), length); });
  if (fault) {
    std::ignore = bodies->whole.module.release();
    std::ignore = bodies->whole.context.release();
    bodies->functions.clear();
  }
  return wrap(withKind(LLVMNativeErrorCodegen, std::move(fault)));
}

} // namespace

LLVMErrorRef LLVMNativeJITSplitBodies(const char *source, size_t sourceLength, LLVMBool isSnapshot,
                                      LLVMNativeJITBodiesRef *out, char **rest, size_t *length) {
  auto bodies = std::make_unique<LLVMNativeOpaqueJITBodies>();
  if (Error error = jit::readForHost({source, sourceLength}, isSnapshot).moveInto(bodies->whole))
    return wrap(std::move(error));
  auto work = [&] { return split(*bodies->whole.module, bodies->functions); };
  if (LLVMErrorRef error = deliverGuarded(bodies.get(), work, rest, length))
    return error;
  *out = bodies.release();
  return nullptr;
}

LLVMErrorRef LLVMNativeJITExtractBody(LLVMNativeJITBodiesRef bodies, unsigned index, char **bitcode, size_t *length) {
  if (index >= bodies->functions.size())
    return wrap(misuse("there is no body " + Twine(index)));
  return deliverGuarded(bodies, [&] { return extract(*bodies->functions[index]); }, bitcode, length);
}

void LLVMNativeJITDisposeBodies(LLVMNativeJITBodiesRef bodies) { delete bodies; }
