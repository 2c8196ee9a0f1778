import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { createArchive, link, linkAsync, type LinkOptions, type Progress, readObject } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { expectError, usageError } from '../support/errors';
import { needsSystem } from '../support/host';
import { run, runScript, scratchFolder, tryRun } from '../support/tools';
import { compile, newPath, sampleFor, save, TRIPLES } from '../objects/inputs';
import { hostRuntime } from './sysroot';

const HELLO = `
  int puts(const char *), atexit(void (*)(void));
  double fmod(double, double);
  static volatile double code = 142;
  static volatile __int128 wide = 100;
  static void bye(void) { puts("bye"); }
  __attribute__((constructor)) static void first(void) { puts("first"); atexit(bye); }
  int main(void) { puts("main"); return fmod(code, (int)(wide * wide / wide)); }`;
const GREETED = { status: 42, stdout: 'first\nmain\nbye\n' };

const hello = compile(HELLO, '-fPIC');
const caller = compile('int answer(void); int main(void) { return answer(); }', '-fPIC');
const answer = compile('int answer(void) { return 42; } int extra(void) { return 1; }', '-fPIC');
const forWasm = (source: string, ...flags: string[]) =>
  compile(source, `--target=${TRIPLES.wasm}`, '-fvisibility=default', ...flags);

const linkHere = (options: LinkOptions) => link({ ...hostRuntime, ...options });
const execute = (options: LinkOptions) => tryRun(save(linkHere(options)));
const exportsOf = (bytes: Buffer) =>
  readObject(bytes)
    .dynamicSymbols.filter(({ isDefined }) => isDefined)
    .map(({ name }) => name)
    .sort();
const instantiate = (bytes: Buffer, imports = {}) =>
  new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), imports).exports as Record<string, any>;

describe('executables', () => {
  test.each([
    [{}, /DYN[^]*INTERP/],
    [{ pie: false }, /EXEC[^]*INTERP/],
    [{ static: true }, /^(?![^]*INTERP)[^]*EXEC/],
    [{ args: ['-static'] }, /^(?![^]*INTERP)[^]*EXEC/],
    [{ static: true, pie: true }, /^(?![^]*INTERP)[^]*DYN/],
  ])('run with the C library: %o', (options, headers) => {
    const output = newPath();
    const bytes = linkHere({ objects: [hello], kind: 'executable', output, ...options });
    expect(bytes.equals(readFileSync(output))).toBe(true);
    expect(tryRun(output)).toMatchObject(GREETED);
    expect(run('llvm-readelf-22', ['-l', output])).toMatch(headers);
  });

  test('are the same each time', () => {
    expect(linkHere({ objects: [hello] }).equals(linkHere({ objects: [hello] }))).toBe(true);
  });

  test('take archives, by bytes, by path and by name', () => {
    const folder = scratchFolder();
    const unused = compile('int missing(void); int unused(void) { return missing(); }');
    const output = join(folder, 'libto-O3.a'); // Joined to -l, its name would be a flag.
    const archive = createArchive({ objects: [unused, answer], output });
    expect(execute({ objects: [archive, caller] }).status).toBe(42);
    expect(execute({ objects: [caller], libraries: [output] }).status).toBe(42);
    expect(execute({ objects: [caller], libraries: ['to-O3'], libraryPaths: [folder] }).status).toBe(42);
    expect(() => execute({ objects: [caller, archive], args: ['--whole-archive'] })).toThrow(
      expectError('ERR_LLVM_LINK', /objects\[1\]/, { symbols: ['missing'] }),
    );
  });

  test('take bitcode', () => {
    const objects = [caller, compile('int answer(void) { return 42; }', '-flto=thin')];
    expect(execute({ objects }).status).toBe(42);
  });

  test('export what they are asked to', () => {
    expect(exportsOf(linkHere({ objects: [caller, answer], exports: ['extra'] }))).toEqual(['extra']);
  });

  test('explain code that is not position-independent', () => {
    const objects = [
      compile(
        'int x[9] = {42}; int *volatile p; int *const q[] = {x}; int main() { p = *(int *volatile *)q; return *p; }',
        '-fno-pic',
      ),
    ];
    expect(() => execute({ objects })).toThrow(expectError('ERR_LLVM_LINK', /link with pie: false/));
    expect(execute({ objects, pie: false }).status).toBe(42);
  });

  test("need only the C library's files, not GCC's", () => {
    needsSystem('glibc', 'its files');
    const sysroot = scratchFolder();
    const log: string[] = [];
    linkHere({ objects: [hello], args: ['--trace'], onLog: (text) => log.push(...text.split('\n')) });
    for (const path of log.filter((line) => line.startsWith('/') && !line.includes('/gcc/') && !line.endsWith(')'))) {
      const folder = dirname(path);
      for (const name of readdirSync(folder).filter((file) =>
        /^(S?crt.\.o|lib(c|m|mvec|gcc_s)\.so.*|libc_nonshared\.a|ld-linux.*)$/.test(file),
      )) {
        cpSync(join(folder, name), join(sysroot, folder.replace(hostRuntime.sysroot ?? '', ''), name), {
          dereference: true,
        });
      }
    }
    expect(execute({ objects: [hello], sysroot })).toMatchObject(GREETED);
  });

  test('name the package when the C runtime is missing', () => {
    const sysroot = scratchFolder();
    expect(() => link({ objects: [hello], sysroot })).toThrow(
      expectError('ERR_LLVM_LINK', /Scrt1\.o .* install libc6-dev .* glibc-devel/),
    );
    expect(() => link({ objects: [sampleFor('riscv64-linux-gnu')], sysroot })).toThrow(/libc6-dev-riscv64-cross/);
    expect(() => link({ objects: [sampleFor('s390x-linux-gnu')] })).toThrow(/runtime: false/);
  });
});

