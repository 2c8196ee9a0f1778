import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import koffi from 'koffi';
import * as raw from 'llvm-native/raw';
import { describe, expect, test, vi } from 'vitest';
import { needsSystem } from '../support/host';
import { findLlvm, runScript, scratchFolder } from '../support/tools';
import { bufferOf, ctx, disposedError, double, expectError, i32, i8, mod, parse, usageError } from './fixture';
import { allocate, callAt, linkError, returning } from './jit-fixture';

raw.LLVMLinkInMCJIT();
raw.LLVMLinkInInterpreter();

const readInt = (address: bigint | null): number => koffi.decode(address, 'int');

test('generic values hold integers, floats and pointers', () => {
  const byte = raw.LLVMCreateGenericValueOfInt(i8, 255, false);
  expect(raw.LLVMGenericValueIntWidth(byte)).toBe(8);
  expect([raw.LLVMGenericValueToInt(byte, false), raw.LLVMGenericValueToInt(byte, true)]).toEqual([
    255n,
    2n ** 64n - 1n,
  ]);
  expect(raw.LLVMGenericValueToFloat(double, raw.LLVMCreateGenericValueOfFloat(double, 0.1))).toBe(0.1);
  const pointers = [16n, null].map((address) => raw.LLVMCreateGenericValueOfPointer(address));
  expect(pointers.map((pointer) => raw.LLVMGenericValueToPointer(pointer))).toEqual([16n, null]);
  expect(() => raw.LLVMCreateGenericValueOfFloat(i32, 1)).toThrow(usageError(/float or double, got i32/));
  raw.LLVMDisposeGenericValue(byte);
  expect(() => raw.LLVMGenericValueIntWidth(byte)).toThrow(disposedError());
});

describe.each<[string, (module: raw.LLVMModuleRef) => raw.LLVMExecutionEngineRef]>([
  ['the interpreter', raw.LLVMCreateInterpreterForModule],
  ['the default engine', raw.LLVMCreateExecutionEngineForModule],
  ['the JIT compiler', (module) => raw.LLVMCreateJITCompilerForModule(module, 2)],
  ['MCJIT', (module) => raw.LLVMCreateMCJITCompilerForModule(module, null)],
])('%s', (name, create) => {
  test('consumes its module, runs its functions, and frees it', () => {
    const { twice } = parse('define i32 @twice(i32 %x) { %r = mul i32 %x, 2\n ret i32 %r }');
    const engine = create(mod);
    expect(() => raw.LLVMDisposeModule(mod)).toThrow(disposedError(/consumed/));
    const borrowed = raw.LLVMGetGlobalParent(twice)!;
    expect(() => raw.LLVMDisposeModule(borrowed)).toThrow(usageError(/borrowed/));
    expect(raw.LLVMFindFunction(engine, 'twice')).toBe(twice);
    expect(() => raw.LLVMFindFunction(engine, 'thrice')).toThrow(linkError(/thrice/));
    const result = raw.LLVMRunFunction(engine, twice, [raw.LLVMCreateGenericValueOfInt(i32, 21, false)]);
    expect(raw.LLVMGenericValueToInt(result, false)).toBe(42n);
    expect(raw.LLVMPointerSize(raw.LLVMGetExecutionEngineTargetData(engine))).toBe(8);
    expect(raw.LLVMGetExecutionEngineTargetMachine(engine) === null).toBe(name === 'the interpreter');
    raw.LLVMDisposeExecutionEngine(engine);
    expect(() => raw.LLVMGetValueName2(twice)).toThrow(disposedError());
    expect(() => raw.LLVMGetTarget(borrowed)).toThrow(disposedError());
  });

  test('runs main, constructors and destructors', () => {
    const { main, state } = parse(`
      @state = global i32 0
      @llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 0, ptr @up, ptr null }]
      @llvm.global_dtors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 0, ptr @down, ptr null }]
      define void @up() { store i32 1, ptr @state  ret void }
      define void @down() { store i32 2, ptr @state  ret void }
      define i32 @main(i32 %argc, ptr %argv, ptr %envp) {
        %variable = load ptr, ptr %envp
        %letter = load i8, ptr %variable
        %code = zext i8 %letter to i32
        %sum = add i32 %argc, %code
        ret i32 %sum
      }`);
    const engine = create(mod);
    // Each kind of engine has its own way to a variable.
    const read = () =>
      readInt(raw.LLVMGetGlobalValueAddress(engine, 'state') || raw.LLVMGetPointerToGlobal(engine, state));
    raw.LLVMRunStaticConstructors(engine);
    expect(read()).toBe(1);
    expect(raw.LLVMRunFunctionAsMain(engine, main, ['program', 'one'], ['A=1'])).toBe(2 + 'A'.charCodeAt(0));
    raw.LLVMRunStaticDestructors(engine);
    expect(read()).toBe(2);
  });
});

