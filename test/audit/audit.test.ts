import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeFile } from '../../scripts/support/files.mjs';
import { fetchDebianPackages, root, run, scratchFolder, tryRun } from '../support/tools';

const TYPES = `
#include <stddef.h>
#include <stdint.h>
typedef int LLVMBool;
typedef struct LLVMOpaqueModule *LLVMModuleRef;
typedef struct LLVMOpaqueValue *LLVMValueRef;
typedef enum { LLVMRed = 1 << 2, LLVMGreen } LLVMColor;
#define LLVMSmall_Option_Fast 0x10
`;

const audit = (...args: string[]) => tryRun(process.execPath, [join(root, 'scripts/audit/main.mjs'), ...args]);

/** A project whose LLVM has one small header. */
function project(header: string, bindings: string, extension = '') {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  writeFile(path('llvm/llvm-c/Small.h'), `#pragma once\n${TYPES}${header}\n`);
  writeFile(path('native/ext/include/llvm-native-c/extra.h'), `#define LLVM_NATIVE_API\n${extension}\n`);
  writeFile(path('native/addon/bindings/small.cpp'), `BINDINGS {\n${bindings}\n}\n`);
  return {
    path,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    audit: (...args: string[]) => audit('--root', folder, '--include', path('llvm'), ...args),
  };
}

describe('the audit fails on', () => {
  const many = Array.from({ length: 26 }, (_, i) => `LLVMF${i}`);
  // prettier-ignore
  test.each([
    ['a function neither bound nor excluded', 'void LLVMF(void);', '', 'llvm-c/Small.h: LLVMF is neither bound nor excluded'],
    ['an unbound function that a macro declares', '#define CAST(X) void LLVMIsA##X(void);\nCAST(Foo)', '', 'LLVMIsAFoo is neither bound'],
    ['a binding that is commented out', 'void LLVMF(void);', '// BIND(LLVMF, Void());', 'LLVMF is neither bound'],
    ['a binding whose function is gone', '', 'BIND(LLVMF, Void());', 'small.cpp:2: LLVMF is bound, but no header declares it'],
    ['an exclusion whose function is gone', '', 'EXCLUDE(LLVMF, "why");', 'LLVMF is excluded, but no header declares it'],
    ['an exclusion without a reason', 'void LLVMF(void);', 'EXCLUDE(LLVMF, "");', 'LLVMF is left out without a reason'],
    ['more than 25 exclusions', many.map((f) => `void ${f}(void);`).join(''), many.map((f) => `EXCLUDE(${f}, "why");`).join(''), '26 functions are excluded'],
    ["one of LLVM's functions marked internal", 'void LLVMF(void);', 'INTERNAL(LLVMF, "why");', 'cannot be INTERNAL'],
    ['a function bound twice', 'void LLVMF(void);', 'BIND(LLVMF, Void());\nBIND(LLVMF, Void());', 'small.cpp:3: LLVMF is already listed'],
    ['a deprecated function that is bound', 'void LLVMF(void) __attribute__((deprecated));', 'BIND(LLVMF, Void());', 'LLVMF is deprecated, yet bound'],
    ['an unclassified LLVMBool result', 'LLVMBool LLVMF(void);', 'BIND(LLVMF, Int());', 'LLVMBool result is not classified'],
    ['an ignored LLVMBool result', 'LLVMBool LLVMF(void);', 'BIND(LLVMF, Void());', 'LLVMBool result is not classified'],
    ['a string whose length is passed by hand', 'void LLVMF(const char *S, size_t SLen);', 'BIND(LLVMF, Void(CString, Int));', '(S, SLen) are not classified'],
    ['an array whose count is passed by hand', 'void LLVMF(LLVMValueRef *Vs, unsigned K);', 'BIND(LLVMF, Void(Value, Int));', '(Vs, K) are not classified'],
    ['a flag taken for a length', 'void LLVMF(const char *S, LLVMBool B);', 'BIND(LLVMF, Void(String));', 'String needs a length beside S'],
    ['a string result without its length', 'const char *LLVMF(size_t *Len);', 'BIND(LLVMF, CString(OutLength));', 'and OutLength go together'],
    ['an owned string that is not freed', 'char *LLVMF(void);', 'BIND(LLVMF, CString());', 'would leak'],
    ['a 64-bit integer as a number', 'uint64_t LLVMF(void);', 'BIND(LLVMF, Int());', 'uint64_t needs Int64'],
    ['a missing parameter', 'void LLVMF(int A, int B);', 'BIND(LLVMF, Void(Int));', 'covers 1 C parameters, the function has 2'],
    ['a marshaller of another type', 'void LLVMF(double D);', 'BIND(LLVMF, Void(Value));', 'Value does not fit double'],
    ['a deletion that is not marked', 'void LLVMEraseIt(LLVMValueRef V);', 'BIND(LLVMEraseIt, Void(Value));', 'add .deletes(reason)'],
    ['a getter without a mark', 'int LLVMGetIt(void);', 'BIND(LLVMGetIt, Int());', 'add .readOnly(), or .keeps(aspects)'],
    ['a read-only function that inserts', 'int LLVMGetOrInsertIt(void);', 'BIND(LLVMGetOrInsertIt, Int()).readOnly();', 'is named like a function that changes IR'],
    ['a read-only function that deletes', 'void LLVMF(void);', 'BIND(LLVMF, Void()).deletes("went").readOnly();', 'cannot be both .readOnly() and .deletes()'],
    ['a read-only function that consumes', 'void LLVMF(LLVMModuleRef M);', 'BIND(LLVMF, Void(Take<Module>)).readOnly();', 'its signature has Take'],
    ['a fast binding with a mark that it would ignore', 'void LLVMF(void);', 'BIND_FAST(LLVMF, Void()).guarded();', 'a fast call ignores .guarded()'],
    ['a custom binding without a signature', 'void LLVMF(void);', 'BIND_CUSTOM(LLVMF, f, "void");', 'is not a signature'],
    ['a binding that it cannot parse', 'void LLVMF(void);', 'BIND(LLVMF, Void);', 'small.cpp:2: LLVMF: expected "("'],
    ['a header that is not C', 'class LLVMF;', '', "unknown type name 'class'"],
  ])('%s', (_, header, bindings, message) => {
    const { status, stderr } = project(header, bindings).audit('--write');
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });

  test.each([
    ['prefix', 'LLVM_NATIVE_API void LLVMExtra(void);', 'LLVMExtra', 'lacks the prefix LLVMNative'],
    ['macro', 'void LLVMNativeExtra(void);', 'LLVMNativeExtra', 'lacks the macro LLVM_NATIVE_API'],
  ])('an extension function without the %s', (_, extension, name, message) => {
    const { status, stderr } = project('', `BIND(${name}, Void());`, extension).audit('--write');
    expect(stderr.trim()).toBe(`native/addon/bindings/small.cpp:2: ${name} ${message}`);
    expect(status).toBe(1);
  });
});

