// LLVM's headers say which classes there are.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as llvm from 'llvm-native';
import { expect, test } from 'vitest';
import { findLlvm } from '../support/tools.js';

function namesIn(header: string, pattern: RegExp) {
  const names = [...readFileSync(join(findLlvm().includeDirectory, header), 'utf8').matchAll(pattern)];
  expect(names.length).toBeGreaterThan(15);
  return names.map(([, name]) => name);
}

const isSubclass = (name: string, base: { prototype: object }) => Object.prototype.isPrototypeOf.call(base.prototype, llvm[name]?.prototype);

test('each opcode has a class', () => {
  const classes = namesIn('llvm/IR/Instruction.def', /^HANDLE_(?!USER)\w+_INST *\( *\d+, *\w+ *, *(\w+)/gm);
  expect(classes.filter((name) => !isSubclass(name, llvm.Instruction))).toEqual([]);
});

test('each kind of value that IR can hold has a class', () => {
  const classes = namesIn('llvm/IR/Value.def', /^HANDLE_(?!MEMORY|INSTRUCTION)\w*(?:VALUE|CONSTANT|API)\((\w+)\)/gm);
  const ours = classes.map((name) => (name === 'Function' ? 'FunctionValue' : name));
  expect(ours.filter((name) => !isSubclass(name, llvm.Value))).toEqual([]);
});
