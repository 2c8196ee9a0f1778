import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JIT, type JITOptions, type JITSource, TrapError } from 'llvm-native';
import { expect, onTestFinished } from 'vitest';
import { run, scratchFolder } from '../support/tools';

let folder: string | undefined;
let count = 0;

/** Runs clang on C or C++ text, and returns the path of what it wrote. */
export function clangTo(source: string, ...flags: string[]): string {
  const output = join((folder ??= scratchFolder()), `output-${count++}`);
  const isCxx = flags.includes('c++');
  const input = `${output}.${isCxx ? 'cpp' : 'c'}`;
  writeFileSync(input, source);
  run('clang-22', ['-w', input, '-o', output, ...flags.filter((flag) => flag !== 'c++')]);
  return output;
}

export const irOf = (source: string, ...flags: string[]) =>
  readFileSync(clangTo(source, '-S', '-emit-llvm', ...flags), 'utf8');
export const objectOf = (source: string, ...flags: string[]) => readFileSync(clangTo(source, '-c', '-fPIC', ...flags));

/** A JIT that lasts as long as the test. */
export function jitOf(sources: JITSource | JITSource[], options?: JITOptions): JIT {
  const jit = new JIT(options);
  onTestFinished(() => jit.dispose());
  for (const source of Array.isArray(sources) ? sources : [sources]) jit.add(source);
  return jit;
}

export function thrownBy(action: () => unknown): any {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

export function trapOf(action: () => unknown): TrapError {
  const error = thrownBy(action);
  expect(error).toBeInstanceOf(TrapError);
  return error;
}

export const failure = (name: string, message: RegExp | string) =>
  expect.objectContaining({
    name,
    message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  });

export const returning = (value: number, name = 'f') => `define i32 @${name}() { ret i32 ${value} }\n`;
export const calling = (name: string, callee: string) =>
  `declare i32 @${callee}()\ndefine i32 @${name}() { %v = call i32 @${callee}()  %w = add i32 %v, 1  ret i32 %w }\n`;
export const identity = (type: string, attribute = '') =>
  `define ${attribute} ${type} @f(${type} ${attribute} %value) { ret ${type} %value }`;

/** Functions that fault, with the kind of each trap. */
export const FAULTS = `
declare void @llvm.trap()
declare void @abort()
declare void @exit(i32)
define i32 @load(ptr %p) { %v = load i32, ptr %p  ret i32 %v }
define void @store(ptr %p) { store i32 1, ptr %p  ret void }
define i32 @divide(i32 %a, i32 %b) { %q = sdiv i32 %a, %b  ret i32 %q }
define void @trap() { call void @llvm.trap()  ret void }
define void @unreachable() { unreachable }
define void @recurse() { call void @recurse()  ret void }
define void @aborts() { call void @abort()  ret void }
define void @exits() { call void @exit(i32 3)  ret void }
define void @spin() { br label %again  again: br label %again }`;

export const FAULTING_CALLS: [name: string, args: unknown[], kind: string][] = [
  ['load', [null], 'memory'],
  ['store', [8n], 'memory'],
  ['divide', [1, 0], 'arithmetic'],
  ['divide', [-(2 ** 31), -1], 'arithmetic'],
  ['trap', [], 'trap'],
  ['unreachable', [], 'trap'],
  ['recurse', [], 'stack-overflow'],
  ['aborts', [], 'trap'],
  ['exits', [], 'exit'],
  ['spin', [], 'timeout'],
];
