// Gives each global a redzone after it, which a constructor marks.
#include "jit/sanitize/passes/passes.h"

#include <llvm/IR/Module.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

/// The linker lays out, merges or discards the others, and the C library allocates thread-locals.
bool canHaveRedzone(const GlobalVariable &global) {
  return !global.isDeclarationForLinker() && !global.hasSection() && !global.hasImplicitSection() &&
         !global.hasComdat() && !global.hasCommonLinkage() && !global.hasAppendingLinkage() &&
         !global.isThreadLocal() && global.getAddressSpace() == 0 && !global.getName().starts_with("llvm.") &&
         !global.getName().starts_with(symbols::prefix) &&
         !(global.hasSanitizerMetadata() && global.getSanitizerMetadata().NoAddress);
}

/// Whether any use is more than a plain load or store of the whole, which has no check.
bool mayBeOverrun(const GlobalVariable &global) {
  return !global.hasLocalLinkage() || any_of(global.uses(), [](const Use &use) {
    return !isa<LoadInst>(use.getUser()) &&
           !(isa<StoreInst>(use.getUser()) && use.getOperandNo() == StoreInst::getPointerOperandIndex());
  });
}

/// Returns its GlobalRecord.
Constant *addRedzone(GlobalVariable &global, Runtime &runtime) {
  const DataLayout &layout = global.getDataLayout();
  IRBuilder<> builder(global.getContext());
  const uint64_t size = layout.getTypeAllocSize(global.getValueType());
  Type *redzone = ArrayType::get(builder.getInt8Ty(), roundUp(size, granule) - size + redzoneAfterGlobal(size));
  global.setAlignment(std::max(layout.getPreferredAlign(&global), Align(granule)));
  global.replaceInitializer(ConstantStruct::getAnon({global.getInitializer(), Constant::getNullValue(redzone)}));
  global.setUnnamedAddr(GlobalValue::UnnamedAddr::None);

  // The name of a weak one may come to mean another module's variable.
  Constant *own = &global;
  if (global.isWeakForLinker())
    own = GlobalAlias::create(GlobalValue::PrivateLinkage, Twine(symbols::prefix) + "own", &global);
  return ConstantStruct::getAnon({own, builder.getInt64(size), runtime.nameOf(global)});
}

} // namespace

void guardGlobals(Module &module, Runtime &runtime) {
  SmallVector<Constant *> records;
  for (GlobalVariable *global : to_vector(make_pointer_range(module.globals())))
    if (canHaveRedzone(*global) && mayBeOverrun(*global))
      records.push_back(addRedzone(*global, runtime));
  if (records.empty())
    return;

  auto *type = ArrayType::get(records.front()->getType(), records.size());
  auto *table = new GlobalVariable(module, type, true, GlobalValue::PrivateLinkage, ConstantArray::get(type, records),
                                   Twine(symbols::prefix) + "globals");
  IRBuilder<> builder(module.getContext());
  Function *constructor = Function::Create(FunctionType::get(builder.getVoidTy(), false), GlobalValue::InternalLinkage,
                                           Twine(symbols::prefix) + "constructor", module);
  constructor->setUWTableKind(UWTableKind::Async);
  builder.SetInsertPoint(BasicBlock::Create(module.getContext(), "", constructor));
  runtime.call(builder, symbols::markGlobals, {table, builder.getInt64(records.size())});
  builder.CreateRetVoid();
  appendToGlobalCtors(module, constructor, /*Priority=*/0);
}

} // namespace ext::jit::sanitizer
