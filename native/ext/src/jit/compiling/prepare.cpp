#include "jit/compiling/prepare.h"
#include "ir/modules/verify.h"
#include "llvm-native-c/Diagnostics.h"
#include "target/machines/targets.h"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>
#include <llvm/Transforms/Utils/ModuleUtils.h>

using namespace llvm;

namespace {

/// Other bitcode is first tried in a copy of the process, which takes many times as long as a small module does.
Expected<ext::ModuleWithContext> readSnapshot(StringRef bitcode) {
  ext::ModuleWithContext lone{ext::makeContext(), nullptr};
  if (Error error = parseBitcodeFile(MemoryBufferRef(bitcode, "<source>"), *lone.context).moveInto(lone.module))
    return error;
  return lone;
}

/// These say how the module will be linked, which is now for the JIT to say.
void dropLinkingFlags(Module &module) {
  NamedMDNode *flags = module.getModuleFlagsMetadata();
  if (!flags)
    return;
  const auto all = to_vector(flags->operands());
  flags->clearOperands();
  for (MDNode *flag : all)
    if (!is_contained({"PIE Level", "Code Model", "direct-access-external-data", "RtLibUseGOT", "CodeView", "cfguard"},
                      cast<MDString>(flag->getOperand(1))->getString()))
      flags->addOperand(flag);
}

bool isWholeAlias(const GlobalAlias &alias) {
  return isa<GlobalVariable>(alias.getAliasee()->stripPointerCastsAndAliases());
}

/// LLVM's emulated thread-locals have no aliases. One that other modules can see becomes an alias of the control block.
void lowerThreadLocalAliases(Module &module) {
  for (GlobalAlias &alias : make_early_inc_range(module.aliases())) {
    if (!alias.isThreadLocal())
      continue;
    GlobalObject &variable = *alias.getAliaseeObject();
    if (!alias.hasLocalLinkage()) {
      if (!variable.hasName())
        variable.setName("aliased");
      auto control = [](const GlobalValue &global) { return ("\"__emutls_v." + global.getName() + "\"").str(); };
      module.appendModuleInlineAsm((alias.isWeakForLinker() ? ".weak " : ".globl ") + control(alias) + "\n.set " +
                                   control(alias) + ", " + control(variable));
      appendToCompilerUsed(module, &variable);
    }
    alias.replaceAllUsesWith(&variable);
    alias.eraseFromParent();
  }
}

Value *isUndefinedDivision(IRBuilder<> &builder, Instruction &division) {
  Type *type = division.getType();
  Value *divisor = division.getOperand(1);
  Value *isBad = builder.CreateIsNull(divisor);
  if (division.getOpcode() == Instruction::SDiv || division.getOpcode() == Instruction::SRem) {
    Constant *least = ConstantInt::get(type, APInt::getSignedMinValue(type->getScalarSizeInBits()));
    isBad = builder.CreateOr(isBad, builder.CreateAnd(builder.CreateICmpEQ(divisor, Constant::getAllOnesValue(type)),
                                                      builder.CreateICmpEQ(division.getOperand(0), least)));
  }
  return type->isVectorTy() ? builder.CreateOrReduce(isBad) : isBad;
}

/// x86 traps by itself when it divides, but a constant zero is folded away and wide integers are divided in software.
bool needsCheck(const Instruction &division) {
  if (auto *divisor = dyn_cast<Constant>(division.getOperand(1))) {
    auto *known = dyn_cast_or_null<ConstantInt>(divisor->getType()->isVectorTy() ? divisor->getSplatValue() : divisor);
    return !known || known->isZero() || known->isMinusOne();
  }
  return !division.getModule()->getTargetTriple().isX86() || division.getType()->getScalarSizeInBits() > 64;
}

} // namespace

Triple ext::jit::asElf(Triple system) {
  if (!system.isOSBinFormatELF())
    system.setObjectFormat(Triple::ELF);
  return system;
}

const Triple &ext::jit::jitTriple() {
  static const auto *triple = new Triple(asElf(hostTriple())); // Never freed: threads may outlive the statics.
  return *triple;
}

Expected<ext::ModuleWithContext> ext::jit::readForHost(StringRef source, bool isSnapshot) {
  Expected<ModuleWithContext> lone = isSnapshot ? readSnapshot(source) : parseInNewContext(source, "<source>");
  if (!lone)
    return lone;
  Module &module = *lone->module;
  const Triple triple(module.getTargetTriple().normalize());
  const bool suitsSystem = triple.getOS() == Triple::UnknownOS || triple.getOS() == hostTriple().getOS() ||
                           (triple.isMacOSX() && hostTriple().isMacOSX());
  if (!module.getTargetTriple().empty() && (triple.getArch() != hostTriple().getArch() || !suitsSystem))
    return misuse("the module is for " + module.getTargetTriple().str() + ", and the JIT runs code for " +
                  hostTriple().str() + "; make it without a target");
  module.setTargetTriple(jitTriple());
  module.setDataLayout(hostLayout());
  if (Error error = isSnapshot ? Error::success() : verify(module))
    return error;
  for (const GlobalAlias &alias : module.aliases())
    if (alias.isThreadLocal() && !isWholeAlias(alias))
      return misuse("the thread-local alias @" + alias.getName() +
                    " points into the middle of a variable, which the JIT's emulated thread-locals cannot express");
  return lone;
}

void ext::jit::prepareForLoading(Module &module) {
  dropLinkingFlags(module);
  for (GlobalValue &global : module.global_values()) {
    if (global.hasLocalLinkage() || global.getName().starts_with("llvm."))
      continue;
    global.setDLLStorageClass(GlobalValue::DefaultStorageClass);
    const bool isFinal = global.isStrongDefinitionForLinker() && !global.hasComdat();
    if (!isFinal)
      global.setVisibility(GlobalValue::DefaultVisibility);
    global.setDSOLocal(isFinal);
    // The optimiser would drop one that the module does not use itself.
    if (global.hasLinkOnceLinkage())
      global.setLinkage(GlobalValue::getWeakLinkage(global.hasLinkOnceODRLinkage()));
  }
  for (GlobalVariable &variable : module.globals())
    if (variable.hasPrivateLinkage() && (!variable.isConstant() || variable.isThreadLocal()))
      variable.setLinkage(GlobalValue::InternalLinkage); // So that its value can be found, and kept by `replace`.
  lowerThreadLocalAliases(module);
  for (Function &function : module) {
    if (function.isDeclaration()) {
      function.removeFnAttr(Attribute::NonLazyBind);
      continue;
    }
    if (function.hasPrivateLinkage())
      function.setLinkage(GlobalValue::InternalLinkage); // So that it has a symbol to be named by.
    function.setUWTableKind(UWTableKind::Async);
    // Windows has no inline probes, and calls __chkstk unasked.
    if (!module.getTargetTriple().isOSWindows())
      function.addFnAttr("probe-stack", "inline-asm");
  }
}

void ext::jit::checkDivisions(Module &module) {
  SmallVector<Instruction *> divisions;
  for (Function &function : module)
    for (Instruction &instruction : instructions(function))
      if (instruction.isIntDivRem() && needsCheck(instruction))
        divisions.push_back(&instruction);
  for (Instruction *division : divisions) {
    IRBuilder<> builder(division);
    builder.SetInsertPoint(SplitBlockAndInsertIfThen(isUndefinedDivision(builder, *division), division->getIterator(),
                                                     /*Unreachable=*/true));
    builder.SetCurrentDebugLocation(division->getDebugLoc());
    builder.CreateCall(module.getOrInsertFunction("__llvm_native.refuseDivision", builder.getVoidTy()));
  }
}
