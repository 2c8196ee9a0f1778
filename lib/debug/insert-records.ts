import * as C from '../../types/enums.js';
import type { LLVMBasicBlockRef, LLVMValueRef } from '../../types/index.js';
import { UsageError } from '../support/errors.js';
import { BasicBlock, blockId } from '../ir/values/block.js';
import { Builder } from '../builder/builder.js';
import { openBlock } from '../builder/position.js';
import type { FunctionValue } from '../ir/globals/function.js';
import { Instruction } from '../ir/instructions/instruction.js';
import { Value, valueId } from '../ir/values/value.js';
import { llvm } from '../native/addon.js';
import { mapArray, refuse } from '../support/checks.js';
import { checkInstance } from '../core/handle.js';
import { createExpression } from './create-variables.js';
import { nodeField } from './fields.js';
import { type DILocationOptions, locationIn } from './locations.js';
import { DIExpression, DILabel, DILocalVariable, type DILocation } from './nodes.js';
import { type DbgLabelRecord, DbgVariableRecord, wrapRecord } from './records.js';
import type { DILocalScope } from './scopes.js';
import type { UnitBuilder } from './unit.js';

/** Where a debug record goes: at a builder's position, before an instruction, or at the end of a block, before any terminator. */
export type DbgRecordPosition = Builder | Instruction | BasicBlock;

/** The rest of a label's debug record. */
export interface DbgRecordOptions {
  /** By default the line and the scope that declare the variable or the label. */
  location?: DILocation | DILocationOptions | undefined;
}

/** The rest of a variable's debug record. */
export interface DbgVariableRecordOptions extends DbgRecordOptions {
  /** How the variable is computed. By default it is the value itself. */
  expression?: DIExpression | undefined;
}

interface InsertPoint {
  readonly fn: FunctionValue;
  readonly block: LLVMBasicBlockRef;
  readonly before: LLVMValueRef | undefined;
}

function findInsertPoint(unit: UnitBuilder, at: DbgRecordPosition): InsertPoint {
  let block, before;
  if (at instanceof Builder)
    [block, before] = [openBlock(at), at.context._wrapOptional<Instruction>(llvm.LLVMNativeGetBuilderPosition(at._id))];
  else if (at instanceof Instruction) [block, before] = [at.parent, at];
  else if (at instanceof BasicBlock) block = at;
  else refuse('the position', 'a Builder, an Instruction or a BasicBlock', at);
  before ??= unit.own(block, BasicBlock, 'the position').terminator;
  if (before?.opcode === 'phi') throw new UsageError('a debug record cannot come before a phi');
  return { fn: unit.own(block, BasicBlock, 'the position').parent, block: blockId(block), before: before?._id };
}

function locate(
  subject: DILocalVariable | DILabel,
  { fn }: InsertPoint,
  given: DbgRecordOptions['location'],
): DILocation {
  const subprogram = nodeField(subject, C.LLVMNativeDISubprogram);
  if (given === undefined && fn.subprogram && subprogram !== fn.subprogram) {
    throw new UsageError(
      `'${subject.name}' is declared in another function than @${fn.name}; inlined code needs a location with inlinedAt`,
    );
  }
  const location = locationIn(
    fn,
    given === undefined ? { line: subject.line, scope: subject.scope as DILocalScope } : given,
  );
  if (location.scope.subprogram === subprogram) return location;
  throw new UsageError(`the location's scope is not in the function that declares '${subject.name}'`);
}

/** Inserts the usual kind of record in one call. It leaves any other, and any mistake, to the rest of `insertVariable`. */
function insertAtBuilder(unit: UnitBuilder, isDeclare: boolean, value: unknown, variable: unknown, b: unknown) {
  if (!(b instanceof Builder && value instanceof Value && variable instanceof DILocalVariable)) return null;
  if (b.context !== unit.context) return null;
  return llvm.LLVMNativeBuildVariableRecord(b._id, unit.builder, unit.module._id, isDeclare, value._id, variable._id);
}

export function insertVariable(
  unit: UnitBuilder,
  kind: 'declare' | 'value',
  values: Value | readonly Value[],
  variable: DILocalVariable,
  at: DbgRecordPosition,
  given: DbgVariableRecordOptions | undefined,
): DbgVariableRecord {
  const inserted = given === undefined ? insertAtBuilder(unit, kind === 'declare', values, variable, at) : null;
  if (inserted !== null) return wrapRecord(unit.module, inserted, DbgVariableRecord);

  const options = unit.read(given, ['location', 'expression']);
  const ids = mapArray(Array.isArray(values) ? values : [values], 'the values', (value) => valueId(value));
  const point = findInsertPoint(unit, at);
  const location = locate(checkInstance(variable, DILocalVariable, 'the variable'), point, options.values.location);
  const expression = options.node('expression', DIExpression, createExpression(unit, []));
  for (const id of ids)
    llvm.LLVMNativeCheckMetadataUse(llvm.LLVMNativeWrapValueInMetadata(id), unit.module._id, point.fn._id);

  // LLVM-C makes a record of one unchecked value, so the real ones are set afterwards.
  const fields = [unit.builder, point.fn._id, variable._id, expression._id, location._id] as const;
  const [insertBefore, insertAtEnd] =
    kind === 'declare'
      ? [llvm.LLVMDIBuilderInsertDeclareRecordBefore, llvm.LLVMDIBuilderInsertDeclareRecordAtEnd]
      : [llvm.LLVMDIBuilderInsertDbgValueRecordBefore, llvm.LLVMDIBuilderInsertDbgValueRecordAtEnd];
  const record = wrapRecord<DbgVariableRecord>(
    unit.module,
    point.before ? insertBefore(...fields, point.before) : insertAtEnd(...fields, point.block),
  );
  try {
    llvm.LLVMNativeSetDbgRecordValues(record._id, ids, expression._id);
  } catch (error) {
    record.erase();
    throw error;
  }
  return record;
}

export function insertLabel(
  unit: UnitBuilder,
  label: DILabel,
  at: DbgRecordPosition,
  given: DbgRecordOptions | undefined,
): DbgLabelRecord {
  const point = findInsertPoint(unit, at);
  const location = locate(
    checkInstance(label, DILabel, 'the label'),
    point,
    unit.read(given, ['location']).values.location,
  );
  const fields = [unit.builder, label._id, location._id] as const;
  return wrapRecord(
    unit.module,
    point.before
      ? llvm.LLVMDIBuilderInsertLabelBefore(...fields, point.before)
      : llvm.LLVMDIBuilderInsertLabelAtEnd(...fields, point.block),
  );
}
