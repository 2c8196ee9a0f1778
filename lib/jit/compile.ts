import { UsageError } from '../errors.js';
import { checkOptions, refuse } from '../support/checks.js';
import { during } from '../support/labels.js';
import { JIT, JIT_OPTIONS, type JITOptions } from './jit.js';
import { findFunction } from './lookup.js';
import type { JITFunction, JITImport, JITSource } from './types.js';

/** The options of `compile`. */
export interface CompileOptions extends JITOptions {
  /** What the names that the source declares stand for, as for `JIT.define`. */
  imports?: Readonly<Record<string, JITImport>> | undefined;
}

export const COMPILE_OPTIONS = ['imports', ...JIT_OPTIONS] as const;

/** Makes a JIT with its imports, and hands it to `use`. If that throws, the JIT is freed and runs no destructors. */
export function withNewJIT<T>(options: CompileOptions, use: (jit: JIT) => T): T {
  const { imports = {}, ...jitOptions } = options;
  if (typeof imports !== 'object' || imports === null || Symbol.iterator in imports) {
    refuse('imports', 'a plain object', imports);
  }
  const jit = new JIT(jitOptions);
  try {
    for (const [name, value] of Object.entries(imports)) jit.define(name, value);
    return use(jit);
  } catch (error) {
    jit._program.skipsFinalizers = true;
    jit.dispose();
    throw error;
  }
}

/** One function that JS cannot call does not keep the others from it. */
function exportedFunction(jit: JIT, name: string): unknown {
  try {
    return findFunction(jit._program, name).call;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return () => during(name, () => findFunction(jit._program, name));
  }
}

/**
 * Compiles and links one source, and returns its external functions. Each keeps the code alive. The type argument
 * states their signatures, unchecked.
 *
 * @example
 * const { add } = compile('define i32 @add(i32 %a, i32 %b) { %sum = add i32 %a, %b  ret i32 %sum }');
 */
export function compile<Functions extends object = Record<string, JITFunction>>(
  source: JITSource,
  options?: CompileOptions,
): Functions & Disposable {
  return during('compile', () =>
    withNewJIT(checkOptions(options, COMPILE_OPTIONS), (jit) => {
      const unit = jit._loader.load(source);
      jit._program.require({ name: 'its functions', unit, address: 0n });
      const names = [...(unit.interface?.symbols ?? unit.exports).keys()].filter(
        (name) => unit.exports.get(name)?.isCode,
      );
      const functions = Object.fromEntries(names.map((name) => [name, exportedFunction(jit, name)]));
      return Object.defineProperty(functions, Symbol.dispose, { value: () => jit.dispose() }) as Functions & Disposable;
    }),
  );
}
