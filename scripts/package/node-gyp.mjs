#!/usr/bin/env node
// prebuildify runs this in place of node-gyp, and then takes the addon out of ./build/Release.
import { copyFileSync, mkdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildAddon } from '../build/native.mjs';
import { main } from '../support/process.mjs';

await main(async () => {
  const { values } = parseArgs({ options: { arch: { type: 'string' } }, strict: false });
  mkdirSync('build/Release', { recursive: true });
  copyFileSync(await buildAddon(String(values.arch)), 'build/Release/llvm-native.node');
});
