import { existsSync } from 'node:fs';
import { canFetch } from '../../scripts/toolchain/debian.mjs';
import { fetchDebianPackages } from '../support/tools';

const multiarch = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
const isInstalled = existsSync(`/usr/lib/${multiarch}/libc.a`) && existsSync(`/usr/lib/gcc/${multiarch}`);

/** Options for `link`: none, or the place of a fetched C runtime on a Debian that has none installed. */
export const hostRuntime: { sysroot?: string } =
  isInstalled || !canFetch() ? {} : { sysroot: fetchDebianPackages(['gcc', 'libc6-dev']) };
