import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { ctx, instructionsOf, int, parse } from './fixture';

const CASTS = Object.entries(raw).filter(([name]) => /^LLVMIsA[A-Z]/.test(name)) as [string, typeof raw.LLVMIsAUser][];

const classesOf = (value: raw.LLVMValueRef) =>
  CASTS.filter(([, cast]) => cast(value) === value)
    .map(([name]) => name.slice('LLVMIsA'.length))
    .sort();

const expectClasses = (value: raw.LLVMValueRef, names: string) =>
  expect(classesOf(value)).toEqual(names.trim().split(/ +/).sort());

const CAST = 'CastInst UnaryInstruction';
const MEMORY = 'MemIntrinsic IntrinsicInst CallInst';
const TERMINATOR = 'TerminatorInst';

// The classes are those of LLVM's class tree.
test.each([
  ['fneg double %d', 'UnaryOperator UnaryInstruction'],
  ['add i32 %x, 1', 'BinaryOperator'],
  ['call void @g()', 'CallInst'],
  ['call void @llvm.trap()', 'IntrinsicInst CallInst'],
  ['call void @llvm.memcpy.p0.p0.i32(ptr %p, ptr %p, i32 1, i1 0)', `MemCpyInst ${MEMORY}`],
  ['call void @llvm.memmove.p0.p0.i32(ptr %p, ptr %p, i32 1, i1 0)', `MemMoveInst ${MEMORY}`],
  ['call void @llvm.memset.p0.i32(ptr %p, i8 0, i32 1, i1 0)', `MemSetInst ${MEMORY}`],
  ['icmp eq i32 %x, 1', 'ICmpInst CmpInst'],
  ['fcmp oeq double %d, 1.0', 'FCmpInst CmpInst'],
  ['extractelement <2 x i8> poison, i32 %x', 'ExtractElementInst'],
  ['insertelement <2 x i8> poison, i8 1, i32 %x', 'InsertElementInst'],
  ['shufflevector <1 x i8> poison, <1 x i8> poison, <1 x i32> poison', 'ShuffleVectorInst'],
  ['extractvalue { i8 } poison, 0', 'ExtractValueInst UnaryInstruction'],
  ['insertvalue { i8 } poison, i8 1, 0', 'InsertValueInst'],
  ['getelementptr i8, ptr %p, i32 1', 'GetElementPtrInst'],
  ['landingpad i8 cleanup', 'LandingPadInst'],
  ['phi i32 [ 1, %b ]', 'PHINode'],
  ['select i1 true, i32 %x, i32 1', 'SelectInst'],
  ['alloca i8', 'AllocaInst UnaryInstruction'],
  ['load i8, ptr %p', 'LoadInst UnaryInstruction'],
  ['store i8 1, ptr %p', 'StoreInst'],
  ['va_arg ptr %p, i32', 'VAArgInst UnaryInstruction'],
  ['freeze i32 %x', 'FreezeInst UnaryInstruction'],
  ['cmpxchg ptr %p, i8 1, i8 2 monotonic monotonic', 'AtomicCmpXchgInst'],
  ['atomicrmw add ptr %p, i8 1 monotonic', 'AtomicRMWInst'],
  ['fence acquire', 'FenceInst'],
  ['cleanuppad within none []', 'CleanupPadInst FuncletPadInst'],
  [
    'catchpad within %token []\n unreachable\n %token = catchswitch within none [label %b] unwind to caller',
    'CatchPadInst FuncletPadInst',
  ],
  ['addrspacecast ptr %p to ptr addrspace(1)', `AddrSpaceCastInst ${CAST}`],
  ['bitcast double %d to i64', `BitCastInst ${CAST}`],
  ['fpext double %d to fp128', `FPExtInst ${CAST}`],
  ['fptrunc double %d to float', `FPTruncInst ${CAST}`],
  ['fptosi double %d to i8', `FPToSIInst ${CAST}`],
  ['fptoui double %d to i8', `FPToUIInst ${CAST}`],
  ['sitofp i32 %x to float', `SIToFPInst ${CAST}`],
  ['uitofp i32 %x to float', `UIToFPInst ${CAST}`],
  ['inttoptr i32 %x to ptr', `IntToPtrInst ${CAST}`],
  ['ptrtoint ptr %p to i32', `PtrToIntInst ${CAST}`],
  ['sext i32 %x to i64', `SExtInst ${CAST}`],
  ['zext i32 %x to i64', `ZExtInst ${CAST}`],
  ['trunc i32 %x to i8', `TruncInst ${CAST}`],
  ['ret void', `ReturnInst ${TERMINATOR}`],
  ['br label %b', `BranchInst ${TERMINATOR}`],
  ['indirectbr ptr %p, []', `IndirectBrInst ${TERMINATOR}`],
  ['switch i32 %x, label %b []', `SwitchInst ${TERMINATOR}`],
  ['invoke void @g() to label %b unwind label %b', `InvokeInst ${TERMINATOR}`],
  ['callbr void asm "", ""() to label %b []', `CallBrInst ${TERMINATOR}`],
  ['resume i8 1', `ResumeInst ${TERMINATOR}`],
  ['unreachable', `UnreachableInst ${TERMINATOR}`],
  ['cleanupret from none unwind to caller', `CleanupReturnInst ${TERMINATOR}`],
  ['catchret from none to label %b', `CatchReturnInst ${TERMINATOR}`],
  ['catchswitch within none [label %b] unwind to caller', `CatchSwitchInst ${TERMINATOR}`],
])('%s', (text, classes) => {
  const { f } = parse(`declare void @g()\ndefine void @f(i32 %x, double %d, ptr %p) {\nb:\n ${text}\n unreachable }`);
  expectClasses(instructionsOf(f)[0], `${classes} Instruction User`);
});

