// Generated signatures, called on this machine. running.systems.test.ts has the other systems.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, JIT, Module, Triple } from 'llvm-native';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/tools.js';
import { clang, isLong, seedsFrom } from './fixture.js';
import { CHECKS, firstFailure, sourceOf, valuesOf } from './programs.js';
import { declare, functionTypeOf, generateSignature, type Signature, unsignedIn } from './signatures.js';

const host = Triple.host.toString();

test.each(['O0', 'O2'] as const)("every field arrives between clang's code and ours at %s", (level) => {
  expect(firstFailure(host, seedsFrom(level === 'O0' ? 0 : 30, 30), level)).toBeUndefined();
});

/** Calls clang's function from JS, and has clang's code call a JS function. */
function callBothWays(jit: JIT, mod: Module, name: string, signature: Signature): void {
  const { args, result } = valuesOf(name, signature);
  const step = (prefix: string) =>
    jit.getFunction(`${prefix}_${name}`, mod.context.types.fn(mod.context.types.void, []))();
  const global = ({ variable, type }: (typeof args)[number], suffix = '') => jit.getGlobal(variable + suffix, type);
  const options = (count: number) => ({ abi: 'c', unsigned: unsignedIn(result, args.slice(0, count)) }) as const;

  step('fill');
  // A JS number cannot hold all of a long double, so C is to expect what is left of it.
  for (const each of [...args, ...(result ? [result] : [])]) global(each).value = global(each).value as never;
  const theirs = jit.getFunction(`theirs_${name}`, functionTypeOf(mod, signature, args), options(args.length));
  const found = theirs(...args.map((arg) => global(arg).value));
  if (result) global(result, '_found').value = found as never;
  step('check_result');
  step('call_ours');
}

test("every field arrives between clang's code and JS", () => {
  using ctx = new Context();
  using jit = new JIT();
  const mod = new Module(ctx, 'declarations');
  const cases = seedsFrom(0, isLong ? 500 : 30).map((seed) => {
    const [name, signature] = [`f${seed}`, generateSignature(mod, seed)];
    const { args, result } = valuesOf(name, signature);
    // The others have no IR.
    if (signature.extra || seed % 2 === 0) declare(mod, `theirs_${name}`, signature);
    const callback = (...values: unknown[]) => {
      values.forEach((value, i) => (jit.getGlobal(`${args[i].variable}_found`, args[i].type).value = value as never));
      return result && jit.getGlobal(result.variable, result.type).value;
    };
    const unsigned = unsignedIn(result, signature.params);
    jit.define(`ours_${name}`, callback, functionTypeOf(mod, signature), { abi: 'c', unsigned });
    return { name, signature, source: sourceOf(name, signature) };
  });
  const object = join(scratchFolder(), 'theirs.o');
  clang(host, [CHECKS, ...cases.map(({ source }) => source)].join('\n'), ['-c', '-fPIC', '-o', object]);
  jit.add(readFileSync(object));
  jit.add(mod);

  const [wrong, calls] = ['wrong', 'calls'].map((name) => jit.getGlobal(name, ctx.types.i32));
  for (const { name, signature, source } of cases) {
    callBothWays(jit, mod, name, signature);
    expect(wrong.value, source).toBe(0);
  }
  expect(calls.value).toBe(cases.length);
});
