import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const dist = fileURLToPath(new URL('dist/', import.meta.url));

/** The suites that are slow, or that rewrite dist/. Each runs alone: `vitest --mode NAME`. */
const SEPARATE_SUITES = {
  tarball: { include: ['test/package/tarball.test.ts'] },
  matrix: { include: ['test/package/matrix/*.test.ts'], globalSetup: ['test/package/matrix/registry.ts'] },
  systems: { include: ['test/**/*.systems.test.ts'] },
  ports: { include: ['test/ports/**/*.test.ts'] },
};

const DEFAULT_SUITE = {
  include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
  exclude: Object.values(SEPARATE_SUITES).flatMap(({ include }) => include),
  setupFiles: 'test/coverage/count-calls.ts',
  globalSetup: ['test/coverage/report.ts'],
};

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^llvm-native$/, replacement: `${dist}index.mjs` },
      { find: /^llvm-native\/(raw|testing)$/, replacement: `${dist}$1.mjs` },
      { find: /^llvm-native\/testing\/setup$/, replacement: `${dist}testing-setup.mjs` },
    ],
  },
  test: {
    ...(SEPARATE_SUITES[mode] ?? DEFAULT_SUITE),
    runner: 'test/support/skipping-runner.ts',
    globalSetup: [...((SEPARATE_SUITES[mode] ?? DEFAULT_SUITE).globalSetup ?? []), 'test/support/skipped-report.ts'],
    env: mode === 'long' ? { LLVM_NATIVE_LONG_TESTS: '1' } : {},
    execArgv: ['--expose-gc'],
    // On a new machine, a test may first have to fetch the tool that it compares with.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Node loads the built package itself, as it does for a user.
    server: { deps: { external: [/\/dist\/[\w-]+\.m?js$/] } },
  },
}));
