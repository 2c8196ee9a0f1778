// `Module.lint`. In each sample, `; !kind message` marks the instructions that must be reported, and no other may be.
import { Builder, Context, Module, VerifyError } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { sqliteBitcode } from '../support/sqlite.mjs';
import { run } from '../support/tools.js';

const PRELUDE = `
  @constant = constant i32 1
  @table = global [4 x i32] zeroinitializer
  @outside = external global i32
  declare i32 @printf(ptr, ...)
  declare void @abort() noreturn
  declare void @take(ptr)
  declare void @narrow(i8 zeroext, ptr byval(i64))
  declare void @make(ptr sret([4 x i64]))
  declare fastcc void @fast()
  define void @reads_bytes(...) { %byte = va_arg ptr @outside, i8  ret void }
  define void @jumps(ptr %p) { indirectbr ptr %p, [label %far]  far: ret void }`;

const body = (lines: string, attributes = '') =>
  `define void @f(ptr %p, i32 %n, i1 %c) ${attributes} {\n${lines}\nret void\n}`;

function check(source: string) {
  using ctx = new Context();
  const mod = Module.parse(ctx, `${source}\n${PRELUDE}`);
  const before = mod.toString();
  const all = mod.getFunction('f').blocks.flatMap((block) => block.instructions);
  const lines = source.split('\n').filter((line) => !/^\s*($|define|target|}|\w+:$)/.test(line));
  const expected = lines.flatMap((line, position) =>
    [...line.matchAll(/; !(\S+) ?([^;]*)/g)].map(([, kind, message]) => ({
      position,
      kind,
      message: expect.stringContaining(message.trim()),
    })),
  );
  expect(all).toHaveLength(lines.length);
  expect(mod.lint().map(({ instruction, ...rest }) => ({ position: all.indexOf(instruction), ...rest }))).toEqual(
    expected,
  );
  expect(mod.toString()).toBe(before);
}

