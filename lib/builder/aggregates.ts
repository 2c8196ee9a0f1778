import { llvm } from '../native/addon.js';
import { checkInteger, mapArray } from '../support/checks.js';
import { indexId, type Operand, settledId } from '../ir/values/operands.js';
import { VectorType } from '../ir/types/types.js';
import { type Value, valueId } from '../ir/values/value.js';
import { MemoryBuilder } from './memory.js';
import { type NameOr, onlyNameOf } from './options.js';

function pathOf(indices: number | readonly number[]): number[] {
  return mapArray(typeof indices === 'number' ? [indices] : indices, 'the indices', (index) =>
    checkInteger(index, 'an index'),
  );
}

/** The part of `Builder` for structs, arrays and vectors as values. */
export abstract class AggregateBuilder extends MemoryBuilder {
  /** Reads a member of a struct or an array. */
  extractvalue(aggregate: Value, indices: number | readonly number[], options?: NameOr): Value {
    const id = valueId(aggregate, 'the aggregate');
    return this.context._wrap(llvm.LLVMNativeBuildExtractValue(this._id, id, pathOf(indices), onlyNameOf(options)));
  }

  /** Gives a struct or an array with one member replaced. */
  insertvalue(aggregate: Value, value: Operand, indices: number | readonly number[], options?: NameOr): Value {
    const [id, path] = [valueId(aggregate, 'the aggregate'), pathOf(indices)];
    const member = settledId(aggregate.context, value, 'the value', () =>
      llvm.LLVMNativeGetMemberType(llvm.LLVMTypeOf(id), path),
    );
    return this.context._wrap(llvm.LLVMNativeBuildInsertValue(this._id, id, member, path, onlyNameOf(options)));
  }

  /** Reads a lane of a vector. */
  extractelement(vector: Value, index: Value | number | bigint, options?: NameOr): Value {
    const [id, lane] = [valueId(vector, 'the vector'), indexId(this.context, index, 'the index')];
    return this.context._wrap(llvm.LLVMNativeBuildExtractElement(this._id, id, lane, onlyNameOf(options)));
  }

  /** Gives a vector with one lane replaced. */
  insertelement(vector: Value, value: Operand, index: Value | number | bigint, options?: NameOr): Value {
    const [id, lane] = [valueId(vector, 'the vector'), indexId(this.context, index, 'the index')];
    const element = settledId(vector.context, value, 'the value', () => {
      const { type } = vector;
      return (type instanceof VectorType ? type.elementType : type)._id;
    });
    return this.context._wrap(llvm.LLVMNativeBuildInsertElement(this._id, id, element, lane, onlyNameOf(options)));
  }

  /** Picks lanes from two vectors laid end to end. -1 in the mask gives poison. */
  shufflevector(left: Value, right: Value, mask: readonly number[], options?: NameOr): Value {
    const id = llvm.LLVMNativeBuildShuffleVector(
      this._id,
      valueId(left, 'the left vector'),
      valueId(right, 'the right vector'),
      mapArray(mask, 'the mask', (lane) => checkInteger(lane, 'a lane', -1, 2 ** 31 - 1)),
      onlyNameOf(options),
    );
    return this.context._wrap(id);
  }
}
