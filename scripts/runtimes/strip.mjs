// Empties the debug sections of object files. They are two thirds of Debian's wasi-libc and mingw-w64, and would end up
// in every program. The sections themselves stay, since symbols and relocations refer to sections by their numbers.

const WASM_HEADER_SIZE = 8;
const WASM_CUSTOM_SECTION = 0;

/** @type {(bytes: Buffer, at: number) => [value: number, end: number]} */
function readLEB128(bytes, at) {
  let value = 0;
  for (let scale = 1; ; scale *= 128) {
    value += (bytes[at] & 0x7f) * scale;
    if (!(bytes[at++] & 0x80)) return [value, at];
  }
}

/** @param {Buffer} bytes */
function stripWasm(bytes) {
  const parts = [bytes.subarray(0, WASM_HEADER_SIZE)];
  for (let at = WASM_HEADER_SIZE; at < bytes.length;) {
    const [size, start] = readLEB128(bytes, at + 1);
    let section = bytes.subarray(at, start + size);
    if (bytes[at] === WASM_CUSTOM_SECTION) {
      const [length, nameStart] = readLEB128(bytes, start);
      const nameEnd = nameStart + length;
      const name = bytes.toString('latin1', nameStart, nameEnd);
      const shortened = (/** @type {number[]} */ rest) => Buffer.of(WASM_CUSTOM_SECTION, rest.length, ...rest);
      if (name.startsWith('.debug_')) section = shortened([...bytes.subarray(start, nameEnd)]);
      // A table of relocations starts with the number of its section, and then its length.
      if (name.startsWith('reloc..debug_'))
        section = shortened([...bytes.subarray(start, readLEB128(bytes, nameEnd)[1]), 0]);
    }
    parts.push(section);
    at = start + size;
  }
  return Buffer.concat(parts);
}

const COFF = { headerSize: 20, sectionCount: 2, symbolTable: 8, sectionSize: 40, relocationSize: 10 };
const SECTION = { size: 16, data: 20, relocations: 24, relocationCount: 32, flags: 36 };
const DISCARDABLE = 0x02000000;

/** @param {Buffer} bytes */
function stripCoff(bytes) {
  const count = bytes.readUInt16LE(COFF.sectionCount);
  const headers = Buffer.from(bytes.subarray(0, COFF.headerSize + count * COFF.sectionSize));
  const parts = [/** @type {Buffer} */ (headers)];
  let end = headers.length;
  /** Copies what a field of the headers points to. */
  const move = (/** @type {number} */ field, /** @type {number} */ size) => {
    const start = headers.readUInt32LE(field);
    if (start === 0) return;
    headers.writeUInt32LE(end, field);
    parts.push(bytes.subarray(start, start + size));
    end += size;
  };
  for (let at = COFF.headerSize; at < headers.length; at += COFF.sectionSize) {
    if (headers.readUInt32LE(at + SECTION.flags) & DISCARDABLE) headers.fill(0, at + SECTION.size, at + SECTION.flags);
    move(at + SECTION.data, headers.readUInt32LE(at + SECTION.size));
    move(at + SECTION.relocations, headers.readUInt16LE(at + SECTION.relocationCount) * COFF.relocationSize);
  }
  move(COFF.symbolTable, bytes.length);
  return Buffer.concat(parts);
}

/**
 * @template {{ contents: Uint8Array }} File
 * @param {File} file An object file for WebAssembly or Windows.
 * @returns {File}
 */
export function stripped(file) {
  const bytes = Buffer.from(file.contents);
  return { ...file, contents: bytes.toString('latin1', 0, 4) === '\0asm' ? stripWasm(bytes) : stripCoff(bytes) };
}