describe('finds', () => {
  test.each(
    Object.entries({
      'accesses outside a variable': body(`
        %small = alloca i32
        store i64 1, ptr %small ; !out-of-bounds this writes 8 bytes, but the alloca of i32 has 4 bytes
        store i64 1, ptr %small ; !out-of-bounds
        %two = alloca i32, i32 2
        %second = getelementptr i32, ptr %two, i32 1
        store i32 1, ptr %second
        %wide = load i64, ptr %second, align 4 ; !out-of-bounds reads 8 bytes at the offset 4
        %before = getelementptr i8, ptr %two, i32 -1
        %old = atomicrmw add ptr %before, i8 1 monotonic ; !out-of-bounds writes 1 byte at the offset -1
        %any = getelementptr i8, ptr %two, i32 %n
        store i128 0, ptr %any ; !out-of-bounds writes 16 bytes
        call void @llvm.memcpy(ptr %p, ptr @table, i64 17, i1 false) ; !out-of-bounds reads 17 bytes, but @table has 16
        call void @llvm.memset(ptr %two, i8 0, i64 9, i1 false) ; !out-of-bounds writes 9 bytes, but the alloca of 2 x i32
        call void @make(ptr %small) ; !out-of-bounds too small`),
      'constant indices outside an array': body(`
        %past = getelementptr [4 x i32], ptr %p, i32 0, i32 5 ; !array-index the index 5 is outside [4 x i32]
        store i32 0, ptr %past
        %negative = getelementptr { [4 x i32], i32 }, ptr %p, i32 0, i32 0, i8 -1 ; !array-index the index -1
        %end = getelementptr [4 x { i32, i32 }], ptr %p, i32 0, i32 4
        %field = getelementptr { i32, i32 }, ptr %end, i32 0, i32 1
        store i32 0, ptr %field ; !array-index the index 4
        store i32 0, ptr getelementptr ([4 x i32], ptr @table, i32 0, i32 4) ; !array-index the index 4
        call void @take(ptr getelementptr ([4 x i32], ptr @table, i32 0, i32 9)) ; !array-index the index 9`),
      'variadic arguments that C would promote': body(`
        call i32 (ptr, ...) @printf(ptr %p, float 1.0, i32 1, i8 1) ; !variadic-argument argument 2 is float ; !variadic-argument argument 4 is i8
        call i32 (i8, ...) %p(i8 1, i1 %c) ; !variadic-argument argument 2 is i1, but a variadic C function reads i32
        call void (...) @reads_bytes(i8 1, i16 1) ; !variadic-argument argument 2 is i16`),
      'bad addresses': body(`
        store i32 0, ptr null ; !invalid-address null
        store i32 0, ptr poison ; !invalid-address poison
        %code = load i8, ptr blockaddress(@jumps, %far) ; !invalid-address reads from
        call void blockaddress(@jumps, %far)() ; !invalid-address calls
        store i32 0, ptr @constant ; !read-only constant global
        store i8 0, ptr @take ; !read-only code
        %bytes = alloca [8 x i8], align 1
        store i64 0, ptr %bytes, align 8 ; !misaligned
        indirectbr ptr @table, [label %next] ; !invalid-address not that of a block
        next:`),
      'a write to constant memory on a GPU': `target triple = "amdgcn-amd-amdhsa"\n${body(`
        %q = load ptr addrspace(4), ptr %p
        store i32 0, ptr addrspace(4) %q ; !read-only address space`)}`,
      'calls that do not suit their function': body(`
        call void @fast() ; !call-mismatch calling conventions
        call void @take() ; !call-mismatch number of arguments
        call i32 @take(ptr %p) ; !call-mismatch returns another type
        call void @take(i32 1) ; !call-mismatch its parameter
        call void @take(ptr byval(i32) %p) ; !call-mismatch attribute
        call void @narrow(i8 1, ptr byval(i32) %p) ; !call-mismatch attribute
        %slot = alloca i32
        tail call void @take(ptr %slot) ; !dangling-stack tail call`),
      'an invoke, which prints on two lines': body(
        `invoke void @fast() to label %next unwind label %pad ; !call-mismatch
        pad:
        %exception = landingpad ptr cleanup
        resume ptr %exception
        next:`,
        'personality ptr @printf',
      ),
      'undefined arithmetic': body(`
        %quotient = sdiv i32 %n, 0 ; !division-by-zero
        %shifted = shl i32 %n, 32 ; !poison shift
        %lane = extractelement <2 x i32> <i32 1, i32 2>, i32 2 ; !poison vector
        %lanes = insertelement <2 x i32> zeroinitializer, i32 %n, i32 2 ; !poison vector`),
      'the address of a local variable as the result': `define ptr @f() {
        %slot = alloca i32
        ret ptr %slot ; !dangling-stack returns
      }`,
      'a return from a noreturn function': `define void @f() noreturn {
        ret void ; !noreturn
      }`,
      'mistakes behind local variables': body(`
        %index = alloca i32
        %unset = alloca ptr
        store i32 7, ptr %index
        br i1 %c, label %then, label %next
        then:
        call void @take(ptr %p)
        br label %next
        next:
        %i = load i32, ptr %index
        %wide = sext i32 %i to i64
        %item = getelementptr [4 x i32], ptr %p, i64 0, i64 %wide ; !array-index the index 7
        %q = load ptr, ptr %unset
        store i32 0, ptr %q ; !invalid-address never set`),
      'a mistake after a branch on the result of another': body(`
        %quotient = udiv i32 %n, 0 ; !division-by-zero
        %zero = icmp eq i32 %quotient, 0
        br i1 %zero, label %then, label %next
        then:
        store i32 0, ptr null ; !invalid-address
        br label %next
        next:`),
    }),
  )('%s', (_, source) => check(source));
});

