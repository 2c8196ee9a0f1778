// Finds what the user asks a JIT for by name, with its type.
import { UsageError } from '../../support/errors.js';
import { GlobalValue } from '../../ir/globals/globals.js';
import { FunctionType } from '../../ir/types/types.js';
import { refuse } from '../../support/checks.js';
import { checkInstance } from '../../core/handle.js';
import { unknownName } from '../../support/suggest.js';
import { isCFunction } from '../../abi/calls/c-function.js';
import { cCallSignature, cLoweredSignature, type StatedSignature } from '../calls/c-abi.js';
import { CallTarget } from '../calls/calls.js';
import { type Declaration, mergeSignatures, type Shape, shapeOf, type Signature } from '../calls/interface.js';
import { displayName, linkError } from '../linking/errors.js';
import type { Definition } from '../linking/image.js';
import { fitVectors } from '../linking/vectors.js';
import type { Session } from './session.js';

export function checkName(name: unknown): string {
  const isName = typeof name === 'string' && name !== '' && !name.includes('\0');
  return isName ? name : refuse('the name', 'a string that is not empty and has no NUL', name);
}

/** The symbol of a global, or a name. */
export function nameOf(subject: unknown): string {
  if (isCFunction(subject)) return nameOf(subject.function);
  if (!(subject instanceof GlobalValue)) return checkName(subject);
  const { name } = subject;
  if (name === '') throw new UsageError('the global has no name');
  return name.startsWith('\x01') ? name.slice(1) : name;
}

export function signatureOf(type: unknown): Signature | undefined {
  return type === undefined ? undefined : (shapeOf(checkInstance(type, FunctionType, 'the type')) as Signature);
}

/** What the IR says of a name: the module that defines it, or else any that declares it. */
export function declarationOf(session: Session, name: string, definition?: Definition): Declaration | undefined {
  return definition?.image?.interface?.symbols.get(name) ?? session.linker.declarations.find(name);
}

function adviceFor(session: Session, name: string): string {
  if (session.linker.declarations.isInternal(name)) {
    return '; it is internal to its module, so give it external linkage';
  }
  return /; did you mean .*/.exec(unknownName('', name, session.resolver.names().map(displayName)).message)?.[0] ?? '';
}

/** A thread-local is found as its control block. `given` is the caller's idea of its type. */
export function lookUp(session: Session, name: string, given?: Shape): Definition {
  session.checkAlive();
  const declared = () => declarationOf(session, name)?.shape ?? given;
  const definition = session.resolver.symbols.find(`__emutls_v.${name}`) ?? session.resolver.find(name, declared);
  // A library's function is not what the user means by the name of an internal one.
  const isHidden = !definition?.image && session.linker.declarations.isInternal(name);
  if (definition && !(isHidden && !given)) return definition;
  throw linkError('undefined', [name], adviceFor(session, name));
}

export function findFunction(session: Session, name: string, given?: Signature, c?: StatedSignature): CallTarget {
  const definition = lookUp(session, name, c ? cLoweredSignature(c) : given);
  const isCallback = definition.image?.isBuiltIn && definition.name !== name;
  const declared = isCallback
    ? definition.image?.interface?.symbols.get(definition.name)
    : declarationOf(session, name, definition);
  const shape = declared?.shape;
  if (definition.isCode === false || (shape && shape.kind !== 'function')) {
    throw new UsageError(`@${name} is a variable, not a function; use getGlobal`);
  }
  if (c) return new CallTarget(session, definition, cCallSignature(name, c, shape), { name });
  const signature = given ? mergeSignatures(name, shape, given) : shape;
  if (!signature) throw new UsageError(`no IR declares @${name}, so give its type as the second argument`);
  return new CallTarget(session, definition, fitVectors(definition.image, name, signature), { name });
}
