// The library's own code: thunks and helpers. Each text is compiled once for each thread, and never freed.
import { llvm } from '../../native/addon.js';
import type { Compiled } from './cache.js';
import { readJITOptions } from '../sessions/options.js';
import { Session } from '../sessions/session.js';
import type { Definition, Image } from '../linking/image.js';

const objects = new Map<string, Compiled>();
const images = new Map<string, Image>();
let shared: Session | undefined;

/** For code that has state, of which each session links a copy of its own. */
export function compileBuiltIn(source: string): Compiled {
  const compiled = objects.get(source) ?? llvm.LLVMNativeJITCompile(source, false, 'O0');
  objects.set(source, compiled);
  return compiled;
}

/** For code without state, which all sessions share. */
export function builtInAddress(source: string, name: string): bigint {
  shared ??= new Session(readJITOptions({ sanitize: false, timeout: Infinity }));
  const image = images.get(source) ?? shared.createImage(llvm.LLVMNativeJITCompile(source, false, 'O0'), true);
  images.set(source, image);
  return shared.require(image.exports.get(name) as Definition);
}