describe('accepts', () => {
  test.each(
    Object.entries({
      "C's idioms": body(`
        %end = getelementptr [4 x i32], ptr %p, i32 0, i32 4
        %last = getelementptr i32, ptr %end, i32 -1
        store i32 0, ptr %last
        %flexible = getelementptr { i32, [0 x i32] }, ptr %p, i32 0, i32 1, i32 9
        %older = getelementptr { i32, [1 x i32] }, ptr %p, i32 0, i32 1, i32 9
        store i32 0, ptr %older
        store i64 0, ptr @outside
        call void @llvm.memcpy(ptr %p, ptr %p, i64 4, i1 false)
        call void @llvm.memset(ptr %end, i8 0, i64 0, i1 false)
        call i32 (ptr, ...) @printf(ptr %p, double 1.0, i32 1, ptr null)`),
      'address 0 where it is memory': body(`
        store volatile i32 0, ptr null
        store i32 0, ptr addrspace(1) null`),
      'attributes on only the function, or a needless extension': body(`
        call void @narrow(i8 1, ptr %p)
        call i32 @llvm.ctpop.i32(i32 signext %n)`),
      'scalable vectors and late allocas': body(`
        br label %next
        next:
        %vector = alloca <vscale x 4 x i32>
        store <vscale x 4 x i32> zeroinitializer, ptr %vector
        store <4 x i32> zeroinitializer, ptr %vector
        %many = alloca i8, i32 %n
        store i16 0, ptr %many, align 1`),
      "a vectorised loop's access to an array that is too short for it": body(`
        %short = alloca [10 x i8]
        %item = getelementptr i8, ptr %short, i32 %n
        %wide = load <16 x i8>, ptr %item, align 1`),
      'a division that a constant test guards': body(`
        br i1 true, label %fail, label %next
        fail:
        call void @abort()
        br label %next
        next:
        %quotient = sdiv i32 %n, 0`),
      'a null pointer in memory that is tested first': body(`
        store ptr null, ptr %p
        %first = load ptr, ptr %p
        %isSet = icmp ne ptr %first, null
        br i1 %isSet, label %then, label %next
        then:
        %second = load ptr, ptr %p
        store i32 0, ptr %second
        br label %next
        next:`),
      'a cycle in code that nothing reaches': body(`
        ret void
        dead:
        %self = getelementptr i8, ptr %self, i32 1
        store i8 0, ptr %self`),
    }),
  )('%s', (_, source) => check(source));

  test.each(['-O0', '-O2'])("clang's output for the examples, with debug info, at %s", (level) => {
    using ctx = new Context();
    for (const file of ['features.c', 'classes.cpp']) {
      const text = run('clang-22', ['-S', '-emit-llvm', '-g', level, `examples/echo/inputs/${file}`, '-o-']);
      expect(Module.parse(ctx, text).lint()).toEqual([]);
    }
  });

  test("clang's output for SQLite, until a mistake is planted in it", () => {
    using ctx = new Context();
    const mod = Module.read(ctx, sqliteBitcode());
    expect(mod.lint()).toEqual([]);
    const b = new Builder(ctx);
    b.positionBefore(mod.getFunction('sqlite3_step').entryBlock.terminator);
    const instruction = b.store(ctx.types.i64.zero, b.variable(ctx.types.i32));
    expect(mod.lint()).toMatchObject([{ kind: 'out-of-bounds', instruction }]);
  });

  test.runIf(process.env.LLVM_NATIVE_LONG_TESTS)('SQLite once it is optimised', () => {
    using ctx = new Context();
    const mod = Module.read(ctx, sqliteBitcode());
    mod.optimize('O2');
    expect(mod.lint()).toEqual([]);
  });
});

test('a small struct that a C call passes as one number is not a variadic mistake', () => {
  using ctx = new Context();
  const { float, fn, i8, i32, ptr, struct } = ctx.types;
  const mod = new Module(ctx, 'calls', { target: 'x86_64-linux-gnu' });
  const take = mod.addCFunction('take', fn(i32, [ptr], { varArg: true }));
  const b = new Builder(mod.addFunction('f', fn(i32, [])).appendBlock());
  const small = [b.structValue(struct([float]), [1.5]), b.structValue(struct([i8]), [1])];
  b.ret(b.call(take, [mod.addString(''), ...small]));
  expect(mod.toString()).toMatch(/@take\(ptr noundef @\S+, float \S+, i8 \S+\)/);
  expect(mod.lint()).toEqual([]);
});

test('an invalid module throws', () => {
  using ctx = new Context();
  const mod = new Module(ctx, 'unfinished');
  mod.addFunction('f', ctx.types.fn(ctx.types.void, [])).appendBlock();
  expect(() => mod.lint()).toThrow(VerifyError);
});
