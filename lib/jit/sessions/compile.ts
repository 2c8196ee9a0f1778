import { isUint8Array } from 'node:util/types';
import { UsageError } from '../../support/errors.js';
import { checkOptions, mapArray, refuse } from '../../support/checks.js';
import { during } from '../../support/labels.js';
import { JIT } from './jit.js';
import { JIT_OPTIONS, type JITOptions } from './options.js';
import { type Code, type PrecompiledSource, takeSnapshot } from '../compiling/loader.js';
import { findFunction } from './lookup.js';
import { runSteps, type Steps } from '../../core/steps.js';
import type { JITFunction, JITImport, JITSource } from './types.js';

/** The options of `compile`. */
export interface CompileOptions extends JITOptions {
  /** What the names that the source declares stand for, as for `JIT.define`. */
  imports?: Readonly<Record<string, JITImport>> | undefined;
}

export const COMPILE_OPTIONS = ['imports', ...JIT_OPTIONS] as const;

export function checkImports(imports: CompileOptions['imports'] = {}): Readonly<Record<string, JITImport>> {
  const isPlain = typeof imports === 'object' && imports !== null && !(Symbol.iterator in imports);
  return isPlain ? imports : refuse('imports', 'a plain object', imports);
}

/** Makes a JIT with its imports. */
export function createJIT({ imports, ...jitOptions }: CompileOptions): JIT {
  const entries = Object.entries(checkImports(imports));
  const jit = new JIT(jitOptions);
  for (const [name, value] of entries) jit.define(name, value);
  return jit;
}

/** Frees a JIT, and runs none of its destructors. */
export function discardJIT(jit: JIT): void {
  jit._session.skipsFinalizers = true;
  jit.dispose();
}

/** Takes what one source, or each in an array, is now. */
export function* snapshotsOf(source: unknown): Steps<(Code | PrecompiledSource)[]> {
  // Bytes are copied at once, before any module's snapshot gives the caller time to change them.
  const pending = mapArray(Array.isArray(source) ? source : [source], 'the sources', (one) =>
    takeSnapshot(isUint8Array(one) ? new Uint8Array(one) : one),
  );
  const snapshots = [];
  for (const steps of pending) snapshots.push(yield* steps);
  return snapshots;
}

/** One function that JS cannot call does not keep the others from it. */
function exportedFunction(jit: JIT, name: string): unknown {
  try {
    return findFunction(jit._session, name).call;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return () => during(name, () => findFunction(jit._session, name));
  }
}

/**
 * Compiles and links one source or several, and returns their external functions. Each keeps the code alive. The type argument
 * states their signatures, unchecked.
 *
 * @example
 * const { add } = compile('define i32 @add(i32 %a, i32 %b) { %sum = add i32 %a, %b  ret i32 %sum }');
 */
export function compile<Functions extends object = Record<string, JITFunction>>(
  source: JITSource | readonly JITSource[],
  options?: CompileOptions,
): Functions & Disposable {
  return during('compile', () => {
    const jit = createJIT(checkOptions(options, COMPILE_OPTIONS));
    const { _session: session, _loader: loader } = jit;
    try {
      for (const loadable of runSteps(loader.compileAll(runSteps(snapshotsOf(source)))))
        session.add(loader.createImage(loadable));
      const images = session.modules();
      session.linker.link(images);
      session.require({ name: 'its functions', address: 0n });
      const names = images.flatMap((image) =>
        [...(image.interface?.symbols ?? image.exports).keys()].filter((name) => image.exports.get(name)?.isCode),
      );
      const functions = Object.fromEntries(names.map((name) => [name, exportedFunction(jit, name)]));
      return Object.defineProperty(functions, Symbol.dispose, { value: () => jit.dispose() }) as Functions & Disposable;
    } catch (error) {
      discardJIT(jit);
      throw error;
    }
  });
}
