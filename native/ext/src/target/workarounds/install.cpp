#include "target/workarounds/coroutines.h"
#include "target/workarounds/workarounds.h"

#include <llvm/CodeGen/GlobalISel/IRTranslator.h>
#include <llvm/CodeGen/MachineFunctionPass.h>
#include <llvm/CodeGen/MachineModuleInfo.h>
#include <llvm/CodeGen/Passes.h>
#include <llvm/CodeGen/StackProtector.h>
#include <llvm/CodeGen/TargetPassConfig.h>
#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/Target/RegisterTargetPassConfigCallback.h>

using namespace llvm;
using namespace ext;

namespace {

/// A pass of the given base class that runs `Body`. Each lambda so gives a pass with an id of its own.
template <class Base, class Body> class Step : public Base {
public:
  explicit Step(Body body) : Base(id), body(std::move(body)) {}
  StringRef getPassName() const override { return "Work around miscompilations"; }

protected:
  Body body;

private:
  static inline char id = 0;
};

template <class Body> struct ModuleStep final : Step<ModulePass, Body> {
  using Step<ModulePass, Body>::Step;
  void getAnalysisUsage(AnalysisUsage &usage) const override { usage.addRequired<MachineModuleInfoWrapperPass>(); }
  bool runOnModule(Module &module) override {
    this->body(module, this->template getAnalysis<MachineModuleInfoWrapperPass>().getMMI().getContext());
    return true;
  }
};

template <class Body> struct FunctionStep final : Step<FunctionPass, Body> {
  using Step<FunctionPass, Body>::Step;
  void getAnalysisUsage(AnalysisUsage &usage) const override { usage.setPreservesAll(); }
  bool runOnFunction(Function &function) override {
    this->body(function);
    return true;
  }
};

template <class Body> struct MachineStep final : Step<MachineFunctionPass, Body> {
  using Step<MachineFunctionPass, Body>::Step;
  void getAnalysisUsage(AnalysisUsage &usage) const override {
    usage.setPreservesAll();
    MachineFunctionPass::getAnalysisUsage(usage);
  }
  bool runOnMachineFunction(MachineFunction &function) override {
    this->body(function);
    return true;
  }
};

template <template <class> class Kind, class Body> Pass *make(Body body) { return new Kind<Body>(std::move(body)); }

void addX86Steps(const TargetMachine &machine, TargetPassConfig &config) {
  const auto calls = std::make_shared<SmallVector<CallInst *>>();
  config.insertPass(&StackProtector::ID, make<FunctionStep>([&machine, calls](Function &function) {
    calls->clear();
    if (function.isDeclarationForLinker())
      return;
    for (BasicBlock &block : function)
      if (CallInst *call = block.getTerminatingMustTailCall())
        calls->push_back(call);
    x86::selectAsTailCalls(function, *calls, machine);
  }));
  config.insertPass(&FinalizeISelID, make<MachineStep>([calls](MachineFunction &function) {
    x86::keepResultRegisters(function);
    x86::unalignStackArguments(function);
    x86::checkParameters(function);
    for (CallInst *call : *calls) {
      call->setTailCallKind(CallInst::TCK_MustTail);
      x86::checkMustTailCall(function, *call);
    }
    x86::checkByValTailCalls(function);
  }));
  config.insertPass(&FixupStatepointCallerSavedID,
                    make<MachineStep>([](MachineFunction &function) { x86::checkFramePointer(function); }));
  config.insertPass(&ExpandPostRAPseudosID,
                    make<MachineStep>([](MachineFunction &function) { x86::checkJumpTargets(function); }));
}

void addAArch64Steps(const TargetMachine &machine, TargetPassConfig &config) {
  if (machine.Options.EnableGlobalISel && !config.isGlobalISelAbortEnabled())
    config.insertPass(&IRTranslator::ID,
                      make<MachineStep>([](MachineFunction &function) { aarch64::avoidGlobalISel(function); }));
  config.insertPass(&FinalizeISelID,
                    make<MachineStep>([](MachineFunction &function) { aarch64::checkReturnAddress(function); }));
  config.insertPass(&FixupStatepointCallerSavedID,
                    make<MachineStep>([](MachineFunction &function) { aarch64::restoreStackAfterCalls(function); }));
  config.insertPass(&ExpandPostRAPseudosID,
                    make<MachineStep>([](MachineFunction &function) { aarch64::splitDistantPairs(function); }));
}

void addSteps(TargetMachine &machine, legacy::PassManagerBase &passes, TargetPassConfig *config) {
  const Triple &triple = machine.getTargetTriple();
  passes.add(make<ModuleStep>([&machine](Module &module, MCContext &context) {
    if (Error error = checkCoroutinesAreLowered(module))
      reportFatalUsageError(std::move(error)); // The passes that follow would crash.
    const Triple &target = machine.getTargetTriple();
    if (target.isX86() || target.isAArch64() || target.isWasm())
      for (Function &function : module)
        lowerRareFloats(function, machine);
    if (target.isWasm())
      ext::wasm::passBFloatsAsBits(module);
    if (target.isX86())
      for (Function &function : make_early_inc_range(module))
        x86::padStackArguments(function, machine, context);
  }));
  if (triple.isX86())
    addX86Steps(machine, *config);
  else if (triple.isAArch64())
    addAArch64Steps(machine, *config);
}

} // namespace

void ext::installWorkarounds() {
  // Never freed: threads may outlive the statics.
  [[maybe_unused]] static const auto *registration = new RegisterTargetPassConfigCallback(addSteps);
}

void ext::refuseToCompile(const Function &function, const Twine &reason) {
  function.getContext().diagnose(DiagnosticInfoGeneric("cannot compile @" + function.getName() + ": " + reason));
}

Function &ext::changeType(Function &old, FunctionType *type) {
  Function *function = Function::Create(type, old.getLinkage(), old.getAddressSpace());
  old.getParent()->getFunctionList().insert(old.getIterator(), function);
  function->copyAttributesFrom(&old);
  function->setComdat(old.getComdat());
  function->copyMetadata(&old, 0);
  function->takeName(&old);
  function->splice(function->begin(), &old);
  for (auto [from, to] : zip(old.args(), function->args()))
    from.replaceAllUsesWith(&to);
  old.replaceAllUsesWith(function);
  old.eraseFromParent();
  return *function;
}

const MCInstrDesc &ext::instructionNamed(const TargetInstrInfo &info, StringRef name) {
  for (unsigned opcode = 0; opcode < info.getNumOpcodes(); ++opcode)
    if (info.getName(opcode) == name)
      return info.get(opcode);
  reportFatalInternalError("the back end has no instruction " + name);
}
