import * as raw from 'llvm-native/raw';
import { beforeEach } from 'vitest';
import { ctx, int, mod, parse } from './fixture.js';

export type Node = raw.LLVMMetadataRef;

export const [TAG_STRUCT, TAG_REFERENCE, TAG_CONST, TAG_MEMBER, TAG_BASE, ATE_SIGNED] = [
  0x13, 0x10, 0x26, 0x0d, 0x24, 5,
];
export const OP_DEREF = 6;

export let di: raw.LLVMDIBuilderRef;
export let file: Node, unit: Node, base: Node, signature: Node, subprogram: Node, empty: Node;
export let ir: Record<string, any>;

/** The node's own line, without the numbers of other nodes. */
export const line = (node: Node) =>
  raw.LLVMNativePrintMetadata(node).split('\n')[0].replace('!0 = ', '').replace(/!\d+/g, '!');
export const constant = (value: number) => raw.LLVMValueAsMetadata(int(value));
export const struct = (name: string, members: Node[] = []) =>
  raw.LLVMDIBuilderCreateStructType(di, null, name, file, 3, 64, 32, 0, null, members, 0, null, 'id');
export const at = (row: number) => raw.LLVMDIBuilderCreateDebugLocation(ctx, row, 2, subprogram, null);
export const local = (name: string, keep = false) =>
  raw.LLVMDIBuilderCreateAutoVariable(di, subprogram, name, file, 5, base, keep, 0, 32);

beforeEach(() => {
  ir = parse(
    '@g = global i32 0\ndefine i32 @f(i32 %x) {\nentry:\n %p = alloca i32\n %y = add i32 %x, 1\n ret i32 %y\n}',
  );
  di = raw.LLVMCreateDIBuilder(mod);
  file = raw.LLVMDIBuilderCreateFile(di, 'a.c', '/src');
  unit = raw.LLVMDIBuilderCreateCompileUnit(
    di,
    raw.LLVMDWARFSourceLanguageC99,
    file,
    'cc',
    true,
    '-g',
    2,
    'a.dwo',
    raw.LLVMDWARFEmissionFull,
    7,
    false,
    true,
    '/root',
    'sdk',
  );
  base = raw.LLVMDIBuilderCreateBasicType(di, 'int', 32, ATE_SIGNED, 0);
  signature = raw.LLVMDIBuilderCreateSubroutineType(di, file, [null, base], raw.LLVMDIFlagPrototyped);
  subprogram = raw.LLVMDIBuilderCreateFunction(di, file, 'f', '_f', file, 4, signature, true, true, 5, 0, true);
  empty = raw.LLVMDIBuilderCreateExpression(di, []);
  raw.LLVMSetSubprogram(ir.f, subprogram);
});
