// Loads the library's bundle with the bytecode that V8 made of it in an earlier process. Compiling it is a third of the
// time of loading. This file is not in that bundle, so it imports nothing else of the library.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { runInThisContext, Script } from 'node:vm';

/** V8 takes only its own version's bytecode, made with the same flags. It starts with a hash of each. */
function cachePathFor(file: string): string {
  const engine = new Script('').createCachedData().toString('hex', 0, 16);
  return join(dirname(file), `.code-cache-${process.version}-${process.arch}-${engine}`);
}

/** A cache starts with its source, of which V8 would compare only the length. */
function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    const cache = readFileSync(path);
    return source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  } catch {
    return undefined;
  }
}

/** V8 trusts the bytes, so no reader may see a part of them, even after a power cut. */
function writeCache(path: string, source: Buffer, script: Script): void {
  const temporary = `${path}.${process.pid}-${process.hrtime.bigint()}`;
  try {
    accessSync(dirname(path), constants.W_OK);
    try {
      writeFileSync(temporary, Buffer.concat([source, script.createCachedData()]), { flush: true });
      renameSync(temporary, path);
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch {
    // The package is read-only, or the disk is full. Each process then compiles the bundle.
  }
}

function evaluate(file: string, source: Buffer): unknown {
  const path = cachePathFor(file);
  const cachedData = readCache(path, source);
  const text = `(function (module, require, __dirname) {${source.toString()}\n})`;
  const script = new Script(text, { filename: file, cachedData });
  const bundle = { exports: {} };
  (script.runInThisContext() as (...args: unknown[]) => void)(bundle, require, dirname(file));
  if (!cachedData || script.cachedDataRejected) {
    // At exit it also has the functions that have run, but a test runner's worker may never get there.
    writeCache(path, source, script);
    process.once('exit', () => writeCache(path, source, script));
  }
  return bundle.exports;
}

/** Gives what `load` would, which must `require` the file of this name beside this one. */
export function requireWithCodeCache(name: string, load: () => unknown): unknown {
  // Jest and its like run modules in a realm of their own, which a script would leave.
  if (process.env.NODE_DISABLE_COMPILE_CACHE || runInThisContext('Object') !== Object) return load();
  const file = join(__dirname, name);
  let source;
  try {
    source = readFileSync(file);
  } catch {
    return load(); // A bundler has moved it.
  }
  return evaluate(file, source);
}
