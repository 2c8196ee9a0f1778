// Calls between modules that would pass their arguments wrongly, which a linker does not notice.
import type { LinkError } from '../../support/errors.js';
import { decodeCallingConvention } from '../../ir/globals/calling-convention.js';
import { type Shape, spell } from '../calls/interface.js';
import { symbolError } from './errors.js';
import { type Definition, type Reference, Use } from './image.js';
import { passesNarrowVectors } from './vectors.js';

function describe(shape: Shape): string {
  if (shape.kind !== 'function') return `a variable of the type ${spell(shape)}`;
  return `${shape.convention === 0 ? '' : `${decodeCallingConvention(shape.convention)} `}${spell(shape)}`;
}

function agrees(declared: Shape, defined: Shape): boolean {
  if (describe(declared) === describe(defined)) return true;
  // C's `int f();` says nothing of the parameters.
  if (declared.kind !== 'function' || defined.kind !== 'function') return false;
  return (
    declared.isVariadic && declared.params.length === 0 && spell(declared.result.type) === spell(defined.result.type)
  );
}

/** With `checksTypes`, any difference between a declaration and its definition is an error. */
export function signatureError(reference: Reference, target: Definition, checksTypes: boolean): LinkError | undefined {
  const { name, image, uses } = reference;
  if (!(uses & Use.Called) || !target.image || target.image.isBuiltIn) return undefined;
  const declared = image.interface?.symbols.get(name)?.shape;
  const defined = target.image.interface?.symbols.get(name)?.shape;
  if (!declared || !defined) {
    if (!passesNarrowVectors(declared ? target.image : image, declared ? name : undefined, declared ?? defined))
      return undefined;
    const problem = `@${name} passes a vector of more than 128 bits between IR and an object file for an older CPU`;
    return symbolError(`${problem}, which put it in different registers; emit the object with cpu: 'native'`, name);
  }
  if (!checksTypes || agrees(declared, defined)) return undefined;
  const origin = image.interface?.calls.get(name);
  const place = origin ? ` (a call was built at ${origin.file}:${origin.line}:${origin.column})` : '';
  const message = `@${name} is declared as ${describe(declared)}, but another module defines it as ${describe(defined)}`;
  return Object.assign(symbolError(message + place, name), origin && { origin });
}
