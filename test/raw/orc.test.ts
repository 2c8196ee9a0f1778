import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as raw from 'llvm-native/raw';
import { describe, expect, test, vi } from 'vitest';
import { needsSystem } from '../support/host';
import { run, scratchFolder, tryRun } from '../support/tools';
import { bufferOf, disposedError, usageError } from './fixture';
import {
  addIR,
  call,
  callAt,
  compileTo,
  define,
  flags,
  intern,
  jit,
  linkError,
  lookUp,
  main,
  restartJit,
  returning,
  session,
  startLookup,
  symbolAt,
  textOf,
  threadSafeModule,
} from './jit-fixture';

type Responsibility = raw.LLVMOrcMaterializationResponsibilityRef;

const folder = scratchFolder();
const objectFile = compileTo(join(folder, 'f.o'), returning(7));

describe('symbol names', () => {
  test('have one handle, which lasts as long as a reference does', () => {
    const name = intern('é😀');
    expect(intern('é😀')).toBe(name);
    raw.LLVMOrcRetainSymbolStringPoolEntry(name);
    for (let i = 0; i < 3; i++) {
      raw.LLVMOrcSymbolStringPoolClearDeadEntries(raw.LLVMOrcExecutionSessionGetSymbolStringPool(session));
      expect(textOf(name)).toBe('é😀');
      raw.LLVMOrcReleaseSymbolStringPoolEntry(name);
    }
    expect(() => raw.LLVMOrcReleaseSymbolStringPoolEntry(name)).toThrow(disposedError(/released/));
  });

  test('are consumed by a call that succeeds, and not by one whose arguments are wrong', () => {
    const pair = symbolAt('x', 1n);
    expect(() => raw.LLVMOrcAbsoluteSymbols([pair, pair])).toThrow(usageError(/no reference .*"x"/));
    expect(() => raw.LLVMOrcAbsoluteSymbols([pair, {} as never])).toThrow(usageError(/field Sym is missing/));
    expect(() => raw.LLVMOrcAbsoluteSymbols([null as never])).toThrow(usageError(/expected an object/));
    raw.LLVMOrcDisposeMaterializationUnit(raw.LLVMOrcAbsoluteSymbols([pair]));
    expect(() => textOf(pair.Name)).toThrow(disposedError(/consumed by LLVMOrcAbsoluteSymbols/));
  });
});

