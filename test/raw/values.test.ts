import * as raw from 'llvm-native/raw';
import { beforeEach, describe, expect, test } from 'vitest';
import {
  builderAt,
  ctx,
  disposedError,
  expectList,
  expectProperty,
  i32,
  instructionsOf,
  int,
  parse,
  show,
  showNode,
  usageError,
  walk,
} from './fixture';

let v: Record<string, any>;

beforeEach(() => {
  v = parse(`
    define i32 @f(i32 %x, i32 %y) {
    entry:
      %sum = add i32 %x, %y
      %product = mul i32 %sum, %x
      br label %exit
    exit:
      ret i32 %product
    }`);
});

const blockNames = () => raw.LLVMGetBasicBlocks(v.f).map((block) => raw.LLVMGetBasicBlockName(block));

describe('a value', () => {
  test('has a kind, a context and a name', () => {
    const kinds = [v.x, v.sum, int(1)].map((value) => raw.LLVMGetValueKind(value));
    expect(kinds).toEqual([raw.LLVMArgumentValueKind, raw.LLVMInstructionValueKind, raw.LLVMConstantIntValueKind]);
    expect([raw.LLVMGetValueContext(v.x), raw.LLVMTypeOf(v.x)]).toEqual([ctx, i32]);
    expectProperty(v.x, raw.LLVMGetValueName, raw.LLVMSetValueName, 'x', 'é');
    expectProperty(v.x, raw.LLVMGetValueName2, raw.LLVMSetValueName2, 'é', '😀');
  });

  test('may be constant, null, undef or poison', () => {
    const tests = [raw.LLVMIsConstant, raw.LLVMIsNull, raw.LLVMIsUndef, raw.LLVMIsPoison];
    const answers = (value: raw.LLVMValueRef) => tests.map((is) => Number(is(value))).join('');
    const values = [v.x, int(1), int(0), raw.LLVMGetUndef(i32), raw.LLVMGetPoison(i32)];
    expect(values.map(answers)).toEqual(['0000', '1000', '1100', '1010', '1011']);
  });

  test('has operands and uses', () => {
    const usersOf = (value: raw.LLVMValueRef) =>
      walk(raw.LLVMGetFirstUse(value), raw.LLVMGetNextUse).map((use) => raw.LLVMGetUser(use));
    expect(new Set(usersOf(v.x))).toEqual(new Set([v.sum, v.product]));
    const use = raw.LLVMGetOperandUse(v.product, 1);
    expect([raw.LLVMGetUsedValue(use), raw.LLVMNativeGetUseOperandIndex(use)]).toEqual([v.x, 1]);
    raw.LLVMSetOperand(v.product, 1, int(3));
    raw.LLVMReplaceAllUsesWith(v.sum, v.y);
    expect([raw.LLVMGetNumOperands(v.product), show(v.product)]).toEqual([2, '%product = mul i32 %y, 3']);
    expect(() => raw.LLVMGetOperand(v.product, 2)).toThrow(usageError(/out of range/));
  });

  test('a use ends with its user', () => {
    const use = raw.LLVMGetOperandUse(v.sum, 0);
    raw.LLVMReplaceAllUsesWith(v.sum, v.y);
    raw.LLVMInstructionEraseFromParent(v.sum);
    expect(() => raw.LLVMGetUser(use)).toThrow(disposedError());
    expect(() => raw.LLVMTypeOf(v.sum)).toThrow(disposedError(/erased/));
  });
});

describe('blocks', () => {
  test('are listed', () => {
    expectList('BasicBlock', v.f, [v.entry, v.exit]);
    expectList('Instruction', v.entry, [v.sum, v.product, raw.LLVMGetBasicBlockTerminator(v.entry)]);
    expect([raw.LLVMCountBasicBlocks(v.f), raw.LLVMGetEntryBasicBlock(v.f)]).toEqual([2, v.entry]);
    expect([raw.LLVMValueIsBasicBlock(v.exit), raw.LLVMValueIsBasicBlock(v.x)]).toEqual([true, false]);
    expect([raw.LLVMValueAsBasicBlock(v.exit), raw.LLVMGetBasicBlockParent(v.exit)]).toEqual([v.exit, v.f]);
  });

  test('are inserted, moved, removed and deleted', () => {
    const [a, b] = ['a', 'b'].map((name) => raw.LLVMCreateBasicBlockInContext(ctx, name));
    raw.LLVMAppendExistingBasicBlock(v.f, a);
    raw.LLVMInsertExistingBasicBlockAfterInsertBlock(builderAt(v.entry), b);
    const c = raw.LLVMInsertBasicBlockInContext(ctx, a, 'c');
    expect(blockNames()).toEqual(['entry', 'b', 'exit', 'c', 'a']);
    raw.LLVMMoveBasicBlockBefore(a, b);
    raw.LLVMMoveBasicBlockAfter(c, v.entry);
    expect(blockNames()).toEqual(['entry', 'c', 'a', 'b', 'exit']);
    raw.LLVMRemoveBasicBlockFromParent(a);
    raw.LLVMDeleteBasicBlock(b);
    expect([blockNames(), raw.LLVMGetBasicBlockParent(a)]).toEqual([['entry', 'c', 'exit'], null]);
    expect(() => raw.LLVMGetBasicBlockName(b)).toThrow(disposedError(/erased/));
    expect(() => raw.LLVMDeleteBasicBlock(a)).toThrow(usageError(/not in a function/));
    raw.LLVMAppendExistingBasicBlock(v.f, a);
  });
});

