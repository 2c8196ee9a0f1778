// Finds the test runner that this runs in. Importing it instead could give another copy than the one that is running.

/** What the set-up needs of vitest or jest. */
export interface Runner {
  readonly expect: { extend(matchers: object): void; addSnapshotSerializer(serializer: object): void };
  /** The milliseconds that a test may take, if that can be told. */
  readonly testTimeout: number | undefined;
  setTestTimeout(milliseconds: number): void;
}

interface TimeoutHolder {
  testTimeout?: number;
}

const globals = globalThis as Record<string | symbol, unknown>;

function findVitest(): Runner | undefined {
  const expect = globals[Symbol.for('expect-global')] as Runner['expect'] | undefined;
  const config = (globals.__vitest_worker__ as { config?: TimeoutHolder } | undefined)?.config ?? {};
  const setTestTimeout = (milliseconds: number) => void (config.testTimeout = milliseconds);
  return expect && { expect, testTimeout: config.testTimeout, setTestTimeout };
}

/** Jest makes its state after `setupFiles` have run, and before `setupFilesAfterEnv` do. */
function findJest(): Runner | undefined {
  const key = Object.getOwnPropertySymbols(globals).find(({ description }) => description === 'JEST_STATE_SYMBOL');
  if (!key) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- jest answers this itself, installed or not
  const { expect, jest } = require('@jest/globals') as Pick<Runner, 'expect'> & {
    jest: { setTimeout(ms: number): void };
  };
  const chosen = globals[Symbol.for('TEST_TIMEOUT_SYMBOL')] as number | undefined;
  const testTimeout = chosen ?? (globals[key] as TimeoutHolder).testTimeout;
  return { expect, testTimeout, setTestTimeout: (milliseconds) => jest.setTimeout(milliseconds) };
}

/** Throws outside both. */
export function findRunner(): Runner {
  const runner = findVitest() ?? findJest();
  if (runner) return runner;
  throw new Error(
    "llvm-native/testing/setup found no test runner. List it in vitest's setupFiles or in jest's setupFilesAfterEnv. " +
      'With another runner, call configure({ sanitize: true, origins: true, timeout: 5000 }) from llvm-native/testing.',
  );
}
