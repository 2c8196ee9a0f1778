// A user's suite, for vitest and jest alike. ../planted.test.ts runs it, and reads which tests failed and why.
import { runMain, runMainAsync } from 'llvm-native';
import { configure } from 'llvm-native/testing';
import { FEATURES, generate, RUNTIME } from './generator';

test('the matchers and the serializer are there', () => {
  const mod = generate('a leak', false);
  expect(mod).toVerify();
  expect(mod.context.types.i64).toMatchInlineSnapshot(`i64`);
});

describe.each(Object.keys(FEATURES))('%s', (feature) => {
  // The rest have only what the set-up gives.
  if (feature === 'a leak') {
    beforeAll(() => configure({ sanitize: ['memory', 'poison', 'leaks'] }));
    afterAll(() => configure({ sanitize: true }));
  }

  test.each(['planted', 'mended'])('%s', async (state) => {
    const sources = [RUNTIME, generate(feature, state === 'planted')];
    const timeout = feature === 'endless printing' && state === 'planted' ? 500 : undefined;
    // While a test awaits, the runner's own timer could end it first.
    const { stdout } = feature === 'an endless loop' ? await runMainAsync(sources) : runMain(sources, { timeout });
    expect(stdout).toBe('42\n');
  });
});
