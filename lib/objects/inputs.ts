// The files that `link` and `createArchive` take.
import { basename, resolve } from 'node:path';
import { isUint8Array } from 'node:util/types';
import type { LLVMMemoryBufferRef } from '../../types/index.js';
import { ParseError } from '../support/errors.js';
import { Module } from '../ir/modules/module.js';
import { llvm, runtime } from '../native/addon.js';
import { mapArray, refuse } from '../support/checks.js';
import { checkPath, readFile } from '../support/files.js';
import { unlabelledDetail } from '../support/labels.js';

/** A file's bytes, with the name that it has in an archive and in the linker's messages. */
export interface NamedInput {
  /** A file's name, without a folder. */
  readonly name: string;
  /** The file's bytes. */
  readonly contents: Uint8Array;
}

/** An object file, an archive or bitcode: its bytes, its bytes with a name, or its path. */
export type LinkInput = Uint8Array | NamedInput | string | URL;

/** A checked input. `role` is its place among the arguments: "objects[2]". */
export type Input = { role: string; name: string | undefined } & (
  { contents: Uint8Array; path?: undefined } | { contents?: undefined; path: string }
);

export function checkBytes(value: unknown, role: string): Uint8Array {
  return isUint8Array(value) ? value : refuse(role, 'a Uint8Array', value);
}

/** A copy of a file, or the file at a path. */
export function loadFile(source: unknown): Buffer {
  if (isUint8Array(source)) return source.length > 0 ? Buffer.from(source) : Buffer.alloc(0);
  if (typeof source === 'string' || source instanceof URL) return readFile(source);
  return refuse('the file', 'a Uint8Array or a path', source);
}

export function checkInput(input: unknown, index: number): Input {
  const role = `objects[${index}]`;
  if (isUint8Array(input)) return { role, name: undefined, contents: input };
  if (typeof input === 'string' || input instanceof URL) {
    // An absolute path can be taken neither for a flag nor for a response file.
    const path = resolve(checkPath(input, role));
    return { role, name: basename(path), path };
  }
  if (typeof input !== 'object' || input === null || !('contents' in input)) {
    return refuse(
      role,
      'a Uint8Array, a path or { name, contents }',
      input,
      input instanceof Module ? 'compile it first, with new TargetMachine().emitObject(mod)' : undefined,
    );
  }
  const { name, contents } = input as NamedInput;
  if (typeof name !== 'string' || !/^[^/\0\n]+$/.test(name)) refuse(`${role}.name`, "a file's name", name);
  return { role, name, contents: checkBytes(contents, `${role}.contents`) };
}

export function checkInputs(objects: unknown): Input[] {
  return mapArray(objects as unknown[], 'objects', checkInput);
}

/** The triple of an input, or '' if it tells none. What is not code throws, and names the input. */
export function tripleOf({ role }: Input, contents: Uint8Array): string {
  try {
    return llvm.LLVMNativeGetBinaryTriple(contents);
  } catch (error) {
    throw error instanceof ParseError ? new ParseError(`${role}: ${unlabelledDetail(error)}`) : error;
  }
}

/** Lends native copies of files to `use`. Those that it does not consume are freed. */
export function withBuffers<T>(files: readonly NamedInput[], use: (buffers: LLVMMemoryBufferRef[]) => T): T {
  const buffers: LLVMMemoryBufferRef[] = [];
  try {
    for (const { name, contents } of files)
      buffers.push(llvm.LLVMCreateMemoryBufferWithMemoryRangeCopy(contents, name));
    return use(buffers);
  } finally {
    for (const buffer of buffers) runtime.dispose(buffer);
  }
}