describe('MCJIT', () => {
  const create = (options: Partial<raw.LLVMMCJITCompilerOptions> = {}) =>
    raw.LLVMCreateMCJITCompilerForModule(mod, { ...raw.LLVMInitializeMCJITCompilerOptions(), ...options });

  test('gives addresses, and takes them', () => {
    const { f, outside } = parse(`
      @own = global i32 5
      @outside = external global i32
      define i32 @f() { %r = load i32, ptr @outside  ret i32 %r }`);
    const [engine, memory] = [create(), allocate(4)];
    koffi.encode(memory, 'int', 33);
    raw.LLVMAddGlobalMapping(engine, outside, memory);
    expect(readInt(raw.LLVMGetGlobalValueAddress(engine, 'own'))).toBe(5);
    raw.LLVMExecutionEngineGetErrMsg(engine);
    // LLVM keeps these two for old callers, and they do nothing.
    raw.LLVMFreeMachineCodeForFunction(engine, f);
    expect(raw.LLVMRecompileAndRelinkFunction(engine, f)).toBeNull();
    expect([callAt(raw.LLVMGetFunctionAddress(engine, 'f')), raw.LLVMGetFunctionAddress(engine, 'g')]).toEqual([
      33,
      0n,
    ]);
  });

  test('tells of a missing symbol when asked', () => {
    parse('declare i32 @nowhere()\ndefine i32 @f() { %r = call i32 @nowhere()  ret i32 %r }');
    const engine = create();
    raw.LLVMGetFunctionAddress(engine, 'f');
    expect(() => raw.LLVMExecutionEngineGetErrMsg(engine)).toThrow(linkError(/nowhere/));
  });

  test('takes more modules, and gives them back', () => {
    const engine = create();
    const [kept, removed] = ['f', 'g'].map((name) => raw.LLVMParseIRInContext(ctx, bufferOf(returning(4, name))));
    expect(() => raw.LLVMRemoveModule(engine, kept)).toThrow(usageError(/not in this/));
    for (const module of [kept, removed]) raw.LLVMAddModule(engine, module);
    const returned = raw.LLVMRemoveModule(engine, removed);
    expect(() => raw.LLVMRemoveModule(engine, removed)).toThrow(disposedError());
    expect([callAt(raw.LLVMGetFunctionAddress(engine, 'f')), raw.LLVMGetFunctionAddress(engine, 'g')]).toEqual([4, 0n]);
    raw.LLVMDisposeExecutionEngine(engine);
    expect(raw.LLVMPrintModuleToString(returned)).toContain('@g()');
    raw.LLVMDisposeModule(returned);
  });

  test('takes options, and keeps the module if they are wrong', () => {
    parse(returning(1));
    const defaults = { OptLevel: 0, CodeModel: raw.LLVMCodeModelJITDefault, EnableFastISel: false, MCJMM: null };
    expect(raw.LLVMInitializeMCJITCompilerOptions()).toEqual({ ...defaults, NoFramePointerElim: false });
    expect(() => create({ OptLevel: 4 })).toThrow(usageError());
    const f = raw.LLVMFindFunction(create({ NoFramePointerElim: true }), 'f');
    expect(raw.LLVMPrintModuleToString(raw.LLVMGetGlobalParent(f)!)).toContain('"frame-pointer"="all"');
  });

  test('consumes the module of a target that it cannot run', () => {
    raw.LLVMSetTarget(mod, 'abacus-none');
    expect(() => create()).toThrow(usageError(/abacus/));
    expect(() => raw.LLVMDisposeModule(mod)).toThrow(disposedError(/consumed/));
  });

  test('gives up, with the context, on a signature that it cannot call', () => {
    const context = raw.LLVMContextCreate();
    const module = raw.LLVMParseIRInContext(context, bufferOf('define double @f(double %x) { ret double %x }'));
    const engine = raw.LLVMCreateMCJITCompilerForModule(module, null);
    const call = () =>
      raw.LLVMRunFunction(engine, raw.LLVMFindFunction(engine, 'f'), [raw.LLVMCreateGenericValueOfFloat(double, 1)]);
    expect(call).toThrow(expectError('ERR_LLVM_FATAL', /argument passing/));
    expect(call).toThrow(disposedError(/fatal error/));
  });

  test('takes its memory from JS', () => {
    parse(`@constant = constant i32 5\n${returning(1)}`);
    const sections = new Map<string, [bigint, boolean?]>();
    const section = (size: number, _alignment: number, _id: number, name: string, isReadOnly?: boolean) =>
      sections.set(name, [allocate(size), isReadOnly]).get(name)![0];
    const [finalize, destroy] = [vi.fn(), vi.fn()];
    const MCJMM = raw.LLVMCreateSimpleMCJITMemoryManager(section, section, finalize, destroy);
    const engine = create({ MCJMM });
    expect(() => raw.LLVMDisposeMCJITMemoryManager(MCJMM)).toThrow(disposedError(/consumed/));
    const placed = [
      [raw.LLVMGetFunctionAddress(engine, 'f'), undefined],
      [raw.LLVMGetGlobalValueAddress(engine, 'constant'), true],
    ];
    expect([...sections.values()]).toEqual(expect.arrayContaining(placed));
    expect([finalize.mock.calls.length > 0, destroy.mock.calls.length]).toEqual([true, 0]);
    raw.LLVMDisposeExecutionEngine(engine);
    raw.LLVMDisposeMCJITMemoryManager(raw.LLVMCreateSimpleMCJITMemoryManager(section, section, finalize, destroy));
    expect(destroy).toHaveBeenCalledTimes(2);
  });
});

test('the event listeners that this LLVM was built with', () => {
  expect(raw.LLVMCreateGDBRegistrationListener()).toBe(raw.LLVMCreateGDBRegistrationListener());
  const config = readFileSync(join(findLlvm().includeDirectory, 'llvm/Config/llvm-config.h'), 'utf8');
  expect(raw.LLVMCreateIntelJITEventListener() !== null).toBe(config.includes('LLVM_USE_INTEL_JITEVENTS 1'));
  expect(raw.LLVMCreateOProfileJITEventListener()).toBeNull();
  needsSystem('linux', 'perf');
  // This one opens a file for perf.
  const script = `import * as raw from 'llvm-native/raw';
    console.log(raw.LLVMCreatePerfJITEventListener() === raw.LLVMCreatePerfJITEventListener());`;
  const env = { ...process.env, JITDUMPDIR: scratchFolder() };
  expect(runScript(script, { env })).toMatchObject({ status: 0, stdout: 'true\n' });
});
