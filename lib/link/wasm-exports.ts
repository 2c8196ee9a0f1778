// wasm-ld lets a symbol take the name under which it exports the memory, and writes a module that no engine loads.
import { LinkError } from '../support/errors.js';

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

/** Throws if a linked module exports a name twice. */
export function checkWasmExports(bytes: Buffer): void {
  // With a flag such as --version, lld writes something else or nothing.
  if (bytes.toString('latin1', 0, 4) !== '\0asm') return;
  const seen = new Set<string>();
  for (const name of exportedNames(bytes)) {
    if (seen.has(name)) {
      const error = new LinkError(
        `duplicate export: ${name}; rename the symbol, or the memory with args: ['--export-memory=NAME']`,
      );
      error.symbols.push(name);
      throw error;
    }
    seen.add(name);
  }
}
