import { expect, test } from 'vitest';
import { runScript } from '../support/tools.js';

test.each(['llvm-native', 'llvm-native/raw', 'llvm-native/testing'])('import and require of %s agree', (name) => {
  const { stdout, stderr } = runScript(`
    import { createRequire } from 'node:module';
    import * as imported from '${name}';
    const required = createRequire(process.cwd() + '/')('${name}');
    const names = [...new Set([...Object.keys(imported), ...Object.keys(required)])];
    const different = names.filter((key) => imported[key] !== (key === 'default' ? required : required[key]));
    console.log(JSON.stringify({ isEmpty: names.length === 0, different }));`);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual({ isEmpty: false, different: [] });
});

test('classes keep their names', async () => {
  const functions = Object.entries(await import('llvm-native')).filter(([, value]) => typeof value === 'function');
  expect(functions.map(([, value]) => value.name)).toEqual(functions.map(([name]) => name));
  expect(functions.map(([name]) => name)).toContain('Module');
});
