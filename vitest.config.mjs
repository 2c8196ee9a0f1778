import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const dist = fileURLToPath(new URL('dist/', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^llvm-native$/, replacement: `${dist}index.mjs` },
      { find: /^llvm-native\/(raw|testing)$/, replacement: `${dist}$1.mjs` },
    ],
  },
  test: {
    include: ['test/**/*.test.ts', 'examples/**/*.test.ts'],
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    // Node loads the built package itself, as it does for a user.
    server: { deps: { external: [/\/dist\/\w+\.m?js$/] } },
  },
});
