import { DisposedError, FatalError, listPasses, Module, TargetMachine, UsageError, VerifyError } from 'llvm-native';
import { LLVMNativePrintPassNames } from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { run, runScript, scratchFolder } from '../support/tools.js';
import { parse, SQUARES, SUM_LOOP, X86 } from './fixture.js';

const forX86 = (source: string) => `target triple = "${X86}"\n${source}`;
const body = (text: string) => text.slice(text.indexOf('target datalayout'));
const opt = (source: string, ...args: string[]) => body(run('opt-22', ['-S', ...args], { input: source }));

describe('optimize', () => {
  test.each(['O1', 'O2', 'O3', 'Os', 'Oz'] as const)('%s gives what opt gives', (level) => {
    const source = forX86(SQUARES + SUM_LOOP);
    const mod = parse(source);
    mod.optimize(level);
    expect(body(mod.toString())).toBe(opt(source, `-${level}`));
  });

  test('O0 leaves the stack slots', () => {
    const mod = parse(SQUARES);
    mod.optimize('O0');
    expect(mod.toString()).toContain('alloca');
  });

  test('vectorises for the host by default, and ties the module to it', () => {
    const mod = parse(SUM_LOOP);
    mod.optimize();
    expect(mod.toString()).toContain('<4 x i32>');
    expect(String(mod.triple)).toBe(String(new TargetMachine().triple));
  });

  test('uses the machine that the module was made for, even after its disposal', () => {
    const source = parse(SUM_LOOP);
    const target = new TargetMachine({ triple: X86, cpu: 'skylake' });
    const mod = new Module(source.context, 'wide', { target });
    target.dispose();
    mod.link(source);
    mod.optimize();
    expect(mod.toString()).toContain('<8 x i32>');
  });

  test('takes a target, and refuses one that the module was not made for', () => {
    const mod = parse(SUM_LOOP);
    mod.optimize('O2', { target: new TargetMachine({ triple: X86, features: '+avx2' }) });
    expect(mod.toString()).toContain('<8 x i32>');
    expect(() => mod.optimize('O2', { target: 'wasm32' })).toThrow(/optimize: the module was made for 'x86_64/);
  });

  test('runs without a machine where LLVM has no back end', () => {
    const mod = parse(`target triple = "spir64"\n${SQUARES}`);
    mod.optimize();
    expect(mod.getFunction('square')).toBeUndefined();
  });

  test('kills the handles of what it deletes, and keeps the others', () => {
    const mod = parse(SQUARES);
    const [square, area] = mod.functions;
    const [block] = square.blocks;
    mod.optimize();
    expect([square.isAlive, block.isAlive, area.isAlive]).toEqual([false, false, true]);
    expect(() => square.name).toThrow(DisposedError);
    expect(() => square.name).toThrow(/deleted by a pass/);
    expect(mod.functions[0]).toBe(area);
  });

  test('honours optnone', () => {
    const mod = parse(SQUARES.replace('(i32 %x) {', '(i32 %x) noinline optnone {'));
    mod.optimize();
    expect(mod.toString()).toContain('alloca');
  });

  test('refuses invalid IR, an unknown level and an unknown CPU attribute', () => {
    const mod = parse(SQUARES);
    expect(() => mod.optimize('O4' as never)).toThrow(/unknown optimisation level 'O4'/);
    mod.functions[1].appendBlock('open');
    expect(() => mod.optimize()).toThrow(VerifyError);
    const odd = parse(forX86('define void @f() "target-cpu"="skylak" { ret void }'));
    expect(() => odd.optimize()).toThrow(/@f.*did you mean 'skylake'/);
  });
});

describe('options', () => {
  const optimized = (source: string, ...args: Parameters<Module['optimize']>) => {
    const mod = parse(forX86(source));
    mod.optimize(...args);
    return mod.toString();
  };

  test('the vectorisers can be switched against the level', () => {
    expect(optimized(SUM_LOOP, 'O2', { loopVectorization: false })).not.toContain('x i32>');
    expect(optimized(SUM_LOOP, 'O1')).not.toContain('x i32>');
    expect(optimized(SUM_LOOP, 'O1', { loopVectorization: true })).toContain('x i32>');
    const lanes = [0, 1, 2, 3].map(
      (i) => `%p${i} = getelementptr i32, ptr %p, i64 ${i}
        %a${i} = load i32, ptr %p${i}  %b${i} = add i32 %a${i}, 7  store i32 %b${i}, ptr %p${i}`,
    );
    const straight = `define void @f(ptr %p) { ${lanes.join('\n')} ret void }`;
    expect(optimized(straight, 'O2', { loopVectorization: false })).toContain('<4 x i32>');
    expect(optimized(straight, 'O2', { slpVectorization: false })).not.toContain('<4 x i32>');
  });

  test('unrolling, merging and the inliner threshold take effect', () => {
    const thrice = SUM_LOOP.replace('%next, %count', '%next, 3');
    expect(optimized(thrice, 'O1')).not.toContain('phi');
    expect(optimized(thrice, 'O1', { loopUnrolling: false })).toContain('phi');
    const twins = SUM_LOOP + SUM_LOOP.replace('@sum', '@twin');
    expect(optimized(twins, 'O1')).not.toContain('call i32 @');
    expect(optimized(twins, 'O1', { mergeFunctions: true })).toContain('call i32 @');
    const caller = `declare void @out()
      define void @callee() { ${'call void @out()\n'.repeat(4)} ret void }
      define void @caller() { call void @callee() ret void }`;
    expect(optimized(caller, 'O2')).not.toContain('call void @callee');
    expect(optimized(caller, 'O2', { inlinerThreshold: 0 })).toContain('call void @callee');
  });

  test('the alias analyses can be chosen', () => {
    const source = `define i32 @f(ptr noalias %a, ptr noalias %b) {
      store i32 1, ptr %a  store i32 2, ptr %b  %v = load i32, ptr %a  ret i32 %v }`;
    const after = (aaPipeline: string) => {
      const mod = parse(source);
      mod.runPasses('gvn', { aaPipeline });
      return mod.toString();
    };
    expect(after('basic-aa')).toContain('ret i32 1');
    expect(after('tbaa')).toContain('ret i32 %v');
    expect(() => after('nonsense')).toThrow(UsageError);
  });

  test('junk is refused', () => {
    const mod = parse(SQUARES);
    expect(() => mod.optimize('O2', { timing: true } as never)).toThrow(/did you mean 'timings'/);
    expect(() => mod.optimize('O2', { inlinerThreshold: NaN })).toThrow(/inlinerThreshold must be an integer/);
    expect(() => mod.optimize('O2', { remarks: 'inline' as never })).toThrow(/remarks must be/);
    expect(() => mod.optimize('O2', { target: {} as never })).toThrow(/the target must be/);
  });
});

describe('runPasses', () => {
  test.each(['mem2reg', 'function(sroa,instcombine),cgscc(inline),globaldce', 'default<O1>', 'licm,mem2reg'])(
    '%s gives what opt gives',
    (pipeline) => {
      const source = forX86(SQUARES + SUM_LOOP);
      const mod = parse(source);
      mod.runPasses(pipeline);
      const forOpt = pipeline.replace('licm', 'function(loop-mssa(licm))');
      expect(body(mod.toString())).toBe(opt(source, `-passes=${forOpt}`));
    },
  );

  test('takes passes of any kind in any order, with spaces', () => {
    const mod = parse(SQUARES + SUM_LOOP);
    mod.runPasses(' mem2reg, licm, inline,\n loop-rotate, globaldce ');
    expect(mod.functions.map((fn) => fn.name)).toEqual(['area', 'sum']);
  });

  test.each([
    ['mem2reg,instcombin', /unknown pass 'instcombin'; did you mean 'instcombine'/],
    ['mem2reg,function(globaldce)', /'globaldce' is a module pass/],
    ['mem2reg,function(loop(licm))', /loop-mssa/],
    ['mem2reg,loop-mssa(licm,loop-unroll-full)', /does not keep MemorySSA/],
    ['mem2reg,simplifycfg<odd>', /invalid SimplifyCFG pass parameter 'odd'/],
    ['mem2reg,dce<odd>', /takes no parameters/],
    ['mem2reg,default<O9>', /O9/],
    ['O2', /did you mean 'default<O2>'/],
    ['mem2reg,function(dce', /a '\)' is missing/],
    ['mem2reg)', /out of place/],
    ['mem2reg,,dce', /name is missing/],
    ['', /name is missing/],
    ['mem2reg,trigger-crash-module', /cannot be run/],
    ['mem2reg,function(machine-function(print))', /machine code/],
    ['mem2reg\0', /NUL/],
    [`${'function('.repeat(1e5)}mem2reg${')'.repeat(1e5)}`, /nested more than/],
  ])('refuses pipeline %# before anything changes', (pipeline, message) => {
    const mod = parse(SQUARES);
    const before = mod.toString();
    expect(() => mod.runPasses(pipeline)).toThrow(UsageError);
    expect(() => mod.runPasses(pipeline)).toThrow(message);
    expect(mod.toString()).toBe(before);
  });

  test('leaves a module without a triple as it is when no pass changes it', () => {
    const mod = parse(SQUARES);
    const before = mod.toString();
    mod.runPasses('verify,dce');
    expect(mod.toString()).toBe(before);
  });

  test('runs on one function, while others are unfinished', () => {
    const mod = parse(`${SQUARES}${SQUARES.replace(/square|area/g, '$&2')}\ndeclare void @outside()`);
    const [square, area, square2, , outside] = mod.functions;
    area.appendBlock('open');
    square.runPasses('loop-deletion,mem2reg');
    expect([square, square2].map((fn) => fn.toString().includes('alloca'))).toEqual([false, true]);
    expect(() => area.runPasses('dce')).toThrow(VerifyError);
    expect(() => outside.runPasses('dce')).toThrow(/@outside has no body/);
    expect(() => square.runPasses('globaldce')).toThrow(/'globaldce' is a module pass/);
  });

  test.each(['runPasses', 'runPassesAsync'] as const)('%s loses one context when LLVM gives up', async (method) => {
    const mod = parse(`${SQUARES}\ndefine void @collected() gc "unheard-of" { ret void }`);
    const [square] = mod.functions;
    await expect((async () => mod[method]('rewrite-statepoints-for-gc'))()).rejects.toThrow(FatalError);
    expect([mod.isAlive, mod.context.isAlive, square.isAlive]).toEqual([false, false, false]);
    expect(() => square.name).toThrow(/lost to a fatal error/);
    mod.dispose();
    expect(parse(SQUARES).optimize().output).toBe('');
  });

  test('no listed pass ends the context or the process', () => {
    const { status, stdout, stderr } = runScript(`
      import { Context, listPasses, Module, UsageError } from 'llvm-native';
      process.chdir(${JSON.stringify(scratchFolder())}); // Some passes write files.
      const counted = ${JSON.stringify(SUM_LOOP.replace('@sum', '@three').replace('%next, %count', '%next, 3'))};
      let ran = 0;
      for (const { name, kind } of listPasses()) {
        for (const adaptor of kind === 'loop' ? ['loop', 'loop-mssa'] : [kind]) {
          const mod = Module.parse(new Context(), ${JSON.stringify(SQUARES + SUM_LOOP)} + counted);
          try {
            mod.runPasses(adaptor + '(' + name + ')');
            ran++;
          } catch (error) {
            if (!(error instanceof UsageError)) console.log(adaptor, name, error.message);
          }
          mod.context.dispose();
        }
      }
      console.log(ran > 300);`);
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'true\n', stderr: '' });
  });

  test('writes nothing to the standard streams', () => {
    const { status, stdout, stderr } = runScript(`
      import { Context, Module } from 'llvm-native';
      const mod = Module.parse(new Context(), ${JSON.stringify(SUM_LOOP)});
      console.log(mod.runPasses('print,function(print<loops>)', { debugLogging: true }).output.length > 0);`);
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: 'true\n', stderr: '' });
  });
});

