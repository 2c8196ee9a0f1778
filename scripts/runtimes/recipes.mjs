// What each runtime is made of. lib/link knows the runtimes and their files by these names.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { NONSHARED } from '../../runtimes/glibc/nonshared.mjs';
import { FMA, helpers } from '../../runtimes/helpers/index.mjs';
import { MINGW_TERMINATORS, ucrtStartUp, windowsLibrary } from '../../runtimes/windows/index.mjs';
import { root } from '../support/paths.mjs';
import { LLVM_MAJOR } from '../toolchain/packages.mjs';
import { importLibrary, importsOf } from './import-libraries.mjs';
import { archive, closureOf, compile, membersOf, namesIn, toMember, without } from './members.mjs';
import { stripped } from './strip.mjs';

/** @typedef {import('./members.mjs').Member} Member */
/** @typedef {Record<string, Uint8Array | string>} Files */

/**
 * @typedef {object} Recipe
 * @property {string[]} packages Debian's.
 * @property {string} [arch] The architecture of the packages, as Node names it. By default any.
 * @property {(tree: string) => Files} make
 * @property {() => Files} [fallback] What can be made without the packages.
 */

const COMPILER_RT = `libclang-rt-${LLVM_MAJOR}-dev`;
const MINGW = ['mingw-w64-x86-64-dev', `${COMPILER_RT}-win`];
const WASI = ['wasi-libc', `${COMPILER_RT}-wasm32`];

/** lld knows this name, and exports nothing of such an archive from a DLL. */
const BUILTINS = 'libclang_rt.builtins.a';

const DLLS = ['kernel32', 'advapi32', 'bcrypt', 'gdi32', 'ole32', 'shell32', 'user32', 'winmm', 'ws2_32'];

const source = (/** @type {string} */ file) => readFileSync(join(root, 'runtimes', file), 'utf8');
const memberAt = (/** @type {string} */ path) => toMember({ name: basename(path), contents: readFileSync(path) });

/** The names that a program may call, for suggestions. */
const nameList = (/** @type {string[]} */ names) => [...new Set(names)].filter((name) => /^\w+$/.test(name)).join('\n');

/** @type {(tree: string, system: string, arch: string) => Member[]} */
const compilerRt = (tree, system, arch) =>
  membersOf(
    join(tree, `usr/lib/llvm-${LLVM_MAJOR}/lib/clang/${LLVM_MAJOR}/lib/${system}/libclang_rt.builtins-${arch}.a`),
  );

/**
 * compiler-rt's builtins, and our own for what neither they nor the C library have.
 * @type {(triple: string, builtins: Member[], library: string[], more?: string[]) => Member[]}
 */
const withHelpers = (triple, builtins, library, more = []) => [
  ...builtins,
  ...compile(triple, [...helpers(triple), ...more], [...namesIn(builtins), ...library]),
];

/** @type {(arch: string, nodeArch: string) => Record<string, Recipe>} */
function linux(arch, nodeArch) {
  const glibc = (/** @type {Member[]} */ builtins) => ({
    [BUILTINS]: archive(withHelpers(`${arch}-linux-gnu`, builtins, [])),
    'crt1.a': archive(compile(`${arch}-linux-gnu`, [source(`glibc/start-${arch}.ll`)])),
    'libc_nonshared.a': archive(compile(`${arch}-linux-gnu`, [source('glibc/dso-handle.ll'), ...NONSHARED])),
  });
  return {
    [`glibc-${arch}`]: {
      packages: [COMPILER_RT],
      arch: nodeArch,
      make: (tree) => glibc(compilerRt(tree, 'linux', arch)),
      fallback: () => glibc([]),
    },
    [`musl-${arch}`]: {
      packages: ['musl-dev', COMPILER_RT],
      arch: nodeArch,
      make(tree) {
        const path = (/** @type {string} */ file) => join(tree, `usr/lib/${arch}-linux-musl`, file);
        const names = namesIn(membersOf(path('libc.a')));
        return {
          'crt1.a': archive([memberAt(path('crt1.o'))]),
          'rcrt1.a': archive([memberAt(path('rcrt1.o'))]),
          'libc.a': readFileSync(path('libc.a')),
          [BUILTINS]: archive(withHelpers(`${arch}-linux-musl`, compilerRt(tree, 'linux', arch), names)),
          names: nameList(names),
        };
      },
    },
  };
}

