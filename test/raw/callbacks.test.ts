// A callback may end its thread or its process while C is waiting for it.
import { expect, test } from 'vitest';
import { runScript } from '../support/tools';

/** A JIT, with `defineLazily(name, materialize)` and `lookUp(name)`. */
const PRELUDE = `
  const raw = require('llvm-native/raw');
  raw.LLVMInitializeNativeTarget();
  const jit = raw.LLVMOrcCreateLLJIT(null);
  const [session, JD] = [raw.LLVMOrcLLJITGetExecutionSession(jit), raw.LLVMOrcLLJITGetMainJITDylib(jit)];
  const intern = (name) => raw.LLVMOrcExecutionSessionIntern(session, name);
  const Flags = { GenericFlags: 1, TargetFlags: 0 };
  const defineLazily = (name, materialize) => raw.LLVMOrcJITDylibDefine(JD,
    raw.LLVMOrcCreateCustomMaterializationUnit(name, [{ Name: intern(name), Flags }], null, materialize, null, () => {}));
  const lookUp = (name) => raw.LLVMOrcExecutionSessionLookup(
    session, 0, [{ JD, JDLookupFlags: 1 }], [{ Name: intern(name), LookupFlags: 0 }], () => {});`;

const runCommonJs = (source: string) =>
  runScript(`import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    ${source}`);

test.each([
  ['stuck in a callback', `defineLazily('x', () => { ready(); for (;;); }); lookUp('x');`],
  [
    'busy with lookups',
    `raw.LLVMOrcJITDylibAddGenerator(JD, raw.LLVMOrcCreateCustomCAPIDefinitionGenerator((...args) => {
       const [{ Name }] = args[5];
       raw.LLVMOrcRetainSymbolStringPoolEntry(Name);
       raw.LLVMOrcJITDylibDefine(JD, raw.LLVMOrcAbsoluteSymbols([{ Name, Sym: { Address: 1n, Flags } }]));
     }, () => {}));
     ready();
     for (let i = 0; ; i++) lookUp('x' + i);`,
  ],
])('a worker that is %s can be terminated', (_, work) => {
  const source = `${PRELUDE}
    const ready = () => require('node:worker_threads').parentPort.postMessage(0);
    ${work}`;
  const result = runCommonJs(`
    const { Worker } = require('node:worker_threads');
    const { once } = require('node:events');
    for (let i = 0; i < 3; i++) {
      const worker = new Worker(${JSON.stringify(source)}, { eval: true, execArgv: [] });
      await once(worker, 'message');
      await worker.terminate();
    }
    console.log('alive');`);
  expect(result).toMatchObject({ status: 0, stdout: 'alive\n', stderr: '' });
});

test('a callback may exit the process', () => {
  const result = runCommonJs(`${PRELUDE} defineLazily('x', () => process.exit(3)); lookUp('x');`);
  expect(result).toMatchObject({ status: 3, stderr: '' });
});

test('callbacks that recurse without end throw, and the JIT goes on', () => {
  const result = runCommonJs(`${PRELUDE}
    const descend = (depth) => { defineLazily('x' + depth, () => descend(depth + 1)); lookUp('x' + depth); };
    try { descend(0); } catch (error) { console.log(error.name); }
    raw.LLVMOrcJITDylibDefine(JD, raw.LLVMOrcAbsoluteSymbols([{ Name: intern('y'), Sym: { Address: 9n, Flags } }]));
    console.log(raw.LLVMOrcLLJITLookup(jit, 'y'));`);
  expect(result).toMatchObject({ status: 0, stdout: 'RangeError\n9n\n', stderr: '' });
});

test('a callback is let go of when C is done with it', () => {
  const result = runCommonJs(`${PRELUDE}
    const watched = [];
    const watch = (callback) => (watched.push(new WeakRef(callback)), callback);
    const countHeld = async () => {
      await new Promise(setImmediate);
      gc();
      return watched.filter((reference) => reference.deref()).length;
    };
    const context = raw.LLVMContextCreate();
    (() => {
      defineLazily('x', watch(() => {}));
      raw.LLVMOrcExecutionSessionSetErrorReporter(session, watch(() => {}));
      raw.LLVMOrcJITDylibAddGenerator(JD, raw.LLVMOrcCreateDynamicLibrarySearchGeneratorForProcess(0, watch(() => true)));
      raw.LLVMContextSetDiagnosticHandler(context, watch(() => {}));
    })();
    const before = await countHeld();
    raw.LLVMOrcDisposeLLJIT(jit);
    raw.LLVMContextDispose(context);
    console.log(before, await countHeld());`);
  expect(result).toMatchObject({ status: 0, stdout: '4 0\n', stderr: '' });
});
