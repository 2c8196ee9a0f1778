import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceFile } from '../support/files.mjs';
import { ScriptError, UnavailableError, which } from '../support/process.mjs';
import { canFetch, debianLayout, fetchDebianPackages } from './debian.mjs';
import { LLVM_MAJOR, ignoresInstalled, installedLlvmTool } from './llvm.mjs';

const LLVM_SUFFIX = `-${LLVM_MAJOR}`;

/**
 * The Debian package of a program whose name it does not share. The first match counts.
 * @type {[RegExp, string][]}
 */
const PACKAGES = [
  [/^clang(\+\+)?-\d+$/, `clang${LLVM_SUFFIX}`],
  [/^(ld\.lld|ld64\.lld|lld|lld-link|wasm-ld)-\d+$/, `lld${LLVM_SUFFIX}`],
  [/^(FileCheck|not|count|split-file)-\d+$/, `llvm${LLVM_SUFFIX}-tools`],
  [/^(lli|llc|opt|llvm-.*|obj2yaml|yaml2obj)-\d+$/, `llvm${LLVM_SUFFIX}`],
  [/^(strip|readelf|nm|objdump)$/, 'binutils'],
  [/^aarch64-linux-gnu-/, 'g++-aarch64-linux-gnu'],
  [/^x86_64-linux-gnu-/, 'g++-x86-64-linux-gnu'],
  [/^qemu-.*-static$/, 'qemu-user-static'],
  // The full gdb embeds a Python that looks for its library under /usr.
  [/^gdb$/, 'gdb-minimal'],
  [/^ninja$/, 'ninja-build'],
];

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
  return installedLlvmTool(name.slice(0, -LLVM_SUFFIX.length));
}

/**
 * The path of a program, under the name that Debian gives it: `clang-22`, `lli-22`, `cmake`.
 * One that is not installed is fetched.
 * @param {string} name
 * @param {string} [debianPackage] The package that has it, if that is neither known here nor the same name.
 * @returns {string}
 */
export function tool(name, debianPackage = PACKAGES.find(([pattern]) => pattern.test(name))?.[1] ?? name) {
  const installed = installedTool(name);
  if (installed) return installed;
  const advice = `${name} is needed, and is not installed. Install it (on Debian: apt-get install ${debianPackage}).`;
  if (!canFetch()) throw new UnavailableError(advice);
  let tree;
  try {
    tree = fetchDebianPackages([debianPackage]);
  } catch (error) {
    throw error instanceof ScriptError ? new ScriptError(`${error.message} ${advice}`) : error;
  }
  const bareName = name.endsWith(LLVM_SUFFIX) ? name.slice(0, -LLVM_SUFFIX.length) : name;
  const program = join(tree, bareName === name ? 'usr/bin' : `usr/lib/llvm${LLVM_SUFFIX}/bin`, bareName);
  if (!existsSync(program)) throw new ScriptError(`Debian's package ${debianPackage} has no program ${name}.`);
  return writeWrapper(bareName, program);
}
