// The entry point `llvm-native`. Each area lists its names one by one, so that nothing is exported by accident.
export {
  CodegenError,
  DisposedError,
  FatalError,
  LinkError,
  LLVMError,
  type LLVMErrorCode,
  type Origin,
  ParseError,
  TrapError,
  type TrapKind,
  type TrapReason,
  UsageError,
  VerifyError,
} from './support/errors.js';
export * from './ir/index.js';
export * from './builder/index.js';
export * from './abi/index.js';
export * from './debug/index.js';
export * from './target/index.js';
export * from './passes/index.js';
export * from './objects/index.js';
export * from './link/index.js';
export * from './jit/index.js';
