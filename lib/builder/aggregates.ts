// Structs, arrays and vectors as values.
import { VectorType } from '../ir/types/types.js';
import { indexId, type Operand, inferredId } from '../ir/values/operands.js';
import { type Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { checkInteger, mapArray, refuse } from '../support/checks.js';
import type { Builder } from './builder.js';
import { type NameOr, onlyNameOf } from './options.js';

function pathOf(indices: number | readonly number[]): number[] {
  return mapArray(
    typeof indices === 'number' || typeof indices === 'string' ? [indices] : indices,
    'the indices',
    (index) =>
      typeof index === 'string'
        ? refuse('an index', 'an integer', index, 'use extractField or insertField for a name')
        : checkInteger(index, 'an index'),
  );
}

export function extractvalue(
  b: Builder,
  aggregate: Value,
  indices: number | readonly number[],
  options?: NameOr,
): Value {
  const id = valueId(aggregate, 'the aggregate');
  return b.context._wrap(llvm.LLVMNativeBuildExtractValue(b._id, id, pathOf(indices), onlyNameOf(options)));
}

export function insertvalue(
  b: Builder,
  aggregate: Value,
  value: Operand,
  indices: number | readonly number[],
  options?: NameOr,
): Value {
  const [id, path] = [valueId(aggregate, 'the aggregate'), pathOf(indices)];
  const member = inferredId(aggregate.context, value, 'the value', () =>
    llvm.LLVMNativeGetMemberType(llvm.LLVMTypeOf(id), path),
  );
  return b.context._wrap(llvm.LLVMNativeBuildInsertValue(b._id, id, member, path, onlyNameOf(options)));
}

export function extractelement(b: Builder, vector: Value, index: Value | number | bigint, options?: NameOr): Value {
  const [id, lane] = [valueId(vector, 'the vector'), indexId(b.context, index, 'the index')];
  return b.context._wrap(llvm.LLVMNativeBuildExtractElement(b._id, id, lane, onlyNameOf(options)));
}

export function insertelement(
  b: Builder,
  vector: Value,
  value: Operand,
  index: Value | number | bigint,
  options?: NameOr,
): Value {
  const [id, lane] = [valueId(vector, 'the vector'), indexId(b.context, index, 'the index')];
  const element = inferredId(vector.context, value, 'the value', () => {
    const { type } = vector;
    return (type instanceof VectorType ? type.elementType : type)._id;
  });
  return b.context._wrap(llvm.LLVMNativeBuildInsertElement(b._id, id, element, lane, onlyNameOf(options)));
}

export function shufflevector(b: Builder, left: Value, right: Value, mask: readonly number[], options?: NameOr): Value {
  const id = llvm.LLVMNativeBuildShuffleVector(
    b._id,
    valueId(left, 'the left vector'),
    valueId(right, 'the right vector'),
    mapArray(mask, 'the mask', (lane) => checkInteger(lane, 'a lane', -1, 2 ** 31 - 1)),
    onlyNameOf(options),
  );
  return b.context._wrap(id);
}
