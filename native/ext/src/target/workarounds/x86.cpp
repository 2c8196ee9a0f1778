#include "target/workarounds/workarounds.h"

#include <llvm/CodeGen/Analysis.h>
#include <llvm/CodeGen/CallingConvLower.h>
#include <llvm/CodeGen/MachineFrameInfo.h>
#include <llvm/CodeGen/MachineRegisterInfo.h>
#include <llvm/CodeGen/TargetFrameLowering.h>
#include <llvm/CodeGen/TargetLowering.h>
#include <llvm/CodeGen/TargetSubtargetInfo.h>
#include <llvm/Config/llvm-config.h>
#include <llvm/IR/InstIterator.h>

namespace llvm {
/// The back end's rules for where arguments go. Its header is not installed.
CCAssignFn CC_X86; // NOLINT(readability-identifier-naming)
} // namespace llvm

using namespace llvm;

namespace {

ISD::ArgFlagsTy flagsOf(const Argument &argument, const TargetLowering &lowering) {
  const DataLayout &layout = argument.getParent()->getDataLayout();
  ISD::ArgFlagsTy flags;
  using Setter = void (ISD::ArgFlagsTy::*)();
  constexpr std::array<std::pair<Attribute::AttrKind, Setter>, 6> setters{{
      {Attribute::InReg, &ISD::ArgFlagsTy::setInReg},
      {Attribute::StructRet, &ISD::ArgFlagsTy::setSRet},
      {Attribute::Nest, &ISD::ArgFlagsTy::setNest},
      {Attribute::SwiftSelf, &ISD::ArgFlagsTy::setSwiftSelf},
      {Attribute::SwiftAsync, &ISD::ArgFlagsTy::setSwiftAsync},
      {Attribute::SwiftError, &ISD::ArgFlagsTy::setSwiftError},
  }};
  for (const auto &[kind, set] : setters)
    if (argument.hasAttribute(kind))
      (flags.*set)();
  if (Type *held = argument.getParamByValType()) {
    flags.setByVal();
    flags.setByValSize(layout.getTypeAllocSize(held));
    const Align usual = argument.getParamAlign().value_or(lowering.getByValTypeAlignment(held, layout));
    flags.setMemAlign(argument.getParamStackAlign().value_or(usual));
  }
  return flags;
}

/// Where a function's parameters arrive, each in as many parts as instruction selection cuts it into.
struct Parameters {
  explicit Parameters(MachineFunction &machineFunction)
      : function(machineFunction.getFunction()), lowering(*machineFunction.getSubtarget().getTargetLowering()),
        state(function.getCallingConv(), function.isVarArg(), machineFunction, places, function.getContext()) {
    SmallVector<ISD::OutputArg> results;
    GetReturnInfo(function.getCallingConv(), function.getReturnType(), function.getAttributes(), results, lowering,
                  function.getDataLayout());
    if (!lowering.CanLowerReturn(function.getCallingConv(), machineFunction, function.isVarArg(), results,
                                 function.getContext(), function.getReturnType())) {
      ISD::ArgFlagsTy flags;
      flags.setSRet();
      add(PointerType::getUnqual(function.getContext()), flags, ISD::InputArg::NoArgIndex);
    }
    for (const Argument &argument : function.args())
      add(argument.getType(), flagsOf(argument, lowering), argument.getArgNo());
    state.AnalyzeFormalArguments(parts, CC_X86);
  }

  void add(Type *whole, ISD::ArgFlagsTy flags, unsigned index) {
    const DataLayout &layout = function.getDataLayout();
    LLVMContext &context = function.getContext();
    const CallingConv::ID convention = function.getCallingConv();
    const bool isBlock =
        lowering.functionArgumentNeedsConsecutiveRegisters(whole, convention, function.isVarArg(), layout);
    if (isBlock)
      flags.setInConsecutiveRegs();
    SmallVector<Type *> leaves;
    ComputeValueTypes(layout, whole, leaves);
    for (Type *leaf : leaves) {
      const EVT type = lowering.getValueType(layout, leaf);
      const MVT partType = lowering.getRegisterTypeForCallingConv(context, convention, type);
      const unsigned count = lowering.getNumRegistersForCallingConv(context, convention, type);
      for (unsigned i = 0; i < count; ++i) {
        ISD::ArgFlagsTy &own = parts.emplace_back(flags, partType, type, leaf, true, index, 0).Flags;
        own.setOrigAlign(i == 0 ? lowering.getABIAlignmentForCallingConv(leaf, layout) : Align(1));
        if (leaf->isPointerTy())
          own.setPointer();
        if (count > 1 && i == 0)
          own.setSplit();
        if (count > 1 && i == count - 1)
          own.setSplitEnd();
      }
    }
    if (isBlock && !leaves.empty())
      parts.back().Flags.setInConsecutiveRegsLast();
  }

