// What each part of native/ may include.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/tools';

const SOURCES = 'ext/src/';
const SYSTEM = `${SOURCES}system/`;
/** An area may include itself and those before it. Code generation runs passes, which need a machine. */
const AREAS = [
  ...['system', 'support', 'ir', 'io', 'builder', 'abi', 'debug', 'target/workarounds', 'target/machines'],
  ...['passes', 'target/codegen', 'objects', 'link', 'testing', 'jit'],
];

const files = readdirSync(join(root, 'native'), { recursive: true, encoding: 'utf8' })
  .map((file) => file.replaceAll(sep, '/'))
  .filter((file) => /\.(cpp|h)$/.test(file));

const includes = files.flatMap((file) =>
  [...readFileSync(join(root, 'native', file), 'utf8').matchAll(/^\s*#\s*include\s*([<"])(.+?)[>"]/gm)].map(
    ([, quote, header]) => ({ file, header, isOurs: quote === '"' }),
  ),
);

const includesUnder = (folder: string) => includes.filter(({ file }) => file.startsWith(folder));

test('only the system layer includes headers of the operating system', () => {
  const portable = /^((llvm|llvm-c|llvm-native-c|lld)\/.*|\w+|(napi|node_api|cxxabi|stddef|stdint)\.h)$/;
  const found = includes.filter(({ header, isOurs }) => !isOurs && (!portable.test(header) || header === 'csignal'));
  expect(found.length).toBeGreaterThan(0);
  expect(found.filter(({ file }) => !file.startsWith(SYSTEM))).toEqual([]);
});

test("the rest knows the system layer by its one header, and no file outside it is one system's", () => {
  const inner = includes.filter(({ header }) => /^system\/(?!system\.h$)/.test(header));
  expect(inner.filter(({ file }) => !file.startsWith(SYSTEM))).toEqual([]);
  expect(files.filter((file) => /\.(posix|linux|darwin|windows)\./.test(file))).toEqual([]);
});

test('the system layer includes nothing of LLVM', () => {
  expect(includesUnder(SYSTEM).filter(({ header }) => /^(llvm|lld)/.test(header))).toEqual([]);
});

test('the addon knows LLVM and the extension by their C headers alone', () => {
  const isForbidden = ({ header, isOurs }: (typeof includes)[number]) =>
    isOurs ? !files.includes(`addon/${header}`) : /^(llvm|lld)\//.test(header);
  expect(includesUnder('addon/').filter(isForbidden)).toEqual([]);
});

test('the extension knows nothing of Node', () => {
  expect(includesUnder('ext/').filter(({ header }) => /^(napi|node_api)/.test(header))).toEqual([]);
});

test("the extension's files are all in areas, which include each other in one direction", () => {
  const rank = (path: string) => AREAS.findIndex((area) => path.startsWith(`${area}/`));
  expect(files.filter((file) => file.startsWith(SOURCES) && rank(file.slice(SOURCES.length)) < 0)).toEqual([]);
  const own = includesUnder(SOURCES).filter(({ isOurs }) => isOurs);
  expect(own.filter(({ file, header }) => rank(header) > rank(file.slice(SOURCES.length)))).toEqual([]);
});