describe('on a sound project', () => {
  const sound = () =>
    project(
      `LLVMValueRef LLVMAdd(LLVMModuleRef M, const char *Name, unsigned AddressSpace);
       const char *LLVMName(LLVMValueRef V, size_t *Len);
       LLVMBool LLVMParse(LLVMModuleRef Old, const char *Text, size_t Len, LLVMModuleRef *Out, char **Message);
       LLVMColor LLVMPaint(LLVMValueRef *Values, unsigned Count, uint64_t in, LLVMBool *Exact);
       void LLVMEraseName(LLVMValueRef V);
       void LLVMEach(void (*F)(int));
       void LLVMStop(void);
       void LLVMOld(void) __attribute__((deprecated));
       static inline void LLVMInline(void) {}`,
      `BIND(LLVMAdd, Optional<Value>(Module, CString, Int));
       BIND(LLVMName, String(Value, OutLength));
       BIND(LLVMParse,
            Status<Parse>(Take<Module>, String, Out<Owned<Module>>, OutMessage))
           .guarded();
       BIND(LLVMPaint, Int(Array<Optional<Value>>, Int64, Out<Bool>));
       // It frees no code.
       BIND(LLVMEraseName, Void(Value));
       BIND_CUSTOM(LLVMEach, each, "(F: (n: number) "
                                   "=> void) => void // Calls F.");
       EXCLUDE(LLVMStop, "It ends it all.");
       BIND(LLVMInline, Void());
       BIND(LLVMNativeExtra, Int());`,
      '/** Counts the ways. */\nLLVM_NATIVE_API int LLVMNativeExtra(void);',
    );

  test('it writes the types and the coverage table', () => {
    const { audit, read } = sound();
    expect(audit('--write')).toMatchObject({ status: 0, stdout: '8 functions bound, 1 excluded, 0 problems\n' });
    expect(read('types/llvm-c/Small.d.ts').match(/(?<=declare function ).*/g)).toEqual([
      'LLVMAdd(M: LLVMModuleRef, Name: string, AddressSpace: number): LLVMValueRef | null;',
      'LLVMEach(F: (n: number) => void): void;',
      'LLVMEraseName(V: LLVMValueRef): void;',
      'LLVMInline(): void;',
      'LLVMName(V: LLVMValueRef): string;',
      'LLVMPaint(Values: readonly (LLVMValueRef | null)[], in_: bigint | number): [LLVMColor, boolean];',
      'LLVMParse(Old: LLVMModuleRef, Text: string | Uint8Array): LLVMModuleRef;',
    ]);
    expect(read('types/llvm-c/Small.d.ts')).toContain(
      'Consumes `Old`. The caller owns the result. Throws `ParseError`',
    );
    expect(read('types/llvm-c/Small.d.ts')).toContain('Calls F. */\nexport declare function LLVMEach');
    expect(read('types/llvm-native-c/extra.d.ts')).toContain('/** Counts the ways. */\nexport declare function');
    expect(read('types/handles.d.ts')).toContain("export type LLVMValueRef = Handle<'LLVMValueRef'>;");
    expect(read('types/enums.ts')).toContain('export const LLVMRed = 4;\nexport const LLVMGreen = 5;');
    expect(read('types/enums.ts')).toContain('export const LLVMSmall_Option_Fast = 16;');
    expect(read('docs/coverage.md')).toContain('| `llvm-c/Small.h` | 9 | 7 | 1 | 1 |');
    expect(read('docs/coverage.md')).toContain('| `LLVMStop` | It ends it all. |');
  });

  test('it reports stale and left-over files, and changes none without --write', () => {
    const { audit, path, read } = sound();
    audit('--write');
    expect(audit().status).toBe(0);
    const names = ['docs/coverage.md', 'native/exports/c-library.def', 'types/enums.ts', 'types/llvm-c/Gone.d.ts'];
    for (const name of names) writeFile(path(name), 'edited');
    const { status, stderr } = audit();
    expect(stderr.match(/^\S+(?= is stale)/gm)).toEqual(names);
    expect([status, read('types/enums.ts')]).toEqual([1, 'edited']);
    audit('--write');
    expect([audit().status, existsSync(path('types/llvm-c/Gone.d.ts'))]).toEqual([0, false]);
  });

  test('it sees a change to a header that it has cached', () => {
    const { audit, path, read } = sound();
    audit('--write');
    writeFile(path('llvm/llvm-c/Small.h'), `${read('llvm/llvm-c/Small.h')}void LLVMNew(void);`);
    expect(audit().stderr).toContain('LLVMNew is neither bound nor excluded');
  });
});

