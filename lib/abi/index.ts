import { hooks as builderHooks } from '../builder/hooks.js';
import { hooks } from '../ir/modules/hooks.js';
import { addCFunction } from './calls/c-function.js';
import { call, invoke, ret } from './calls/calls.js';
import { cTypesOf } from './types/c-types.js';

export { CFunction, type CFunctionOptions, type CParams } from './calls/c-function.js';
export type { CCallOptions } from './calls/calls.js';
export type { CSignatureOptions, SignaturePosition } from './calls/signature.js';
export type { CTypes } from './types/c-types.js';

hooks.abi = { addCFunction, cTypesOf };
builderHooks.abi = { call, invoke, ret };