describe('JITDylibs', () => {
  test('are made, found and searched', () => {
    const bare = raw.LLVMOrcExecutionSessionCreateBareJITDylib(session, 'bare');
    const full = raw.LLVMOrcExecutionSessionCreateJITDylib(session, 'full');
    const found = ['main', 'bare', 'full', 'none'].map((name) =>
      raw.LLVMOrcExecutionSessionGetJITDylibByName(session, name),
    );
    expect(found).toEqual([main, bare, full, null]);
    define('x', 2n ** 63n, bare);
    expect(startLookup(['x'], bare).outcome).toEqual({ x: 2n ** 63n });
    expect(startLookup(['x'], full).outcome).toMatch(/not found.* x /);
  });

  test('that the caller made can be removed, with their trackers', () => {
    expect(() => raw.LLVMNativeOrcRemoveJITDylib(main)).toThrow(usageError(/borrowed/));
    const dylib = raw.LLVMOrcExecutionSessionCreateJITDylib(session, 'plugin');
    const tracker = raw.LLVMOrcJITDylibCreateResourceTracker(dylib);
    raw.LLVMOrcLLJITAddLLVMIRModuleWithRT(jit, tracker, threadSafeModule(returning(1)));
    expect(startLookup(['f'], dylib).outcome).toEqual({ f: expect.any(BigInt) });
    raw.LLVMNativeOrcRemoveJITDylib(dylib);
    expect(raw.LLVMOrcExecutionSessionGetJITDylibByName(session, 'plugin')).toBeNull();
    expect(() => raw.LLVMOrcJITDylibClear(dylib)).toThrow(disposedError(/consumed/));
    expect(() => raw.LLVMOrcResourceTrackerRemove(tracker)).toThrow(disposedError(/its JITDylib/));
  });

  test('cannot be removed while a lookup is suspended', () => {
    const dylib = raw.LLVMOrcExecutionSessionCreateBareJITDylib(session, 'plugin');
    const [generate, dispose] = [vi.fn().mockReturnValue(true), vi.fn()];
    raw.LLVMOrcJITDylibAddGenerator(dylib, raw.LLVMOrcCreateCustomCAPIDefinitionGenerator(generate, dispose));
    startLookup(['x'], dylib);
    expect(() => raw.LLVMNativeOrcRemoveJITDylib(dylib)).toThrow(usageError(/finish that first/));
    raw.LLVMOrcLookupStateContinueLookup(generate.mock.calls[0][1], null);
    raw.LLVMNativeOrcRemoveJITDylib(dylib);
    expect(dispose).toHaveBeenCalledOnce();
  });

  test("refuse a tracker that is defunct, or another's", () => {
    const other = raw.LLVMOrcExecutionSessionCreateBareJITDylib(session, 'other');
    const [own, foreign] = [main, other].map((dylib) => raw.LLVMOrcJITDylibCreateResourceTracker(dylib));
    expect(raw.LLVMNativeOrcResourceTrackerGetJITDylib(foreign)).toBe(other);
    expect(() => raw.LLVMOrcResourceTrackerTransferTo(own, foreign)).toThrow(usageError(/different JITDylibs/));
    raw.LLVMOrcResourceTrackerRemove(own);
    expect([own, foreign].map((tracker) => raw.LLVMNativeOrcResourceTrackerIsDefunct(tracker))).toEqual([true, false]);
    const add = () => raw.LLVMOrcLLJITAddLLVMIRModuleWithRT(jit, own, threadSafeModule(returning(1)));
    expect(add).toThrow(usageError(/defunct/));
  });

  test('consume a unit on success only', () => {
    const [first, second] = [1n, 2n].map((address) => raw.LLVMOrcAbsoluteSymbols([symbolAt('x', address)]));
    raw.LLVMOrcJITDylibDefine(main, first);
    expect(() => raw.LLVMOrcDisposeMaterializationUnit(first)).toThrow(disposedError(/consumed/));
    expect(() => raw.LLVMOrcJITDylibDefine(main, second)).toThrow(linkError(/uplicate/));
    raw.LLVMOrcDisposeMaterializationUnit(second);
    expect(lookUp('x')).toBe(1n);
  });
});

