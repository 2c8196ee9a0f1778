import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test, vi } from 'vitest';
import { run, runScript, scratchFolder } from '../support/tools';
import { bufferOf, disposedError, expectError, mod, usageError } from './fixture';
import {
  addIR,
  allocate,
  call,
  compileTo,
  intern,
  jit,
  linkError,
  lookUp,
  main,
  restartJit,
  returning,
  session,
  startJit,
  textOf,
  threadSafeModule,
} from './jit-fixture';

const object = readFileSync(compileTo(join(scratchFolder(), 'f.o'), returning(7)));
const architecture = run('clang-22', ['-dumpmachine']).split('-')[0];

describe('a JIT', () => {
  test('compiles IR, which it consumes', () => {
    const module = threadSafeModule(returning(42));
    raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, module);
    expect(() => raw.LLVMOrcDisposeThreadSafeModule(module)).toThrow(disposedError(/consumed by LLVMOrcLLJITAdd/));
    expect(call()).toBe(42);
    expect(() => lookUp('absent')).toThrow(linkError(/absent/));
    expect(() => lookUp('f\0')).toThrow(usageError(/NUL/));
  });

  test('consumes a module that it refuses, too', () => {
    addIR(returning(1));
    const twin = threadSafeModule(returning(2));
    expect(() => raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, twin)).toThrow(linkError(/uplicate definition.*'f'/));
    expect(() => raw.LLVMOrcDisposeThreadSafeModule(twin)).toThrow(disposedError());
  });

  test('describes its target', () => {
    const layout = run('clang-22', ['-S', '-emit-llvm', '-xc', '-o-', '-'], { input: '' });
    expect(layout).toContain(`target datalayout = "${raw.LLVMOrcLLJITGetDataLayoutStr(jit)}"`);
    expect(raw.LLVMOrcLLJITGetTripleString(jit).split('-')[0]).toBe(architecture);
    expect(raw.LLVMOrcLLJITGetGlobalPrefix(jit)).toBe(0);
    expect(raw.LLVMOrcLLJITMangleAndIntern(jit, 'é')).toBe(intern('é'));
  });

  test('takes its handles with it, owned ones too', () => {
    const [tracker, name, dylib] = [raw.LLVMOrcJITDylibCreateResourceTracker(main), intern('x'), main];
    restartJit();
    const ended = disposedError(/when its ORC JIT was disposed of/);
    expect(() => raw.LLVMOrcReleaseResourceTracker(tracker)).toThrow(ended);
    expect(() => textOf(name)).toThrow(ended);
    expect(() => raw.LLVMOrcJITDylibClear(dylib)).toThrow(ended);
  });

  test("refuses another JIT's handles, and consumes nothing", () => {
    const [other, module] = [raw.LLVMOrcCreateLLJIT(null), threadSafeModule(returning(1))];
    expect(() => raw.LLVMOrcLLJITAddLLVMIRModule(other, main, module)).toThrow(usageError(/different execution/));
    raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, module);
    expect(call()).toBe(1);
    raw.LLVMOrcDisposeLLJIT(other);
  });

  test('is lost, alone, when LLVM gives up on its code', () => {
    addIR('define i32 @f() gc "unheard-of" { ret i32 1 }');
    expect(() => lookUp('f')).toThrow(expectError('ERR_LLVM_FATAL', /unheard-of/));
    expect(() => lookUp('f')).toThrow(disposedError(/fatal error/));
    expect(() => intern('f')).toThrow(disposedError(/fatal error/));
    startJit();
    addIR(returning(2));
    expect(call()).toBe(2);
  });

  test('registers its code with debuggers, and runs it all the same', () => {
    raw.LLVMOrcLLJITEnableDebugSupport(jit);
    addIR(returning(8));
    expect(call()).toBe(8);
  });

  test('reports to its error reporter', () => {
    const heard: string[] = [];
    raw.LLVMOrcExecutionSessionSetErrorReporter(session, (error) => heard.push(raw.LLVMGetErrorMessage(error)));
    addIR('declare i32 @nowhere()\ndefine i32 @f() { %r = call i32 @nowhere()\n ret i32 %r }');
    expect(() => lookUp('f')).toThrow(linkError(/Failed to materialize/));
    expect(heard).toEqual([expect.stringMatching(/not found.*nowhere/)]);
  });

  test('may be left alive at exit, with callbacks and a pending lookup', () => {
    const result = runScript(`
      import * as raw from 'llvm-native/raw';
      raw.LLVMInitializeNativeTarget();
      const jit = raw.LLVMOrcCreateLLJIT(null);
      const Name = raw.LLVMOrcLLJITMangleAndIntern(jit, 'f');
      const symbols = [{ Name, Flags: { GenericFlags: 1, TargetFlags: 0 } }];
      const unit = raw.LLVMOrcCreateCustomMaterializationUnit('u', symbols, null, () => {}, null, null);
      raw.LLVMOrcJITDylibDefine(raw.LLVMOrcLLJITGetMainJITDylib(jit), unit);
      try { raw.LLVMOrcLLJITLookup(jit, 'f'); } catch (error) { console.log(error.code); }`);
    expect(result).toMatchObject({ status: 0, stdout: 'ERR_LLVM_USAGE\n', stderr: '' });
  });
});

