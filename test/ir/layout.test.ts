import { DataLayout, Module, Triple } from 'llvm-native';
import { describe, expect, it } from 'vitest';
import { run } from '../support/tools.js';
import { ctx, mod, parse, t, usageError } from './context-fixture.js';

const compileC = (source: string, triple: string) =>
  parse(run('clang-22', [`--target=${triple}`, '-xc', '-S', '-emit-llvm', '-o-', '-'], { input: source }));

describe('Triple', () => {
  it('gives each part', () => {
    expect(new Triple('arm64-apple-macosx14.2')).toMatchObject({
      arch: 'aarch64',
      archName: 'arm64',
      vendor: 'apple',
      os: 'macosx',
      osVersion: '14.2',
      environment: 'unknown',
      objectFormat: 'macho',
      pointerBits: 64,
      isLittleEndian: true,
    });
    expect(new Triple('armv7-linux-android21')).toMatchObject({
      arch: 'arm',
      vendor: 'unknown',
      os: 'linux',
      osVersion: undefined,
      environment: 'android',
      environmentVersion: '21',
      pointerBits: 32,
    });
    expect(new Triple('s390x-ibm-linux').isLittleEndian).toBe(false);
    expect(new Triple('junk')).toMatchObject({ arch: 'unknown', pointerBits: undefined });
  });

  it('compares by meaning', () => {
    const triple = new Triple('x86_64-linux-gnu');
    expect([String(triple), String(triple.normalize())]).toEqual(['x86_64-linux-gnu', 'x86_64-unknown-linux-gnu']);
    expect(['amd64-unknown-linux-gnu', 'x86_64-linux-musl'].map((other) => triple.equals(other))).toEqual([
      true,
      false,
    ]);
    expect(new Triple('arm64-apple-ios17').equals('arm64-apple-ios18')).toBe(false);
  });

  it("is the host's by default", () => {
    expect(Triple.host.archName).toBe(run('clang-22', ['-dumpmachine']).split('-')[0]);
    expect(mod.triple.equals(Triple.host)).toBe(true);
  });

  it('takes a default layout along, and leaves a chosen one', () => {
    mod.triple = 'wasm32-unknown-unknown';
    expect(String(mod.dataLayout)).toBe(String(compileC('', 'wasm32-unknown-unknown').dataLayout));
    mod.dataLayout = 'E';
    mod.triple = Triple.host;
    expect(String(mod.dataLayout)).toBe('E');
    expect(() => (mod.triple = 'x68-linux')).toThrow(usageError(/names no architecture/));
  });
});

describe('DataLayout', () => {
  it.each(['x86_64-linux-gnu', 'i686-linux-gnu', 'aarch64-linux-gnu', 'wasm32', 'avr'])(
    'agrees with C on %s',
    (target) => {
      const [answers] = compileC(
        `struct S { char a; long long b; void *c; short d[3]; };
       #define AT(field) __builtin_offsetof(struct S, field)
       long long answers[] = {sizeof(struct S), _Alignof(struct S), AT(a), AT(b), AT(c), AT(d), AT(c), sizeof(void *) * 8};`,
        target,
      ).globals;
      const layout = new Module(ctx, 'm', { target }).dataLayout;
      const struct = t.struct([t.i8, t.i64, t.ptr, t.array(t.i16, 3)]);
      const ours = [
        layout.sizeOf(struct),
        layout.alignOf(struct),
        ...layout.offsetsOf(struct),
        layout.offsetOf(struct, 2),
        layout.pointerBits(),
      ];
      expect(ours.map((n) => `i64 ${n}`)).toEqual(answers.initializer!.elements.map(String));
    },
  );

  it('reads the rest of a layout', () => {
    const layout = new DataLayout('E-S64-P1-G2-A5-p7:64:64:64:32-i32:32:128');
    expect(layout).toMatchObject({
      isLittleEndian: false,
      stackAlignment: 8,
      programAddressSpace: 1,
      globalsAddressSpace: 2,
      allocaAddressSpace: 5,
    });
    const odd = t.int(17);
    expect([
      layout.indexBits(7),
      layout.bitSizeOf(odd),
      layout.storeSizeOf(odd),
      layout.sizeOf(odd),
      layout.preferredAlignOf(odd),
    ]).toEqual([32, 17, 3, 4, 16]);
  });

  it('refuses what has no size, and sees a body that comes later', () => {
    const layout = mod.dataLayout;
    const late = t.namedStruct('Late');
    for (const type of [t.void, t.fn(t.void, []), late])
      expect(() => layout.sizeOf(type)).toThrow(usageError(/has no size/));
    late.setBody([t.i32]);
    expect(layout.sizeOf(late)).toBe(4);
    const scalable = t.vector(t.i32, 4, { scalable: true });
    expect(() => layout.sizeOf(scalable)).toThrow(usageError(/vscale/));
    expect(layout.minSizeOf(scalable)).toBe(16);
    expect(() => layout.sizeOf(t.array(t.array(t.i8, 2 ** 32), 2 ** 32))).toThrow(usageError(/the limit/));
    expect(() => layout.offsetOf(late, 1)).toThrow(usageError(/the index/));
  });

  it('refuses a malformed layout', () => {
    expect(() => (mod.dataLayout = 'p:0')).toThrow(usageError(/^dataLayout: the data layout 'p:0' is invalid/));
  });
});
