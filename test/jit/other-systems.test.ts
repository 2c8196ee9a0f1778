// What the JITs of macOS and Windows make of a module. test/ports/system.test.ts runs such code.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runMain, UsageError } from 'llvm-native';
import { LLVMNativeJITCompileForSystem } from 'llvm-native/raw';
import { describe, expect, onTestFinished, test } from 'vitest';
import { run, scratchFolder } from '../support/tools.js';

const WINDOWS = 'x86_64-pc-windows-msvc';

/** The sections and relocations of the object, as llvm-readelf lists them. */
function describeObject(source: string, triple: string, level = 'O2'): string {
  const path = join(scratchFolder(), 'code.o');
  writeFileSync(path, LLVMNativeJITCompileForSystem(source, triple, level));
  return run('llvm-readelf-22', ['--sections', '--relocations', '--wide', path]);
}

const WITH_LINES = `
  @counter = thread_local global i32 0
  @llvm.global_ctors = appending global [1 x { i32, ptr, ptr }] [{ i32, ptr, ptr } { i32 65535, ptr @start, ptr null }]
  declare void @use(ptr, ptr)
  define void @start() !dbg !4 {
    %frame = alloca [100000 x i8]
    call void @use(ptr %frame, ptr @counter), !dbg !5
    ret void
  }
  !llvm.dbg.cu = !{!0}
  !llvm.module.flags = !{!2, !3}
  !0 = distinct !DICompileUnit(language: DW_LANG_C, file: !1, emissionKind: FullDebug)
  !1 = !DIFile(filename: "a.c", directory: "")
  !2 = !{i32 2, !"Debug Info Version", i32 3}
  !3 = !{i32 2, !"CodeView", i32 1}
  !4 = distinct !DISubprogram(name: "start", file: !1, unit: !0, type: !DISubroutineType(types: !{}), spFlags: DISPFlagDefinition)
  !5 = !DILocation(line: 3, scope: !4)`;

describe.each(['O0', 'O2'])('at %s', (level) => {
  test.each([WINDOWS, 'arm64-apple-macosx13.5', 'x86_64-apple-macosx13.5'])(
    'code for %s is ELF, as on Linux',
    (triple) => {
      const listing = describeObject(WITH_LINES, triple, level);
      for (const part of ['.eh_frame', '.debug_line', '.init_array', ' __emutls_get_address', ' use'])
        expect(listing).toContain(part);
      expect(listing.includes('__chkstk')).toBe(triple === WINDOWS);
    },
  );

  test('code for Windows takes no other name to be near', () => {
    const listing = describeObject(
      `@far = external global [4 x i32]
       declare void @callee()
       define ptr @choose(i1 %which) {
       entry:
         br i1 %which, label %called, label %end
       called:
         call void @callee()
         br label %end
       end:
         %address = phi ptr [ getelementptr (i32, ptr @far, i64 2), %entry ], [ @callee, %called ]
         ret ptr %address
       }`,
      WINDOWS,
      level,
    );
    const kinds = [...listing.matchAll(/R_X86_64_(\w+) +\w+ (far|callee)\b/g)].map(
      ([, kind, name]) => `${name} ${kind}`,
    );
    expect(kinds.sort()).toEqual(['callee 64', 'callee PLT32', 'far 64']);
  });
});

test('code for Windows loses its landing pads', () => {
  const source = `
    declare i32 @__gxx_personality_v0(...)
    declare void @work()
    declare void @cleanUp()
    define void @f() personality ptr @__gxx_personality_v0 {
      invoke void @work() to label %done unwind label %threw
    done:
      ret void
    threw:
      %pad = landingpad { ptr, i32 } cleanup
      call void @cleanUp()
      resume { ptr, i32 } %pad
    }`;
  expect(describeObject(source, 'x86_64-apple-macosx13.5')).toContain('cleanUp');
  expect(describeObject(source, WINDOWS)).not.toMatch(/cleanUp|personality/);
});

test.each([
  ['__cxa_throw', 'declare void @__cxa_throw() define void @f() { call void @__cxa_throw() unreachable }'],
  [
    '__CxxFrameHandler3',
    'declare i32 @__CxxFrameHandler3(...) define void @f() personality ptr @__CxxFrameHandler3 { ret void }',
  ],
])('code for Windows that needs @%s is refused', (name, source) => {
  const compile = () => LLVMNativeJITCompileForSystem(source, WINDOWS, 'O0');
  expect(compile).toThrow(UsageError);
  expect(compile).toThrow(`the JIT has no exceptions on Windows, and @${name} is for them`);
});

test('a system that has no JIT is refused', () => {
  expect(() => LLVMNativeJITCompileForSystem('', 'wasm32-wasip1', 'O0')).toThrow(/there is no JIT for wasm32/);
});

test("on macOS, a program in Node's process cannot use the streams of C++", () => {
  const platform = Object.getOwnPropertyDescriptor(process, 'platform')!;
  onTestFinished(() => void Object.defineProperty(process, 'platform', platform));
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  const source = `
    @_ZNSt3__14coutE = external global i32
    define i32 @main() {
      %value = load i32, ptr @_ZNSt3__14coutE
      ret i32 %value
    }`;
  expect(() => runMain(source, { isolate: false })).toThrow(/cannot use std::cin, std::cout or std::cerr/);
});
