// One test for each workaround in native/ext/src/target/workarounds. Each first checks that llc still gets the program
// wrong: when that fails, LLVM has been fixed, and the workaround can go.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CodegenError, compile, Context, link, Module, TargetMachine } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test } from 'vitest';
import { hostRuntime } from '../link/sysroot';
import { scratchFolder, tryRun } from '../support/tools';
import { callProgram, casesOf } from './calls/programs.mjs';
import { type Architecture, type Case, emit, failuresOf, hasAvx, HOST } from './calls/run';

const isLong = Boolean(process.env.LLVM_NATIVE_LONG_TESTS);

interface Sample {
  /** The IR of `i32 @name()`, which returns 0. */
  program: (name: string) => string;
  optimize?: 'O0' | 'O2';
  features?: string;
  refusal?: RegExp;
}

function fromSweep(title: string) {
  const found = casesOf(title.split(' ')[0]).find((each) => each.title === title) as Case;
  return (name: string) => callProgram(name, found);
}

const callInGhc = (name: string) => `
  define internal void @leaf() noinline { ret void }
  define internal ghccc void @calls() noinline { notail call void @leaf()  ret void }
  define i32 @${name}() { call ghccc void @calls()  ret i32 0 }`;

const SAMPLES: Record<Architecture, Record<string, Sample>> = {
  x86_64: {
    selectAsTailCalls: { program: fromSweep('swifttailcc musttail few, integers') },
    padStackArguments: { program: fromSweep('tailcc plain wideIntegers') },
    keepResultRegisters: { program: fromSweep('coldcc plain -> double') },
    ...(hasAvx && {
      unalignStackArguments: { program: fromSweep('swifttailcc tail few, wideVectors'), features: '+avx2' },
    }),
    'checkMustTailCall, for registers': {
      program: fromSweep('preserve_mostcc musttail integers'),
      refusal: /@first: its musttail call changes argument 1, whose register the calling convention preserves/,
    },
    'checkMustTailCall, for memory': {
      program: fromSweep('win64cc musttail vectors'),
      refusal: /pass argument 1 as a pointer into the frame/,
    },
    checkFramePointer: {
      program: (name) => fromSweep('ghccc plain floats')(name).replace(`@${name}()`, '$& "frame-pointer"="all"'),
      refusal: /has a frame pointer, which LLVM loses/,
    },
    checkJumpTargets: {
      program: fromSweep('cxx_fast_tlscc musttail byval'),
      refusal: /leaves no register for the target/,
    },
    checkParameters: { program: fromSweep('x86_vectorcallcc plain x87'), refusal: /cannot pass an x86_fp80/ },
  },
  aarch64: {
    restoreStackAfterCalls: { program: fromSweep('tailcc plain integers, few'), optimize: 'O0' },
    avoidGlobalISel: { program: fromSweep('tailcc musttail few, wideIntegers'), optimize: 'O0' },
    splitDistantPairs: { program: fromSweep('preserve_allcc plain byval') },
    checkReturnAddress: { program: callInGhc, refusal: /cannot return after it has made a call/ },
  },
};

describe.each(isLong ? (['x86_64', 'aarch64'] as const) : [HOST])('on %s', { timeout: 600_000 }, (arch) => {
  test.each(Object.entries(SAMPLES[arch]))('%s', (_, { program, optimize = 'O2', features = '', refusal }) => {
    const triple = `${arch}-linux-gnu`;
    const file = join(scratchFolder(), 'llc.o');
    const flags = [`-mtriple=${triple}`, `-${optimize}`, `-mattr=${features}`, '-relocation-model=pic'];
    const { signal } = tryRun('llc-22', [...flags, '-filetype=obj', '-o', file], { input: program('theirs') });
    const isWrong = signal !== null || failuresOf(arch, [readFileSync(file)], ['theirs']).length > 0;
    expect(isWrong, 'LLVM still needs this').toBe(true);

    const ours = () => emit(program('ours'), { triple, optimize, features });
    if (refusal)
      expect(ours).toThrow(expect.objectContaining({ name: 'CodegenError', message: expect.stringMatching(refusal) }));
    else expect(failuresOf(arch, [ours()], ['ours'])).toEqual([]);
  });
});

describe('a musttail call with arguments on the stack', () => {
  const list = (item: (i: number) => string) => Array.from({ length: 11 }, (_, i) => `i64 ${item(i)}`).join(', ');
  // It adds up 1 to n, in more steps than a stack could hold.
  const sum = (attributes = '') => `
    define tailcc i64 @short(i64 %n, i64 %total) noinline ${attributes} {
      %isDone = icmp eq i64 %n, 0
      br i1 %isDone, label %done, label %more
    done:
      ret i64 %total
    more:
      %r = musttail call tailcc i64 @long(${list((i) => ['%n', '%total'][i - 9] ?? '0')})
      ret i64 %r
    }
    define tailcc i64 @long(${list((i) => `%a${i}`)}) noinline ${attributes} {
      %n = sub i64 %a9, 1
      %total = add i64 %a10, %a9
      %r = musttail call tailcc i64 @short(i64 %n, i64 %total)
      ret i64 %r
    }`;
  const main = `define i32 @main() {
      %total = call tailcc i64 @short(i64 3000000, i64 0)
      %isRight = icmp eq i64 %total, 4500001500000
      %code = select i1 %isRight, i32 42, i32 1
      ret i32 %code
    }`;
  function statusOf(object: Uint8Array) {
    const output = join(scratchFolder(), 'program');
    link({ objects: [object], output, ...hostRuntime });
    return tryRun(output).status;
  }

  test.each([{}, { optimize: 'O2' }, { lazy: true }] as const)(
    'runs in constant stack in the JIT with %o',
    (options) => {
      using code = compile(sum(), options);
      expect(code.short(3_000_000, 0)).toBe(4_500_001_500_000n);
    },
  );

  test.each(['"disable-tail-calls"="true"', 'sspreq', 'optnone', '"frame-pointer"="all"'])(
    'stays a jump with %s',
    (attributes) => {
      expect(statusOf(emit(sum(attributes) + main, {}))).toBe(42);
    },
  );

  test('is right after link-time optimisation', () => {
    using ctx = new Context();
    using machine = new TargetMachine();
    const mod = Module.parse(ctx, sum('optnone') + main);
    mod.triple = machine.triple;
    mod.dataLayout = machine.dataLayout;
    expect(statusOf(mod.toBitcode())).toBe(42);
  });

  test('is right through the raw API, and stays musttail', () => {
    using ctx = new Context();
    using machine = new TargetMachine();
    const mod = Module.parse(ctx, sum() + main);
    const buffer = raw.LLVMTargetMachineEmitToMemoryBuffer(machine.ref, mod.ref, raw.LLVMObjectFile);
    expect(statusOf(raw.LLVMGetBufferStart(buffer))).toBe(42);
    raw.LLVMDisposeMemoryBuffer(buffer);
    expect(String(mod).match(/musttail/g)).toHaveLength(2);
  });

  test('is refused on Windows if it would pass a pointer into its own frame', () => {
    const text = `declare tailcc void @g(<4 x i32>)
      define tailcc void @f() { musttail call tailcc void @g(<4 x i32> splat (i32 1))  ret void }`;
    expect(() => emit(text, { triple: 'x86_64-pc-windows-msvc' })).toThrow('as a pointer into the frame');
  });

  test('is refused where it cannot be a jump', () => {
    expect(() => emit(fromSweep('tailcc musttail -> large')('f'), { triple: 'x86_64-linux-gnu' })).toThrow(
      CodegenError,
    );
  });
});