describe('a custom unit', () => {
  function defineUnit(names: string[], materialize: (responsibility: Responsibility) => void, destroy = () => {}) {
    const symbols = names.map((name) => ({ Name: intern(name), Flags: flags() }));
    const unit = raw.LLVMOrcCreateCustomMaterializationUnit('unit', symbols, null, materialize, null, destroy);
    raw.LLVMOrcJITDylibDefine(main, unit);
  }

  function finish(responsibility: Responsibility, name: string, address: bigint) {
    raw.LLVMOrcMaterializationResponsibilityNotifyResolved(responsibility, [symbolAt(name, address)]);
    raw.LLVMOrcMaterializationResponsibilityNotifyEmitted(responsibility, []);
    raw.LLVMOrcDisposeMaterializationResponsibility(responsibility);
  }

  /** Starts a lookup of the first name, and keeps the responsibility for all of them. */
  function suspend(...names: string[]) {
    const materialize = vi.fn();
    defineUnit(names, materialize);
    const lookup = startLookup(names.slice(0, 1));
    return [materialize.mock.calls[0][0] as Responsibility, lookup] as const;
  }

  test('may finish after its callback has returned, while a blocking lookup throws', () => {
    const [responsibility, lookup] = suspend('x');
    expect(() => lookUp('x')).toThrow(usageError(/LLVMOrcExecutionSessionLookup/));
    expect(lookup.outcome).toBeUndefined();
    finish(responsibility, 'x', 5n);
    expect([lookup.outcome, lookUp('x')]).toEqual([{ x: 5n }, 5n]);
  });

  test('is told what it is responsible for, in borrowed names', () => {
    const [responsibility] = suspend('x', 'y');
    expect(raw.LLVMOrcMaterializationResponsibilityGetTargetDylib(responsibility)).toBe(main);
    expect(raw.LLVMOrcMaterializationResponsibilityGetExecutionSession(responsibility)).toBe(session);
    expect(raw.LLVMOrcMaterializationResponsibilityGetInitializerSymbol(responsibility)).toBeNull();
    const symbols = raw.LLVMOrcMaterializationResponsibilityGetSymbols(responsibility);
    const table = Object.fromEntries(symbols.map(({ Name, Flags }) => [textOf(Name), Flags]));
    expect(table).toEqual({ x: flags(), y: flags() });
    const [requested, ...others] = raw.LLVMOrcMaterializationResponsibilityGetRequestedSymbols(responsibility);
    expect([textOf(requested), others]).toEqual(['x', []]);
    expect(() => raw.LLVMOrcReleaseSymbolStringPoolEntry(requested)).toThrow(usageError(/no reference/));
    expect(() => finish(responsibility, 'z', 1n)).toThrow(usageError(/does not cover z/));
    raw.LLVMOrcDisposeMaterializationResponsibility(responsibility);
    expect(() => textOf(requested)).toThrow(disposedError(/borrowed/));
  });

  test('has an initializer symbol', () => {
    const seen: string[] = [];
    const materialize = (responsibility: Responsibility) => {
      seen.push(textOf(raw.LLVMOrcMaterializationResponsibilityGetInitializerSymbol(responsibility)!));
      finish(responsibility, 'init', 3n);
    };
    const symbols = [{ Name: intern('init'), Flags: flags() }];
    const unit = raw.LLVMOrcCreateCustomMaterializationUnit('u', symbols, intern('init'), materialize, null, null);
    raw.LLVMOrcJITDylibDefine(main, unit);
    expect([lookUp('init'), seen]).toEqual([3n, ['init']]);
  });

  test.each([
    ['fails', raw.LLVMOrcMaterializationResponsibilityFailMaterialization],
    ['drops its responsibility', raw.LLVMOrcDisposeMaterializationResponsibility],
    ['outlives its JIT', () => restartJit()],
  ])('that %s fails the lookup', (_, end) => {
    const [responsibility, lookup] = suspend('x');
    end(responsibility);
    expect(lookup.outcome).toMatch(/Failed to materialize.* x /);
  });

  test('that throws fails its symbols, and the caller gets the exception', () => {
    defineUnit(['x'], vi.fn().mockThrow(new Error('mine')));
    expect(() => lookUp('x')).toThrow(/^mine$/);
    expect(() => lookUp('x')).toThrow(linkError(/Failed to materialize/));
  });

  test('delegates, replaces and adds symbols', () => {
    const [responsibility, lookup] = suspend('x', 'y', 'z');
    finish(raw.LLVMOrcMaterializationResponsibilityDelegate(responsibility, [intern('x')]), 'x', 1n);
    expect(lookup.outcome).toEqual({ x: 1n });
    raw.LLVMOrcMaterializationResponsibilityReplace(responsibility, raw.LLVMOrcAbsoluteSymbols([symbolAt('y', 2n)]));
    const add = (name: string) =>
      raw.LLVMOrcMaterializationResponsibilityDefineMaterializing(responsibility, [
        { Name: intern(name), Flags: flags() },
      ]);
    add('w');
    expect(() => add('x')).toThrow(linkError(/uplicate/));
    raw.LLVMOrcMaterializationResponsibilityNotifyResolved(responsibility, [symbolAt('z', 3n), symbolAt('w', 4n)]);
    raw.LLVMOrcMaterializationResponsibilityNotifyEmitted(responsibility, []);
    expect(['y', 'z', 'w'].map(lookUp)).toEqual([2n, 3n, 4n]);
  });

  test('is ready only when its dependencies are', () => {
    const [[x, lookup], [y]] = [suspend('x'), suspend('y')];
    raw.LLVMOrcMaterializationResponsibilityNotifyResolved(x, [symbolAt('x', 1n)]);
    const group = { Symbols: [intern('x')], Dependencies: [{ JD: main, Names: [intern('y')] }] };
    raw.LLVMOrcMaterializationResponsibilityNotifyEmitted(x, [group]);
    expect(lookup.outcome).toBeUndefined();
    finish(y, 'y', 2n);
    expect(lookup.outcome).toEqual({ x: 1n });
  });

  test('emits IR or an object file, and is then not destroyed', () => {
    const destroy = vi.fn();
    const [irLayer, objectLayer] = [raw.LLVMOrcLLJITGetIRTransformLayer(jit), raw.LLVMOrcLLJITGetObjLinkingLayer(jit)];
    const module = threadSafeModule(returning(8, 'g'));
    defineUnit(['g'], (responsibility) => raw.LLVMOrcIRTransformLayerEmit(irLayer, responsibility, module), destroy);
    const [responsibility] = suspend('f');
    raw.LLVMOrcObjectLayerEmit(objectLayer, responsibility, bufferOf(readFileSync(objectFile)));
    expect(() => raw.LLVMOrcDisposeMaterializationResponsibility(responsibility)).toThrow(disposedError(/consumed/));
    expect([call('f'), call('g')]).toEqual([7, 8]);
    restartJit();
    expect(destroy).not.toHaveBeenCalled();
  });

  test.each(['before', 'after'])('hears of a strong definition made %s its weak one, and is destroyed', (order) => {
    const events: unknown[] = [];
    const unit = raw.LLVMOrcCreateCustomMaterializationUnit(
      'weak',
      [{ Name: intern('x'), Flags: flags(raw.LLVMJITSymbolGenericFlagsWeak) }],
      null,
      () => events.push('materialize'),
      (dylib, name) => events.push([dylib, textOf(name)]),
      () => events.push('destroy'),
    );
    const steps = [() => define('x', 1n), () => raw.LLVMOrcJITDylibDefine(main, unit)];
    for (const step of order === 'before' ? steps : steps.reverse()) step();
    expect([lookUp('x'), events]).toEqual([1n, [[main, 'x'], 'destroy']]);
    expect(() => raw.LLVMOrcDisposeMaterializationUnit(unit)).toThrow(disposedError(/consumed/));
  });
});

