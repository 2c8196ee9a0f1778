// Written by `npm run audit:api -- --write`. Do not edit.
import type {
  LLVMModuleRef,
} from '../handles.js';

/** From `llvm-c/Linker.h`. Consumes `Src`. Throws `LinkError` on failure. */
export declare function LLVMLinkModules2(Dest: LLVMModuleRef, Src: LLVMModuleRef): void;
