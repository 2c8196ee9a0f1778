#include "ir/modules/clone.h"
#include "ir/origins/origins.h"
#include "llvm-native-c/Modules.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/Instructions.h>
#include <llvm/Transforms/Utils/Cloning.h>

using namespace llvm;

std::unique_ptr<Module> ext::clone(Module &module, function_ref<bool(const GlobalValue *)> wantsDefinition) {
  // LLVM's cloning reads each block's terminator.
  SmallVector<Instruction *> placeholders;
  for (Function &function : module)
    if (wantsDefinition(&function))
      for (BasicBlock &block : function)
        if (block.empty() || !block.back().isTerminator())
          placeholders.push_back(new UnreachableInst(module.getContext(), &block));

  ValueToValueMapTy copies;
  // It cannot map the address of a block that it has yet to copy, so a variable stands in for each.
  SmallVector<std::pair<BasicBlock *, std::unique_ptr<GlobalVariable>>> standIns;
  for (Function &function : module)
    for (BasicBlock &block : function)
      if (block.hasAddressTaken() && wantsDefinition(&function)) {
        auto standIn = std::make_unique<GlobalVariable>(function.getType(), true, GlobalValue::ExternalLinkage, nullptr,
                                                        "", GlobalValue::NotThreadLocal, function.getAddressSpace());
        copies[BlockAddress::lookup(&block)] = standIn.get();
        standIns.emplace_back(&block, std::move(standIn));
      }

  std::unique_ptr<Module> copy = CloneModule(module, copies, wantsDefinition);
  copyOrigins(module.getContext(), copies);
  for (Instruction *placeholder : placeholders) {
    cast<Instruction>(copies[placeholder])->eraseFromParent();
    placeholder->eraseFromParent();
  }
  // It leaves the prefix and prologue data of a declaration pointing into the original.
  for (Function &function : *copy)
    if (function.isDeclaration())
      for (Use &operand : function.operands())
        operand.set(MapValue(operand, copies));
  for (const auto &[block, standIn] : standIns)
    standIn->replaceAllUsesWith(BlockAddress::get(cast<BasicBlock>(copies[block])));
  // It also leaves out comdats without members, and those of declarations.
  for (const auto &[name, comdat] : module.getComdatSymbolTable())
    copy->getOrInsertComdat(name)->setSelectionKind(comdat.getSelectionKind());
  for (GlobalObject &global : module.global_objects())
    if (global.hasComdat() && global.isDeclaration())
      cast<GlobalObject>(copies[&global])->setComdat(copy->getOrInsertComdat(global.getComdat()->getName()));
  return copy;
}

LLVMModuleRef LLVMNativeCloneModule(LLVMModuleRef module) { return wrap(ext::clone(*unwrap(module)).release()); }
