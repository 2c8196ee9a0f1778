// The example's command, as a process with nothing on its PATH, and what it compiles.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { gdb } from '../debug/fixture.js';
import { hostRuntime } from '../link/sysroot.js';
import { root, run, scratchFolder, tryRun } from '../support/tools.js';

const folder = scratchFolder();
const example = join(root, 'examples/kaleidoscope');
const command = join(root, 'build/examples/kaleidoscope-under-test.mjs');
const bundling = {
  bundle: true,
  external: ['llvm-native'],
  platform: 'node',
  format: 'esm',
  target: 'node20',
} as const;
buildSync({ ...bundling, entryPoints: [join(example, 'main.ts')], outfile: command });

const sysroot = hostRuntime.sysroot ? ['--sysroot', hostRuntime.sysroot] : [];
const kaleidoscope = (args: string[], input = '') =>
  tryRun(process.execPath, [command, ...args, ...sysroot], { cwd: folder, env: { PATH: '' }, input });

function succeed(...args: string[]): string {
  const { status, stdout, stderr } = kaleidoscope(args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

function save(source: string): string {
  writeFileSync(join(folder, 'input.k'), source);
  return 'input.k';
}

function compiled(file: string, output: string, ...options: string[]): string {
  succeed(file, '-o', output, ...options);
  return join(folder, output);
}

const WAYS = {
  'the JIT': (file: string, level: string) => succeed(file, level),
  'an executable': (file: string, level: string) => run(compiled(file, 'program', level)),
  WebAssembly: (file: string, level: string) => succeed(compiled(file, 'program.wasm', level)),
};

function mandelbrot(): string {
  const shade = (cx: number, cy: number) => {
    let [x, y, steps] = [0, 0, 0];
    for (; steps < 100 && x * x + y * y < 4; steps++) [x, y] = [x * x - y * y + cx, 2 * x * y + cy];
    return steps > 99 ? '#' : steps > 11 ? '+' : steps > 5 ? '.' : ' ';
  };
  const line = (row: number) =>
    Array.from({ length: 72 }, (_, i) => shade(-2.1 + (i * 2.8) / 72, 1.1 - (row * 2.2) / 22));
  return Array.from({ length: 23 }, (_, row) => `${line(row).join('')}\n`).join('');
}

describe.each(Object.entries(WAYS))('%s', (_, execute) => {
  test.each(['-O0', '-O2'])('draws the Mandelbrot set at %s', (level) => {
    expect(execute(join(example, 'programs/mandelbrot.k'), level)).toBe(mandelbrot());
  });

  test('prints numbers as printf does', () => {
    const numbers = ['0.1', '0.0078125', '0.0234375', '1e22', '1e-9'];
    const calls = numbers.map((number) => `printd(${number}); printd(0 - ${number});`).join('');
    expect(execute(save(`extern printd(x); ${calls} printd(1 / 0)`), '-O0')).toBe(
      ['0.100000', '0.007812', '0.023438', '10000000000000000000000.000000', '0.000000']
        .map((text) => `${text}\n-${text}\n`)
        .join('') + 'inf\n',
    );
  });

  test('takes any operator, and names that the runtime has too', () => {
    const operators = [...'!"$%&\'>?@[\\]^`{|}~:×😀'];
    const names = ['main', 'printf', 'sin', 'memory', '_start', 'constructor', '__proto__'];
    const source = `extern printd(x); extern cos(x);
      ${operators.map((operator) => `def binary${operator} (a b) a + b;`).join('\n')}
      ${names.map((name) => `def ${name}(x) x + 1;`).join('\n')}
      printd(cos(0) ${operators.map((operator) => `${operator} 1`).join(' ')});
      printd(${names.map((name) => `${name}(0)`).join(' + ')});`;
    expect(execute(save(source), '-O0')).toBe(`${operators.length + 1}.000000\n${names.length}.000000\n`);
  });
});

test('gdb stops on lines, and shows the variables in scope', () => {
  const program = compiled(join(example, 'programs/fibonacci.k'), 'fibonacci');
  expect(run('llvm-dwarfdump-22', ['--verify', program])).toContain('No errors.');
  const session = gdb(program, ['tbreak fib', 'run', 'backtrace', 'break 17', 'ignore 2 5', 'continue', 'info locals']);
  expect(session).toMatch(/#0 +fib \(n=20\) at fibonacci.k:7\n#1 .*kaleidoscope.main \(\) at fibonacci.k:20/);
  expect(session).toContain('current = next) :\nnext = 8\ni = 6\ncurrent = 5\nprevious = 5\n');
});

test('the IR is what llvm-as reads', () => {
  const ir = compiled(join(example, 'programs/fibonacci.k'), 'fibonacci.ll', '-O1');
  run('llvm-as-22', [ir, '--disable-output']);
  expect(readFileSync(ir, 'utf8')).toContain('define double @fibloop(');
});

test('piped input goes to the REPL, with no prompts', () => {
  const input = 'def f() 1; def g() f() + 1;\ng();\nh();\ndef f() 41;\ng();\n';
  expect(kaleidoscope([], input)).toMatchObject({
    status: 1,
    stdout: '2\n42\n',
    stderr: "<stdin>:3:1: error: unknown function 'h'\nh();\n^\n",
  });
});

test.each([
  [['input.k', '-o', 'out'], 1, "input.k:1:8: error: 'nowhere' is declared, but defined nowhere"],
  [['input.k', '-o', 'missing/out.ll'], 1, 'missing/out.ll'],
  [['junk.wasm'], 1, 'junk.wasm: error: '],
  [['input.k', '-o', './input.k'], 2, 'would overwrite the source'],
  [['missing.k'], 2, 'no such file'],
  [['input.k', '-O9'], 2, 'Unknown level -O9'],
  [['-o', 'out'], 2, 'Give a source file'],
])('%j exits with %d', (args, status, message) => {
  save('extern nowhere(); nowhere()');
  writeFileSync(join(folder, 'junk.wasm'), 'junk');
  expect(kaleidoscope(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
});