/** @type {(tree: string, file: string) => string} */
const inMingw = (tree, file) => join(tree, 'usr/x86_64-w64-mingw32/lib', file);

/** @type {(tree: string, arch: string, library: string[], more: string[]) => Member[]} */
function windowsHelpers(tree, arch, library, more) {
  const builtins = compilerRt(tree, 'windows', arch).map(stripped);
  return withHelpers(`${arch}-w64-windows-gnu`, builtins, library, [...windowsLibrary(arch), ...more]);
}

/** @type {Recipe} */
const mingw = {
  packages: MINGW,
  make(tree) {
    const read = (/** @type {string} */ name) =>
      without(membersOf(inMingw(tree, name)), ['setjmp', 'fma', 'fmaf']).map(stripped);
    const [start, ucrt, extras] = ['libmingw32.a', 'libucrt.a', 'libmingwex.a'].map(read);
    const names = namesIn([...start, ...ucrt, ...extras]);
    const own = windowsHelpers(tree, 'x86_64', names, [MINGW_TERMINATORS, ...FMA]);
    return {
      'crt2.a': archive([stripped(memberAt(inMingw(tree, 'crt2.o')))]),
      'dllcrt2.o': stripped(memberAt(inMingw(tree, 'dllcrt2.o'))).contents,
      'libmingw32.a': archive(start),
      'libucrt.a': archive(ucrt),
      'libmingwex.a': archive(extras),
      [BUILTINS]: archive(own),
      names: nameList([...names, ...namesIn(own)].filter((name) => !name.startsWith('__'))),
    };
  },
};

/** @type {(tree: string) => import('./import-libraries.mjs').Import[]} */
function ucrtImports(tree) {
  // mingw-w64 marks as data the functions that it replaces with its own.
  const imports = importsOf(inMingw(tree, 'libucrtbase.a'))
    .filter(({ name }) => name !== 'setjmp')
    .map((each) => ({ ...each, isData: ['_mbcasemap', '_wctype'].includes(each.exported) }));
  // Here long double is double, and only Microsoft's headers have these.
  const functions =
    'acos asin atan atan2 ceil cos cosh exp fabs floor fmod frexp hypot ldexp log log10 modf pow sin sinh sqrt tan tanh';
  const aliases = imports
    .filter(({ name }) => functions.split(' ').includes(name))
    .map((each) => ({ ...each, name: `${each.name}l` }));
  const unaliased = imports.map((each) => ({ ...each, name: each.exported })).filter(({ name }) => name !== 'setjmp');
  return [...new Map([...aliases, ...unaliased, ...imports].map((each) => [each.name, each])).values()];
}

/** @type {(arch: string) => Record<string, Recipe>} */
const windows = (arch) => ({
  [`ucrt-${arch}`]: {
    packages: MINGW,
    make(tree) {
      const imports = ucrtImports(tree);
      const names = imports.map(({ name }) => name);
      const own = windowsHelpers(tree, arch, names, ucrtStartUp());
      return {
        'libucrtbase.a': importLibrary('ucrtbase', imports, arch),
        [BUILTINS]: archive(own),
        names: nameList([...names, ...namesIn(own)].filter((name) => !name.startsWith('__'))),
      };
    },
  },
  [`windows-${arch}`]: {
    packages: MINGW,
    make: (tree) =>
      Object.fromEntries(
        DLLS.map((dll) => [`${dll}.lib`, importLibrary(dll, importsOf(inMingw(tree, `lib${dll}.a`)), arch)]),
      ),
  },
});

