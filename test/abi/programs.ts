// A program in which clang's code and ours call each other. C makes the values, and C checks every field of them.
import { join } from 'node:path';
import { Builder, Context, type Module } from 'llvm-native';
import { writeFile } from '../../scripts/support/files.mjs';
import { runOn } from '../support/systems.mjs';
import { scratchFolder } from '../support/tools.js';
import { clang, machineFor, moduleFor } from './fixture.js';
import { argumentsOf, type CType, declare, functionTypeOf, generateSignature, prototypeOf } from './signatures.js';
import { type Signature, unsignedIn } from './signatures.js';

/** Fills and compares values by tables of their leaves, so that padding does not count. */
export const CHECKS = `
#include <stdarg.h>
typedef __SIZE_TYPE__ size_t;
typedef struct { char kind; int offset, size; } Leaf;
int wrong, calls;
static unsigned state = 1;

static void fill(void *value, const Leaf *leaf) {
  for (; leaf->kind; leaf++)
    for (int i = 0; i < leaf->size; i++) {
      unsigned char byte = (state = state * 1664525 + 1013904223) >> 24;
      // No floating-point number is a NaN, and x87's have their integer bit.
      if (leaf->kind == 'x' && i == 7) byte |= 0x80;
      else if (leaf->kind != 'i') byte = leaf->kind == 'b' ? byte & 1 : (byte & 0xbf) | 2;
      ((unsigned char *)value)[leaf->offset + i] = byte;
    }
}

static void check(const void *found, const void *expected, const Leaf *leaf) {
  for (; leaf->kind; leaf++)
    for (int i = leaf->offset; i < leaf->offset + leaf->size; i++) wrong += ((char *)found)[i] != ((char *)expected)[i];
}`;

/** No C library is needed. The exit code is 0, or the position from 1 of the first signature that failed. */
const START = `
void *memcpy(void *to, const void *from, size_t size) {
  while (size--) ((char *)to)[size] = ((char *)from)[size];
  return to;
}
void *memmove(void *to, const void *from, size_t size) { return memcpy(to, from, size); }

// LLVM moves some 16-bit numbers by widening them and narrowing them again, so these need only undo each other.
typedef union { float number; unsigned bits; } Float;
float __extendhfsf2(float x) { return (Float){ .bits = (Float){ x }.bits << 16 }.number; }
float __truncsfhf2(float x) { return (Float){ .bits = (Float){ x }.bits >> 16 | 0xffff0000 }.number; }
float __truncsfbf2(float x) { return __truncsfhf2(x); }

int run(void);
#if _WIN32
int _fltused;
int _start(void) { return run(); }
#elif __wasm__
__attribute__((import_module("wasi_snapshot_preview1"), import_name("proc_exit"))) void leave(int);
void _start(void) { leave(run()); }
#elif __x86_64__
asm(".globl _start; _start: call run; mov %eax, %edi; mov $60, %eax; syscall");
#elif __aarch64__
asm(".globl _start; _start: bl run; mov x8, 93; svc 0");
#else
asm(".globl _start; _start: call run; li a7, 93; ecall");
#endif`;

function leafTable(name: string, { leaves }: CType): string {
  const rows = leaves.map(({ path, kind }) => {
    const [member, part] = path.split(':');
    const size = `sizeof(${name}${member})${part ? ' / 2' : ''}`;
    const offset = `${member ? `__builtin_offsetof(__typeof__(${name}), ${member.slice(1)})` : 0}${part === 'im' ? ` + ${size}` : ''}`;
    return `{ '${kind[0]}', ${offset}, ${kind === 'x87' ? 10 : size} }, `;
  });
  return `static const Leaf ${name}_leaves[] = { ${rows.join('')}{ 0 } };`;
}

/** The name of the variable that holds each value: the arguments, and then any result. */
export function valuesOf(name: string, signature: Signature) {
  const args = argumentsOf(signature).map((type, i) => ({ ...type, variable: `${name}_${i}` }));
  return { args, result: signature.result && { ...signature.result, variable: `${name}_result` } };
}

/**
 * `theirs_f` checks its arguments. `call_theirs_f`, which is ours, calls it and stores the result in `..._found`.
 * `ours_f` stores its arguments likewise, and `call_ours_f` calls it and checks them.
 */