test('lazy re-exports compile on the first call, after their managers were disposed of', () => {
  const triple = raw.LLVMOrcLLJITGetTripleString(jit);
  const stubs = raw.LLVMOrcCreateLocalIndirectStubsManager(triple);
  const callThrough = raw.LLVMOrcCreateLocalLazyCallThroughManager(triple, session, 0n);
  const Entry = { Name: intern('body'), Flags: flags(raw.LLVMJITSymbolGenericFlagsCallable) };
  raw.LLVMOrcJITDylibDefine(main, raw.LLVMOrcLazyReexports(callThrough, stubs, main, [{ Name: intern('f'), Entry }]));
  raw.LLVMOrcDisposeIndirectStubsManager(stubs);
  raw.LLVMOrcDisposeLazyCallThroughManager(callThrough);
  const stub = lookUp('f');
  addIR(returning(11, 'body'));
  expect([callAt(stub), callAt(stub)]).toEqual([11, 11]);
  expect(stub).not.toBe(lookUp('body'));
});

describe('a definition generator', () => {
  function addGenerator(generate: raw.LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction, dispose = () => {}) {
    raw.LLVMOrcJITDylibAddGenerator(main, raw.LLVMOrcCreateCustomCAPIDefinitionGenerator(generate, dispose));
  }

  test('defines what is missing, and is disposed of with its JIT', () => {
    const dispose = vi.fn();
    addGenerator((_generator, _state, kind, dylib, dylibFlags, [{ Name, LookupFlags }]) => {
      expect([kind, dylib, dylibFlags, LookupFlags]).toEqual([
        raw.LLVMOrcLookupKindStatic,
        main,
        raw.LLVMOrcJITDylibLookupFlagsMatchAllSymbols,
        raw.LLVMOrcSymbolLookupFlagsRequiredSymbol,
      ]);
      define(textOf(Name), BigInt(textOf(Name).length));
    }, dispose);
    expect([lookUp('four'), lookUp('seventh'), dispose.mock.calls.length]).toEqual([4n, 7n, 0]);
    restartJit();
    expect(dispose).toHaveBeenCalledOnce();
  });

  test('that was never added is disposed of by hand', () => {
    const dispose = vi.fn();
    raw.LLVMOrcDisposeDefinitionGenerator(raw.LLVMOrcCreateCustomCAPIDefinitionGenerator(() => {}, dispose));
    expect(dispose).toHaveBeenCalledOnce();
    expect(() => raw.LLVMOrcCreateCustomCAPIDefinitionGenerator(1 as never, null)).toThrow(usageError(/a function/));
  });

  test('suspends a lookup, which goes on, fails or ends with the JIT', () => {
    const states: raw.LLVMOrcLookupStateRef[] = [];
    addGenerator((_generator, state) => states.push(state) > 0);
    const x = startLookup(['x']);
    define('x', 1n);
    expect(x.outcome).toBeUndefined();
    raw.LLVMOrcLookupStateContinueLookup(states[0], null);
    const y = startLookup(['y']);
    raw.LLVMOrcLookupStateContinueLookup(states[1], raw.LLVMCreateStringError('no y'));
    expect(() => raw.LLVMOrcLookupStateContinueLookup(states[1], null)).toThrow(disposedError(/consumed/));
    const z = startLookup(['z']);
    restartJit();
    expect([x.outcome, y.outcome, z.outcome]).toEqual([{ x: 1n }, 'no y', 'the lookup was never continued']);
  });

  test('may continue the lookup at once, or throw', () => {
    const generate = vi.fn<raw.LLVMOrcCAPIDefinitionGeneratorTryToGenerateFunction>();
    addGenerator(generate);
    generate.mockImplementationOnce((_generator, state) => {
      define('x', 1n);
      raw.LLVMOrcLookupStateContinueLookup(state, null);
    });
    expect(lookUp('x')).toBe(1n);
    generate.mockThrowOnce(new Error('mine'));
    expect(() => lookUp('y')).toThrow(/^mine$/);
    expect(() => raw.LLVMOrcLookupStateContinueLookup(generate.mock.calls[1][1], null)).toThrow(disposedError());
    expect(() => lookUp('y')).toThrow(linkError(/not found/));
  });

  test('searches the process, through a filter', () => {
    const filter = (name: raw.LLVMOrcSymbolStringPoolEntryRef) => textOf(name) === 'getpid';
    raw.LLVMOrcJITDylibAddGenerator(main, raw.LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess(0, filter));
    expect(call('getpid')).toBe(process.pid);
    expect(() => lookUp('getppid')).toThrow(linkError(/not found/));
  });

  test('searches a shared library', () => {
    needsSystem('linux', 'an ELF library');
    const library = join(folder, 'libf.so');
    expect(() => raw.LLVMOrcCreateDynamicLibrarySearchGeneratorForPath(library, 0, null)).toThrow(linkError(/libf/));
    run('ld.lld-22', ['-shared', objectFile, '-o', library]);
    raw.LLVMOrcJITDylibAddGenerator(main, raw.LLVMOrcCreateDynamicLibrarySearchGeneratorForPath(library, 0, null));
    expect(call()).toBe(7);
  });

  test('searches an archive', () => {
    const archive = join(folder, 'libf.a');
    run('llvm-ar-22', ['rcs', archive, objectFile]);
    const layer = raw.LLVMOrcLLJITGetObjLinkingLayer(jit);
    raw.LLVMOrcJITDylibAddGenerator(main, raw.LLVMOrcCreateStaticLibrarySearchGeneratorForPath(layer, archive));
    expect(call()).toBe(7);
  });
});

test('every lookup ends once, in whatever order things are made and ended', () => {
  const env = { ...process.env, MALLOC_PERTURB_: '165' };
  const { status, stdout, stderr } = tryRun(process.execPath, ['test/raw/orc-sequences.mjs', '10000', '1'], { env });
  expect([status, stderr]).toEqual([0, '']);
  const { started, finished, found } = JSON.parse(stdout);
  expect([finished, found > 20]).toEqual([started, true]);
});
