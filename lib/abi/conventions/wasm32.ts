// WebAssembly's Basic C ABI.
import { isAggregate, isPromotable, type Layout, onlyElementOf } from '../types/layout.js';
import { coercedTo, type Convention, DIRECT, EXTENDED, IGNORED, type Passing, refuseVariadic } from './passing.js';

function pass(layout: Layout | undefined): Passing {
  if (!layout?.size) return IGNORED;
  if (!isAggregate(layout)) return isPromotable(layout) ? EXTENDED : DIRECT;
  const only = onlyElementOf(layout);
  return only ? coercedTo(only.type) : { kind: 'indirect', byval: true, align: layout.align };
}

export const wasm32: Convention = ({ target, result, params, fixedCount }) => {
  for (const param of params.slice(fixedCount)) {
    const only = onlyElementOf(param);
    if (only && (only.kind === 'vector' || only.align > Math.max(param.align, 4))) refuseVariadic(param, target);
  }
  return { result: pass(result), params: params.map(pass) };
};
