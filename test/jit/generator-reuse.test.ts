// Small modules share one code generator, which must keep nothing of them.
import { LLVMNativeJITCompile } from 'llvm-native/raw';
import { expect, it } from 'vitest';
import { runScript } from '../support/tools.js';

const catching = (personality: string, type: string) => `
  @${type} = external global ptr
  declare i32 @${personality}(...)
  define void @f(ptr %callee) personality ptr @${personality} {
    invoke void %callee() to label %returned unwind label %threw
  returned:
    ret void
  threw:
    %pad = landingpad { ptr, i32 } catch ptr @${type}
    resume { ptr, i32 } %pad
  }`;

it.each([
  ['a landing pad', catching('__gxx_personality_v0', 'Mine')],
  ['none', 'define void @f() { ret void }'],
])('a module with %s gets the same code after one with another personality as in a new process', (_, source) => {
  const { stdout } = runScript(`
    import { LLVMNativeJITCompile } from 'llvm-native/raw';
    process.stdout.write(Buffer.from(LLVMNativeJITCompile(${JSON.stringify(source)}, false, 'O0')[0]).toString('hex'));`);
  LLVMNativeJITCompile(catching('other_personality', 'Other'), false, 'O0');
  expect(Buffer.from(LLVMNativeJITCompile(source, false, 'O0')[0]).toString('hex')).toBe(stdout);
});
