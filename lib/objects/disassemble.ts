import { LLVMInlineAsmDialectIntel } from '../../types/enums.js';
import { type Triple, tripleText } from '../ir/modules/triple.js';
import { SYNTAXES } from '../ir/values/inline-asm.js';
import { llvm } from '../native/addon.js';
import { checkBoolean, checkOptions, checkString, refuse } from '../support/checks.js';
import { during } from '../support/labels.js';
import { joinFeatures } from '../target/machine-options.js';
import { checkBytes, loadFile } from './inputs.js';

/** The options of {@link disassemble}. */
export interface DisassembleOptions {
  /** The code's target. By default the host's. */
  triple?: Triple | string | undefined;
  /** For a target whose encodings depend on the CPU. */
  cpu?: string | undefined;
  /** For a target whose encodings depend on features: `'+m,+c'` or `['+m', '+c']`. */
  features?: string | readonly string[] | undefined;
  /** The address of the first byte, which branch targets follow from. By default 0. */
  address?: bigint | number | undefined;
  /** For x86. By default `'att'`. */
  syntax?: 'att' | 'intel' | undefined;
  /** Whether to print immediates in hexadecimal. */
  hex?: boolean | undefined;
}

/** One instruction of machine code, or bytes that are none. */
export interface MachineInstruction {
  /** Where it starts. */
  readonly address: bigint;
  /** Its encoding. */
  readonly bytes: Buffer;
  /** Such as `movl %edi, %eax`. Absent if the bytes are no instruction. */
  readonly text: string | undefined;
}

function checkAddress(value: unknown): bigint {
  const address = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  const fits = typeof address === 'bigint' && BigInt.asUintN(64, address) === address;
  return fits ? address : refuse('the address', 'an unsigned 64-bit integer', value);
}

/** Decodes machine code. The instructions cover every byte, in order. */
export function disassemble(code: Uint8Array, options?: DisassembleOptions): MachineInstruction[] {
  return during('disassemble', () => {
    const known = checkOptions(options, ['triple', 'cpu', 'features', 'address', 'syntax', 'hex']);
    const { triple = '', cpu = '', features = '', address = 0, syntax = 'att', hex } = known;
    const copy = loadFile(checkBytes(code, 'the code'));
    const start = checkAddress(address);
    const [texts, sizes] = llvm.LLVMNativeDisassemble(
      copy,
      start,
      tripleText(triple),
      checkString(cpu, 'the CPU'),
      joinFeatures(features),
      SYNTAXES.encode(syntax) === LLVMInlineAsmDialectIntel,
      checkBoolean(hex, 'hex', false),
    );
    let end = 0;
    return texts.map((text, i) => {
      const offset = end;
      end += sizes[i];
      const bytes = copy.subarray(offset, end);
      return { address: BigInt.asUintN(64, start + BigInt(offset)), bytes, text: text || undefined };
    });
  });
}
