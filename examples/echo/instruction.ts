import * as llvm from 'llvm-native';
import type { Copies } from './copies.js';

type OperandCopier = (value: llvm.Value) => llvm.Value;

/** Builds an instruction's copy, but for its name, its flags and a phi's entries. */
export function copyInstruction(i: llvm.Instruction, b: llvm.Builder, copies: Copies, v: OperandCopier): llvm.Value {
  const type = copies.type(i.type);
  if (i instanceof llvm.BinaryOperator) return b[i.opcode](v(i.left), v(i.right));
  if (i instanceof llvm.CastInst) return b[i.opcode](v(i.operand), type);
  if (i instanceof llvm.UnaryOperator) return b.fneg(v(i.operand));
  if (i instanceof llvm.ICmpInst) return b.icmp(i.predicate, v(i.left), v(i.right));
  if (i instanceof llvm.FCmpInst) return b.fcmp(i.predicate, v(i.left), v(i.right));
  if (i instanceof llvm.SelectInst) return b.select(v(i.condition), v(i.trueValue), v(i.falseValue));
  if (i instanceof llvm.PHINode) return b.phi(type);
  if (i instanceof llvm.CallBase) return copyCall(i, b, copies, v);

  if (i instanceof llvm.ExtractValueInst) return b.extractvalue(v(i.aggregate), i.indices);
  if (i instanceof llvm.InsertValueInst) return b.insertvalue(v(i.aggregate), v(i.value), i.indices);
  if (i instanceof llvm.ExtractElementInst) return b.extractelement(v(i.vector), v(i.index));
  if (i instanceof llvm.InsertElementInst) return b.insertelement(v(i.vector), v(i.value), v(i.index));
  if (i instanceof llvm.ShuffleVectorInst) return b.shufflevector(v(i.left), v(i.right), i.mask);
  if (i.opcode === 'freeze') return b.freeze(v(i.operands[0]));
  return copyAccess(i, b, copies, v) ?? copyBranch(i, b, copies, v) ?? copyExceptionHandling(i, b, copies, v);
}

function copyAccess(i: llvm.Instruction, b: llvm.Builder, copies: Copies, v: OperandCopier): llvm.Value | undefined {
  const type = copies.type(i.type);
  if (i instanceof llvm.AllocaInst && type instanceof llvm.PointerType) {
    return b.alloca(copies.type(i.allocatedType), {
      count: v(i.count),
      align: i.align,
      addressSpace: type.addressSpace,
    });
  }
  if (i instanceof llvm.GetElementPtrInst) return b.gep(copies.type(i.sourceType), v(i.pointer), i.indices.map(v));
  if (i instanceof llvm.LoadInst) return b.load(type, v(i.pointer), { ...access(i), ordering: i.ordering });
  if (i instanceof llvm.StoreInst) return b.store(v(i.value), v(i.pointer), { ...access(i), ordering: i.ordering });
  if (i instanceof llvm.AtomicRMWInst) return b.atomicrmw(i.operation, v(i.pointer), v(i.value), i.ordering, access(i));
  if (i instanceof llvm.AtomicCmpXchgInst) {
    return b.cmpxchg(v(i.pointer), v(i.expected), v(i.replacement), i.successOrdering, i.failureOrdering, access(i));
  }
  if (i instanceof llvm.FenceInst) return b.fence(i.ordering, { syncScope: i.syncScope });
  return i instanceof llvm.VAArgInst ? b.va_arg(v(i.operand), type) : undefined;
}

function access({ align, syncScope }: llvm.AccessOptions): llvm.AccessOptions {
  return { align, syncScope };
}

function copyBranch(i: llvm.Instruction, b: llvm.Builder, copies: Copies, v: OperandCopier): llvm.Value | undefined {
  if (i instanceof llvm.ReturnInst) return b.ret(i.value && v(i.value));
  if (i instanceof llvm.BranchInst) {
    const [first, second] = copies.all(i.destinations);
    return i.condition ? b.condBr(v(i.condition), first, second) : b.br(first);
  }
  if (i instanceof llvm.SwitchInst) {
    const cases = i.cases.map(([constant, block]) => [copies.value(constant), copies.value(block)] as const);
    return b.switch(v(i.value), copies.value(i.defaultDestination), cases);
  }
  if (i instanceof llvm.IndirectBrInst) return b.indirectbr(v(i.address), copies.all(i.destinations));
  return i.opcode === 'unreachable' ? b.unreachable() : undefined;
}

function copyExceptionHandling(i: llvm.Instruction, b: llvm.Builder, copies: Copies, v: OperandCopier): llvm.Value {
  if (i instanceof llvm.LandingPadInst) return b.landingpad(copies.type(i.type), copies.all(i.clauses));
  if (i instanceof llvm.ResumeInst) return b.resume(v(i.exception));
  if (i instanceof llvm.CatchSwitchInst) {
    return b.catchswitch(copies.optional(i.parentPad), copies.all(i.handlers), copies.optional(i.unwindDestination));
  }
  if (i instanceof llvm.CatchPadInst) return b.catchpad(copies.value(i.catchSwitch), i.args.map(v));
  if (i instanceof llvm.CleanupPadInst) return b.cleanuppad(copies.optional(i.parentPad), i.args.map(v));
  if (i instanceof llvm.CatchReturnInst) return b.catchret(copies.value(i.pad), copies.value(i.destination));
  if (i instanceof llvm.CleanupReturnInst)
    return b.cleanupret(copies.value(i.pad), copies.optional(i.unwindDestination));
  throw new Error(`cannot copy ${i.opcode}`);
}

function copyCall(i: llvm.CallBase, b: llvm.Builder, copies: Copies, v: OperandCopier): llvm.CallBase {
  const [callee, args] = [v(i.callee), i.args.map(v)];
  const options = {
    type: copies.type(i.functionType),
    callingConvention: i.callingConvention,
    bundles: i.bundles.map(({ tag, args: inputs }) => ({ tag, args: inputs.map(v) })),
  };
  let copy: llvm.CallBase;
  if (i instanceof llvm.InvokeInst) {
    copy = b.invoke(callee, args, copies.value(i.normalDestination), copies.value(i.unwindDestination), options);
  } else if (i instanceof llvm.CallBrInst) {
    copy = b.callbr(callee, args, copies.value(i.defaultDestination), copies.all(i.indirectDestinations), options);
  } else {
    copy = b.call(callee, args, { ...options, tail: (i as llvm.CallInst).tail });
  }
  copies.attributes(i.attributes, copy.attributes);
  copies.attributes(i.resultAttributes, copy.resultAttributes);
  args.forEach((_, index) => copies.attributes(i.paramAttributes(index), copy.paramAttributes(index)));
  return copy;
}
