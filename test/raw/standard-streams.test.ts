// LLVM has no hook for errs() and outs(), so the extension rebuilds them in place. These tests pin what that relies on.
import { expect, test } from 'vitest';
import { runScript } from '../support/tools';

const PRELUDE = `
  import { Context, Module } from 'llvm-native';
  import * as raw from 'llvm-native/raw';
  const mod = Module.parse(new Context(), 'define void @f() { ret void }');
  const { output } = mod.runPasses('function(print<domtree>),print');`;

test('what LLVM writes to errs() and dbgs() during a call is captured, and reaches no descriptor', () => {
  const { status, stdout, stderr } = runScript(`${PRELUDE} console.log(output);`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/DominatorTree for function: f[^]*define void @f/);
});

test('after such a call, errs() still writes to standard error', () => {
  const { status, stdout, stderr } = runScript(`${PRELUDE} raw.LLVMDumpModule(mod.ref);`);
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(stderr).toContain('define void @f');
});

test('after such a call, outs() still writes to standard output', () => {
  const { stdout } = runScript(`${PRELUDE} raw.LLVMParseCommandLineOptions(['node', '--version'], null);`);
  expect(stdout).toContain('LLVM version 22');
});