  const Function &function;
  const TargetLowering &lowering;
  SmallVector<ISD::InputArg> parts;
  SmallVector<CCValAssign> places;
  CCState state;
};

bool isCalleeSaved(const MachineFunction &function, Register reg) {
  for (const MCPhysReg *saved = function.getRegInfo().getCalleeSavedRegs(); *saved; ++saved)
    if (function.getSubtarget().getRegisterInfo()->regsOverlap(*saved, reg))
      return true;
  return false;
}

bool isJump(const MachineInstr &instruction) { return instruction.isCall() && instruction.isReturn(); }

/// Whether the convention of Windows passes the argument as a pointer to a copy in the caller's frame.
bool isCopiedOnWindows(const CallInst &call, unsigned index) {
  SmallVector<Type *> leaves;
  ComputeValueTypes(call.getDataLayout(), call.getArgOperand(index)->getType(), leaves);
  return call.isByValArgument(index) || any_of(leaves, [](const Type *leaf) {
           const auto *vector = dyn_cast<FixedVectorType>(leaf);
           return vector ? vector->getNumElements() > 1 : leaf->isX86_FP80Ty() || leaf->isFP128Ty();
         });
}

void refuseCopy(const Function &caller, unsigned index) {
  ext::refuseToCompile(caller, "its musttail call would pass argument " + Twine(index + 1) +
                                   " as a pointer into the frame that it leaves; pass a pointer yourself");
}

/// Replaces the function by one with a last parameter that takes up `size` bytes of the stack.
void appendPadding(Function &function, uint64_t size, Align slot) {
  LLVMContext &context = function.getContext();
  SmallVector<Type *> types(function.getFunctionType()->params());
  types.push_back(PointerType::getUnqual(context));
  Function &padded = ext::changeType(function, FunctionType::get(function.getReturnType(), types, false));
  padded.addParamAttrs(
      padded.arg_size() - 1,
      AttrBuilder(context).addByValAttr(ArrayType::get(Type::getInt8Ty(context), size)).addAlignmentAttr(slot));
}

} // namespace

// A caller rounds the size of the stack arguments up to their alignment, and the callee pops them unrounded
// (llvm-project#105223). Padding makes the callee pop what every caller has pushed.
void ext::x86::padStackArguments(Function &function, const TargetMachine &machine, MCContext &context) {
  if (function.isDeclarationForLinker() || function.isVarArg() ||
      !guaranteesTailCalls(function.getCallingConv(), machine))
    return;
  uint64_t missing = 0;
  {
    const TargetSubtargetInfo &subtarget = *machine.getSubtargetImpl(function);
    MachineFunction scratch(function, machine, subtarget, context, 0);
    scratch.initTargetMachineFunctionInfo(subtarget);
    const Parameters parameters(scratch);
    missing = parameters.state.getAlignedCallFrameSize() - parameters.state.getStackSize();
  }
  if (missing > 0)
    appendPadding(function, missing, Align(machine.getTargetTriple().isX86_64() ? 8 : 4));
}

// Where tail calls are guaranteed, `musttail` neither stores nor pops stack arguments (llvm-project#199224), but
// `tail` does. checkMustTailCall then sees to it that each has become a jump.
void ext::x86::selectAsTailCalls(Function &function, ArrayRef<CallInst *> calls, const TargetMachine &machine) {
  if (calls.empty() || !guaranteesTailCalls(function.getCallingConv(), machine))
    return;
  if (function.getFnAttribute("disable-tail-calls").getValueAsBool()) {
    function.removeFnAttr("disable-tail-calls");
    for (Instruction &instruction : instructions(function))
      if (auto *call = dyn_cast<CallInst>(&instruction))
        call->setTailCallKind(CallInst::TCK_NoTail);
  }
  for (CallInst *call : calls)
    call->setTailCallKind(CallInst::TCK_Tail);
}

