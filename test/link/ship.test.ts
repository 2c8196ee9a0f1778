import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fetchDebianPackages, run, runScript, scratchFolder, tryRun } from '../support/tools';
import { newPath } from '../objects/inputs';
import { hostRuntime } from './sysroot';

// One module, with no target of its own, so that it can be emitted for any.
const BUILD = `
  import { Builder, Context, link, Module, TargetMachine } from 'llvm-native';
  import { writeFileSync } from 'node:fs';
  const ctx = new Context();
  const { i32, ptr, fn } = ctx.types;
  const mod = new Module(ctx, 'answer');
  const puts = mod.addFunction('puts', fn(i32, [ptr]));
  const b = new Builder(mod.addFunction('main', fn(i32, [i32, ptr])).appendBlock('entry'));
  b.call(puts, [mod.addString('hello')]);
  b.ret(i32.const(42));
  const objectFor = (triple) => {
    const machine = new TargetMachine({ triple });
    mod.triple = machine.triple;
    mod.dataLayout = machine.dataLayout;
    return machine.emitObject(mod);
  };`;

/** Runs the compiler above with no program on PATH. */
function ship(steps: string) {
  const result = runScript(`${BUILD}\n${steps}`, { env: { PATH: scratchFolder() } });
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
}

const literal = JSON.stringify;

test('one module becomes a program, a Wasm module and objects for other systems', async () => {
  const [program, wasm] = [newPath(), newPath('.wasm')];
  const others = [
    ['aarch64-linux-gnu', 'elf64-littleaarch64', newPath()],
    ['riscv64-linux-gnu', 'elf64-littleriscv', newPath()],
    ['x86_64-pc-windows-msvc', 'coff-x86-64', newPath()],
    ['arm64-apple-macos11', 'mach-o arm64', newPath()],
  ];
  ship(`link({ ...${literal(hostRuntime)}, objects: [objectFor()], kind: 'executable', output: ${literal(program)} });
    link({ objects: [objectFor('wasm32-unknown-unknown')], kind: 'wasm', allowUndefined: true, output: ${literal(wasm)} });
    for (const [triple, , path] of ${literal(others)}) writeFileSync(path, objectFor(triple));`);

  expect(tryRun(program)).toMatchObject({ status: 42, stdout: 'hello\n' });

  let printed = '';
  const puts = (address: number) => void (printed = Buffer.from(memory.buffer, address, 6).toString());
  const { instance } = await WebAssembly.instantiate(new Uint8Array(readFileSync(wasm)), { env: { puts } });
  const { main, memory } = instance.exports as { main: () => number; memory: WebAssembly.Memory };
  expect([main(), printed]).toEqual([42, 'hello\0']);

  for (const [, format, path] of others) {
    expect(run('llvm-objdump-22', ['-drt', path])).toMatch(
      new RegExp(`file format ${format}\n[^]* _?main\n[^]*puts[^]*0x2a`),
    );
  }
});

test('a program for the other Linux architecture runs under QEMU', { timeout: 600_000 }, () => {
  const [arch, debian] = process.arch === 'arm64' ? ['x86_64', 'amd64'] : ['aarch64', 'arm64'];
  const sysroot = fetchDebianPackages([`libc6-${debian}-cross`, `libc6-dev-${debian}-cross`], { dependencies: false });
  const output = newPath();
  ship(`link({ objects: [objectFor('${arch}-linux-gnu')], ...${literal({ sysroot, output })} });`);
  expect(tryRun(`qemu-${arch}-static`, ['-L', `${sysroot}/usr/${arch}-linux-gnu`, output])).toMatchObject({
    status: 42,
    stdout: 'hello\n',
  });
});
