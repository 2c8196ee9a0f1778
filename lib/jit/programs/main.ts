import { UsageError } from '../../support/errors.js';
import { cSignature, INT, POINTER, type Signature, spell } from '../calls/interface.js';
import type { Definition } from '../linking/image.js';
import { declarationOf, lookUp } from '../sessions/lookup.js';
import type { Session } from '../sessions/session.js';

/** How a program ended. */
export interface RunMainResult {
  /** What `main` returned or `exit` was given, from 0 to 255 as for a process. */
  exitCode: number;
  /** What it wrote to its standard output, as UTF-8. */
  stdout: string;
  /** What it wrote to its standard error, as UTF-8. */
  stderr: string;
}

/** Links all of a program, as a linker would, and returns its `main`. */
export function linkProgram(session: Session): { definition: Definition; signature: Signature } {
  const modules = session.modules();
  session.resolver.prepareFor(modules);
  const definition = lookUp(session, 'main');
  const signature = declarationOf(session, 'main', definition)?.shape ?? cSignature(INT, INT, POINTER, POINTER);
  if (
    signature.kind !== 'function' ||
    !/^(?:void|i\d+) \((?:i(?:32|64)(?:, ptr){0,2})?(?:, )?(?:\.\.\.)?\)$/.test(spell(signature))
  ) {
    throw new UsageError(`@main must have a type such as i32 () or i32 (i32, ptr), got ${spell(signature)}`);
  }
  session.linker.link(modules);
  return { definition, signature };
}
