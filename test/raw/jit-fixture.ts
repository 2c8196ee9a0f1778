import koffi from 'koffi';
import * as raw from 'llvm-native/raw';
import { afterEach, beforeEach } from 'vitest';
import { C_LIBRARY, needsSystem } from '../support/host';
import { run } from '../support/tools';
import { bufferOf, expectError } from './fixture';

raw.LLVMInitializeNativeTarget();
raw.LLVMInitializeNativeAsmPrinter();
raw.LLVMInitializeNativeAsmParser();

/** A JIT, its session and its main JITDylib, all made anew for each test. */
export let jit: raw.LLVMOrcLLJITRef;
export let session: raw.LLVMOrcExecutionSessionRef;
export let main: raw.LLVMOrcJITDylibRef;

export function startJit(builder: raw.LLVMOrcLLJITBuilderRef | null = null) {
  jit = raw.LLVMOrcCreateLLJIT(builder);
  session = raw.LLVMOrcLLJITGetExecutionSession(jit);
  main = raw.LLVMOrcLLJITGetMainJITDylib(jit);
}

export function restartJit(builder: raw.LLVMOrcLLJITBuilderRef | null = null) {
  raw.LLVMOrcDisposeLLJIT(jit);
  startJit(builder);
}

beforeEach(() => startJit());
afterEach(() => raw.LLVMOrcDisposeLLJIT(jit));

export const linkError = (message = /./) => expectError('ERR_LLVM_LINK', message);
export const returning = (value: number, name = 'f') => `define i32 @${name}() { ret i32 ${value} }\n`;

export function threadSafeModule(text: string) {
  const context = raw.LLVMContextCreate();
  const module = raw.LLVMParseIRInContext(context, bufferOf(text));
  const wrapper = raw.LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context);
  const result = raw.LLVMOrcCreateNewThreadSafeModule(module, wrapper);
  raw.LLVMOrcDisposeThreadSafeContext(wrapper);
  return result;
}

export const addIR = (text: string) => raw.LLVMOrcLLJITAddLLVMIRModule(jit, main, threadSafeModule(text));

/** Compiles IR with llc, into the object file at `path`. */
export function compileTo(path: string, text: string) {
  run('llc-22', ['-filetype=obj', '-relocation-model=pic', '-o', path], { input: text });
  return path;
}

// koffi.call crashes unless a library has been loaded.
const libc = koffi.load(C_LIBRARY);
const INT_FUNCTION = koffi.proto('int', []);
export const callAt = (address: bigint | null): number => koffi.call(address, INT_FUNCTION);
export const lookUp = (name: string) => raw.LLVMOrcLLJITLookup(jit, name);
export const call = (name = 'f') => callAt(lookUp(name));

export const intern = (name: string) => raw.LLVMOrcExecutionSessionIntern(session, name);
export const textOf = raw.LLVMOrcSymbolStringPoolEntryStr;
export const flags = (more = 0) => ({ GenericFlags: raw.LLVMJITSymbolGenericFlagsExported | more, TargetFlags: 0 });
export const symbolAt = (name: string, Address: bigint) => ({ Name: intern(name), Sym: { Address, Flags: flags() } });
export const define = (name: string, address: bigint, dylib = main) =>
  raw.LLVMOrcJITDylibDefine(dylib, raw.LLVMOrcAbsoluteSymbols([symbolAt(name, address)]));

/** Starts a lookup, whose outcome appears in the result: a message, or the addresses by name. */
export function startLookup(names: string[], dylib = main) {
  const lookup: { outcome?: string | Record<string, bigint> } = {};
  raw.LLVMOrcExecutionSessionLookup(
    session,
    raw.LLVMOrcLookupKindStatic,
    [{ JD: dylib, JDLookupFlags: raw.LLVMOrcJITDylibLookupFlagsMatchAllSymbols }],
    names.map((name) => ({ Name: intern(name), LookupFlags: raw.LLVMOrcSymbolLookupFlagsRequiredSymbol })),
    (error, pairs) => {
      const addresses = Object.fromEntries(pairs.map(({ Name, Sym }) => [textOf(Name), Sym.Address]));
      lookup.outcome = error === null ? addresses : raw.LLVMGetErrorMessage(error);
    },
  );
  return lookup;
}

/** Pages for a memory manager to hand out. */
export function allocate(size: number): bigint {
  needsSystem('linux', 'pages that are both writable and executable');
  const mmap = libc.func('uint64_t mmap(void *, size_t, int, int, int, long)');
  const [READ_WRITE_EXECUTE, PRIVATE_ANONYMOUS] = [7, 0x22];
  return BigInt(mmap(null, size || 1, READ_WRITE_EXECUTE, PRIVATE_ANONYMOUS, -1, 0));
}
