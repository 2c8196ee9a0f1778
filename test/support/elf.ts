import { expect } from 'vitest';
import platforms from '../../lib/native/platforms.json';
import { needsSystem } from './host.js';
import { run } from './tools.js';

/** The names of the symbols that a shared object defines for others, sorted. */
export function exportedSymbols(file: string): string[] {
  needsSystem('linux', 'an ELF library');
  const listing = run('llvm-nm-22', ['--dynamic', '--defined-only', '--format=just-symbols', file]);
  return listing.split('\n').filter(Boolean).sort();
}

/** Checks that a binary needs only the C runtime, in a version that the oldest supported systems have. */
export function expectOnlyOldRuntime(file: string): void {
  needsSystem('glibc', 'the versions of its symbols');
  const listing = run('llvm-readelf-22', ['--dynamic', '--version-info', file]);
  const needed = [...listing.matchAll(/\(NEEDED\).*\[(.*)\]/g)].map((match) => match[1]);
  expect(needed).toContain('libc.so.6');
  expect(needed.filter((name) => !/^(libc|libm|libgcc_s|ld-linux-[\w-]+)\.so\.\d$/.test(name))).toEqual([]);
  expect(listing).not.toMatch(/\((RPATH|RUNPATH|RELR|TEXTREL)\)|STATIC_TLS/);

  // GCC 11 is what RHEL 9 and Amazon Linux 2023 have beside that glibc.
  const newest: Record<string, string> = { GLIBC: platforms.oldestGlibc, GCC: '11.0' };
  const versions = [...listing.matchAll(/Name: ([A-Z]+)_(\S+)/g)];
  expect(versions.length).toBeGreaterThan(0);
  const tooNew = versions.filter(
    ([, library, version]) => version.localeCompare(newest[library] ?? '0', 'en', { numeric: true }) > 0,
  );
  expect(tooNew.map(([name]) => name)).toEqual([]);
}

/** Checks what must hold of every build of the addon. */
export function expectSelfContainedAddon(file: string): void {
  expect(exportedSymbols(file)).toEqual(['napi_register_module_v1', 'node_api_module_get_api_version_v1']);
  expectOnlyOldRuntime(file);
  // An import with no version is not the C runtime's, so the host must have it. Weak ones are optional.
  const imports = run('llvm-nm-22', ['--dynamic', '--undefined-only', file]);
  const unversioned = [...imports.matchAll(/ U ([^@\s]+)$/gm)].map((match) => match[1]);
  expect(unversioned.filter((name) => !/^(napi|node_api)_/.test(name))).toEqual([]);
}
