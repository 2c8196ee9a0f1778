import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const dist = fileURLToPath(new URL('dist/', import.meta.url));

/** The suites that pack the package. They are slow and rewrite dist/, so each runs alone: `vitest --mode NAME`. */
const PACKAGE_SUITES = {
  tarball: { include: ['test/package/tarball.test.ts'] },
  matrix: { include: ['test/package/matrix/*.test.ts'], globalSetup: 'test/package/matrix/registry.ts' },
};

const DEFAULT_SUITE = {
  include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
  exclude: Object.values(PACKAGE_SUITES).flatMap(({ include }) => include),
  setupFiles: 'test/coverage/count-calls.ts',
  globalSetup: 'test/coverage/report.ts',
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
    ...(PACKAGE_SUITES[mode] ?? DEFAULT_SUITE),
    execArgv: ['--expose-gc'],
    // On a new machine, a test may first have to fetch the tool that it compares with.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Node loads the built package itself, as it does for a user.
    server: { deps: { external: [/\/dist\/[\w-]+\.m?js$/] } },
  },
}));
