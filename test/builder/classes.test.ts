// LLVM's headers say which classes there are.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as llvm from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { findLlvm } from '../support/tools.js';

function namesIn(header: string, pattern: RegExp) {
  const names = [...readFileSync(join(findLlvm().includeDirectory, header), 'utf8').matchAll(pattern)];
  expect(names.length).toBeGreaterThan(15);
  return names.map(([, name]) => name);
}

const isSubclass = (name: string, base: { prototype: object }) =>
  Object.prototype.isPrototypeOf.call(base.prototype, llvm[name]?.prototype);

test('each opcode has a class', () => {
  const classes = namesIn('llvm/IR/Instruction.def', /^HANDLE_(?!USER)\w+_INST *\( *\d+, *\w+ *, *(\w+)/gm);
  expect(classes.filter((name) => !isSubclass(name, llvm.Instruction))).toEqual([]);
});

test('each kind of value that IR can hold has a class', () => {
  const classes = namesIn('llvm/IR/Value.def', /^HANDLE_(?!MEMORY|INSTRUCTION)\w*(?:VALUE|CONSTANT|API)\((\w+)\)/gm);
  const ours = classes.map((name) => (name === 'Function' ? 'FunctionValue' : name));
  expect(ours.filter((name) => !isSubclass(name, llvm.Value))).toEqual([]);
});

test('each kind of type has a class', () => {
  using ctx = new llvm.Context();
  const { types } = ctx;
  const { i8 } = types;
  const samples = [
    ...Object.values(types).filter((member) => member instanceof llvm.Type),
    ...[types.fn(i8, []), types.struct([]), types.array(i8, 1), types.target('aarch64.svcount')],
    ...[false, true].map((scalable) => types.vector(i8, 1, { scalable })),
  ];
  const withClass = samples.filter((type) => type.constructor !== llvm.Type);
  const kinds = namesIn('llvm-c/Core.h', /^ +(LLVM\w+TypeKind) = \d+/gm).map((name) => raw[name]);
  expect(new Set(withClass.map((type) => raw.LLVMGetTypeKind(type.ref)))).toEqual(new Set(kinds));
});
