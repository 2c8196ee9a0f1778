// Microsoft's x64 convention, with MinGW's additions for the types that MSVC lacks.
import { isAggregate, type Layout } from '../types/layout.js';
import { asInteger, byPointer, coercedTo, type Convention, DIRECT, EXTENDED, IGNORED } from './passing.js';
import { type Passing, refuseVariadic, typesOf } from './passing.js';
import { refuseWideVector } from './x86-64-system-v.js';

function passParam(layout: Layout): Passing {
  if (isAggregate(layout)) return [1, 2, 4, 8].includes(layout.size) ? asInteger(layout) : byPointer(layout);
  if (layout.kind === 'vector') return layout.size > 16 ? refuseWideVector(layout) : DIRECT;
  if (layout.size > 8) return byPointer(layout);
  return layout.kind === 'bool' ? EXTENDED : DIRECT;
}

function passResult(layout: Layout | undefined): Passing {
  if (!layout) return IGNORED;
  const { i64, i128, fp128, vector } = typesOf(layout);
  return layout.type === i128 || layout.type === fp128 ? coercedTo(vector(i64, 2)) : passParam(layout);
}

export const x86_64Windows: Convention = ({ target, result, params, fixedCount }) => {
  for (const param of params.slice(fixedCount))
    if (param.kind === 'vector' && param.size < 16) refuseVariadic(param, target);
  return { result: passResult(result), params: params.map(passParam) };
};
