#include "target/workarounds/workarounds.h"

#include <llvm/ADT/DepthFirstIterator.h>
#include <llvm/CodeGen/MachineInstrBuilder.h>
#include <llvm/CodeGen/TargetInstrInfo.h>
#include <llvm/CodeGen/TargetSubtargetInfo.h>
#include <llvm/IR/InstIterator.h>

using namespace llvm;

// In a guaranteed tail call, GlobalISel puts the halves of an i128 in the wrong registers (llvm-project#213811). A
// function that it has failed on goes to the other instruction selector.
void ext::aarch64::avoidGlobalISel(MachineFunction &function) {
  const auto isGuaranteedJump = [&](const Instruction &instruction) {
    const auto *call = dyn_cast<CallInst>(&instruction);
    return call && call->isTailCall() && guaranteesTailCalls(call->getCallingConv(), function.getTarget());
  };
  if (any_of(instructions(function.getFunction()), isGuaranteedJump))
    function.getProperties().setFailedISel();
}

// ghccc has no prologue, so a call overwrites the only copy of the return address, and `ret` then loops for ever.
void ext::aarch64::checkReturnAddress(const MachineFunction &function) {
  if (function.getFunction().getCallingConv() != CallingConv::GHC)
    return;
  df_iterator_default_set<const MachineBasicBlock *> seen;
  for (const MachineBasicBlock &block : function)
    if (any_of(block, [](const MachineInstr &each) { return each.isCall() && !each.isReturn(); }))
      for (const MachineBasicBlock *later : depth_first_ext(&block, seen))
        if (later->isReturnBlock() && !later->back().isCall())
          return refuseToCompile(function.getFunction(),
                                 "on AArch64, a ghccc function cannot return after it has made a call; use tailcc");
}

// When a callee has popped its arguments, the stack pointer is wrong until the call's frame is closed. The register
// allocator puts spills and reloads in between (llvm-project#60972).
void ext::aarch64::restoreStackAfterCalls(MachineFunction &function) {
  const unsigned closesFrame = function.getSubtarget().getInstrInfo()->getCallFrameDestroyOpcode();
  for (MachineBasicBlock &block : function) {
    MachineInstr *call = nullptr;
    for (MachineInstr &instruction : make_early_inc_range(block)) {
      if (instruction.isCall()) {
        call = &instruction;
      } else if (instruction.getOpcode() == closesFrame) {
        const bool calleePops = instruction.getOperand(1).getImm() != 0;
        if (call && calleePops && call->getNextNode() != &instruction)
          block.splice(std::next(MachineBasicBlock::iterator(call)), &block, instruction);
        call = nullptr;
      }
    }
  }
}

// preserve_allcc saves so many registers that the last pairs lie beyond the reach of `stp` and `ldp`. The offset then
// wraps around, and the registers are saved below the stack pointer.
void ext::aarch64::splitDistantPairs(MachineFunction &function) {
  if (function.getFunction().getCallingConv() != CallingConv::PreserveAll)
    return;
  constexpr int64_t maxSlot = 63;
  const TargetInstrInfo &info = *function.getSubtarget().getInstrInfo();
  for (MachineBasicBlock &block : function)
    for (MachineInstr &pair : make_early_inc_range(block)) {
      const StringRef name = info.getName(pair.getOpcode());
      if ((name != "STPXi" && name != "LDPXi") || !pair.getOperand(3).isImm() || pair.getOperand(3).getImm() <= maxSlot)
        continue;
      const MCInstrDesc &single = instructionNamed(info, pair.mayStore() ? "STRXui" : "LDRXui");
      for (unsigned half = 0; half < 2; ++half)
        BuildMI(block, pair, pair.getDebugLoc(), single)
            .add(pair.getOperand(half))
            .addReg(pair.getOperand(2).getReg())
            .addImm(pair.getOperand(3).getImm() + half)
            .setMIFlags(pair.getFlags());
      pair.eraseFromParent();
    }
}
