import { compile, type JITOptions } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { trapOf } from './fixture';

const CALLEES = `
declare i32 @snprintf(ptr, i64, ptr, ...)
@format = private constant [3 x i8] c"%d\\00"
@pointer = global ptr null
define i32 @add(i32 %a, i32 %b) { %s = add i32 %a, %b  ret i32 %s }
define i32 @first(i32 %a, i32 %b) { ret i32 %a }
define fastcc i32 @fast(i32 %a) { ret i32 %a }
define void @nothing() { ret void }`;

describe.each<JITOptions>([{}, { optimize: 'O2' }, { lazy: true }])('with %j', (options) => {
  const direct = (call: string, result = '%v') =>
    compile(`${CALLEES} define i32 @f() { ${call}  ret i32 ${result} }`, { ...options, sanitize: ['memory'] }).f;
  const indirect = (call: string, result?: string) => {
    const [callee] = /@\w+/.exec(call) as string[];
    const load = `store volatile ptr ${callee}, ptr @pointer  %f = load volatile ptr, ptr @pointer`;
    return direct(`${load}  ${call.replace(callee, '%f')}`, result);
  };

  test.each([
    ['%v = call i32 @add(i32 1)', 'i32 (i32, i32)', 'i32 (i32)'],
    ['%v = call i32 @add(i32 1, double 2.0)', 'i32 (i32, i32)', 'i32 (i32, double)'],
    ['%d = call double @add(i32 1, i32 2)  %v = fptosi double %d to i32', 'i32 (i32, i32)', 'double (i32, i32)'],
    ['%v = call i32 @fast(i32 1)', 'fastcc i32 (i32)', 'i32 (i32)'],
    ['%v = call i32 @nothing()', 'void ()', 'i32 ()'],
  ])('`%s` is a mismatch, directly and through a pointer', (call, own, used) => {
    for (const f of [direct(call), indirect(call)]) {
      expect(trapOf(f)).toMatchObject({
        kind: 'trap',
        reason: 'signature-mismatch',
        functionName: 'f',
        message: expect.stringContaining(`has the type \`${own}\`, and was called as \`${used}\``),
      });
    }
  });

  test.each(['%v = call i32 @add(i64 1, i64 2)', '%v = call i32 @add(i32 1, i32 2, i32 3)'])(
    '`%s` is a mismatch that C’s function pointers are allowed',
    (call) => {
      expect(trapOf(direct(call)).message).toContain('@add has the type');
      expect(indirect(call)()).toBe(3);
    },
  );

  test('what C relies on is let through', () => {
    for (const make of [direct, indirect]) {
      expect(make('%v = call i32 (i32, i32, ...) @add(i32 1, i32 2)')()).toBe(3);
      expect(make('call void @add(i32 1, i32 2)', '4')()).toBe(4);
      expect(make('%v = call i32 @snprintf(ptr null, i64 0, ptr @format, i32 12345)')()).toBe(5);
    }
    if (!options.lazy) expect(indirect('%v = call i32 @first(i32 6)')()).toBe(6);
  });
});

test('a mismatch that is not executed is no finding, and a bad pointer faults as ever', () => {
  const { maybe, through } = compile(
    `${CALLEES}
    define i32 @maybe(i1 %c) { br i1 %c, label %yes, label %no  yes: %v = call i32 @add()  ret i32 %v  no: ret i32 0 }
    define void @through(ptr %f) { call void %f()  ret void }`,
    { sanitize: true },
  );
  expect(maybe(false)).toBe(0);
  for (const address of [0n, 4096n])
    expect(trapOf(() => through(address)).message).toContain('invalid function pointer');
});
