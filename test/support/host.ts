// What tests need in order to run on any system.
import { symlinkSync } from 'node:fs';
import { isMusl } from '../../scripts/support/host.mjs';
import { unavailable } from './tools.js';

const SYSTEMS = {
  posix: { name: 'Linux or macOS', isHost: () => process.platform !== 'win32' },
  linux: { name: 'Linux', isHost: () => process.platform === 'linux' },
  glibc: { name: 'Linux with glibc', isHost: () => process.platform === 'linux' && !isMusl() },
};

/**
 * Skips a test, the suite of a `beforeAll`, or the rest of a file, on the other systems.
 * @param reason What it uses: `'/proc'`.
 */
export function needsSystem(system: keyof typeof SYSTEMS, reason: string): void {
  const { name, isHost } = SYSTEMS[system];
  if (!isHost()) unavailable(`This needs ${name}, for ${reason}.`);
}

/** Makes a link to a folder, of the kind that Windows allows to every user. */
export function linkFolder(target: string, path: string): void {
  symlinkSync(target, path, 'junction');
}

/** The name by which the C library is loaded. musl answers to glibc's. */
export const C_LIBRARY = { darwin: 'libSystem.B.dylib', win32: 'ucrtbase.dll' }[`${process.platform}`] ?? 'libc.so.6';
