// Which packages hold LLVM and each tool, in Debian and in conda-forge.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/paths.mjs';

/** The major version of LLVM that the sources are written for. */
export const LLVM_MAJOR = 22;

/** What Debian adds to the name of each of LLVM's programs and packages. */
export const LLVM_SUFFIX = `-${LLVM_MAJOR}`;

export const DEBIAN_LLVM = [`llvm${LLVM_SUFFIX}-dev`, `liblld${LLVM_SUFFIX}-dev`, `liblld${LLVM_SUFFIX}`];

/** The archives that Debian's LLVM needs. */
export const DEBIAN_SUPPORT = ['zlib1g-dev', 'libzstd-dev', 'libffi-dev'];

export const ALPINE_PREFIX = `/usr/lib/llvm${LLVM_MAJOR}`;

/** The toolchain but for lld, all that LLVM's CMake package asks for, and the programs that tests compare with. */
export const ALPINE_PACKAGES = [
  ...['build-base', 'linux-headers', 'cmake', 'samurai', 'python3', 'git', 'gdb', `clang${LLVM_MAJOR}`],
  ...['', '-dev', '-static', '-gtest', '-test-utils'].map((part) => `llvm${LLVM_MAJOR}${part}`),
  ...['zlib-dev', 'zlib-static', 'zstd-dev', 'zstd-static', 'libffi-dev', 'libxml2-dev', 'curl-dev'],
];

/** LLVM and lld with their programs, and the archives that they need. */
export const CONDA_LLVM = [`llvmdev=${LLVM_MAJOR}`, `lld=${LLVM_MAJOR}`, 'zlib', 'zstd-static'];

const LINUX_SUBDIRECTORY = process.arch === 'arm64' ? 'linux-aarch64' : 'linux-64';

const CONDA_CLANG = [
  // clang looks for lld beside itself.
  ...['clang', 'clangxx', 'compiler-rt', 'lld'].map((name) => `${name}=${LLVM_MAJOR}`),
  // Tests run its C++ in the JIT, with the system's library, and the headers of GCC 13 need one at least as new.
  ...(process.platform === 'linux' ? [`gxx_impl_${LINUX_SUBDIRECTORY}=12`] : []),
];

/**
 * The GCC that built conda-forge's LLVM for Linux, as an older one's C++ library lacks functions that LLVM calls. It
 * links to the oldest glibc that the package supports, whichever the system has.
 */
export function condaGcc() {
  const processor = process.arch === 'arm64' ? 'aarch64' : 'x86_64';
  const { oldestGlibc } = JSON.parse(readFileSync(join(root, 'lib/native/platforms.json'), 'utf8'));
  return {
    packages: [`gxx_impl_${LINUX_SUBDIRECTORY}=14`, `sysroot_${LINUX_SUBDIRECTORY}=${oldestGlibc}`],
    /** What each program's name starts with. */
    prefix: `${processor}-conda-linux-gnu-`,
  };
}

/**
 * The Debian package of a program whose name it does not share. The first match counts.
 * @type {[RegExp, string][]}
 */
const DEBIAN_TOOLS = [
  [/^clang(\+\+|-cl)?-\d+$/, `clang${LLVM_SUFFIX}`],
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

/** @param {string} name A program, as Debian names it. */
export function debianPackageOf(name) {
  return DEBIAN_TOOLS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

/** @param {string} name */
export const withoutLlvmSuffix = (name) => (name.endsWith(LLVM_SUFFIX) ? name.slice(0, -LLVM_SUFFIX.length) : name);

/**
 * Where conda-forge has a program. An unknown one is not guessed at, since the same name may be another program there.
 * @param {string} name As Debian names it.
 * @returns {{ program: string, packages: string[] } | undefined}
 */
export function condaPackagesOf(name) {
  const program = withoutLlvmSuffix(name);
  if (program !== name) {
    if (program === 'clang-format') return { program, packages: [`clang-format=${LLVM_MAJOR}`] };
    if (program === 'clang-tidy') return { program, packages: [`clang-tools=${LLVM_MAJOR}`, ...CONDA_CLANG] };
    return { program, packages: program.startsWith('clang') ? CONDA_CLANG : CONDA_LLVM };
  }
  if (['cmake', 'ninja', 'gdb', 'valgrind'].includes(name)) return { program, packages: [name] };
  if (process.platform !== 'linux' || !/^(gcc|g\+\+|strip|readelf|nm|objdump)$/.test(name)) return undefined;
  const { packages, prefix } = condaGcc();
  return { program: prefix + name, packages };
}
