// The targets that link has a runtime for, and programs for them.
import { Context, link, type LinkOptions, Module, TargetMachine } from 'llvm-native';
import { missingRuntimes } from '../../scripts/runtimes/build.mjs';
import { compile, newPath } from '../objects/inputs';
import { runOn } from '../support/systems.mjs';
import { unavailable } from '../support/tools';

const [ARCH, OTHER_ARCH] = process.arch === 'arm64' ? ['aarch64', 'x86_64'] : ['x86_64', 'aarch64'];

export const HOST = `${ARCH}-linux-gnu`;
export const MUSL = `${ARCH}-linux-musl`;
export const OTHER_MUSL = `${OTHER_ARCH}-linux-musl`;
export const WASI = 'wasm32-wasip1';
export const MSVC = 'x86_64-pc-windows-msvc';
export const MINGW = 'x86_64-w64-windows-gnu';
export const WINDOWS_ARM64 = ['aarch64-pc-windows-msvc', 'aarch64-w64-windows-gnu'];
export const MACOS = ['arm64-apple-macos12', 'x86_64-apple-macos12'];

export const TARGETS = [HOST, MUSL, OTHER_MUSL, WASI, MSVC, MINGW, ...WINDOWS_ARM64, ...MACOS];

/** Skips the tests in a build that had to leave runtimes out. */
export function needsRuntimes(): void {
  if (missingRuntimes().length > 0) unavailable(`This build lacks the runtimes ${missingRuntimes().join(', ')}.`);
}

export function moduleFor(triple: string, ir: string): Module {
  const mod = Module.parse(new Context(), ir);
  const machine = new TargetMachine({ triple });
  mod.triple = machine.triple;
  mod.dataLayout = machine.dataLayout;
  return mod;
}

/** C that includes no header, as clang's bitcode. */
export const bitcodeFor = (triple: string, source: string, ...flags: string[]) =>
  compile(source, `--target=${triple}`, '-emit-llvm', ...(/windows|wasm/.test(triple) ? [] : ['-fPIC']), ...flags);

export const moduleOfC = (triple: string, source: string, ...flags: string[]) =>
  Module.parse(new Context(), bitcodeFor(triple, source, ...flags));

/** Links a program, and returns its path. */
export function linkProgram(options: LinkOptions): string {
  const output = newPath('.exe');
  link({ output, ...options });
  return output;
}

export const linkAndRun = (triple: string, options: LinkOptions) => runOn(triple, linkProgram(options));

/** It declares all that it uses, as a compiler for another language would. */
export const STANDARD_C = String.raw`
  typedef __SIZE_TYPE__ size_t;
  typedef __builtin_va_list va_list;
  extern void *stdin, *stdout, *stderr;
  int printf(const char *, ...), fprintf(void *, const char *, ...), snprintf(char *, size_t, const char *, ...);
  int sprintf(char *, const char *, ...), vsnprintf(char *, size_t, const char *, va_list), puts(const char *);
  int scanf(const char *, ...), sscanf(const char *, const char *, ...), fscanf(void *, const char *, ...);
  int fputs(const char *, void *), fclose(void *), remove(const char *), atexit(void (*)(void)), fgetc(void *);
  int swprintf(__WCHAR_TYPE__ *, size_t, const __WCHAR_TYPE__ *, ...);
  void *fopen(const char *, const char *), *malloc(size_t), free(void *), *memset(void *, int, size_t);
  void qsort(void *, size_t, size_t, int (*)(const void *, const void *));
  char *strdup(const char *);
  double strtod(const char *, char **), pow(double, double), cbrt(double), difftime(long long, long long);
  float hypotf(float, float), ldexpf(float, int), fabsf(float);
  long double sqrtl(long double), fmodl(long double, long double), strtold(const char *, char **);
  long long time(long long *);

  static _Thread_local volatile int counter = 40;
  static _Thread_local _Alignas(64) volatile char aligned[3];
  static int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }
  static void first(void) { puts("handler 1"); }
  static void second(void) { puts("handler 2"); }
  __attribute__((constructor(200))) static void early(void) { fputs("constructor 200\n", stdout); }
  __attribute__((constructor)) static void late(void) { puts("constructor"); }
  __attribute__((destructor(200))) static void last(void) { puts("destructor 200"); }
  __attribute__((destructor)) static void nearlyLast(void) { puts("destructor"); }
  static int format(char *out, size_t size, const char *text, ...) {
    va_list list;
    __builtin_va_start(list, text);
    return vsnprintf(out, size, text, list);
  }
  __attribute__((noinline)) static int largeFrame(int n) {
    volatile char frame[3000000];
    frame[0] = n, frame[sizeof frame - 1] = 2;
    return frame[0] + frame[sizeof frame - 1];
  }

  int main(int argc, char **argv) {
    atexit(first), atexit(second);
    for (int i = 1; i < argc; i++) printf("[%s]", strdup(argv[i]));
    int numbers[3], count = scanf("%d %d %d", numbers, numbers + 1, numbers + 2);
    qsort(numbers, count, sizeof(int), compare);
    printf("%d %d %d %c\n", numbers[0], numbers[1], numbers[2], fgetc(stdin));
    char *text = malloc(64), word[8];
    double real;
    printf("%d ", snprintf(text, 4, "%lld", 5000000000)), puts(text);
    printf("%d ", format(text, 64, "%g %zu %#x", 1e20, sizeof(short), 255)), puts(text);
    sprintf(text, "%.3f seven", strtod("2.5e-1", 0));
    printf("%d ", sscanf(text, "%lf %7s", &real, word)), printf("%g %s\n", real, word);
    __WCHAR_TYPE__ wide[8];
    printf("%d ", swprintf(wide, 8, L"%d", 123)), printf("%c\n", (char)wide[2]);
    void *file = fopen("note.txt", "w");
    fprintf(file, "%d\n", 77), fclose(file);
    file = fopen("note.txt", "r");
    fscanf(file, "%d", &count), fclose(file);
    printf("%d %d\n", count, remove("note.txt"));
    printf("%.6f %.6f %g %g %g\n", pow(real, 1.5), cbrt(27), hypotf(3, 4), ldexpf(3, 2), fabsf(-2));
    printf("%g %g %g\n", (double)sqrtl(6.25), (double)fmodl(7.5, 2), (double)strtold("0.125", 0));
    printf("%d %g\n", time(0) > 1600000000, difftime(5, 3));
    counter += argc;
    printf("%d %d %d\n", counter, (int)((size_t)aligned & 63), largeFrame(argc));
    fputs("to stderr\n", stderr);
    free(text);
    return 7;
  }`;

export const STANDARD_C_FLAGS = ['-fno-builtin', '-fstack-protector-strong'];