void ext::x86::checkMustTailCall(MachineFunction &function, const CallInst &call) {
  const Function &caller = function.getFunction();
  if (guaranteesTailCalls(caller.getCallingConv(), function.getTarget())) {
    if (const Triple &triple = function.getTarget().getTargetTriple(); triple.isX86_64() && triple.isOSWindows())
      for (unsigned index = 0; index < call.arg_size(); ++index)
        if (isCopiedOnWindows(call, index))
          return refuseCopy(caller, index);
    const auto hasJump = [&](const MachineBasicBlock &block) {
      return block.getBasicBlock() == call.getParent() && any_of(block.terminators(), isJump);
    };
    const auto leaves = [&](const MachineBasicBlock &block) {
      return block.getBasicBlock() == call.getParent() && block.isReturnBlock();
    };
    if (any_of(function, leaves) && none_of(function, hasJump))
      refuseToCompile(caller, "LLVM cannot make its musttail call a jump; if the result is too large for registers, "
                              "return it through a pointer");
    return;
  }
  // In all other conventions, the call has the caller's own signature.
  if (call.arg_size() < caller.arg_size())
    return;
  const Parameters parameters(function);
  for (const CCValAssign &place : parameters.places) {
    const ISD::InputArg &part = parameters.parts[place.getValNo()];
    if (!part.isOrigArg())
      continue;
    const unsigned index = part.getOrigArgIndex();
    const Value *passed = call.getArgOperand(index);
    if (isa<UndefValue>(passed))
      continue;
    if (place.getLocInfo() == CCValAssign::Indirect && !part.Flags.isByVal())
      return refuseCopy(caller, index);
    if (place.isRegLoc() && passed != caller.getArg(index) && isCalleeSaved(function, place.getLocReg()))
      return refuseToCompile(caller, "its musttail call changes argument " + Twine(index + 1) +
                                         ", whose register the calling convention preserves; use tailcc");
  }
}

// In LLVM 22.1.2, a tail call leaves out the copies of byval arguments. 22.1.8 makes them.
void ext::x86::checkByValTailCalls(const MachineFunction &function) {
  constexpr bool isFixed =
      std::tuple(LLVM_VERSION_MAJOR, LLVM_VERSION_MINOR, LLVM_VERSION_PATCH) >= std::tuple(22, 1, 8);
  if (isFixed)
    return;
  const Function &caller = function.getFunction();
  const bool movesArguments = guaranteesTailCalls(caller.getCallingConv(), function.getTarget());
  const auto needsCopy = [&](const Instruction &instruction) {
    const auto *call = dyn_cast<CallInst>(&instruction);
    if (!call || !(movesArguments ? call->isTailCall() : call->isMustTailCall()))
      return false;
    return any_of(call->args(), [&](const Use &argument) {
      const unsigned index = argument.getOperandNo();
      const bool isInPlace = !movesArguments && index < caller.arg_size() && argument == caller.getArg(index);
      return call->isByValArgument(index) && !isInPlace;
    });
  };
  for (const MachineBasicBlock &block : function)
    if (block.getBasicBlock() && any_of(block.terminators(), isJump) && any_of(*block.getBasicBlock(), needsCopy))
      return refuseToCompile(caller, "LLVM " LLVM_VERSION_STRING " loses the byval arguments of a tail "
                                     "call; pass a pointer, or build with LLVM 22.1.8 or later");
}

// x86_vectorcallcc assigns an x86_fp80 to a vector register, which the x87 passes then misread.
void ext::x86::checkParameters(MachineFunction &function) {
  const Function &source = function.getFunction();
  if (source.getCallingConv() == CallingConv::X86_VectorCall && function.getTarget().getTargetTriple().isX86_64() &&
      any_of(source.args(), [](const Argument &each) { return each.getType()->isX86_FP80Ty() && !each.use_empty(); }))
    refuseToCompile(source, "LLVM cannot pass an x86_fp80 in x86_vectorcallcc; pass a pointer to it");
}

