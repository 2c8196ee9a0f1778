// The start-up files and libraries that come with the package. scripts/runtimes builds them.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LinkError } from '../../support/errors.js';
import { readFile } from '../../support/files.js';
import type { NamedInput } from '../../objects/inputs.js';

/** compiler-rt's builtins and our own helpers: all that the code generator calls, apart from the C library. */
export const BUILTINS = 'libclang_rt.builtins.a';

/** The architectures whose runtimes come with the package. */
export const BUNDLED = ['x86_64', 'aarch64'];

const unpacked = new Map<string, Buffer>();

/** The files for one target, such as `'musl-aarch64'`. */
export class Runtime {
  private readonly folder: string;

  constructor(private readonly name: string) {
    this.folder = join(__dirname, 'runtimes', name);
  }

  has(file: string): boolean {
    return existsSync(join(this.folder, `${file}.gz`));
  }

  /** Why this build lacks some of the files, if it does. */
  get absence(): string | undefined {
    const note = join(this.folder, 'missing');
    const lacks = `this copy of llvm-native lacks the runtime ${this.name}`;
    if (!existsSync(this.folder)) return `${lacks}, as ${this.folder} is missing; install the package again`;
    if (!existsSync(note)) return undefined;
    const cause = `it was built where Debian's ${readFile(note).toString()} could not be fetched`;
    return `${lacks}, because ${cause}; install a released package, or build it on Debian`;
  }

  list(): string[] {
    return existsSync(this.folder) ? readdirSync(this.folder).map((file) => file.replace(/\.gz$/, '')) : [];
  }

  file(name: string): NamedInput & { contents: Buffer } {
    const path = join(this.folder, `${name}.gz`);
    let contents = unpacked.get(path);
    if (!contents) {
      if (!this.has(name)) throw new LinkError(this.absence ?? `${path} is missing; install the package again`);
      // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it would slow every start
      const { gunzipSync } = require('node:zlib') as typeof import('node:zlib');
      unpacked.set(path, (contents = gunzipSync(readFile(path))));
    }
    return { name, contents };
  }

  /** What its C library defines. */
  names(): string[] {
    return this.has('names') ? this.file('names').contents.toString().split('\n') : [];
  }
}
