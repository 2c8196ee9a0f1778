// The part of Windows's C library that is linked into each program. Debian has it only for x64 with the -gnu ABI, from
// mingw-w64, and that leaves some of standard C to its headers.
import { readFileSync } from 'node:fs';
import { INLINE_FUNCTIONS } from './inline.mjs';
import { STDIO } from './stdio.mjs';

const read = (/** @type {string} */ name) => readFileSync(new URL(`${name}.ll`, import.meta.url), 'utf8');

/** @type {(name: string, code: string) => string} */
const assembly = (name, code) => `module asm ".text\n.p2align 2\n.globl ${name}\n${name}:\n${code}"`;

/**
 * A function that calls another of the same type.
 * @type {(name: string, target: string, result: string, parameters: string[]) => string}
 */
function forward(name, target, result, parameters) {
  const named = parameters.map((type, i) => `${type} %${i}`).join(', ');
  return `declare ${result} @${target}(${parameters.join(', ')})
    define ${result} @${name}(${named}) uwtable {
      %result = tail call ${result} @${target}(${named})
      ret ${result} %result
    }`;
}

/** @type {(name: string, second: string) => string} */
const throughDouble = (name, second) => `declare double @${name}(double, ${second})
  define float @${name}f(float %x, ${second} %y) uwtable {
    %wide = fpext float %x to double
    %exact = call double @${name}(double %wide, ${second} %y)
    %result = fptrunc double %exact to float
    ret float %result
  }`;

/** @type {(suffix: string, type: string) => string} */
const sinCos = (suffix, type) => `declare ${type} @sin${suffix}(${type})
  declare ${type} @cos${suffix}(${type})
  define void @sincos${suffix}(${type} %x, ptr %sine.at, ptr %cosine.at) uwtable {
    %sine = call ${type} @sin${suffix}(${type} %x) nobuiltin
    store ${type} %sine, ptr %sine.at
    %cosine = call ${type} @cos${suffix}(${type} %x) nobuiltin
    store ${type} %cosine, ptr %cosine.at
    ret void
  }`;

/**
 * What both C runtimes need. Whatever one has already is left out.
 * @param {string} arch
 */
export function windowsLibrary(arch) {
  const isX64 = arch === 'x86_64';
  return [
    ...['streams', 'stack-protector', 'terminators'].map(read),
    ...STDIO,
    '@_fltused = global i32 0',
    ...(isX64 ? [assembly('__chkstk', 'jmp ___chkstk_ms')] : []),
    // Windows takes a second argument: the frame that longjmp unwinds to, or null to only restore the registers.
    assembly('setjmp', isX64 ? 'xor %edx, %edx\njmp __intrinsic_setjmpex' : 'mov x1, #0\nb __intrinsic_setjmpex'),
    forward('at_quick_exit', '_crt_at_quick_exit', 'i32', ['ptr']),
    forward('timespec_get', '_timespec64_get', 'i32', ['ptr', 'i32']),
    forward('difftime', '_difftime64', 'double', ['i64', 'i64']),
    forward('hypotf', '_hypotf', 'float', ['float', 'float']),
    ...[throughDouble('ldexp', 'i32'), throughDouble('frexp', 'ptr')],
    ...[sinCos('f', 'float'), sinCos('', 'double')],
    ...INLINE_FUNCTIONS,
  ];
}

/** The start-up code for all but mingw-w64's target. */
export function ucrtStartUp() {
  return [
    ...['program', 'library', 'lifetime', 'thread-locals'].map(read),
    ...['str', 'wcs'].map((prefix) => forward(`${prefix}told`, `${prefix}tod`, 'double', ['ptr', 'ptr'])),
    'define i32 @DllMain(ptr %library, i32 %reason, ptr %reserved) {\nret i32 1\n}',
  ];
}

/** mingw-w64 does not run the destructors of objects for -msvc triples. `link` asks for this by its name. */
export const MINGW_TERMINATORS = `declare hidden void @__llvm_native_run_terminators()
  @__llvm_native_terminators = constant ptr @__llvm_native_run_terminators, section ".dtors"`;
