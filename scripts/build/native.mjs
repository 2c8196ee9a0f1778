// Compiles the C++: cmake-js configures, and CMake builds.
import { cpSync, existsSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, sep } from 'node:path';
import { digest, filesUnder, fingerprint, whenChanged } from '../support/files.mjs';
import { executableName } from '../support/host.mjs';
import { root } from '../support/paths.mjs';
import { capture, progress, show } from '../support/process.mjs';
import { compilerEnvironment, findCompiler, findLinkerDirectory } from '../toolchain/compiler.mjs';
import { debianLayout } from '../toolchain/debian.mjs';
import { findLlvm, findSupportArchives } from '../toolchain/llvm.mjs';
import { tool } from '../toolchain/tools.mjs';

/** The executable that lies beside the addon, for `runMain`. */
export const RUNNER = executableName('llvm-native-runner');

/** The oldest that Node 24 runs on. Without it, the addon would need the version that built it. */
const OLDEST_MACOS = '13.5';

/**
 * The CMake variables that say where the toolchain is.
 * @param {string} directory
 * @param {string} arch
 * @returns {Record<string, string | undefined>}
 */
function toolchainSettings(directory, arch) {
  const isCross = arch !== process.arch;
  return {
    LLVM_PREFIX: findLlvm(arch).prefix,
    SUPPORT_ARCHIVE_DIRECTORY: findSupportArchives(arch),
    CMAKE_MAKE_PROGRAM: tool('ninja'),
    LLD_DIRECTORY: findLinkerDirectory(),
    // cmake-js expects Visual Studio's generator, which adds Release itself, and a static C++ library, unlike LLVM's.
    ...(process.platform === 'win32' && {
      CMAKE_LIBRARY_OUTPUT_DIRECTORY: join(directory, 'Release'),
      CMAKE_RUNTIME_OUTPUT_DIRECTORY: join(directory, 'Release'),
      CMAKE_ARCHIVE_OUTPUT_DIRECTORY: join(directory, 'Release'),
      CMAKE_MSVC_RUNTIME_LIBRARY: 'MultiThreadedDLL',
    }),
    ...(process.platform === 'darwin' && { CMAKE_OSX_DEPLOYMENT_TARGET: OLDEST_MACOS }),
    ...(isCross && { CMAKE_SYSTEM_NAME: 'Linux', CMAKE_SYSTEM_PROCESSOR: debianLayout(arch).triplet.split('-')[0] }),
  };
}

/**
 * @param {string} directory
 * @param {string} arch
 */
async function configure(directory, arch) {
  // CMake would take a backslash for an escape.
  const forCMake = (/** @type {string} */ value) => value.replaceAll(sep, '/');
  const definitions = Object.entries(toolchainSettings(directory, arch)).flatMap(([name, value]) =>
    value ? `--CD${name}=${forCMake(value)}` : [],
  );
  // cmake-js insists on a compiler on PATH unless it is told both, though there is no C to compile.
  const compilers = ['--cxx', forCMake(findCompiler(arch)), '--cc', 'cc'];
  const cmakeJs = [join(root, 'node_modules/cmake-js/bin/cmake-js'), 'configure', '--out', directory];
  const args = [...cmakeJs, '--cmake-path', tool('cmake'), '-G', 'Ninja', ...compilers, ...definitions];
  await whenChanged(join(directory, 'configure.stamp'), digest(args), () => {
    rmSync(join(directory, 'CMakeCache.txt'), { force: true });
    capture(process.execPath, args, { env: compilerEnvironment() });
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
    show(tool('cmake'), ['--build', directory, '--target', target, '--parallel', jobs], { env: compilerEnvironment() });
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
