import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { ScriptError, which } from '../support/process.mjs';
import { toolAdvice } from './advice.mjs';
import { condaManager, condaTool } from './conda.mjs';
import { canFetch, debianLayout, fetchDebianPackages } from './debian.mjs';
import { ignoresInstalled, installedLlvmTool } from './llvm.mjs';
import { LLVM_SUFFIX, condaPackagesOf, debianPackageOf, withoutLlvmSuffix } from './packages.mjs';
import { fetchFromEither } from './sources.mjs';

/** @param {string} text */
const quote = (text) => `'${text.replaceAll("'", `'\\''`)}'`;

/** What a fetched clang needs to find the C and C++ libraries: the fetched ones, on a system with no compiler. */
export function clangSystemFlags() {
  return installedTool('g++') || !canFetch() ? [] : [`--sysroot=${debianLayout().tree}`];
}

/**
 * Writes the script that runs a fetched program with the fetched libraries.
 * @param {string} name
 * @param {string} program
 */
function writeWrapper(name, program) {
  const { tree, libraries, wrappers } = debianLayout();
  const isGcc = /(^|-)(gcc|g\+\+)$/.test(name);
  const isClang = /^clang(\+\+)?$/.test(name);
  const flags = isGcc ? [`--sysroot=${tree}`] : isClang ? clangSystemFlags() : [];
  const script = [
    '#!/bin/sh',
    `export LD_LIBRARY_PATH=${quote(libraries)}\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}`,
    // Compilers take the assembler and the linker from PATH.
    ...(isGcc || isClang ? [`export PATH=${quote(join(tree, 'usr/bin'))}:"$PATH"`] : []),
    `exec ${[program, ...flags].map(quote).join(' ')} "$@"\n`,
  ].join('\n');
  const wrapper = join(wrappers, name);
  if (!existsSync(wrapper) || readFileSync(wrapper, 'utf8') !== script) replaceFile(wrapper, script, 0o755);
  return wrapper;
}

/**
 * Finds a program that is installed. Unlike `tool`, it fetches nothing.
 * @param {string} name
 */
export function installedTool(name) {
  if (!name.endsWith(LLVM_SUFFIX)) return ignoresInstalled('all') ? undefined : which(name);
  return installedLlvmTool(withoutLlvmSuffix(name));
}

/**
 * @param {string} name
 * @param {string} debianPackage
 */
function debianTool(name, debianPackage) {
  const tree = fetchDebianPackages([debianPackage]);
  const bareName = withoutLlvmSuffix(name);
  const program = join(tree, bareName === name ? 'usr/bin' : `usr/lib/llvm${LLVM_SUFFIX}/bin`, bareName);
  if (!existsSync(program)) throw new ScriptError(`Debian's package ${debianPackage} has no program ${name}.`);
  return writeWrapper(bareName, program);
}

/**
 * The path of a program, under the name that Debian gives it: `clang-22`, `lli-22`, `cmake`.
 * One that is not installed is fetched, from Debian or else from conda-forge.
 * @param {string} name
 * @param {string} [debianPackage] The package that has it, if packages.mjs does not say and its name is not the same.
 * @returns {string}
 */
export function tool(name, debianPackage = debianPackageOf(name)) {
  const installed = installedTool(name);
  if (installed) return installed;
  const conda = condaPackagesOf(name);
  try {
    return fetchFromEither(
      { packages: [debianPackage], fetch: () => debianTool(name, debianPackage) },
      conda && { packages: conda.packages, fetch: () => condaTool(conda.program, conda.packages) },
    );
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const wasTried = canFetch() || (conda && condaManager());
    error.message = `${wasTried ? `${error.message} ` : ''}${toolAdvice(name, debianPackage)}`;
    throw error;
  }
}
