import { Builder, Context, JIT, Module, type Type } from 'llvm-native';
import { onTestFinished } from 'vitest';
import { run } from '../support/tools.js';

/** A new module with one function, `@f`, and a builder in its entry block. */
export function start(signature: (types: Context['types']) => [Type, Type[]], options = {}) {
  const ctx = new Context();
  onTestFinished(() => ctx.dispose());
  const mod = new Module(ctx, 'test');
  const f = mod.addFunction('f', ctx.types.fn(...signature(ctx.types)));
  const entry = f.appendBlock('entry');
  return { ctx, types: ctx.types, mod, f, entry, b: new Builder(entry, options), params: [...f.params] };
}

/** A function with one parameter of each common type, named after it. */
export function startWithOperands() {
  const made = start((t) => [
    t.i32,
    [t.i32, t.i32, t.i64, t.double, t.float, t.ptr, t.i1, t.vector(t.i32, 4), t.struct([t.i32, t.double])],
  ]);
  const names = ['x', 'y', 'wide', 'd', 'single', 'p', 'c', 'v', 's'] as const;
  names.forEach((name, i) => (made.params[i].name = name));
  const operands = Object.fromEntries(names.map((name, i) => [name, made.params[i]]));
  return { ...made, ...made.types, ...(operands as Record<(typeof names)[number], (typeof made.params)[number]>) };
}

export type Operands = ReturnType<typeof startWithOperands>;

/** The module's `@f` as a JS function. */
export function compiled(mod: Module, options = {}) {
  const jit = new JIT(options);
  onTestFinished(() => jit.dispose());
  jit.add(mod);
  return jit.getFunction('f');
}

/** Has LLVM's own tools read and verify a module. */
export function verifyOutside(mod: Module) {
  return run('opt-22', ['-S', '-passes=verify'], { input: mod.toString() });
}

export function parsed(source: string) {
  const ctx = new Context();
  onTestFinished(() => ctx.dispose());
  const mod = Module.parse(ctx, source);
  const f = mod.getFunction('f')!;
  const named = Object.fromEntries(
    [...f.params, ...f.blocks.flatMap((block) => [block, ...block.instructions])].map((value) => [value.name, value]),
  );
  return { ctx, mod, f, named };
}