test("pointed at LLVM 19's headers, it lists what is new, gone and changed", () => {
  const tree = fetchDebianPackages(['llvm-19-dev'], { dependencies: false });
  const { status, stderr } = audit('--compare', join(tree, 'usr/lib/llvm-19/include'));
  expect(stderr).toContain('llvm-c/Core.h: LLVMConstMul is neither bound nor excluded');
  expect(stderr).toContain('LLVMGetValueContext is bound, but no header declares it');
  expect(stderr).toContain('GeneratorForPath: the binding covers 3 C parameters, the function has 4');
  expect(stderr).not.toMatch(/LLVMBuildAdd|LLVMNative|is stale/);
  expect(status).toBe(1);
});

describe('the export lists', () => {
  const listed = project(
    'void LLVMOne(void);\nvoid LLVMTwo(void);',
    'BIND(LLVMOne, Void());\nEXCLUDE(LLVMTwo, "why");',
  );

  // prettier-ignore
  test.each([
    ['ELF', 'x86_64-linux-gnu', 'ld.lld-22', ['-shared', '--no-undefined-version', '--version-script'], 'map', ['-D']],
    ['Mach-O', 'arm64-apple-macos13', 'ld64.lld-22', ['-dylib', '-arch', 'arm64', '-platform_version', 'macos', '13', '13', '-exported_symbols_list'], 'exp', ['-g']],
  ])('fail an %s link that lacks a declared function, and hide the rest', (_, triple, linker, flags, suffix, nm) => {
    listed.audit('--write');
    const [object, library] = [listed.path('library.o'), listed.path('library')];
    const link = (...defined: string[]) => {
      const input = defined.map((name) => `void ${name}(void) {}`).join('\n');
      run('clang-22', ['-target', triple, '-fPIC', '-c', '-x', 'c', '-', '-o', object], { input });
      return tryRun(linker, [...flags, listed.path(`native/exports/c-library.${suffix}`), object, '-o', library]);
    };
    expect(link('LLVMOne')).toMatchObject({ status: 1, stderr: expect.stringContaining('LLVMTwo') });
    expect(link('LLVMOne', 'LLVMTwo', 'helper').status).toBe(0);
    const exported = run('llvm-nm-22', [...nm, '--defined-only', '-j', library]);
    expect(exported.match(/[A-Za-z]+/g)).toEqual(['LLVMOne', 'LLVMTwo']);
  });

  test('llvm-dlltool makes an import library of the .def, with the names of the other two lists', () => {
    const list = (suffix: string) => join(root, `native/exports/c-library.${suffix}`);
    const library = join(scratchFolder(), 'import.lib');
    run('llvm-dlltool-22', ['-m', 'i386:x86-64', '-d', list('def'), '-l', library]);
    const imported = run('llvm-nm-22', ['-j', library]).match(/(?<=^__imp_)\w+/gm);
    expect(imported).toContain('LLVMBuildAdd');
    expect(imported).toEqual(readFileSync(list('map'), 'utf8').match(/LLVM\w+/g));
    expect(imported).toEqual(readFileSync(list('exp'), 'utf8').match(/LLVM\w+/g));
  });
});
