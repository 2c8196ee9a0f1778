import { compile, JIT, TrapError } from 'llvm-native';
import { configure } from 'llvm-native/testing';
import { afterEach, expect, test } from 'vitest';
import { startRecording } from '../builder/origins-fixture.js';
import { thrownBy } from '../jit/fixture.js';
import { tryRun } from '../support/tools.js';

afterEach(() => configure({ sanitize: false, origins: false, timeout: Infinity }));

const SPIN = 'define void @spin() { br label %again  again: br label %again }';

const records = (options = {}) => startRecording(options).b.unreachable().origin !== undefined;

test('importing llvm-native/testing changes no default', () => {
  expect(records()).toBe(false);
  expect(() => new JIT().checkLeaks()).toThrow('does not track allocations');
});

test('origins become the default, and an explicit option wins', () => {
  configure({ origins: true });
  expect([records(), records({ origins: undefined }), records({ origins: false })]).toEqual([true, true, false]);
});

test('a timeout becomes the default, stays through a later call, and an explicit option wins', () => {
  configure({ timeout: 20 });
  configure({ origins: true, timeout: undefined });
  expect(() => compile(SPIN).spin()).toThrow('timed out after 20 ms');
  expect(() => compile(SPIN, { timeout: 30 }).spin()).toThrow('timed out after 30 ms');
});

test('checks become the default, as they were at the call, and an explicit option wins', () => {
  const sanitize: 'leaks'[] = ['leaks'];
  configure({ sanitize });
  sanitize.pop();
  expect(() => new JIT().checkLeaks()).not.toThrow();
  expect(() => new JIT({ sanitize: false }).checkLeaks()).toThrow('does not track allocations');
});

test.each([
  [{ sanitise: true }, "configure: unknown option 'sanitise'; did you mean 'sanitize'?"],
  [{ sanitize: ['memroy'] }, "configure: unknown check 'memroy'; did you mean 'memory'?"],
  [{ timeout: NaN }, 'configure: timeout must be a positive number of ms, got NaN'],
  [{ origins: 'yes' }, "configure: origins must be a boolean, got 'yes'"],
])('%o is refused, and changes nothing', (options, message) => {
  expect(() => configure({ origins: true, ...(options as object) })).toThrow(message);
  expect(records()).toBe(false);
});

test('the set-up says where it belongs when no runner is there', () => {
  const { stderr } = tryRun(process.execPath, ['--eval', "require('llvm-native/testing/setup')"]);
  expect(stderr).toContain("List it in vitest's setupFiles or in jest's setupFilesAfterEnv");
});

test("a trap's report has both ends of a long output, and the trap has all of it", () => {
  const trap = thrownBy(() => compile(SPIN, { timeout: 1 }).spin());
  expect(trap).toBeInstanceOf(TrapError);
  Object.assign(trap, { stdout: `first${'.'.repeat(1e6)}last`, stderr: 'short' });
  const report = JSON.parse(JSON.stringify(trap));
  expect(report).toMatchObject({ kind: 'timeout', functionName: 'spin', stderr: 'short' });
  expect(report.stdout).toMatch(/^first\.{995}\n\.\.\. 998009 more characters \.\.\.\n\.{996}last$/);
  expect(trap.stdout).toHaveLength(1_000_009);
});
