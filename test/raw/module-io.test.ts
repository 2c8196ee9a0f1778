import { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { needsSystem } from '../support/host';
import { run, runScript, scratchFolder } from '../support/tools';
import { AWKWARD, bufferOf, ctx, disposedError, expectError, mod, parse, usageError, verify } from './fixture';

const SOURCE = 'define i32 @f() {\n  ret i32 7\n}\n';
const folder = scratchFolder();
run('llvm-as-22', ['-o', join(folder, 'f.bc')], { input: SOURCE });
const bitcode = readFileSync(join(folder, 'f.bc'));

const parseError = (message = /./) => expectError('ERR_LLVM_PARSE', message);
const print = raw.LLVMPrintModuleToString;

describe('a memory buffer', () => {
  test('holds a copy of bytes or text', () => {
    const bytes = Uint8Array.of(0, 255, 1);
    const buffer = raw.LLVMCreateMemoryBufferWithMemoryRange(bytes, 'name', false);
    bytes.fill(9);
    expect([raw.LLVMGetBufferSize(buffer), raw.LLVMGetBufferStart(buffer)]).toEqual([3, Buffer.of(0, 255, 1)]);
    expect(raw.LLVMGetBufferStart(bufferOf(AWKWARD)).toString()).toBe(AWKWARD);
    raw.LLVMDisposeMemoryBuffer(buffer);
    expect(() => raw.LLVMGetBufferSize(buffer)).toThrow(disposedError());
  });

  test('holds a file or standard input', () => {
    const path = join(folder, 'é.txt');
    expect(() => raw.LLVMCreateMemoryBufferWithContentsOfFile(path)).toThrow(usageError(/No such file/));
    writeFileSync(path, AWKWARD);
    expect(raw.LLVMGetBufferStart(raw.LLVMCreateMemoryBufferWithContentsOfFile(path)).toString()).toBe(AWKWARD);
    const script = `import * as raw from 'llvm-native/raw';
      process.stdout.write(raw.LLVMGetBufferStart(raw.LLVMCreateMemoryBufferWithSTDIN()));`;
    expect(runScript(script, { input: AWKWARD }).stdout).toBe(AWKWARD);
  });
});

describe.each([
  ['LLVMParseIRInContext', true, true],
  ['LLVMParseIRInContext2', false, false],
  ['LLVMParseBitcodeInContext', false, false],
  ['LLVMParseBitcodeInContext2', false, false],
  ['LLVMGetBitcodeModuleInContext', true, false],
  ['LLVMGetBitcodeModuleInContext2', true, false],
] as const)('%s', (name, consumesOnSuccess, consumesOnFailure) => {
  function expectConsumed(buffer: raw.LLVMMemoryBufferRef, isConsumed: boolean) {
    const dispose = () => raw.LLVMDisposeMemoryBuffer(buffer);
    if (isConsumed) expect(dispose).toThrow(disposedError(new RegExp(`consumed by ${name}`)));
    else expect(dispose).not.toThrow();
  }

  test('reads bitcode', () => {
    const buffer = bufferOf(bitcode);
    const module = raw[name](ctx, buffer);
    expectConsumed(buffer, consumesOnSuccess);
    expect(print(module)).toContain(name.includes('Get') ? '; Materializable' : SOURCE);
  });

  test('throws on junk', () => {
    const buffer = bufferOf('junk');
    expect(() => raw[name](ctx, buffer)).toThrow(parseError(/bitcode|expected top-level entity/));
    expectConsumed(buffer, consumesOnFailure);
  });
});

test.each<[string, (path: string) => void]>([
  ['a path', (path) => raw.LLVMWriteBitcodeToFile(mod, path)],
  ['a handle', (path) => raw.LLVMWriteBitcodeToFileHandle(mod, openSync(path, 'w'))],
  ['memory', (path) => writeFileSync(path, raw.LLVMGetBufferStart(raw.LLVMWriteBitcodeToMemoryBuffer(mod)))],
  [
    'a descriptor',
    (path) => {
      const descriptor = openSync(path, 'w');
      raw.LLVMWriteBitcodeToFD(mod, descriptor, false, false);
      closeSync(descriptor);
    },
  ],
])('llvm-dis reads the bitcode written to %s', (name, write) => {
  parse(SOURCE);
  write(join(folder, name));
  expect(run('llvm-dis-22', [join(folder, name), '-o', '-'])).toContain(SOURCE);
});

test('a failure to write says why', () => {
  expect(() => raw.LLVMWriteBitcodeToFile(mod, join(folder, 'no/such'))).toThrow(usageError(/No such file/));
});

test('the verifier throws for broken IR, and only then', () => {
  const { f } = parse(SOURCE);
  const verifyFunction = () => raw.LLVMVerifyFunction(f, raw.LLVMReturnStatusAction);
  expect([verify(), verifyFunction()]).toEqual([undefined, undefined]);
  raw.LLVMAppendBasicBlockInContext(ctx, f, 'open');
  expect(() => verify()).toThrow(expectError('ERR_LLVM_VERIFY', /does not have terminator/));
  expect(verifyFunction).toThrow(expectError('ERR_LLVM_VERIFY', /./));
});

test.each([
  ['LLVMViewFunctionCFG', true],
  ['LLVMViewFunctionCFGOnly', false],
])('%s writes a graph for a viewer', (name, hasInstructions) => {
  needsSystem('linux', 'a system with no viewer of its own');
  const TMPDIR = scratchFolder();
  const script = `import * as raw from 'llvm-native/raw';
    const buffer = raw.LLVMCreateMemoryBufferWithMemoryRangeCopy(${JSON.stringify(SOURCE)}, '');
    raw.${name}(raw.LLVMGetFirstFunction(raw.LLVMParseIRInContext(raw.LLVMContextCreate(), buffer)));`;
  // With no viewer on the path, the file stays.
  expect(runScript(script, { env: { ...process.env, TMPDIR, PATH: TMPDIR } }).status).toBe(0);
  const graph = readFileSync(
    join(
      TMPDIR,
      readdirSync(TMPDIR).find((file) => file.endsWith('.dot'))!,
    ),
    'utf8',
  );
  expect([graph.startsWith('digraph'), graph.includes('ret i32 7')]).toEqual([true, hasInstructions]);
});

describe('linking', () => {
  const source = () => raw.LLVMParseIRInContext(ctx, bufferOf(SOURCE));

  test('consumes the source, and ends the declaration that it defines', () => {
    const { f } = parse('declare i32 @f()');
    const other = source();
    raw.LLVMLinkModules2(mod, other);
    expect(print(mod)).toContain(SOURCE);
    expect(() => print(other)).toThrow(disposedError(/consumed by LLVMLinkModules2/));
    expect(() => raw.LLVMTypeOf(f)).toThrow(disposedError(/linking/));
  });

  test('consumes the source when it fails too, but not when it never starts', () => {
    parse(SOURCE);
    const other = source();
    expect(() => raw.LLVMLinkModules2(other, other)).toThrow(usageError(/twice/));
    expect(() => raw.LLVMLinkModules2(mod, other)).toThrow(expectError('ERR_LLVM_LINK', /'f'.*multiply defined/));
    expect(() => print(other)).toThrow(disposedError());
  });
});

describe('the legacy pass managers, which have no passes left to add', () => {
  test('one for modules changes nothing', () => {
    const manager = raw.LLVMCreatePassManager();
    expect(raw.LLVMRunPassManager(manager, mod)).toBe(false);
    expect(() => raw.LLVMInitializeFunctionPassManager(manager)).toThrow(usageError(/for functions/));
    raw.LLVMDisposePassManager(manager);
    expect(() => raw.LLVMRunPassManager(manager, mod)).toThrow(disposedError());
  });

  test('one for functions loads a lazy body', () => {
    const lazy = raw.LLVMGetBitcodeModuleInContext2(ctx, bufferOf(bitcode));
    const manager = raw.LLVMCreateFunctionPassManagerForModule(lazy);
    const changes = [
      raw.LLVMInitializeFunctionPassManager(manager),
      raw.LLVMRunFunctionPassManager(manager, raw.LLVMGetFirstFunction(lazy)!),
      raw.LLVMFinalizeFunctionPassManager(manager),
    ];
    expect([changes, print(lazy)]).toEqual([[false, false, false], expect.stringContaining(SOURCE)]);
  });

  test('a module provider stands for its module', () => {
    const provider = raw.LLVMCreateModuleProviderForExistingModule(mod);
    const manager = raw.LLVMCreateFunctionPassManager(provider);
    raw.LLVMDisposeModuleProvider(provider);
    expect(() => raw.LLVMDisposeModule(mod)).toThrow(disposedError());
    expect(() => raw.LLVMDisposePassManager(manager)).toThrow(disposedError());
  });
});
