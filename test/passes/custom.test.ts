import { DisposedError, type FunctionValue, type Module, TargetMachine, UsageError, VerifyError } from 'llvm-native';
import { expect, test } from 'vitest';
import { parse, SQUARES } from './fixture.js';

const hasSlot = (fn: FunctionValue) => fn.toString().includes('alloca');

test.each([
  'look,mem2reg,look',
  'function(look,mem2reg,look)',
  'module(function(look),function<eager-inv>(mem2reg,look))',
])('a function pass runs at its place in %s', (pipeline) => {
  const mod = parse(`${SQUARES}\ndeclare void @outside()`);
  const seen: unknown[] = [];
  mod.runPasses(pipeline, { passes: { look: (fn) => seen.push([fn.name, hasSlot(fn)]) } });
  expect(seen.join(' ')).toBe('square,true area,false square,false area,false');
});

test('neighbouring function passes take each function in turn, and a module pass runs once', () => {
  const mod = parse(SQUARES);
  const seen: unknown[] = [];
  const { timings } = mod.runPasses('a,b,mem2reg,inline,globaldce,whole', {
    timings: true,
    passes: {
      a: (fn) => seen.push(`a ${fn.name}`),
      b: { function: (fn) => seen.push(`b ${fn.name}`) },
      whole: { module: (given) => seen.push(given === mod, given.functions.length) },
    },
  });
  expect(seen).toEqual(['a square', 'b square', 'a area', 'b area', true, 1]);
  expect(timings.find(({ name }) => name === 'a')?.runs).toBe(2);
});

test('later passes see the changes, and the handles that a pass kept stay right', () => {
  const mod = parse(SQUARES);
  const blocks: FunctionValue['blocks'] = [];
  const pin = (fn: FunctionValue) => {
    blocks.push(...fn.blocks);
    fn.params[0].replaceAllUsesWith(mod.context.types.i32.const(7));
  };
  mod.runPasses('pin,default<O2>', { passes: { pin } });
  expect(mod.toString()).toContain('ret i32 49');
  expect(blocks.map((block) => block.isAlive)).toEqual([false, true]);
});

test.each([new RangeError('mine'), 'text', undefined])('an exception (%s) reaches the caller as it is', (thrown) => {
  const mod = parse(SQUARES);
  const fail = () => {
    throw thrown;
  };
  let caught: unknown = 'nothing';
  try {
    mod.runPasses('fail,mem2reg', { passes: { fail } });
  } catch (error) {
    caught = error;
  }
  expect(caught).toBe(thrown);
  expect(hasSlot(mod.functions[0])).toBe(true);
  mod.optimize();
});

test('a pass may erase functions, its own too, and run other passes', () => {
  const mod = parse(['a', 'b', 'c'].map((name) => `define void @${name}() { ret void }`).join('\n'));
  const seen: string[] = [];
  const prune = (fn: FunctionValue) => {
    seen.push(fn.name);
    mod.getFunction('b')?.erase();
    mod.optimize();
    fn.erase();
  };
  mod.runPasses('function(dce,prune,prune,instcombine)', { passes: { prune } });
  expect([seen, mod.functions]).toEqual([['a', 'c'], []]);
});

test.each([
  ['module', (mod: Module) => mod.dispose()],
  ['context', (mod: Module) => mod.context.dispose()],
])('a pass that disposes of the %s ends the run', (_, dispose) => {
  const mod = parse(SQUARES);
  expect(() => mod.runPasses('dce,end,mem2reg', { passes: { end: () => dispose(mod) } })).toThrow(DisposedError);
});

test('a pass may dispose of the machine', () => {
  const [mod, target] = [parse(SQUARES), new TargetMachine()];
  mod.runPasses('end,mem2reg', { target, passes: { end: () => target.dispose() } });
  expect(hasSlot(mod.functions[0])).toBe(false);
});

test('invalid IR is blamed on the pass that left it', () => {
  const mod = parse(SQUARES);
  const passes = { open: (fn: FunctionValue) => fn.appendBlock('open') };
  const attempt = () => mod.runPasses('open,default<O2>', { passes });
  expect(attempt).toThrow(/^runPasses: the pass 'open' left invalid IR: .*terminator/s);
  expect(attempt).toThrow(expect.objectContaining({ constructor: VerifyError, functionName: 'square' }));
  expect(attempt).not.toThrow(/left invalid IR/);
});

test('runs on one function', () => {
  const mod = parse(SQUARES);
  const seen: unknown[] = [];
  mod.functions[0].runPasses('mem2reg,look', { passes: { look: (fn) => seen.push(fn.name, hasSlot(fn)) } });
  expect(seen).toEqual(['square', false]);
});

test.each([
  ['mine,mine,typo', { mine: () => 0 }, /unknown pass 'typo'/],
  ['mine,mime', { mine: () => 0 }, /did you mean 'mine'/],
  ['cgscc(function(mine))', { mine: () => 0 }, /cannot run inside cgscc/],
  ['function(mine)', { mine: { module: () => 0 } }, /is a module pass/],
  ['mine', { mine: 3 }, /the pass 'mine' must be a function/],
  ['mine', { mine: { module: 3 } }, /the pass 'mine' must be a function/],
  ['dce', { 'a,b': () => 0 }, /cannot name the pass/],
  ['mine', { mine: () => Promise.reject(new Error('late')) }, /returned a promise/],
  ['dce', [], /passes must be a plain object/],
])('refuses %s with a bad set of passes (%#)', (pipeline, passes, message) => {
  const attempt = () => parse(SQUARES).runPasses(pipeline, { passes: passes as never });
  expect(attempt).toThrow(UsageError);
  expect(attempt).toThrow(message);
});

test('no pass runs if the pipeline is bad further on', () => {
  let runs = 0;
  expect(() => parse(SQUARES).runPasses('count,typo', { passes: { count: () => runs++ } })).toThrow(UsageError);
  expect(runs).toBe(0);
});
