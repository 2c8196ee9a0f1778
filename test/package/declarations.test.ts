import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { root } from '../support/tools.js';

const ENTRY_POINTS = ['dist/index.d.ts', 'dist/raw.d.ts', 'dist/testing.d.ts'].map((file) => join(root, file));
const USE = join(root, 'dist/use.ts');

const OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

/** Narrows a value of no known type with each exported class. */
const classNames = Object.entries(await import('llvm-native'))
  .filter(([, value]) => typeof value === 'function' && /^class\b/.test(String(value)))
  .map(([name]) => name);
const use = `import * as llvm from './index.js'; declare const value: unknown;
  ${classNames.map((name) => `if (value instanceof llvm.${name}) value;`).join('\n')}`;

const host = ts.createCompilerHost(OPTIONS);
const { readFile } = host;
host.readFile = (name) => (name === USE ? use : readFile(name));
const program = ts.createProgram([...ENTRY_POINTS, USE], OPTIONS, host);
const checker = program.getTypeChecker();

const isOurs = (symbol: ts.Symbol) =>
  symbol.declarations?.some((node) => node.getSourceFile().fileName.startsWith(join(root, 'dist')));

/** Each optional property of anything that a user passes, by its name and place. */
function optionalInputs(): Map<string, ts.Type> {
  const found = new Map<string, ts.Type>();
  const seen = { passed: new Set<ts.Type>(), received: new Set<ts.Type>() };
  function visit(type: ts.Type, way: 'passed' | 'received', depth: number): void {
    if (seen[way].has(type) || depth > 8) return;
    seen[way].add(type);
    if (type.isUnion()) return type.types.forEach((part) => visit(part, way, depth));
    if (checker.isArrayLikeType(type)) return visit(type.getNumberIndexType() ?? type, way, depth + 1);
    const isInstance = Boolean(type.symbol?.flags & ts.SymbolFlags.Class);
    if (isInstance && way === 'passed') return;
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const parameter of signature.parameters)
        visit(checker.getTypeOfSymbol(parameter), way === 'passed' ? 'received' : 'passed', depth + 1);
      visit(signature.getReturnType(), way, depth + 1);
    }
    for (const property of type.getProperties().filter(isOurs)) {
      const own = checker.getTypeOfSymbol(property);
      if (way === 'passed' && property.flags & ts.SymbolFlags.Optional) {
        found.set(`${checker.typeToString(type)}.${property.name}`, own);
      }
      visit(own, way, depth + 1);
    }
  }
  for (const file of ENTRY_POINTS) {
    for (const symbol of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)) {
      visit(checker.getTypeOfSymbol(symbol), 'received', 0);
    }
  }
  return found;
}

test('every optional property accepts undefined under exactOptionalPropertyTypes', () => {
  const inputs = optionalInputs();
  expect([...inputs.keys()]).toEqual(expect.arrayContaining(['ModuleOptions.target', 'ConfigureOptions.timeout']));
  // A property that may only be missing has a type of that name which is not `undefined` itself.
  const accepts = (type: ts.Type) =>
    (type.isUnion() ? type.types : [type]).some(
      (part) => part === checker.getUndefinedType() || part === checker.getUnknownType(),
    );
  expect([...inputs].filter(([, type]) => !accepts(type)).map(([name]) => name)).toEqual([]);
});

test('instanceof narrows to the class itself, and never to any', () => {
  const narrowed = program
    .getSourceFile(USE)!
    .statements.filter(ts.isIfStatement)
    .map(({ thenStatement }) => checker.getTypeAtLocation((thenStatement as ts.ExpressionStatement).expression));
  expect(classNames).toContain('StructType');
  expect(narrowed.map((type) => type.symbol.name)).toEqual(classNames);
  expect(narrowed.map((type) => checker.typeToString(type)).filter((text) => /\bany\b/.test(text))).toEqual([]);
});
