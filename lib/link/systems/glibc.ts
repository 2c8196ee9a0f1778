// Finds glibc and its start-up files, as a C compiler's driver would.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { LinkError } from '../../support/errors.js';
import { type Argument, isPartOfLibc, WITHOUT } from '../lld/command.js';
import type { LinkSettings } from '../inputs/options.js';
import { BUILTINS, BUNDLED, Runtime } from '../runtimes/runtime.js';

interface Architecture {
  loader: string;
  /** As Debian and Node name it. */
  debian: string;
  node: string;
}

const ARCHITECTURES: Record<string, Architecture | undefined> = {
  x86_64: { loader: '/lib64/ld-linux-x86-64.so.2', debian: 'amd64', node: 'x64' },
  aarch64: { loader: '/lib/ld-linux-aarch64.so.1', debian: 'arm64', node: 'arm64' },
  riscv64: { loader: '/lib/ld-linux-riscv64-lp64d.so.1', debian: 'riscv64', node: 'riscv64' },
};

/** GCC's libraries, for a machine that lacks the links to them that the linker looks for. */
const SONAMES = new Map([
  ['atomic', ['libatomic.so.1']],
  ['gcc_s', ['libgcc_s.so.1']],
  ['stdc++', ['libstdc++.so.6']],
]);

/** The linker's arguments for the C runtime. */
export interface CRuntime {
  before: Argument[];
  after: Argument[];
  /** Those of the user's libraries that the linker is to search for. */
  libraries: string[];
  runtime: Runtime | undefined;
}

function list(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The folder of the newest GCC for the architecture. Distributions differ in the vendor: x86_64-redhat-linux. */
function findGcc(sysroot: string, arch: string): string | undefined {
  const versions = ['usr/lib/gcc', 'usr/lib64/gcc', 'usr/lib/gcc-cross'].flatMap((base) =>
    list(join(sysroot, base))
      .filter((triple) => triple.startsWith(`${arch}-`) && /-linux(-gnu)?$/.test(triple))
      .flatMap((triple) => list(join(sysroot, base, triple)).map((version) => ({ base, triple, version }))),
  );
  return versions
    .sort((a, b) => (parseInt(b.version) || 0) - (parseInt(a.version) || 0))
    .map(({ base, triple, version }) => join(sysroot, base, triple, version))
    .find((folder) => existsSync(join(folder, 'crtbeginS.o')));
}

function missing(file: string, arch: string, { debian, node }: Architecture, sysroot: string): LinkError {
  const fedora = file === 'libc.a' ? 'glibc-static' : 'glibc-devel';
  const packages =
    node === process.arch
      ? `libc6-dev (Debian, Ubuntu) or ${fedora} (Fedora, RHEL, SUSE)`
      : `libc6-dev-${debian}-cross (Debian, Ubuntu)`;
  const place = sysroot === '/' ? '' : ` under ${sysroot}`;
  const musl = BUNDLED.includes(arch) ? ` A static executable for the target '${arch}-linux-musl' needs nothing.` : '';
  return new LinkError(`cannot find the C runtime's ${file}${place}: install ${packages}.${musl} ${WITHOUT}`);
}

export function glibcRuntime(settings: LinkSettings): CRuntime {
  const { target, kind, sysroot, isStatic, pie, allowUndefined, libraries } = settings;
  const { arch } = target;
  const architecture = ARCHITECTURES[arch];
  if (!architecture || (target.source === 'stated' && !/-linux(-gnu)?$/.test(target.triple))) {
    const system = architecture ? target.triple : arch;
    throw new LinkError(
      `no C runtime is known for ${system}. ${WITHOUT}. Do the same if your own runtime is in objects`,
    );
  }
  const multiarch = `${arch}-linux-gnu`;
  const isHost = sysroot === '/' && architecture.node === process.arch;
  // The folders that do not name an architecture hold the host's files, unless they are in a sysroot.
  const common = sysroot !== '/' || isHost ? ['usr/lib64', 'lib64', 'usr/lib', 'lib', 'usr/local/lib'] : [];
  const gcc = findGcc(sysroot, arch);
  const folders = [`usr/lib/${multiarch}`, `lib/${multiarch}`, `usr/${multiarch}/lib`, ...common]
    .map((folder) => join(sysroot, folder))
    .filter((folder) => existsSync(folder));

  const find = (file: string) => folders.map((folder) => join(folder, file)).find((path) => existsSync(path));
  const optional = (...files: string[]) => files.flatMap((file) => find(file) ?? []);
  const need = (file: string) => {
    const path = find(file);
    if (path === undefined) throw missing(file, arch, architecture, sysroot);
    return path;
  };

  const isShared = kind === 'shared';
  const runtime = BUNDLED.includes(arch) ? new Runtime(`glibc-${arch}`) : undefined;
  const loader = isShared || isStatic ? [] : [`--dynamic-linker=${architecture.loader}`];
  const searched = [...(gcc ? [gcc] : []), ...folders].map((folder) => `--library-path=${folder}`);
  // The JIT takes symbols from these too. Ours come last, so that they add only what the system lacks.
  const rest = [
    '--as-needed',
    ...(isStatic ? [] : optional('libatomic.so.1', ...(allowUndefined ? [] : ['libstdc++.so.6']))),
    ...(runtime?.has(BUILTINS) ? [runtime.file(BUILTINS)] : []),
    '--no-as-needed',
  ];

  // The C library that Node runs on is recent enough for our own start-up code.
  const hasDevelopmentFiles = ['Scrt1.o', 'crti.o', 'libc.so'].every(find);
  if (isHost && runtime && !isStatic && !hasDevelopmentFiles && find('libc.so.6')) {
    const asNeeded = optional('libm.so.6', 'libgcc_s.so.1', basename(architecture.loader));
    const own = [...(isShared ? [] : ['crt1.a']), 'libc_nonshared.a'].map((name) => runtime.file(name));
    return {
      before: loader,
      after: [...searched, ...own, '--no-as-needed', need('libc.so.6'), '--as-needed', ...asNeeded, ...rest],
      libraries: libraries
        .filter((name) => !isPartOfLibc(name))
        .map((name) => optional(...(SONAMES.get(name) ?? [])).at(0) ?? name),
      runtime,
    };
  }

  const start = isShared ? [] : [need(pie ? (isStatic ? 'rcrt1.o' : 'Scrt1.o') : 'crt1.o')];
  const [prologue, epilogue] = [need('crti.o'), need('crtn.o')];
  need(isStatic ? 'libc.a' : 'libc.so');
  if (isStatic && !gcc) throw new LinkError("a static executable needs GCC's libgcc.a: install the package gcc");

  // Without GCC's files, its shared library has the arithmetic helpers and the unwinder, and lld does the rest.
  const suffix = isShared || pie ? 'S' : '';
  const begin = gcc ? [join(gcc, `crtbegin${suffix || (isStatic ? 'T' : '')}.o`)] : [];
  const end = gcc ? [join(gcc, `crtend${suffix}.o`)] : [];
  const unwinder = isStatic ? ['-lgcc_eh'] : optional('libgcc_s.so.1');
  return {
    before: [...(sysroot === '/' ? [] : [`--sysroot=${sysroot}`]), ...loader, ...start, prologue, ...begin],
    after: [
      ...searched,
      ...(gcc ? ['-lgcc'] : []),
      // LLVM turns frem and many intrinsics into calls to libm.
      ...['--as-needed', '-lm', ...unwinder, '--no-as-needed', '-lc'],
      ...rest,
      ...end,
      epilogue,
    ],
    libraries,
    runtime,
  };
}
