// Takes a module apart, so that each function can be compiled at its first call.
#include "jit/prepare.h"
#include "llvm-native-c/JITCompile.h"
#include "support/guard.h"
#include "support/results.h"

#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/Transforms/Utils/Cloning.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

using namespace llvm;
using namespace ext;

struct LLVMNativeOpaqueJITBodies {
  LoneModule whole;
  std::vector<Function *> functions;
};

namespace {

/// Another thread could not ask for a body, assembly may name what is internal, and coroutines are lowered together.
bool mustStayWhole(const Module &module) {
  return !module.getModuleInlineAsm().empty() || any_of(module, [](const Function &function) {
    const StringRef name = function.getName();
    return name == "pthread_create" || name == "thrd_create" || name.starts_with("_ZNSt6thread15_M_start_thread") ||
           name.starts_with("llvm.coro.");
  });
}

/// Whether a stub can pass its arguments on by a tail call.
bool canBeLazy(const Function &function) {
  auto isSpecial = [](const Argument &argument) {
    return argument.hasPassPointeeByValueCopyAttr() || argument.hasSwiftErrorAttr();
  };
  return !function.isDeclarationForLinker() && !function.isVarArg() && none_of(function.args(), isSpecial) &&
         is_contained<unsigned>({CallingConv::C, CallingConv::Fast, CallingConv::Tail}, function.getCallingConv()) &&
         !function.hasFnAttribute(Attribute::Naked) && !function.hasPrefixData() && !function.hasPrologueData() &&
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
  if (!module.ifunc_empty())
    lowerGlobalIFuncUsersAsGlobalCtor(module);
  exposeInternals(module);
  append_range(functions, make_filter_range(make_pointer_range(module), [](Function *f) { return canBeLazy(*f); }));

  const DenseSet<const GlobalValue *> lazy(functions.begin(), functions.end());
  ValueToValueMapTy copies;
  std::unique_ptr<Module> rest = CloneModule(module, copies, [&](auto *global) { return !lazy.contains(global); });
  for (auto [index, function] : enumerate(functions)) {
    auto &stub = cast<Function>(*copies[function]);
    stub.setLinkage(function->getLinkage());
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