describe('object files and trackers', () => {
  const layer = () => raw.LLVMOrcLLJITGetObjLinkingLayer(jit);

  test.each([
    ['the JIT', () => raw.LLVMOrcLLJITAddObjectFile(jit, main, bufferOf(object))],
    ['its layer', () => raw.LLVMOrcObjectLayerAddObjectFile(layer(), main, bufferOf(object))],
  ])('%s links an object file, until the JITDylib is cleared', (_, add) => {
    add();
    expect(call()).toBe(7);
    raw.LLVMOrcJITDylibClear(main);
    expect(() => lookUp('f')).toThrow(linkError(/not found/));
  });

  test.each<[string, (tracker: raw.LLVMOrcResourceTrackerRef) => void]>([
    ['IR', (tracker) => raw.LLVMOrcLLJITAddLLVMIRModuleWithRT(jit, tracker, threadSafeModule(returning(7)))],
    ['an object', (tracker) => raw.LLVMOrcLLJITAddObjectFileWithRT(jit, tracker, bufferOf(object))],
    ["a layer's object", (tracker) => raw.LLVMOrcObjectLayerAddObjectFileWithRT(layer(), tracker, bufferOf(object))],
  ])('a tracker removes %s that was transferred to it', (_, add) => {
    const [first, second] = [1, 2].map(() => raw.LLVMOrcJITDylibCreateResourceTracker(main));
    add(first);
    expect(call()).toBe(7);
    raw.LLVMOrcResourceTrackerTransferTo(first, second);
    raw.LLVMOrcReleaseResourceTracker(first);
    raw.LLVMOrcResourceTrackerRemove(second);
    expect(() => lookUp('f')).toThrow(linkError(/not found/));
  });

  test('the default tracker and the linking layer are borrowed', () => {
    const tracker = raw.LLVMOrcJITDylibGetDefaultResourceTracker(main);
    expect(() => raw.LLVMOrcReleaseResourceTracker(tracker)).toThrow(usageError(/borrowed/));
    expect(() => raw.LLVMOrcDisposeObjectLayer(layer())).toThrow(usageError(/borrowed/));
    addIR(returning(1));
    raw.LLVMOrcResourceTrackerRemove(tracker);
    expect(() => lookUp('f')).toThrow(linkError(/not found/));
  });

  test('what is no object file is refused', () => {
    expect(() => raw.LLVMOrcLLJITAddObjectFile(jit, main, bufferOf('text'))).toThrow(linkError(/object file/));
  });
});

describe('thread-safe contexts and modules', () => {
  test('a wrapped context is borrowed, and ends with its wrapper', () => {
    const context = raw.LLVMContextCreate();
    const wrapper = raw.LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context);
    const module = raw.LLVMModuleCreateWithNameInContext('late', context);
    expect(() => raw.LLVMContextDispose(context)).toThrow(usageError(/borrowed/));
    expect(() => raw.LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context)).toThrow(usageError(/borrowed/));
    raw.LLVMOrcDisposeThreadSafeContext(wrapper);
    expect(() => raw.LLVMDisposeModule(module)).toThrow(disposedError(/thread-safe context/));
    expect(() => raw.LLVMInt1TypeInContext(context)).toThrow(disposedError());
  });

  test("a module is refused by another context's wrapper", () => {
    const wrapper = raw.LLVMOrcCreateNewThreadSafeContext();
    expect(() => raw.LLVMOrcCreateNewThreadSafeModule(mod, wrapper)).toThrow(usageError(/does not hold/));
    expect(raw.LLVMGetModuleIdentifier(mod)).toBe('test');
    raw.LLVMOrcDisposeThreadSafeContext(wrapper);
  });

  test('the values of a module, and the way back to it, end when it is compiled', () => {
    const context = raw.LLVMContextCreate();
    const module = raw.LLVMParseIRInContext(context, bufferOf(returning(3)));
    const f = raw.LLVMGetFirstFunction(module)!;
    const wrapper = raw.LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context);
    raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, raw.LLVMOrcCreateNewThreadSafeModule(module, wrapper));
    const parent = raw.LLVMGetGlobalParent(f)!;
    expect(raw.LLVMPrintModuleToString(parent)).toContain('ret i32 3');
    expect(call()).toBe(3);
    expect(() => raw.LLVMGetValueName2(f)).toThrow(disposedError());
    expect(() => raw.LLVMPrintModuleToString(parent)).toThrow(disposedError());
    raw.LLVMOrcDisposeThreadSafeContext(wrapper);
  });

  test('a module is lent for the length of a callback, which may throw anything', () => {
    const wrapper = threadSafeModule(returning(3));
    let lent = mod;
    raw.LLVMOrcThreadSafeModuleWithModuleDo(wrapper, (module) => {
      lent = module;
      expect(() => raw.LLVMDisposeModule(module)).toThrow(usageError(/borrowed/));
      expect(() => raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, wrapper)).toThrow(usageError(/in use/));
      raw.LLVMSetValueName2(raw.LLVMGetFirstFunction(module)!, 'renamed');
    });
    expect(() => raw.LLVMGetFirstFunction(lent)).toThrow(disposedError(/callback/));
    const thrower = vi.fn().mockThrow(17);
    expect(() => raw.LLVMOrcThreadSafeModuleWithModuleDo(wrapper, thrower)).toThrow(expect.toSatisfy((e) => e === 17));
    raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, wrapper);
    expect(call('renamed')).toBe(3);
  });
});