/** @type {(arch: string) => Recipe} */
const macos = (arch) => ({
  packages: [],
  make() {
    const lists = source('macos/libSystem.txt').replace(/^#.*/gm, '').split('[x86_64]');
    const names = lists.slice(0, arch === 'x86_64' ? 2 : 1).flatMap((list) => list.trim().split(/\s+/));
    const symbols = ['dyld_stub_binder', ...names.map((name) => `'_${name}'`)];
    const stub = [
      ...['--- !tapi-tbd', 'tbd-version: 4', `targets: [ ${arch}-macos ]`],
      ...['install-name: /usr/lib/libSystem.B.dylib', 'current-version: 1292', 'exports:'],
      ...[`  - targets: [ ${arch}-macos ]`, `    symbols: [ ${symbols.join(', ')} ]`, '...\n'],
    ];
    return {
      'libSystem.tbd': stub.join('\n'),
      [BUILTINS]: archive(withHelpers(`${arch}-apple-macos11`, [], names, [source('macos/streams.ll')])),
      names: nameList(names),
    };
  },
});

/** What the optimiser and the code generator call in a C library, though the IR names no function. */
const LIBRARY_CALLS = [
  ...['memcpy', 'memmove', 'memset', 'memcmp', 'bcmp', 'memchr', 'strlen', 'wcslen'],
  ...`acos asin atan atan2 ceil cos cosh exp exp10 exp2 floor fma fmax fmin fmod frexp ldexp llrint llround log log10 log2
    lrint lround modf nearbyint pow rint round sin sincos sinh sqrt tan tanh trunc`
    .split(/\s+/)
    .flatMap((name) => [name, `${name}f`, `${name}l`]),
];

/** @type {(tree: string, file: string) => string} */
const inWasi = (tree, file) => join(tree, 'usr/lib/wasm32-wasi', file);

/** @param {string} tree */
const wasiLibc = (tree) => [
  ...without(membersOf(inWasi(tree, 'libc.a')), ['fmaf']),
  ...compile('wasm32', FMA, ['fma']),
];

/** @type {Record<string, Recipe>} */
const WASM = {
  wasm32: {
    packages: WASI,
    make(tree) {
      const library = closureOf(wasiLibc(tree), LIBRARY_CALLS).map(stripped);
      const more = [source('helpers/stack-protector.ll')];
      const builtins = withHelpers('wasm32', compilerRt(tree, 'wasi', 'wasm32').map(stripped), namesIn(library), more);
      return { [BUILTINS]: archive(builtins), 'libm.a': archive(library), names: nameList(namesIn(library)) };
    },
  },
  wasi: {
    packages: WASI,
    make(tree) {
      const read = (/** @type {string} */ name) => membersOf(inWasi(tree, `${name}.a`));
      // libc.a's own printf and scanf abort on a long double.
      const exact = read('libc-printscan-long-double');
      const emulated = ['getpid', 'mman', 'process-clocks', 'signal'].flatMap((name) =>
        read(`libwasi-emulated-${name}`),
      );
      const replaced = exact.map(({ name }) => name);
      const library = [...exact, ...wasiLibc(tree).filter(({ name }) => !replaced.includes(name)), ...emulated];
      const start = (/** @type {string} */ name) => archive([stripped(memberAt(inWasi(tree, `crt1-${name}.o`)))]);
      return {
        'command.a': start('command'),
        'reactor.a': start('reactor'),
        'libc.a': archive(library.map(stripped)),
        names: nameList(namesIn(library)),
      };
    },
  },
};

/** @type {Record<string, Recipe>} */
export const RECIPES = {
  ...linux('x86_64', 'x64'),
  ...linux('aarch64', 'arm64'),
  'mingw-x86_64': mingw,
  ...windows('x86_64'),
  ...windows('aarch64'),
  'macos-x86_64': macos('x86_64'),
  'macos-aarch64': macos('arm64'),
  ...WASM,
};
