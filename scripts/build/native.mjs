// Compiles the C++: cmake-js configures, and CMake builds.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { digest, filesUnder, fingerprint, whenChanged } from '../support/files.mjs';
import { root } from '../support/paths.mjs';
import { capture, progress, show } from '../support/process.mjs';
import { debianLayout } from '../toolchain/debian.mjs';
import { LLVM_MAJOR, findLlvm, findSupportArchives } from '../toolchain/llvm.mjs';
import { tool } from '../toolchain/tools.mjs';

/** The executable that lies beside the addon, for `runMain`. */
export const RUNNER = 'llvm-native-runner';

const isLinux = process.platform === 'linux';

/**
 * A program of GCC or binutils that works on an architecture's binaries.
 * @param {string} name
 * @param {string} arch
 */
export function gnuTool(name, arch) {
  return tool(arch === process.arch ? name : `${debianLayout(arch).triplet}-${name}`);
}

/**
 * The CMake variables that say where the toolchain is.
 * @param {string} arch
 * @returns {Record<string, string | undefined>}
 */
function toolchainSettings(arch) {
  const isCross = arch !== process.arch;
  return {
    LLVM_PREFIX: findLlvm(arch).prefix,
    SUPPORT_ARCHIVE_DIRECTORY: findSupportArchives(arch),
    CMAKE_MAKE_PROGRAM: tool('ninja'),
    ...(isLinux && {
      CMAKE_CXX_COMPILER: (!isCross && process.env.CXX) || gnuTool('g++', arch),
      LLD_DIRECTORY: dirname(tool(`ld.lld-${LLVM_MAJOR}`)),
    }),
    ...(isCross && { CMAKE_SYSTEM_NAME: 'Linux', CMAKE_SYSTEM_PROCESSOR: debianLayout(arch).triplet.split('-')[0] }),
  };
}

/**
 * @param {string} directory
 * @param {string} arch
 */
async function configure(directory, arch) {
  const definitions = Object.entries(toolchainSettings(arch)).flatMap(([name, value]) =>
    value ? `--CD${name}=${value}` : [],
  );
  const cmakeJs = join(root, 'node_modules/cmake-js/bin/cmake-js');
  const args = [cmakeJs, 'configure', '--out', directory, '--cmake-path', tool('cmake'), '-G', 'Ninja', ...definitions];
  await whenChanged(join(directory, 'configure.stamp'), digest(args), () => {
    rmSync(join(directory, 'CMakeCache.txt'), { force: true });
    // cmake-js insists on a compiler and Ninja on PATH, whatever CMake is told.
    const PATH = [process.env.PATH, debianLayout().wrappers].join(delimiter);
    capture(process.execPath, args, { env: { ...process.env, PATH } });
  });
}

/**
 * Builds a CMake target, unless nothing changed, and returns the path of its file.
 * @param {string} target
 * @param {string} file
 * @param {string} arch
 */
async function buildTarget(target, file, arch) {
  const directory = join(root, arch === process.arch ? 'build' : `build/${arch}`);
  const product = join(directory, 'Release', file);
  const stamp = join(directory, `${target}.stamp`);
  if (!existsSync(product)) rmSync(stamp, { force: true });
  const sources = ['native', 'cmake'].flatMap((folder) => filesUnder(join(root, folder)));
  const settings = ['CMakeLists.txt', 'package.json', 'scripts/build/native.mjs'].map((name) => join(root, name));
  await whenChanged(stamp, digest([findLlvm(arch).prefix, fingerprint([...sources, ...settings])]), async () => {
    progress(`compiling ${file} for ${arch}`);
    await configure(directory, arch);
    const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(availableParallelism());
    show(tool('cmake'), ['--build', directory, '--target', target, '--parallel', jobs]);
  });
  return product;
}

/** @param {string} [arch] As `process.arch` names it. */
export function buildAddon(arch = process.arch) {
  return buildTarget('addon', 'llvm-native.node', arch);
}

/** Builds LLVM-C and the extension as one shared library. Returns a folder that has it in lib/, beside include/. */
export async function buildCLibrary() {
  const name = { darwin: 'libllvm-native-c.dylib', win32: 'llvm-native-c.dll' }[String(process.platform)];
  const library = await buildTarget('c_library', name ?? 'libllvm-native-c.so', process.arch);
  const prefix = join(root, 'build/c-library');
  const copy = (/** @type {string} */ from, /** @type {string} */ to) =>
    cpSync(from, join(prefix, to), { recursive: true, dereference: true });
  rmSync(prefix, { recursive: true, force: true });
  copy(library, `lib/${basename(library)}`);
  copy(join(dirname(library), RUNNER), `lib/${RUNNER}`);
  if (process.platform === 'win32') copy(library.replace(/dll$/, 'lib'), 'lib/llvm-native-c.lib');
  copy(join(root, 'native/ext/include'), 'include');
  // LLVM-C's headers include the lists of targets from llvm/Config.
  for (const folder of ['llvm-c', 'llvm/Config']) copy(join(findLlvm().includeDirectory, folder), `include/${folder}`);
  for (const file of ['LICENSE', 'THIRD_PARTY_NOTICES.md']) copy(join(root, file), file);
  return prefix;
}