describe('reports', () => {
  test('are empty unless asked for', () => {
    expect(parse(SQUARES).optimize()).toEqual({ remarks: [], timings: [], output: '' });
  });

  test('hold the remarks, with their place in the source', () => {
    const c = 'static int sq(int x) { return x * x; }\nint out(int);\nint f(int x) { return out(sq(x)); }';
    const flags = ['-xc', '-', '-S', '-emit-llvm', '-o-', '-g', '-O2', '-Xclang', '-disable-llvm-passes'];
    const mod = parse(run('clang-22', flags, { input: c }));
    const { remarks } = mod.optimize('O2', { remarks: ['inline'] });
    expect(new Set(remarks.map(({ pass }) => pass))).toEqual(new Set(['inline']));
    expect(remarks.find(({ kind }) => kind === 'passed')).toMatchObject({
      name: 'Inlined',
      functionName: 'f',
      message: expect.stringContaining("'sq' inlined into 'f'"),
      args: expect.arrayContaining([{ key: 'Callee', value: 'sq' }]),
      location: { file: '<stdin>', line: 3, column: 27 },
    });
    expect(mod.optimize().remarks).toEqual([]);
  });

  test('say why a loop was not vectorised', () => {
    const mod = parse(SUM_LOOP.replace('load i32', 'load volatile i32'));
    const kinds = mod.optimize('O2', { remarks: true }).remarks.filter(({ pass }) => pass === 'loop-vectorize');
    expect(new Set(kinds.map(({ kind }) => kind))).toEqual(new Set(['analysis', 'missed']));
  });

  test('hold the timings, the slowest first', () => {
    const { timings } = parse(SQUARES).runPasses('mem2reg,dce,mem2reg', { timings: true });
    const runs = Object.fromEntries(timings.map(({ kind, name, runs }) => [`${kind} ${name}`, runs]));
    expect(runs).toMatchObject({ 'pass mem2reg': 4, 'pass dce': 2, 'analysis domtree': 2 });
    const times = timings.map(({ milliseconds }) => milliseconds);
    expect(times).toEqual([...times].sort((a, b) => b - a));
  });

  test('hold what printing passes wrote', () => {
    expect(parse(SUM_LOOP).runPasses('print<loops>').output).toContain('Loop at depth 1 containing: %loop');
  });
});