// coldcc and cxx_fast_tlscc preserve registers that hold results, so the epilogue would overwrite those. Callers
// already take them for changed.
void ext::x86::keepResultRegisters(MachineFunction &function) {
  if (!is_contained({CallingConv::Cold, CallingConv::CXX_FAST_TLS}, function.getFunction().getCallingConv()))
    return;
  for (const MachineBasicBlock &block : function)
    if (block.isReturnBlock() && !isJump(block.back()))
      for (const MachineOperand &operand : block.back().all_uses())
        if (operand.getReg().isPhysical() && isCalleeSaved(function, operand.getReg()))
          function.getRegInfo().disableCalleeSavedRegister(operand.getReg());
}

// A guaranteed tail call moves the stack arguments in steps of 16 bytes, but wider vectors among them are read and
// written with instructions that need their full alignment.
void ext::x86::unalignStackArguments(MachineFunction &function) {
  if (!guaranteesTailCalls(function.getFunction().getCallingConv(), function.getTarget()))
    return;
  const TargetInstrInfo &info = *function.getSubtarget().getInstrInfo();
  const MachineFrameInfo &frame = function.getFrameInfo();
  const auto isWideArgument = [&](const MachineOperand &operand) {
    return operand.isFI() && frame.isFixedObjectIndex(operand.getIndex()) &&
           frame.getObjectSize(operand.getIndex()) > 16;
  };
  for (MachineBasicBlock &block : function)
    for (MachineInstr &instruction : block) {
      if (none_of(instruction.operands(), isWideArgument))
        continue;
      StringRef rest = info.getName(instruction.getOpcode());
      if (rest.consume_front("VMOVAP"))
        instruction.setDesc(instructionNamed(info, "VMOVUP" + rest.str()));
      else if (rest.consume_front("VMOVDQA"))
        instruction.setDesc(instructionNamed(info, "VMOVDQU" + rest.str()));
    }
}

// In conventions that preserve most registers, the target of an indirect `musttail` call can end up in one that the
// epilogue restores.
void ext::x86::checkJumpTargets(const MachineFunction &function) {
  if (!function.getFrameInfo().hasTailCall())
    return;
  const TargetRegisterInfo &registers = *function.getSubtarget().getRegisterInfo();
  for (const MachineBasicBlock &block : function) {
    if (block.empty() || !isJump(block.back()))
      continue;
    for (const MachineOperand &operand : block.back().explicit_operands())
      for (const CalleeSavedInfo &saved : function.getFrameInfo().getCalleeSavedInfo())
        if (operand.isReg() && operand.getReg() && registers.regsOverlap(operand.getReg(), saved.getReg()))
          return refuseToCompile(function.getFunction(), "its calling convention leaves no register for the target of "
                                                         "an indirect tail call; use tailcc");
  }
}

// ghccc does not preserve the frame pointer, so a caller pushes it, and then stores the stack arguments over it.
void ext::x86::checkFramePointer(const MachineFunction &function) {
  const TargetSubtargetInfo &subtarget = function.getSubtarget();
  const TargetFrameLowering &frames = *subtarget.getFrameLowering();
  if (!frames.hasFP(function) || !frames.hasReservedCallFrame(function))
    return;
  const TargetInstrInfo &info = *subtarget.getInstrInfo();
  const Register pointer = subtarget.getRegisterInfo()->getFrameRegister(function);
  const auto clobbers = [&](const MachineOperand &mask) { return mask.isRegMask() && mask.clobbersPhysReg(pointer); };
  for (const MachineBasicBlock &block : function) {
    bool hasStackArguments = false;
    for (const MachineInstr &instruction : block) {
      if (info.isFrameInstr(instruction))
        hasStackArguments = info.isFrameSetup(instruction) && info.getFrameSize(instruction) > 0;
      else if (hasStackArguments && instruction.isCall() && any_of(instruction.operands(), clobbers))
        return refuseToCompile(function.getFunction(),
                               "it has a frame pointer, which LLVM loses in a ghccc call with arguments on the stack; "
                               "pass fewer arguments, or use tailcc");
    }
  }
}
