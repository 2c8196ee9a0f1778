// Makes an executable for Linux, Windows, macOS or WASI, with the linker that is built in.
import { Builder, type Context, link, type LinkOptions, Module, type TargetMachine } from 'llvm-native';
import { blamingExterns } from './errors.js';
import { ENTRY } from './functions.js';
import { compileProgram, type ProgramOptions } from './program.js';

/** `main`, `putchard` and `printd`, on top of the C library. */
function buildRuntime(context: Context, target: TargetMachine | undefined): Module {
  const { double, fn, i32, ptr } = context.types;
  const mod = new Module(context, 'runtime', { target });
  const printf = mod.addFunction('printf', fn(i32, [ptr], { varArg: true }));
  const b = new Builder(context);

  const putchard = mod.addFunction('putchard', fn(double, [double]));
  b.positionAtEnd(putchard.appendBlock());
  b.call(printf, [mod.addString('%c'), b.intrinsic('llvm.fptosi.sat', putchard.params, { result: i32 })]);
  b.ret(0);

  const printd = mod.addFunction('printd', fn(double, [double]));
  b.positionAtEnd(printd.appendBlock());
  b.call(printf, [mod.addString('%f\n'), ...printd.params]);
  b.ret(0);

  b.positionAtEnd(mod.addFunction('main', fn(i32, [])).appendBlock());
  b.call(mod.addFunction(ENTRY, fn(double, [])), []);
  b.ret(0);
  return mod;
}

export function buildExecutable(source: string, options: ProgramOptions, linking: Partial<LinkOptions>): Buffer {
  const { mod, entry, prototypes } = compileProgram(source, options);
  // A program may have a `main` or a `printf` of its own.
  for (const fn of mod.functions) if (!fn.isDeclaration && fn !== entry) fn.linkage = 'internal';

  const objects = [mod, buildRuntime(mod.context, options.target)];
  const pdb = mod.triple.toString().endsWith('-msvc');
  return blamingExterns(prototypes, () => link({ ...linking, objects, pdb, kind: 'executable' }));
}