describe('shared libraries', () => {
  test('are loaded by a program', () => {
    const output = newPath('.so');
    expect(exportsOf(linkHere({ objects: [answer], kind: 'shared', output }))).toEqual(['answer', 'extra']);
    expect(execute({ objects: [caller, output] }).status).toBe(42);
  });

  test('export only what is listed, even from an archive', () => {
    const objects = [createArchive({ objects: [answer] })];
    expect(exportsOf(linkHere({ objects, kind: 'shared', exports: ['answer'] }))).toEqual(['answer']);
    expect(exportsOf(linkHere({ objects: [answer], kind: 'shared', exports: [] }))).toEqual([]);
    expect(() => linkHere({ objects, kind: 'shared', exports: ['ans*'] })).toThrow(
      expectError('ERR_LLVM_LINK', /not defined/, { symbols: ['ans*'] }),
    );
  });

  test('may leave symbols to the loader', () => {
    expect(exportsOf(linkHere({ objects: [caller], kind: 'shared' }))).toEqual(['main']);
    expect(() => linkHere({ objects: [caller], kind: 'shared', allowUndefined: false })).toThrow(
      expectError('ERR_LLVM_LINK', /undefined/, { symbols: ['answer'] }),
    );
  });
});

describe('WebAssembly', () => {
  const twice = forWasm('int host(int); int twice(int x) { return 2 * host(x); } int other(void) { return 1; }');

  test('exports and imports', () => {
    const env = { host: (x: number) => x + 1 };
    const all = instantiate(link({ objects: [twice], allowUndefined: true }), { env });
    expect([all.twice(20), all.other()]).toEqual([42, 1]);
    expect(Object.keys(instantiate(link({ objects: [twice], kind: 'wasm', exports: ['other'] })))).toEqual([
      'memory',
      'other',
    ]);
    expect(() => link({ objects: [twice] })).toThrow(
      expectError('ERR_LLVM_LINK', /objects\[0\]: undefined symbol/, { symbols: ['host'] }),
    );
    expect(() => link({ objects: [twice], exports: ['nope'] })).toThrow(
      expectError('ERR_LLVM_LINK', /not found/, { symbols: ['nope'] }),
    );
    expect(() => link({ objects: [twice], exports: [], entry: 'go' })).toThrow(
      expectError('ERR_LLVM_LINK', /entry/, { symbols: ['go'] }),
    );
  });

  test("a symbol with the memory's name is refused, until the memory has another", () => {
    const objects = [forWasm(`int ${'long'.repeat(50)}(void) { return 0; } int memory(void) { return 7; }`)];
    expect(() => link({ objects })).toThrow(expectError('ERR_LLVM_LINK', /--export-memory/, { symbols: ['memory'] }));
    expect(instantiate(link({ objects, args: ['--export-memory=heap'] })).memory()).toBe(7);
  });

  test('constructors run before each call, unless the caller takes them over', () => {
    const objects = [
      forWasm('volatile int n; __attribute__((constructor)) static void up() { n++; } int get() { return n; }'),
    ];
    const automatic = instantiate(link({ objects }));
    expect([automatic.get(), automatic.get()]).toEqual([1, 2]);
    const manual = instantiate(link({ objects, exports: ['get', '__wasm_call_ctors'] }));
    manual.__wasm_call_ctors();
    expect([manual.get(), manual.get()]).toEqual([1, 1]);
  });

  test('bitcode can be linked more than once', () => {
    const objects = [forWasm('int f(void) { return 42; }', '-flto')];
    expect([1, 2].map(() => instantiate(link({ objects })).f())).toEqual([42, 42]);
  });
});

