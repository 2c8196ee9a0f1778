// Making and checking the location of an instruction.
import * as C from '../../types/enums.js';
import type { Builder } from '../builder/builder.js';
import { openBlock } from '../builder/position.js';
import { checkInteger, checkOptions } from '../support/checks.js';
import { UsageError } from '../support/errors.js';
import type { Context } from '../ir/modules/context.js';
import type { FunctionValue } from '../ir/globals/function.js';
import { llvm } from '../native/addon.js';
import { nodeField } from './fields.js';
import { DILocation } from './nodes.js';
import { MAX_COLUMN, OptionReader } from './options.js';
import { DILocalScope, type DIScope } from './scopes.js';

/** A place in the source. */
export interface DILocationOptions {
  /** From 1. Code that belongs to no line has 0. */
  line: number;
  /** From 1 to 65535. */
  column?: number | undefined;
  /** The function or block around the place. On an instruction or a builder, by default its function's subprogram. */
  scope?: DILocalScope | undefined;
  /** For inlined code, the place of the call. */
  inlinedAt?: DILocation | undefined;
}

const LOCATION = ['line', 'column', 'scope', 'inlinedAt'] as const;

/** The option `scope`, which must be a function's definition or a block in one. */
export function bodyScope(
  options: OptionReader<{ scope?: DIScope | undefined }>,
  fallback?: DILocalScope,
): DILocalScope {
  const scope = options.node('scope', DILocalScope, fallback);
  if (scope.subprogram?.isDefinition) return scope;
  throw new UsageError("the scope must be in a function's definition, not in a declaration");
}

export function createLocation(context: Context, given: DILocationOptions, defaultScope?: DILocalScope): DILocation {
  const options = new OptionReader(context, given, LOCATION);
  const id = llvm.LLVMDIBuilderCreateDebugLocation(
    context._id,
    options.integer('line'),
    options.column('column'),
    bodyScope(options, defaultScope)._id,
    options.optionalId('inlinedAt', DILocation),
  );
  return context._wrap(id);
}

/** A location for code in a function. */
export function locationIn(fn: FunctionValue | undefined, given: DILocation | DILocationOptions): DILocation {
  if (!fn) throw new UsageError('the code is in no function');
  const { subprogram } = fn;
  if (!subprogram) throw new UsageError(`@${fn.name} has no subprogram; give it one with DIBuilder's createFunction`);
  const location = given instanceof DILocation ? given : createLocation(fn.context, given, subprogram);
  if (nodeField(location, C.LLVMNativeDISubprogram) === subprogram) return location;
  throw new UsageError(`the location's scope is not in the subprogram of @${fn.name}`);
}

/** Sets the usual kind of location in one call, with no handle for it. False leaves it to `locationIn`, and its errors. */
function setLine(b: Builder, given: DILocationOptions): boolean {
  const { line, column = 0, scope, inlinedAt } = checkOptions(given, LOCATION);
  if (inlinedAt !== undefined || (scope !== undefined && !(scope instanceof DILocalScope))) return false;
  return llvm.LLVMNativeSetFunctionLine(
    b._id,
    checkInteger(line, 'line'),
    checkInteger(column, 'column', 0, MAX_COLUMN),
    scope?._id,
  );
}

/** Gives a builder a location for the function that it is in. */
export function setLocation(b: Builder, given: DILocation | DILocationOptions | undefined): void {
  if (given !== undefined && !(given instanceof DILocation) && setLine(b, given)) return;
  const fn = (b.block ?? openBlock(b)).parent;
  llvm.LLVMNativeSetFunctionLocation(b._id, given === undefined ? null : locationIn(fn, given)._id);
}
