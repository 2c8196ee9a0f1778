// The library's own code: thunks and helpers. Each text is compiled once for each thread, and never freed.
import { llvm } from '../../native/addon.js';
import type { Compiled } from './cache.js';
import { readJITOptions } from '../sessions/options.js';
import { Program } from '../sessions/session.js';
import type { Definition, Unit } from '../linking/unit.js';

const objects = new Map<string, Compiled>();
const units = new Map<string, Unit>();
let shared: Program | undefined;

/** For code that has state, of which each program links a copy of its own. */
export function compileBuiltIn(source: string): Compiled {
  const compiled = objects.get(source) ?? llvm.LLVMNativeJITCompile(source, false, 'O0');
  objects.set(source, compiled);
  return compiled;
}

/** For code without state, which all programs share. */
export function builtInAddress(source: string, name: string): bigint {
  shared ??= new Program(readJITOptions({ sanitize: false, timeout: Infinity }));
  const unit = units.get(source) ?? shared.createUnit(llvm.LLVMNativeJITCompile(source, false, 'O0'), true);
  units.set(source, unit);
  return shared.require(unit.exports.get(name) as Definition);
}