describe('transforms', () => {
  const transformIR = (transform: raw.LLVMOrcIRTransformLayerTransformFunction) =>
    raw.LLVMOrcIRTransformLayerSetTransform(raw.LLVMOrcLLJITGetIRTransformLayer(jit), transform);

  test('one replaces a module', () => {
    transformIR((module, responsibility) => {
      const [{ Name }] = raw.LLVMOrcMaterializationResponsibilityGetSymbols(responsibility);
      expect(() => raw.LLVMOrcDisposeMaterializationResponsibility(responsibility)).toThrow(usageError(/borrowed/));
      raw.LLVMOrcDisposeThreadSafeModule(module);
      return threadSafeModule(returning(9, textOf(Name)));
    });
    addIR(returning(1));
    expect(call()).toBe(9);
  });

  test.each([
    ['throws', vi.fn().mockThrow(new RangeError('mine')), /^mine$/],
    ['returns nothing', vi.fn(), /expected a thread-safe module handle, got undefined/],
  ])('one that %s fails the lookup, and its module is freed', (_, transform, message) => {
    raw.LLVMOrcExecutionSessionSetErrorReporter(session, () => {});
    transformIR(transform);
    addIR(returning(1));
    expect(() => lookUp('f')).toThrow(message);
    expect(() => raw.LLVMOrcDisposeThreadSafeModule(transform.mock.calls[0][0])).toThrow(disposedError());
    expect(() => lookUp('f')).toThrow(linkError());
  });

  test('one that disposes of the JIT ends it when the lookup returns', () => {
    transformIR((module) => {
      raw.LLVMOrcDisposeLLJIT(jit);
      return module;
    });
    addIR(returning(1));
    expect(lookUp('f')).toBeGreaterThan(0n);
    expect(() => intern('f')).toThrow(disposedError());
    startJit();
  });

  test('one dumps each object file', () => {
    const folder = scratchFolder();
    const dumper = raw.LLVMOrcCreateDumpObjects(folder, 'dumped');
    raw.LLVMOrcObjectTransformLayerSetTransform(raw.LLVMOrcLLJITGetObjTransformLayer(jit), (buffer) =>
      raw.LLVMOrcDumpObjects_CallOperator(dumper, buffer),
    );
    addIR(returning(5, 'five'));
    expect(call('five')).toBe(5);
    expect(run('llvm-nm-22', [join(folder, 'dumped.o')])).toMatch(/T five/);
    raw.LLVMOrcDisposeDumpObjects(dumper);
    expect(() => raw.LLVMOrcDisposeDumpObjects(dumper)).toThrow(disposedError());
  });
});

