import * as C from '../../../types/enums.js';
import { llvm } from '../../native/addon.js';
import { checkBoolean, checkOptions, checkString } from '../../support/checks.js';
import { type RenamedOption, withNewSpellings } from '../../support/deprecated.js';
import { Spellings } from '../../support/spellings.js';
import type { Context } from '../modules/context.js';
import { type FunctionType, typeId } from '../types/types.js';
import { Value } from './value.js';
import { wraps } from '../../core/wrappers.js';

/** The syntax of x86 assembly. */
export type AsmSyntax = 'att' | 'intel';

/** @deprecated Use `AsmSyntax`. */
export type AsmDialect = 'att' | 'intel';

export const SYNTAXES = new Spellings<AsmSyntax, C.LLVMInlineAsmDialect>('syntax', {
  att: C.LLVMInlineAsmDialectATT,
  intel: C.LLVMInlineAsmDialectIntel,
});

/** The keywords of inline assembly. */
export interface InlineAsmOptions {
  /** It does more than compute its outputs, so it is never removed or merged. */
  sideEffect?: boolean | undefined;
  /** It needs the stack aligned as for a call. */
  alignStack?: boolean | undefined;
  /** By default `'att'`. */
  syntax?: AsmSyntax | undefined;
  /** @deprecated Use `syntax`. */
  dialect?: AsmDialect | undefined;
  /** It may throw. */
  unwind?: boolean | undefined;
}

const RENAMED: RenamedOption<InlineAsmOptions>[] = [{ name: 'syntax', oldName: 'dialect' }];

/** Assembly text that `call`, `invoke` or `callbr` takes as its callee. Get one from `Context.inlineAsm`. */
export class InlineAsm extends Value {
  /** The type that it is called with. */
  get functionType(): FunctionType {
    return this.context._wrap(llvm.LLVMGetInlineAsmFunctionType(this._id));
  }

  /** The assembly text. */
  get assembly(): string {
    return llvm.LLVMGetInlineAsmAsmString(this._id);
  }

  /** The constraints, such as `=r,r`. */
  get constraints(): string {
    return llvm.LLVMGetInlineAsmConstraintString(this._id);
  }

  /** The keywords. */
  get options(): { [Name in keyof InlineAsmOptions]-?: NonNullable<InlineAsmOptions[Name]> } {
    const options = {
      sideEffect: llvm.LLVMGetInlineAsmHasSideEffects(this._id),
      alignStack: llvm.LLVMGetInlineAsmNeedsAlignedStack(this._id),
      dialect: SYNTAXES.decode(llvm.LLVMGetInlineAsmDialect(this._id)),
      unwind: llvm.LLVMGetInlineAsmCanUnwind(this._id),
    };
    return withNewSpellings<InlineAsmOptions>(options, RENAMED) as InlineAsm['options'];
  }

  static {
    wraps(this, 'InlineAsm');
  }
}

export function makeInlineAsm(
  context: Context,
  type: FunctionType,
  assembly: string,
  constraints: string,
  given: InlineAsmOptions | undefined,
): InlineAsm {
  const options = checkOptions(given, ['sideEffect', 'alignStack', 'syntax', 'unwind'], RENAMED);
  const id = llvm.LLVMNativeGetInlineAsm(
    context._checkOwn(typeId(type)),
    checkString(assembly, 'the assembly'),
    checkString(constraints, 'the constraints'),
    checkBoolean(options.sideEffect, 'sideEffect', false),
    checkBoolean(options.alignStack, 'alignStack', false),
    SYNTAXES.encode(options.syntax ?? 'att'),
    checkBoolean(options.unwind, 'unwind', false),
  );
  return context._wrap(id);
}
