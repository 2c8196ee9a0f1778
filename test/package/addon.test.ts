import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { debianLayout } from '../../scripts/toolchain/debian.mjs';
import { expectSelfContainedAddon } from '../support/elf.js';
import { fetchDebianPackages, root, runScript } from '../support/tools.js';

describe('the addon', () => {
  test('exports only its entry points, and needs only Node-API and an old C runtime', () => {
    expectSelfContainedAddon(join(root, 'build/Release/llvm-native.node'));
  });

  test('works in a process that has another LLVM loaded, and leaves that one working', () => {
    fetchDebianPackages(['libllvm14']);
    const { libraries } = debianLayout();
    const other = join(libraries, 'libLLVM-14.so.1');
    // A preloaded library comes first in every symbol lookup. LLVM 14 still has typed pointers, which tell it apart.
    const script = `
      import koffi from 'koffi';
      const other = koffi.load(${JSON.stringify(other)});
      const int8 = other.func('void *LLVMInt8Type()');
      const pointerTo = other.func('void *LLVMPointerType(void *, unsigned int)');
      const print = other.func('const char *LLVMPrintTypeToString(void *)');
      console.log(print(pointerTo(int8(), 0)));

      const { Context, compile } = await import('llvm-native');
      const { square } = compile('define i32 @square(i32 %x) { %y = mul i32 %x, %x ret i32 %y }', { optimize: 'O2' });
      console.log(String(new Context().types.ptr), square(12));
      console.log(print(pointerTo(int8(), 1)));`;
    const env = { ...process.env, LD_PRELOAD: other, LD_LIBRARY_PATH: libraries };
    expect(runScript(script, { env })).toMatchObject({
      status: 0,
      stderr: '',
      stdout: 'i8*\nptr 144\ni8 addrspace(1)*\n',
    });
  });
});