describe('failures', () => {
  test('name the symbols, and leave the old output as it was', () => {
    const folder = scratchFolder();
    const output = join(folder, 'program');
    writeFileSync(output, 'old');
    const again = { name: 'again.o', contents: answer };
    expect(() => linkHere({ objects: [caller], output })).toThrow(
      expectError('ERR_LLVM_LINK', /^link: ld\.lld: error: undefined symbol: answer\n[^]* objects\[0\]:\(main\)/, {
        symbols: ['answer'],
      }),
    );
    expect(() => linkHere({ objects: [caller, answer, again], output })).toThrow(
      expectError('ERR_LLVM_LINK', /duplicate symbol[^]* objects\[2\]:again\.o/, { symbols: ['answer', 'extra'] }),
    );
    expect(() => link({ objects: [answer], runtime: false, output })).toThrow(
      expectError('ERR_LLVM_LINK', /entry/, { symbols: ['_start'] }),
    );
    expect(() => linkHere({ objects: [hello], libraries: ['nope'], output })).toThrow(
      expectError('ERR_LLVM_LINK', /unable to find library -lnope/, { symbols: [] }),
    );
    expect([readdirSync(folder), readFileSync(output, 'utf8')]).toEqual([['program'], 'old']);
    linkHere({ objects: [caller, answer], output });
    expect(tryRun(output).status).toBe(42);
  });

  test('a crash of the linker is an error', () => {
    const damaged = Buffer.from(caller);
    const table = readObject(caller).sections.find(({ name }) => name === '.rela.text')!.contents;
    damaged.writeBigUInt64LE(1n << 62n, caller.indexOf(table)); // The offset to patch
    expect(() => linkHere({ objects: [damaged, answer] })).toThrow(
      expectError('ERR_LLVM_LINK', /^link: the linker crashed/),
    );
    expect(execute({ objects: [caller, answer] }).status).toBe(42);
  });

  test('an output of 2 GiB or more is an error', () => {
    const args = ['-z', 'separate-loadable-segments', '-z', 'max-page-size=0x100000000'];
    const objects = [compile('int data = 1; void _start() {}', '-fno-asynchronous-unwind-tables')];
    expect(() => link({ objects, runtime: false, args })).toThrow(
      expectError('ERR_LLVM_LINK', /failed to open .*File too large/),
    );
  });

  test('an output that cannot be written is an error', () => {
    expect(() => linkHere({ objects: [hello], output: join(newPath(), 'a') })).toThrow(
      usageError(/cannot write .*ENOENT/),
    );
    expect(() => linkHere({ objects: [hello], output: scratchFolder() })).toThrow(usageError(/cannot write .*EISDIR/));
  });

  test.each([
    [{ objects: [] }, 'USAGE', /nothing to link/],
    [{ objects: [Buffer.alloc(0)] }, 'PARSE', /objects\[0\]: .* got an empty file/],
    [{ objects: [hello, Buffer.from('define void @f()')] }, 'PARSE', /objects\[1\]: .* got text/],
    [{ objects: [newPath()] }, 'USAGE', /cannot read .*ENOENT/],
    [{ objects: [hello, 7] }, 'USAGE', /objects\[1\] must be/],
    [{ objects: [sampleFor('powerpc64-ibm-aix')] }, 'USAGE', /only ELF, COFF, Mach-O and WebAssembly/],
    [{ objects: [sampleFor(TRIPLES.wasm)], kind: 'shared' }, 'USAGE', /use kind: 'wasm'/],
    [{ objects: [hello, sampleFor('s390x-linux-gnu')] }, 'LINK', /incompatible/],
    [{ kind: 'wasm' }, 'USAGE', /wasm32-unknown-unknown/],
    [{ kind: 'sharde' }, 'USAGE', /did you mean 'shared'/],
    [{ kind: 'shared', static: true }, 'USAGE', /static is for/],
    [{ libraries: 'm' }, 'USAGE', /libraries must be an array/],
    [{ exports: ['a"b'] }, 'USAGE', /double quote/],
    [{ args: ['a\0b'] }, 'USAGE', /no NUL/],
    [{ args: ['--nope'] }, 'LINK', /unknown argument '--nope'/],
    [{ args: ['--version'] }, 'LINK', /wrote no output\n.*LLD 22/],
    [{ args: ['-mllvm', '--nope'] }, 'LINK', /Unknown command line argument/],
    [{ ouptut: 'a' }, 'USAGE', /did you mean 'output'/],
  ])('%# is refused', (options, code, message) => {
    expect(() => linkHere({ objects: [hello], ...options } as LinkOptions)).toThrow(
      expectError(`ERR_LLVM_${code}`, message),
    );
  });
});

