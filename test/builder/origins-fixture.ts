import { readFileSync } from 'node:fs';
import { Builder, Context, type ContextOptions, Module } from 'llvm-native';
import { onTestFinished } from 'vitest';

/** Finds the line of a file that ends in the comment `// @tag`. */
export function taggedLines(file: string): (tag: string) => number {
  const lines = readFileSync(file, 'utf8').split('\n');
  return (tag) => {
    const index = lines.findIndex((line) => line.endsWith(`// @${tag}`));
    if (index < 0) throw new Error(`no line of ${file} has the tag ${tag}`);
    return index + 1;
  };
}

/** A module with `i32 @f(i32 %x, ptr %p)`, and a builder in its entry block. */
export function startRecording(options: ContextOptions = { origins: true }) {
  const ctx = new Context(options);
  onTestFinished(() => ctx.dispose());
  const { i32, ptr, fn } = ctx.types;
  const mod = new Module(ctx, 'test');
  const f = mod.addFunction('f', fn(i32, [i32, ptr]));
  const [x, p] = f.params;
  return { ...ctx.types, ctx, mod, f, x, p, b: new Builder(f.appendBlock('entry')) };
}