describe('a builder', () => {
  function restartWithLayer(create: raw.LLVMOrcLLJITBuilderObjectLinkingLayerCreatorFunction) {
    const builder = raw.LLVMOrcCreateLLJITBuilder();
    raw.LLVMOrcLLJITBuilderSetObjectLinkingLayerCreator(builder, create);
    restartJit(builder);
    expect(() => raw.LLVMOrcDisposeLLJITBuilder(builder)).toThrow(disposedError(/consumed/));
  }

  test('takes a target machine', () => {
    const triple = `${architecture}-acme-linux-gnu`;
    const machine = raw.LLVMCreateTargetMachine(raw.LLVMGetTargetFromTriple(triple), triple, '', '', 0, 0, 1);
    const description = raw.LLVMOrcJITTargetMachineBuilderCreateFromTargetMachine(machine);
    expect(() => raw.LLVMDisposeTargetMachine(machine)).toThrow(disposedError(/consumed/));
    const builder = raw.LLVMOrcCreateLLJITBuilder();
    raw.LLVMOrcLLJITBuilderSetJITTargetMachineBuilder(builder, description);
    expect(() => raw.LLVMOrcDisposeJITTargetMachineBuilder(description)).toThrow(disposedError(/consumed/));
    restartJit(builder);
    addIR(returning(4));
    expect(call()).toBe(4);
  });

  test('and the parts that it was never given are disposed of once', () => {
    const layer = raw.LLVMOrcCreateObjectLinkingLayerWithInProcessMemoryManager(session);
    const [builder, host] = [raw.LLVMOrcCreateLLJITBuilder(), raw.LLVMOrcJITTargetMachineBuilderDetectHost()];
    for (const dispose of [
      () => raw.LLVMOrcDisposeObjectLayer(layer),
      () => raw.LLVMOrcDisposeLLJITBuilder(builder),
      () => raw.LLVMOrcDisposeJITTargetMachineBuilder(host),
    ]) {
      dispose();
      expect(dispose).toThrow(disposedError(/was disposed of/));
    }
  });

  test('fails for an unknown triple', () => {
    const host = raw.LLVMOrcJITTargetMachineBuilderDetectHost();
    expect(raw.LLVMOrcJITTargetMachineBuilderGetTargetTriple(host).split('-')[0]).toBe(architecture);
    raw.LLVMOrcJITTargetMachineBuilderSetTargetTriple(host, 'abacus-none');
    expect(raw.LLVMOrcJITTargetMachineBuilderGetTargetTriple(host)).toBe('abacus-none');
    const builder = raw.LLVMOrcCreateLLJITBuilder();
    raw.LLVMOrcLLJITBuilderSetJITTargetMachineBuilder(builder, host);
    expect(() => raw.LLVMOrcCreateLLJIT(builder)).toThrow(usageError(/abacus/));
  });

  test.each<[string, (session: raw.LLVMOrcExecutionSessionRef) => raw.LLVMOrcObjectLayerRef, boolean]>([
    ['JITLink', raw.LLVMOrcCreateObjectLinkingLayerWithInProcessMemoryManager, false],
    ['RTDyld', raw.LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManager, true],
    [
      'reserving',
      (es) => raw.LLVMOrcCreateRTDyldObjectLinkingLayerWithSectionMemoryManagerReserveAlloc(es, true),
      true,
    ],
  ])('takes a %s layer', (_, create, isRTDyld) => {
    const creator = vi.fn((given: raw.LLVMOrcExecutionSessionRef) => create(given));
    restartWithLayer(creator);
    expect(creator.mock.calls).toEqual([[session, raw.LLVMOrcLLJITGetTripleString(jit)]]);
    const listen = () =>
      raw.LLVMOrcRTDyldObjectLinkingLayerRegisterJITEventListener(
        raw.LLVMOrcLLJITGetObjLinkingLayer(jit),
        raw.LLVMCreateGDBRegistrationListener(),
      );
    if (isRTDyld) {
      listen();
      expect(() => raw.LLVMOrcLLJITEnableDebugSupport(jit)).toThrow(usageError(/JITLink/));
    } else {
      expect(listen).toThrow(usageError(/RTDyld/));
    }
    addIR(returning(6));
    expect(call()).toBe(6);
  });

  test("gives its layer creator's exception, and no JIT", () => {
    const creator = vi.fn().mockThrow(new Error('mine'));
    expect(() => restartWithLayer(creator)).toThrow(/^mine$/);
    expect(() => raw.LLVMOrcExecutionSessionIntern(creator.mock.calls[0][0], 'x')).toThrow(disposedError());
    startJit();
  });

  test('takes a layer whose memory comes from JS', () => {
    const events: string[] = [];
    let code = 0n;
    restartWithLayer((given) =>
      raw.LLVMOrcCreateRTDyldObjectLinkingLayerWithMCJITMemoryManagerLikeCallbacks(
        given,
        () => 77n,
        () => events.push('terminate'),
        (opaque, size, _alignment, _id, name) => {
          events.push(`${name} ${opaque}`);
          return (code = allocate(size));
        },
        (_opaque, size) => allocate(size),
        (opaque) => events.push(`finalize ${opaque}`),
        (opaque) => events.push(`destroy ${opaque}`),
      ),
    );
    raw.LLVMOrcLLJITAddObjectFile(jit, main, bufferOf(object));
    expect(lookUp('f')).toBe(code);
    restartJit();
    expect(events).toEqual(['.text 77', 'finalize 77', 'destroy 77', 'terminate']);
  });
});
