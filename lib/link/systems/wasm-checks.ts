// The mistakes that wasm-ld lets pass.
import { errorAbout } from '../lld/errors.js';

const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;

function* exportedNames(bytes: Buffer): Generator<string> {
  let at = HEADER_SIZE;
  const readLEB128 = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[at++];
      value += (byte & 0x7f) * scale;
      if (!(byte & 0x80)) return value;
    }
  };
  while (at < bytes.length) {
    const [section, size] = [bytes[at++], readLEB128()];
    const end = at + size;
    for (let left = section === EXPORT_SECTION ? readLEB128() : 0; left > 0; left--) {
      const length = readLEB128();
      yield bytes.toString('utf8', at, at + length);
      at += length + 1; // The name, and the kind of what it exports.
      readLEB128();
    }
    at = end;
  }
}

/** Throws if a symbol took the name under which the memory is exported. No engine loads such a module. */
export function checkWasmExports(bytes: Buffer): void {
  // With a flag such as --version, lld writes something else or nothing.
  if (bytes.toString('latin1', 0, 4) !== '\0asm') return;
  const seen = new Set<string>();
  for (const name of exportedNames(bytes)) {
    if (seen.has(name)) {
      const fix = "rename the symbol, or the memory with args: ['--export-memory=NAME']";
      throw errorAbout([name], `duplicate export: ${name}; ${fix}`);
    }
    seen.add(name);
  }
}

const MISMATCH = /function signature mismatch: (.*)(?:\n>>> .*)*/g;

/** What the code generator calls the trap that it puts in place of such a call within one module. */
const INVALID_CALL = /\.L([\w.$]+?)_bitcast_invalid/g;

/**
 * Throws if a function is called with a type other than its own. The linker only warns, and makes the call a trap.
 * With `onlyIfUsed` it passes when the linker dropped every such call.
 */
export function checkSignatures(bytes: Buffer, log: string, onlyIfUsed: boolean): void {
  const hasNames = bytes.includes('\x04name');
  const isUsed = (name: string) => !onlyIfUsed || !hasNames || bytes.includes(`signature_mismatch:${name}`);
  const problems = [...log.matchAll(MISMATCH)]
    .filter(([, name]) => isUsed(name))
    .map(([text, name]) => ({ text, name }));
  if (bytes.includes('_bitcast_invalid')) {
    for (const [, name] of bytes.toString('latin1').matchAll(INVALID_CALL)) {
      problems.push({ name, text: `function signature mismatch: ${name} is called with a type other than its own` });
    }
  }
  if (problems.length === 0) return;
  const names = problems.map(({ name }) => name);
  const fix = names.includes('main')
    ? 'Define main as i32 () or as i32 (i32, ptr).'
    : "Declare and call each function with the type of its definition. On wasm32, C's size_t and long are i32.";
  throw errorAbout(names, [...new Set(problems.map(({ text }) => text)), fix].join('\n'));
}

/** With `allowUndefined`, a command that lacks `main` imports it. Each name in an import starts with its length. */
export const importsMain = (bytes: Buffer) => bytes.includes('\x03env\x04main\x00');