export function sourceOf(name: string, signature: Signature): string {
  const { args, result } = valuesOf(name, signature);
  const all = [...args, ...(result ? [result] : [])];
  const count = signature.params.length;
  const check = (found: string, variable: string) => `check(&${found}, &${variable}, ${variable}_leaves);`;
  const checkFound = ({ variable }: { variable: string }) => check(`${variable}_found`, variable);
  const checkArgument = ({ name, variable, promoted }: (typeof args)[number], i: number) => {
    if (i < count) return check(`a${i}`, variable);
    if (promoted) return `wrong += va_arg(list, ${promoted}) != ${variable};`;
    return `${name} a${i} = va_arg(list, ${name}); ${check(`a${i}`, variable)}`;
  };
  return `${signature.source}
${all.map((each) => `${each.name} ${each.variable}; ${each.name} ${each.variable}_found; ${leafTable(each.variable, each)}`).join('\n')}
void fill_${name}(void) { ${all.map(({ variable }) => `fill(&${variable}, ${variable}_leaves);`).join(' ')} }
${prototypeOf(`theirs_${name}`, signature)} {
  calls++;
  ${signature.extra ? `va_list list; va_start(list, a${count - 1});` : ''}
  ${args.map(checkArgument).join('\n  ')}
  ${result ? `return ${result.variable};` : ''}
}
void check_result_${name}(void) { ${result ? checkFound(result) : ''} }
${prototypeOf(`ours_${name}`, signature)};
void call_ours_${name}(void) {
  ${result ? `${result.name} result = ` : ''}ours_${name}(${args.map(({ variable }) => variable).join(', ')});
  ${result ? check('result', result.variable) : ''}
  ${args.slice(0, count).map(checkFound).join(' ')}
}`;
}

function buildOurs(mod: Module, name: string, signature: Signature, isThroughPointer: boolean): void {
  const { args, result } = valuesOf(name, signature);
  const { types } = mod.context;
  const global = (variable: string, { type }: CType) => mod.getGlobal(variable) ?? mod.addGlobal(variable, type);
  // C may align a wide vector to less than LLVM would assume.
  const access = { align: 1 };

  using b = new Builder(mod.addFunction(`call_theirs_${name}`, types.fn(types.void, [])).appendBlock());
  const theirs = declare(mod, `theirs_${name}`, signature);
  const values = args.map((arg) => b.load(arg.type, global(arg.variable, arg), access));
  const unsigned = unsignedIn(result, args);
  const found = isThroughPointer
    ? b.call(b.freeze(theirs.function), values, { type: functionTypeOf(mod, signature), abi: 'c', unsigned })
    : b.call(theirs, values, { unsigned });
  if (result) b.store(found, global(`${result.variable}_found`, result), access);
  b.ret();

  const ours = declare(mod, `ours_${name}`, signature);
  b.positionAtEnd(ours.appendBlock());
  ours.params.forEach((param, i) => b.store(param, global(`${args[i].variable}_found`, args[i]), access));
  b.ret(result && b.load(result.type, global(result.variable, result), access));
}

/** The C of the first signature whose values do not all arrive. An exit code can count at most 120 of them. */
export function firstFailure(target: string, seeds: readonly number[], level: 'O0' | 'O2'): string | undefined {
  using ctx = new Context();
  using machine = machineFor(target, level);
  const mod = moduleFor(ctx, target);
  const sources = seeds.map((seed) => {
    const signature = generateSignature(mod, seed);
    buildOurs(mod, `f${seed}`, signature, seed % 3 === 0);
    return sourceOf(`f${seed}`, signature);
  });
  const steps = seeds.map((seed, i) => {
    const names = ['fill', 'call_theirs', 'check_result', 'call_ours'].map((step) => `${step}_f${seed}`);
    return `void ${names[1]}(void); ${names.join('(); ')}(); if (wrong || calls != ${i + 1}) return ${i + 1};`;
  });
  mod.optimize(level);

  const folder = scratchFolder();
  const [object, program] = [join(folder, 'ours.o'), join(folder, 'program.exe')];
  writeFile(object, machine.emitObject(mod));
  const source = [CHECKS, START, ...sources, `int run(void) { ${steps.join('\n')} return 0; }`].join('\n');
  const entry = target.includes('msvc')
    ? ['-Wl,-entry:_start,-subsystem:console']
    : ['-static', ...(target.includes('windows') ? ['-Wl,-e,_start'] : [])];
  clang(target, source, ['-x', 'none', object, '-nostdlib', '-fuse-ld=lld', ...entry, '-o', program]);
  const { status, signal } = runOn(target.split(' ')[0], program);
  if (status === 0) return undefined;
  return sources[(status ?? 0) - 1] ?? `the program ended with ${signal ?? status}`;
}
