// Which binary this process needs.
import { closeSync, openSync, readSync } from 'node:fs';

/** Whether Node is linked to musl. An executable names its loader in its first page, which is quick to read. */
function isMusl(): boolean {
  const start = Buffer.alloc(4096);
  try {
    const descriptor = openSync(process.execPath, 'r');
    readSync(descriptor, start);
    closeSync(descriptor);
  } catch {
    // The permission model may forbid it.
  }
  if (start.includes('/ld-linux')) return false;
  return start.includes('/ld-musl-') || glibcVersion() === undefined;
}

/** The version of glibc in this process, if it has one. It takes milliseconds. */
export function glibcVersion(): string | undefined {
  const report = process.report?.getReport() as { header?: { glibcVersionRuntime?: string } } | undefined;
  return report?.header?.glibcVersionRuntime;
}

/** The end of the name of the package that has the binary: `linux-x64`, `linux-x64-musl` or `darwin-arm64`. */
export function hostPlatform(): string {
  const libc = process.platform === 'linux' && isMusl() ? '-musl' : '';
  return `${process.platform}-${process.arch}${libc}`;
}