// LLVM offers its passes' names only as printed text. If this fails after an upgrade, mend lib/passes/list.ts.
test('LLVM prints its passes in the form that listPasses reads', () => {
  const lines = LLVMNativePrintPassNames().trimEnd().split('\n');
  expect(lines.filter((line) => !/^ {2}\S+$/.test(line))).toEqual([
    'Module passes:',
    'Module passes with params:',
    'Module analyses:',
    'Module alias analyses:',
    'CGSCC passes:',
    'CGSCC passes with params:',
    'CGSCC analyses:',
    'Function passes:',
    'Function passes with params:',
    'Function analyses:',
    'Function alias analyses:',
    'LoopNest passes:',
    'Loop passes:',
    'Loop passes with params:',
    'Loop analyses:',
    'Machine module passes (WIP):',
    'Machine function passes (WIP):',
    'Machine function analyses (WIP):',
  ]);
});

test('listPasses gives the kinds and parameters', () => {
  const passes = listPasses();
  const find = (name: string) => passes.find((pass) => pass.name === name);
  expect(['globaldce', 'inline', 'mem2reg', 'indvars', 'print<loops>'].map((name) => find(name)?.kind)).toEqual([
    'module',
    'cgscc',
    'function',
    'loop',
    'function',
  ]);
  expect(find('sroa')?.parameters).toEqual(['preserve-cfg', 'modify-cfg']);
  expect(find('print<memoryssa>')?.parameters).toEqual(['no-ensure-optimized-uses']);
  const known = run('opt-22', ['--print-passes']);
  expect(passes.filter(({ name }) => !known.includes(`  ${name}`))).toEqual([]);
});
