import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { disposedError, usageError } from './fixture';

const X86 = 'x86_64-linux-gnu';
const hex = (text: string) => Buffer.from(text, 'hex');
const [MOV_255, CALL_NEXT, LOAD_RIP] = ['b8ff000000', 'e800000000', '488b0510000000'].map(hex);

test('decodes, with options', () => {
  const x86 = raw.LLVMCreateDisasm(X86, 0, null, null)!;
  expect(raw.LLVMDisasmInstruction(x86, MOV_255, 0)).toEqual([5, '\tmovl\t$255, %eax']);
  expect(raw.LLVMDisasmInstruction(x86, MOV_255.subarray(0, 2), 0)).toEqual([0, '']);
  raw.LLVMSetDisasmOptions(
    x86,
    raw.LLVMDisassembler_Option_AsmPrinterVariant | raw.LLVMDisassembler_Option_PrintImmHex,
  );
  expect(raw.LLVMDisasmInstruction(x86, MOV_255, 0n)).toEqual([5, '\tmov\teax, 0xff']);
  expect(() => raw.LLVMSetDisasmOptions(x86, 1 << 20)).toThrow(usageError(/unknown/));
  raw.LLVMDisasmDispose(x86);
  expect(() => raw.LLVMDisasmInstruction(x86, MOV_255, 0)).toThrow(disposedError());
});

test('the CPU and the features decide what is an instruction', () => {
  const decode = (context: raw.LLVMDisasmContextRef | null) =>
    raw.LLVMDisasmInstruction(context!, hex('3305b502'), 0)[1];
  expect(decode(raw.LLVMCreateDisasm('riscv64', 0, null, null))).toBe('');
  expect(decode(raw.LLVMCreateDisasmCPU('riscv64', 'sifive-u74', 0, null, null))).toBe('\tmul\ta0, a0, a1');
  expect(decode(raw.LLVMCreateDisasmCPUFeatures('riscv64', '', '+m', 0, null, null))).toBe('\tmul\ta0, a0, a1');
});

test('a triple without a disassembler gives null, and one that LLVM gives up on throws', () => {
  expect(raw.LLVMCreateDisasm('nvptx64', 0, null, null)).toBeNull();
  expect(() => raw.LLVMCreateDisasm('x86_64-unknown-linux-coff', 0, null, null)).toThrow(/non-Windows COFF/);
});

test('callbacks name addresses and operands', () => {
  const asked: bigint[][] = [];
  const named = raw.LLVMCreateDisasm(X86, 0, null, (value, type, pc) => {
    asked.push([value, type, pc]);
    if (value === 0x105n) return { Name: 'next' };
    return { ReferenceType: raw.LLVMDisassembler_ReferenceType_Out_LitPool_SymAddr, ReferenceName: 'pool' };
  })!;
  expect(raw.LLVMDisasmInstruction(named, CALL_NEXT, 0x100)[1]).toBe('\tcallq\tnext');
  expect(asked).toEqual([[0x105n, BigInt(raw.LLVMDisassembler_ReferenceType_In_Branch), 0x100n]]);
  expect(raw.LLVMDisasmInstruction(named, LOAD_RIP, 0x100)[1]).toContain('literal pool symbol address: pool');

  const describe: raw.LLVMOpInfoCallback = (pc, offset, size) =>
    pc === 8n ? { AddSymbol: { Name: 'a' }, SubtractSymbol: { Name: 'b' }, Value: offset + size } : null;
  const described = raw.LLVMCreateDisasm(X86, 1, describe, null)!;
  expect(raw.LLVMDisasmInstruction(described, MOV_255, 8)[1]).toBe('\tmovl\t$a-b+5, %eax');
  expect(raw.LLVMDisasmInstruction(described, MOV_255, 0)[1]).toBe('\tmovl\t$255, %eax');
});

test('a callback may throw, return junk, or dispose of the disassembler', () => {
  let answer: () => unknown = () => {
    throw new RangeError('mine');
  };
  const context = raw.LLVMCreateDisasm(X86, 0, null, () => answer() as null)!;
  const decode = () => raw.LLVMDisasmInstruction(context, CALL_NEXT, 0);
  expect(decode).toThrow(new RangeError('mine'));
  answer = () => 7;
  expect(decode).toThrow(usageError(/an object or null/));
  answer = () => raw.LLVMDisasmDispose(context);
  expect(decode()[0]).toBe(5);
  expect(decode).toThrow(disposedError());
});
