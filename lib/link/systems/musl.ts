// musl, which comes with the package, for static executables.
import { join } from 'node:path';
import { LinkError, UsageError } from '../../support/errors.js';
import { isPartOfLibc, WITHOUT } from '../lld/command.js';
import type { LinkSettings } from '../inputs/options.js';
import { BUILTINS, BUNDLED, Runtime } from '../runtimes/runtime.js';
import type { CRuntime } from './glibc.js';

export function muslRuntime({ target, kind, isStatic, pie, sysroot, libraries }: LinkSettings): CRuntime {
  if (!BUNDLED.includes(target.arch)) {
    throw new LinkError(`musl comes only for ${BUNDLED.join(' and ')}, not for ${target.arch}. ${WITHOUT}`);
  }
  const isShared = kind === 'shared';
  if (!isShared && !isStatic)
    throw new UsageError('an executable for musl is always static, so leave out static: false');
  const runtime = new Runtime(`musl-${target.arch}`);
  // The start-up file is in an archive, so that a program's own _start or entry takes its place. A shared library uses
  // the C library of the program that loads it.
  const files = [...(isShared ? [] : [pie ? 'rcrt1.a' : 'crt1.a', 'libc.a']), BUILTINS];
  const folders = sysroot === '/' ? [] : ['usr/lib', 'lib'].map((folder) => `--library-path=${join(sysroot, folder)}`);
  return {
    before: [],
    after: [...folders, ...files.map((name) => runtime.file(name))],
    libraries: libraries.filter((name) => !isPartOfLibc(name)),
    runtime,
  };
}
