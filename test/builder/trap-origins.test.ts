import { Builder, compile, DIBuilder, JIT, type JITOptions, Module, runMain } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { thrownBy } from '../jit/fixture.js';
import { scratchFolder } from '../support/tools.js';
import { startRecording, taggedLines } from './origins-fixture.js';

const file = import.meta.filename;
const lineOf = taggedLines(file);

type DebugInfo = 'none' | 'all' | 'caller' | 'callee' | 'gaps';

/** `@f(x, p)` divides by x, and then calls `@poke`, which stores to p. */
function faulty(origins: boolean, debugInfo: DebugInfo = 'none') {
  const made = startRecording({ origins });
  const { b, f, mod, x, p, fn, ptr, i32 } = made;
  const poke = mod.addFunction('poke', fn(i32, [ptr, i32]), { linkage: 'internal' });
  const di = debugInfo === 'none' ? undefined : new DIBuilder(mod, { file: '/src/prog.rc' });
  const at = (line: number) => {
    if (b.block?.parent.subprogram)
      b.debugLocation = debugInfo === 'gaps' && line % 2 ? undefined : { line, column: 7 };
  };
  if (debugInfo !== 'callee') di?.createFunction(f, { line: 1 });
  if (debugInfo !== 'caller') di?.createFunction(poke, { line: 10 });
  at(2);
  const quotient = b.sdiv(100, x); // @divide
  at(4);
  b.ret(b.call(poke, [p, quotient]));
  b.positionAtEnd(poke.appendBlock());
  at(12);
  b.store(poke.params[1], b.variable(i32), { volatile: true });
  at(13);
  b.store(poke.params[1], poke.params[0], { volatile: true }); // @store
  at(14);
  b.ret(0);
  return made;
}

function trapsOf(mod: Module, options?: JITOptions) {
  using program = compile(mod, options);
  return [thrownBy(() => program.f(0, null)), thrownBy(() => program.f(1, null))];
}

const originsOf = (traps: { origin?: { line: number } }[]) => traps.map(({ origin }) => origin?.line);
const BOTH = [lineOf('divide'), lineOf('store')];

describe.each<JITOptions>([{}, { optimize: 'O1' }, { optimize: 'O3' }, { lazy: true }, { lazy: true, optimize: 'O2' }])(
  'with %o',
  (options) => {
    // An instruction in a gap has the line of whatever machine code is before it, and the optimiser may reorder that.
    const kinds: DebugInfo[] = ['none', 'all', 'caller', ...(options.optimize ? [] : ['gaps' as const])];

    test.each(kinds)('debug info %s: a trap gains only its origin', (kind) => {
      const [plain, recorded] = [false, true].map((origins) => trapsOf(faulty(origins, kind).mod, options));
      expect(originsOf(plain)).toEqual([undefined, undefined]);
      expect(originsOf(recorded)).toEqual(BOTH);
      const rest = (trap: Record<string, unknown>) => [trap.kind, trap.functionName, trap.file, trap.line, trap.column];
      expect(recorded.map(rest)).toEqual(plain.map(rest));
      expect(recorded[1].message).toContain(`(built at ${file}:${lineOf('store')}:${recorded[1].origin.column})`);
    });

    test('a function with debug info, in one without', () => {
      expect(originsOf(trapsOf(faulty(true, 'callee').mod, options))).toEqual(BOTH);
    });
  },
);

test('an origin comes through the cache, and the module is left as it was', () => {
  const [cache, { mod }] = [scratchFolder(), faulty(true)];
  const before = [mod.toString(), mod.toBitcode()];
  expect(originsOf(trapsOf(faulty(false).mod, { cache }))).toEqual([undefined, undefined]);
  for (let run = 0; run < 2; run++) expect(originsOf(trapsOf(mod, { cache }))).toEqual(BOTH);
  expect([mod.toString(), mod.toBitcode()]).toEqual(before);
});

test('an origin comes through addAsync and runMain', async () => {
  const { mod, f, fn, i32, ptr } = faulty(true);
  using jit = new JIT();
  await jit.addAsync(mod);
  expect(thrownBy(() => jit.getFunction('f')(1, null)).origin.line).toBe(lineOf('store'));
  const b = new Builder(mod.addFunction('main', fn(i32, [])).appendBlock());
  b.ret(b.call(f, [1, ptr.zero]));
  expect(thrownBy(() => runMain(mod)).origin).toMatchObject({ file, line: lineOf('store') });
});

test('each section of code has its own origins, in any version of DWARF', () => {
  const { mod } = faulty(true);
  mod.functions.forEach((each) => (each.section = `.text.${each.name}`));
  mod.link(Module.parse(mod.context, '!llvm.module.flags = !{!0}  !0 = !{i32 7, !"Dwarf Version", i32 2}'));
  expect(originsOf(trapsOf(mod))).toEqual(BOTH);
});

test('an instruction without an origin does not take that of its neighbour', () => {
  const { ctx } = startRecording();
  const mod = Module.parse(ctx, 'define void @f(ptr %p) { store volatile i32 1, ptr %p  ret void }');
  const b = new Builder(ctx);
  for (const instruction of mod.functions[0].blocks[0].instructions) {
    b.positionBefore(instruction);
    b.store(1, b.variable(ctx.types.i32), { volatile: true });
  }
  using program = compile(mod);
  const trap = thrownBy(() => program.f(null));
  expect([trap.kind, trap.origin, trap.file, trap.line]).toEqual(['memory', undefined, undefined, undefined]);
});

test.each(['O0', 'O2'] as const)('a stack overflow in a prologue has an origin at %s', (optimize) => {
  const { b, f, mod, x, p, array, i8 } = startRecording();
  b.ret(b.add(b.call(f, [x, b.variable(array(i8, 100_000))]), b.load(x.type, p, { volatile: true }))); // @recurse
  using program = compile(mod, { optimize });
  const trap = thrownBy(() => program.f(1, new Int32Array(1)));
  expect([trap.kind, trap.origin?.line]).toEqual(['stack-overflow', lineOf('recurse')]);
});

test('a timeout has an origin in the loop wherever it lands, even in the stub of a library function', () => {
  const { b, mod, x, fn, i32 } = startRecording();
  const toupper = mod.addFunction('toupper', fn(i32, [i32]));
  const body = () => void b.call(toupper, [x]); // @call
  b.while(() => true, body); // @loop
  using program = compile(mod, { timeout: 2 });
  const lines = originsOf(Array.from({ length: 25 }, () => thrownBy(() => program.f(1, null))));
  expect(lines.filter((line) => line !== lineOf('call') && line !== lineOf('loop'))).toEqual([]);
});