describe('in a process of its own', () => {
  const prelude = `import { link, linkAsync } from 'llvm-native'; import * as fs from 'node:fs';
    const [hello, caller, runtime] = ${JSON.stringify([save(hello), save(caller), hostRuntime])};`;

  test('a path is never a flag, nothing is printed, and no file is left', () => {
    const [folder, TMPDIR] = [scratchFolder(), scratchFolder()];
    const script = `${prelude} process.chdir(${JSON.stringify(folder)});
      for (const name of ['--version', '-o', '@list']) {
        fs.copyFileSync(hello, name);
        link({ ...runtime, objects: [name], output: '-', args: ['--print-map', '--verbose', '-z', 'nope'] });
      }
      for (const args of [[], ['--help'], ['-mllvm', '--version']]) try { link({ ...runtime, objects: [caller], args }); } catch {}
      console.log('alive');`;
    expect(runScript(script, { env: { ...process.env, TMPDIR } })).toMatchObject({
      status: 0,
      stdout: 'alive\n',
      stderr: '',
    });
    expect(tryRun(join(folder, '-'))).toMatchObject(GREETED);
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test('workers link at once, and may end meanwhile', () => {
    const TMPDIR = scratchFolder();
    const body = `${prelude.replace(/^import.*/, "const { link, linkAsync } = require('llvm-native');")}
      const { parentPort } = require('node:worker_threads');
      const sizes = [];
      for (let i = 0; i < 3; i++) {
        try { link({ ...runtime, objects: [caller] }); } catch (error) { sizes.push(error.symbols[0]); }
        sizes.push(link({ ...runtime, objects: [hello] }).length);
      }
      linkAsync({ ...runtime, objects: [hello], static: true, onProgress: () => parentPort.postMessage(sizes) });`;
    const script = `import { Worker } from 'node:worker_threads'; import { once } from 'node:events';
      const results = await Promise.all([1, 2, 3, 4].map(async () => {
        const worker = new Worker(${JSON.stringify(body)}, { eval: true, execArgv: [] });
        const [sizes] = await once(worker, 'message');
        await worker.terminate();
        return sizes;
      }));
      console.log([...new Set(results.flat())].join());`;
    const { length } = linkHere({ objects: [hello] });
    expect(runScript(script, { env: { ...process.env, TMPDIR } })).toMatchObject({
      status: 0,
      stdout: `answer,${length}\n`,
      stderr: '',
    });
    expect(readdirSync(TMPDIR)).toEqual([]);
  });

  test('a temporary folder that is missing is an error', () => {
    const script = `${prelude} try { link({ ...runtime, objects: [hello] }); } catch (error) { console.log(error.message); }`;
    expect(runScript(script, { env: { ...process.env, TMPDIR: newPath() } }).stdout).toMatch(
      /^link: cannot make the temporary folder/,
    );
  });
});

describe('linkAsync', () => {
  test('gives what link gives, from a copy of its input', async () => {
    const [copy, output] = [Buffer.from(hello), newPath()];
    const steps: Progress[] = [];
    const pending = [
      linkAsync({ ...hostRuntime, objects: [copy], output, onProgress: (step) => steps.push(step) }),
      linkAsync({ ...hostRuntime, objects: [copy] }),
    ];
    copy.fill(0);
    const expected = linkHere({ objects: [hello] });
    expect((await Promise.all(pending)).map((bytes) => bytes.equals(expected))).toEqual([true, true]);
    expect(steps).toMatchObject([{ step: 'link', subject: 'ld.lld' }]);
    expect(statSync(output).mode & 0o100).toBe(0o100);
  });

  test('rejects', async () => {
    await expect(linkAsync({ ...hostRuntime, objects: [caller] })).rejects.toThrow(
      expectError('ERR_LLVM_LINK', /^linkAsync: /, { symbols: ['answer'] }),
    );
    await expect(linkAsync(7 as never)).rejects.toThrow(usageError(/^linkAsync: the options/));
  });

  test('a linker that stands still is started again', async () => {
    needsSystem('posix', 'mkfifo');
    const pipe = newPath();
    run('mkfifo', [pipe]);
    const pending = linkAsync({ ...hostRuntime, objects: [caller, pipe] });
    // This returns once the first linker has the pipe open. It then waits for data that never comes.
    const writer = await open(pipe, 'w');
    renameSync(save(answer), pipe);
    expect(tryRun(save(await pending)).status).toBe(42);
    await writer.close();
  });

  test('an abort stops a linker that would wait for ever, and writes nothing', async () => {
    needsSystem('posix', 'mkfifo');
    const folder = scratchFolder();
    const pipe = join(folder, 'pipe');
    run('mkfifo', [pipe]);
    mkdirSync(join(folder, 'out'));
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('enough'));
    const options = { ...hostRuntime, objects: [hello, pipe], output: join(folder, 'out/a'), onProgress };
    await expect(linkAsync({ ...options, signal: controller.signal })).rejects.toThrow('enough');
    expect(readdirSync(join(folder, 'out'))).toEqual([]);
  });
});
