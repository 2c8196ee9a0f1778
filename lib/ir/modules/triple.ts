import * as C from '../../../types/enums.js';
import type { LLVMNativeTriplePart } from '../../../types/index.js';
import { llvm } from '../../native/addon.js';
import { refuse } from '../../support/checks.js';
import { during } from '../../support/labels.js';
import { publish } from '../../core/publish.js';
import { describeTriple } from './target.js';

/** The text of a `Triple` or string argument. */
export function tripleText(triple: unknown): string {
  if (triple instanceof Triple) return triple._text;
  return typeof triple === 'string' && !triple.includes('\0')
    ? triple
    : refuse('the triple', 'a Triple or a string', triple);
}

/** A target triple, such as `x86_64-pc-linux-gnu`. It is plain data. A part that LLVM does not know is `'unknown'`. */
export class Triple {
  /** @internal */
  readonly _text: string;

  /** Reads a triple, whose vendor may be left out. Any text is accepted. */
  constructor(triple: string | Triple) {
    this._text = during('new Triple', () => tripleText(triple));
  }

  /** The triple of this process. */
  static get host(): Triple {
    return new Triple(describeTriple('').triple);
  }

  /** LLVM's name for the architecture: `aarch64` for `arm64`, and `arm` for `armv7`. */
  get arch(): string {
    return this._part(C.LLVMNativeTripleArch);
  }

  /** The architecture as it is written, with its version. */
  get archName(): string {
    return this._part(C.LLVMNativeTripleArchName);
  }

  /** Such as `pc` or `apple`. */
  get vendor(): string {
    return this._part(C.LLVMNativeTripleVendor);
  }

  /** Such as `linux`, `macosx` or `windows`, without a version. */
  get os(): string {
    return this._part(C.LLVMNativeTripleOS);
  }

  /** The `14.0` of `macosx14.0`. */
  get osVersion(): string | undefined {
    return this._part(C.LLVMNativeTripleOSVersion) || undefined;
  }

  /** Such as `gnu`, `musl` or `msvc`, without a version. */
  get environment(): string {
    return this._part(C.LLVMNativeTripleEnvironment);
  }

  /** The `21` of `android21`. */
  get environmentVersion(): string | undefined {
    return this._part(C.LLVMNativeTripleEnvironmentVersion) || undefined;
  }

  /** Such as `elf`, `macho`, `coff` or `wasm`. */
  get objectFormat(): string {
    return this._part(C.LLVMNativeTripleObjectFormat) || 'unknown';
  }

  /** The width of the architecture's pointers, if it is known. */
  get pointerBits(): number | undefined {
    return llvm.LLVMNativeGetTriplePointerBits(this._text) || undefined;
  }

  /** Whether the architecture stores the low byte first. */
  get isLittleEndian(): boolean {
    return llvm.LLVMNativeIsTripleLittleEndian(this._text);
  }

  /** The same triple with each part in its place: `x86_64-unknown-linux-gnu` for `x86_64-linux-gnu`. */
  normalize(): Triple {
    return new Triple(this._part(C.LLVMNativeTripleNormalized));
  }

  /** Whether two triples mean the same, however they are spelled. */
  equals(other: Triple | string): boolean {
    return llvm.LLVMNativeAreTriplesEqual(this._text, tripleText(other));
  }

  /** The triple as it was given. */
  toString(): string {
    return this._text;
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return `[Triple ${this._text}]`;
  }

  /** @internal */
  _part(part: LLVMNativeTriplePart): string {
    return llvm.LLVMNativeGetTriplePart(this._text, part);
  }

  static {
    publish(this);
  }
}
