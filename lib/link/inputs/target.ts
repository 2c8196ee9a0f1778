// Which system a link is for.
import { statSync } from 'node:fs';
import { LinkError, ParseError, UsageError } from '../../support/errors.js';
import { llvm } from '../../native/addon.js';
import { readFile } from '../../support/files.js';
import { type Input, tripleOf } from '../../objects/inputs.js';

export type Format = 'elf' | 'coff' | 'macho' | 'wasm';

export interface LinkTarget {
  triple: string;
  format: Format;
  /** `'x86_64'`, `'aarch64'`, `'wasm32'` and so on. */
  arch: string;
  /** Where the triple is from. An object file tells only the format and the architecture. */
  source: 'stated' | 'bitcode' | 'object' | 'none';
}

/** What one input, or the option `target`, says about the system. */
export interface Claim extends LinkTarget {
  role: string;
}

export const isMusl = ({ triple }: LinkTarget) => triple.includes('-linux-musl');

function formatOf(triple: string): Format | undefined {
  if (triple.startsWith('wasm')) return 'wasm';
  if (/-aix|-zos|xcoff$|^(nvptx|spirv|dxil)/.test(triple)) return undefined;
  if (triple.endsWith('-elf')) return 'elf';
  if (/-apple-|-macho$/.test(triple)) return 'macho';
  return /-windows|-uefi/.test(triple) ? 'coff' : 'elf';
}

export function claimOf(role: string, triple: string, source: Claim['source']): Claim {
  // NVPTX's modules compile to text, but its object files are ELF.
  const format = source === 'object' && triple.startsWith('nvptx') ? 'elf' : formatOf(triple);
  if (!format)
    throw new UsageError(`${role} is for ${triple}, but only ELF, COFF, Mach-O and WebAssembly can be linked`);
  const arch = triple
    .split('-')[0]
    .replace(/^arm64$/, 'aarch64')
    .replace(/^(amd64|x86_64h)$/, 'x86_64');
  return { role, triple, format, arch, source };
}

/** It may be in a wrapper, as it is for Apple's systems. */
const isBitcode = (bytes: Uint8Array) =>
  ['4243c0de', 'dec0170b'].includes(Buffer.from(bytes.subarray(0, 4)).toString('hex'));

/** Only the linker can judge a linker script, such as libc.so, or a universal binary. */
function tripleOfFile(input: Input, contents: Uint8Array): string {
  try {
    return tripleOf(input, contents);
  } catch (error) {
    if (!input.contents && error instanceof ParseError && contents.length > 0) return '';
    throw error;
  }
}

/** Files that are given by their paths are read only until one tells a triple. */
export function claimsOfFiles(inputs: Input[]): Claim[] {
  const claims: Claim[] = [];
  for (const input of inputs) {
    if (!input.contents && claims.length > 0) continue;
    const contents = input.contents ?? readFile(input.path);
    const triple = tripleOfFile(input, contents);
    if (triple) claims.push(claimOf(input.role, triple, isBitcode(contents) ? 'bitcode' : 'object'));
  }
  return claims;
}

/** The linker knows best which of ARM's and x86's many names fit together. */
const familyOf = ({ arch }: Claim) => arch.replace(/^(arm|thumb)(?!64).*/, 'arm').replace(/^i\d86$/, 'x86');

const KNOWN_FAMILIES = ['x86_64', 'aarch64', 'arm', 'x86', 'riscv64', 'wasm32', 'wasm64'];

function conflict(a: Claim, b: Claim): boolean {
  const families = [familyOf(a), familyOf(b)];
  return (
    a.format !== b.format || (families[0] !== families[1] && families.some((each) => KNOWN_FAMILIES.includes(each)))
  );
}

const FORMAT_NAMES = { elf: 'ELF', coff: 'Windows', macho: 'macOS', wasm: 'WebAssembly' };

function incompatible(a: Claim, b: Claim): LinkError {
  const system = ({ triple, arch, format, source }: Claim) =>
    source !== 'object' ? triple : `${arch} ${FORMAT_NAMES[format]}`;
  return new LinkError(
    `${b.role} is for ${system(b)}, which is incompatible with ${a.role}, for ${system(a)}; make all the objects for one target`,
  );
}

/** Decides on one system. The earlier claims count for more. */
export function chooseTarget(claims: Claim[]): Claim {
  // One with no system, such as wasm32-unknown-unknown, fits any.
  const hasSystem = ({ triple, source }: Claim) => source !== 'object' && /-(linux|wasi|windows|apple)/.test(triple);
  const chosen = claims.find(hasSystem) ?? claims.at(0);
  if (!chosen) return claimOf('the host', llvm.LLVMGetDefaultTargetTriple(), 'none');
  const differsInLibrary = (claim: Claim) =>
    claim.source === 'stated' && hasSystem(claim) && isMusl(claim) !== isMusl(chosen);
  const other = claims.find((claim) => conflict(chosen, claim) || differsInLibrary(claim));
  if (other)
    throw claims.indexOf(other) < claims.indexOf(chosen) ? incompatible(other, chosen) : incompatible(chosen, other);
  return chosen;
}

/** After a link has failed, reads the other files too. lld says of one for another system only that it is unknown. */
export function checkPaths(inputs: Input[], target: Claim): void {
  for (const input of inputs) {
    const stats = input.contents ? undefined : statSync(input.path, { throwIfNoEntry: false });
    if (stats?.isFile() && stats.size > 0) chooseTarget([target, ...claimsOfFiles([input])]);
  }
}
