import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { vi } from 'vitest';
import { cSignature, type Passed } from '../../../lib/jit/calls/interface.js';
import { callbackThunk, callThunk, layOut } from '../../../lib/jit/calls/thunks.js';

// The thunks are not public, and the library's sources do not find the addon from where they lie.
vi.mock('../../../lib/native/load.js', () => ({
  loadAddon() {
    const addon = { exports: {} };
    process.dlopen(addon, fileURLToPath(new URL('../../../build/Release/llvm-native.node', import.meta.url)));
    return addon.exports;
  },
}));

const I64: Passed = { type: { kind: 'integer', name: 'i64', bits: 64, size: 8, align: 8 } };
const DOUBLE: Passed = { type: { kind: 'float', name: 'double', bits: 64, size: 8, align: 8 } };

/** generated.ll, with the JIT's own thunks for the type of its `@weigh`. */
export function generatedSource(): string {
  const signature = cSignature(DOUBLE, I64, DOUBLE, I64, I64, I64, DOUBLE);
  const layout = layOut(signature);
  return [
    readFileSync(new URL('generated.ll', import.meta.url), 'utf8'),
    callThunk(signature, layout).replace('@thunk', '@callThunk'),
    callbackThunk(signature, layout).replace('@thunk', '@callbackThunk'),
  ].join('\n');
}