test.each([
  ['i8 1', 'ConstantInt'],
  ['float 1.0', 'ConstantFP'],
  ['ptr null', 'ConstantPointerNull'],
  ['token none', 'ConstantTokenNone'],
  ['i8 undef', 'UndefValue'],
  ['i8 poison', 'PoisonValue UndefValue'],
  ['[2 x i8] zeroinitializer', 'ConstantAggregateZero'],
  ['[2 x i8] c"ab"', 'ConstantDataArray ConstantDataSequential'],
  ['<2 x i8> <i8 1, i8 2>', 'ConstantDataVector ConstantDataSequential'],
  ['[1 x ptr] [ptr @f]', 'ConstantArray'],
  ['<2 x ptr> <ptr @f, ptr null>', 'ConstantVector'],
  ['{ ptr } { ptr @f }', 'ConstantStruct'],
  ['i64 ptrtoint (ptr @f to i64)', 'ConstantExpr'],
  ['ptr blockaddress(@f, %b)', 'BlockAddress'],
  ['ptr ptrauth (ptr @f, i32 0)', 'ConstantPtrAuth'],
  ['ptr @f', 'Function GlobalObject GlobalValue'],
  ['ptr @variable', 'GlobalVariable GlobalObject GlobalValue'],
  ['ptr @ifunc', 'GlobalIFunc GlobalObject GlobalValue'],
  ['ptr @alias', 'GlobalAlias GlobalValue'],
])('%s', (text, classes) => {
  const { f } = parse(`
    @variable = global i8 0
    @alias = alias i8, ptr @variable
    @ifunc = ifunc void (), ptr @f
    define void @f(...) {\nb:\n call void (...) @f(${text})\n unreachable }`);
  expectClasses(raw.LLVMGetOperand(instructionsOf(f)[0], 0)!, `${classes} Constant User`);
});

test('what is no user', () => {
  const { x, b, call } = parse('define void @f(i8 %x) {\nb:\n %call = call i8 asm "", "=r"()\n unreachable }');
  expectClasses(x, 'Argument');
  expectClasses(b, 'BasicBlock');
  expectClasses(raw.LLVMGetCalledValue(call), 'InlineAsm');
  expectClasses(raw.LLVMMDStringInContext(ctx, 'x'), 'MDString');
  expectClasses(raw.LLVMMDNodeInContext(ctx, []), 'MDNode');
  // LLVM-C counts a wrapped value as a node with one operand.
  expectClasses(raw.LLVMMetadataAsValue(ctx, raw.LLVMValueAsMetadata(int(1))), 'MDNode ValueAsMetadata');
});
