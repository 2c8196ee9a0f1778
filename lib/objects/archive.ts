import { UsageError } from '../support/errors.js';
import { llvm } from '../native/addon.js';
import { checkOptions } from '../support/checks.js';
import { checkPath, readFile, writeFile } from '../support/files.js';
import { during } from '../support/labels.js';
import { checkInputs, type Input, type LinkInput, loadFile, type NamedInput, tripleOf, withBuffers } from './inputs.js';

/** The options of {@link createArchive}. */
export interface ArchiveOptions {
  /** The members: object files or bitcode. Bytes without a name are called `0.o`, `1.o` and so on. */
  objects: readonly LinkInput[];
  /** A file to write the archive to, completely or not at all. */
  output?: string | URL | undefined;
}

/** A file in a static archive. It can be given to {@link link} and to {@link createArchive} as it is. */
export interface ArchiveMember {
  /** The file's name. */
  readonly name: string;
  /** The file's bytes. */
  readonly contents: Buffer;
}

const ARCHIVE_MAGIC = /^!<(arch|thin)>\n/;

function toMember(input: Input, index: number): NamedInput {
  const contents = input.contents ?? readFile(input.path);
  tripleOf(input, contents);
  if (ARCHIVE_MAGIC.test(String.fromCharCode(...contents.subarray(0, 8)))) {
    throw new UsageError(`${input.role} is an archive, which linkers do not look into; add what readArchive gives`);
  }
  return { name: input.name ?? `${index}.o`, contents };
}

/** Makes a static archive with a symbol table, in the format of its members' system. The same input gives the same bytes. */
export function createArchive(options: ArchiveOptions): Buffer {
  return during('createArchive', () => {
    const { objects, output } = checkOptions(options, ['objects', 'output']);
    const path = output === undefined ? undefined : checkPath(output, 'output');
    const archive = withBuffers(checkInputs(objects).map(toMember), llvm.LLVMNativeWriteArchive);
    try {
      const bytes = llvm.LLVMGetBufferStart(archive);
      if (path !== undefined) writeFile(path, bytes);
      return bytes;
    } finally {
      llvm.LLVMDisposeMemoryBuffer(archive);
    }
  });
}

/** The members of a static archive, given its bytes or its path. */
export function readArchive(source: Uint8Array | string | URL): ArchiveMember[] {
  return during('readArchive', () => {
    const file = loadFile(source);
    const [names, ranges] = llvm.LLVMNativeListArchive(file);
    return names.map((name, i) => ({
      name,
      contents: file.subarray(ranges[2 * i], ranges[2 * i] + ranges[2 * i + 1]),
    }));
  });
}
