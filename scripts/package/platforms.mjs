// The platforms that a release can have a binary for.
import { isMusl } from '../support/host.mjs';

/**
 * The fields of package.json by which npm picks each platform's package. lib/native/platform.ts makes the same names.
 * @type {Record<string, { os: string[], cpu: string[], libc?: string[] }>}
 */
export const PLATFORMS = {
  'linux-x64': { os: ['linux'], cpu: ['x64'], libc: ['glibc'] },
  'linux-arm64': { os: ['linux'], cpu: ['arm64'], libc: ['glibc'] },
  'linux-x64-musl': { os: ['linux'], cpu: ['x64'], libc: ['musl'] },
  'darwin-arm64': { os: ['darwin'], cpu: ['arm64'] },
  'darwin-x64': { os: ['darwin'], cpu: ['x64'] },
  'win32-x64': { os: ['win32'], cpu: ['x64'] },
};

export const hostPlatform = () => `${process.platform}-${process.arch}${isMusl() ? '-musl' : ''}`;