describe('an instruction', () => {
  test('is cloned, detached and deleted', () => {
    const clone = raw.LLVMInstructionClone(v.sum);
    expect([raw.LLVMGetOperand(clone, 1), raw.LLVMGetInstructionParent(clone)]).toEqual([v.y, null]);
    raw.LLVMInsertIntoBuilderWithName(builderAt(v.exit), clone, 'twin');
    expect(show(clone)).toBe('%twin = add i32 %x, %y');
    expect(() => raw.LLVMDeleteInstruction(clone)).toThrow(usageError(/still in a block/));
    raw.LLVMInstructionRemoveFromParent(clone);
    raw.LLVMInsertIntoBuilder(builderAt(v.entry), clone);
    expect(raw.LLVMGetLastInstruction(v.entry)).toBe(clone);
    raw.LLVMInstructionRemoveFromParent(clone);
    raw.LLVMDeleteInstruction(clone);
    expect(() => show(clone)).toThrow(disposedError());
  });

  test('carries metadata', () => {
    const kind = raw.LLVMGetMDKindIDInContext(ctx, 'note');
    const node = raw.LLVMMDNodeInContext2(ctx, []);
    expect([raw.LLVMHasMetadata(v.sum), raw.LLVMGetMetadata(v.sum, kind)]).toEqual([false, null]);
    raw.LLVMSetMetadata(v.sum, kind, raw.LLVMMetadataAsValue(ctx, node));
    expect([raw.LLVMHasMetadata(v.sum), raw.LLVMGetMetadata(v.sum, kind)]).toEqual([
      true,
      raw.LLVMMetadataAsValue(ctx, node),
    ]);
    const [entries, count] = raw.LLVMInstructionGetAllMetadataOtherThanDebugLoc(v.sum);
    expect([count, raw.LLVMValueMetadataEntriesGetMetadata(entries, 0)]).toEqual([1, node]);
  });
});

describe('debug information', () => {
  let ret: raw.LLVMValueRef;

  beforeEach(() => {
    v = parse(`
      define void @f(i32 %x) !dbg !2 {
      entry:
          #dbg_value(i32 %x, !4, !DIExpression(DW_OP_deref), !5)
          #dbg_label(!6, !5)
        ret void, !dbg !5
      }
      !llvm.dbg.cu = !{!0}
      !llvm.module.flags = !{!3}
      !0 = distinct !DICompileUnit(language: DW_LANG_C, file: !1)
      !1 = !DIFile(filename: "é.c", directory: "/src")
      !2 = distinct !DISubprogram(name: "f", file: !1, unit: !0, type: !DISubroutineType(types: !{}), spFlags: DISPFlagDefinition)
      !3 = !{i32 2, !"Debug Info Version", i32 3}
      !4 = !DILocalVariable(name: "x", scope: !2)
      !5 = !DILocation(line: 3, column: 9, scope: !2)
      !6 = !DILabel(name: "end", scope: !2, file: !1, line: 3)`);
    [ret] = instructionsOf(v.f);
  });

  test('gives the place of an instruction', () => {
    const parts = [raw.LLVMGetDebugLocDirectory, raw.LLVMGetDebugLocFilename];
    const numbers = [raw.LLVMGetDebugLocLine, raw.LLVMGetDebugLocColumn];
    expect([...parts, ...numbers].map((get) => get(ret))).toEqual(['/src', 'é.c', 3, 9]);
  });

  test('has records before an instruction', () => {
    const [value, label] = walk(raw.LLVMGetFirstDbgRecord(ret), raw.LLVMGetNextDbgRecord);
    expectList('DbgRecord', ret, [value, label]);
    const kinds = [value, label].map((record) => raw.LLVMDbgRecordGetKind(record));
    expect(kinds).toEqual([raw.LLVMDbgRecordValue, raw.LLVMDbgRecordLabel]);
    expect(raw.LLVMPrintDbgRecordToString(value)).toContain('#dbg_value(i32 %x');
    expect([raw.LLVMDbgVariableRecordGetValue(value, 0), raw.LLVMNativeGetDbgRecordInstruction(value)]).toEqual([
      v.x,
      ret,
    ]);
    expect(showNode(raw.LLVMDbgVariableRecordGetVariable(value))).toContain('name: "x"');
    expect(showNode(raw.LLVMDbgVariableRecordGetExpression(value))).toContain('DW_OP_deref');
    expect(showNode(raw.LLVMDbgRecordGetDebugLoc(label)!)).toContain('line: 3, column: 9');
    expect(() => raw.LLVMDbgVariableRecordGetVariable(label)).toThrow(usageError());
  });

  test("is set by a builder's location", () => {
    const builder = builderAt(v.entry);
    const location = raw.LLVMInstructionGetDebugLoc(ret)!;
    const asValue = raw.LLVMMetadataAsValue(ctx, location);
    expectProperty(builder, raw.LLVMGetCurrentDebugLocation2, raw.LLVMSetCurrentDebugLocation2, null, location);
    raw.LLVMSetCurrentDebugLocation2(builder, null);
    const bare = [raw.LLVMBuildUnreachable(builder), raw.LLVMBuildUnreachable(builder)];
    raw.LLVMSetCurrentDebugLocation(builder, asValue);
    expect(raw.LLVMGetCurrentDebugLocation(builder)).toBe(asValue);
    const lines = () => bare.map((instruction) => raw.LLVMGetDebugLocLine(instruction));
    expect(lines()).toEqual([0, 0]);
    raw.LLVMSetInstDebugLocation(builder, bare[0]);
    raw.LLVMAddMetadataToInst(builder, bare[1]);
    expect(lines()).toEqual([3, 3]);
  });
});
