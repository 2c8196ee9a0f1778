// The rules that hold for the whole raw API.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Context, DisposedError, LLVMError, Module, UsageError } from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { describe, expect, test, vi } from 'vitest';
import { root } from '../support/tools';
import { AWKWARD, bufferOf, ctx, disposedError, i32, i64, int, mod, parse, usageError } from './fixture';

/** The declarations in types/, which the audit wrote from the headers. */
const declarations = readdirSync(join(root, 'types'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => readFileSync(join(root, 'types', file), 'utf8'))
  .join('');

test('the exports are the declared functions and constants, and nothing else', () => {
  const declared = declarations.match(/(?<=^export (declare function|const) )\w+/gm)!;
  expect(Object.keys(raw).sort()).toEqual(declared.sort());
  expect(declared.filter((name) => !name.startsWith('LLVM'))).toEqual(['CSK_MD5', 'CSK_SHA1', 'CSK_SHA256']);
});

describe('text', () => {
  test('survives as a metadata string, a string attribute and a constant, printed and parsed', () => {
    const { f } = parse('declare void @f()');
    raw.LLVMAddAttributeAtIndex(f, -1, raw.LLVMCreateStringAttribute(ctx, 'key', AWKWARD));
    raw.LLVMAddNamedMetadataOperand(mod, 'm', raw.LLVMMDNodeInContext(ctx, [raw.LLVMMDStringInContext(ctx, AWKWARD)]));
    const constant = raw.LLVMConstStringInContext2(ctx, AWKWARD, true);
    raw.LLVMSetInitializer(raw.LLVMAddGlobal(mod, raw.LLVMTypeOf(constant), 'g'), constant);

    const listing = raw.LLVMPrintModuleToString(mod);
    expect(listing.split(String.raw`"a\00\C3\A9\F0\9F\98\80"`)).toHaveLength(4);
    const copy = raw.LLVMParseIRInContext(ctx, bufferOf(listing));
    expect([
      raw.LLVMGetMDString(raw.LLVMGetOperand(raw.LLVMGetNamedMetadataOperands(copy, 'm')[0], 0)!),
      raw.LLVMGetStringAttributeValue(raw.LLVMGetStringAttributeAtIndex(raw.LLVMGetFirstFunction(copy)!, -1, 'key')!),
      raw.LLVMGetAsString(raw.LLVMGetInitializer(raw.LLVMGetFirstGlobal(copy)!)!),
    ]).toEqual([AWKWARD, AWKWARD, AWKWARD]);
  });

  test('with a NUL throws where C would cut it short, and changes nothing', () => {
    expect(() => raw.LLVMAddGlobal(mod, i32, AWKWARD)).toThrow(usageError(/^LLVMAddGlobal: .*NUL.*\(argument 3\)$/));
    expect(() => raw.LLVMSetTarget(mod, AWKWARD)).toThrow(usageError(/NUL/));
    expect([raw.LLVMGetFirstGlobal(mod), raw.LLVMGetTarget(mod)]).toEqual([null, '']);
  });

  test.each([126, 127, 128, 100_000])('of %i bytes and more keeps its last character', (length) => {
    const text = `${'x'.repeat(length - 3)}😀`;
    expect(raw.LLVMGetMDString(raw.LLVMMDStringInContext(ctx, text))).toBe(text);
  });
});

test('integers are exact, and one that does not fit throws', () => {
  expect(raw.LLVMConstIntGetZExtValue(raw.LLVMConstInt(i64, 2n ** 64n - 1n, false))).toBe(2n ** 64n - 1n);
  for (const wrong of [2n ** 64n, 2 ** 53, 1.5, NaN, '1']) {
    expect(() => raw.LLVMConstInt(i64, wrong as number, false), String(wrong)).toThrow(usageError());
  }
  expect(() => raw.LLVMPointerTypeInContext(ctx, -1)).toThrow(usageError());
  expect(() => raw.LLVMConstInt(i64, 1, 1 as never)).toThrow(usageError(/a boolean, got 1/));
});

describe('a handle', () => {
  test('of the wrong kind throws', () => {
    // @ts-expect-error The brands catch it first.
    expect(() => raw.LLVMTypeOf(i32)).toThrow(usageError(/expected a value handle, got a type handle/));
    expect(() => raw.LLVMDisposeModule(ctx as never)).toThrow(usageError(/a module handle, got a context handle/));
    expect(() => raw.LLVMCountParams(int(1))).toThrow(usageError(/expected a function, got ConstantInt/));
  });

  test('of another context throws', () => {
    const other = raw.LLVMContextCreate();
    expect(() => raw.LLVMAddGlobal(mod, raw.LLVMInt8TypeInContext(other), '')).toThrow(usageError(/another context/));
    raw.LLVMContextDispose(other);
  });

  test('that is borrowed cannot be disposed of or given away', () => {
    const layout = raw.LLVMGetModuleDataLayout(mod);
    expect(() => raw.LLVMDisposeTargetData(layout)).toThrow(usageError(/borrowed/));
    raw.LLVMDisposeModule(mod);
    expect(() => raw.LLVMPointerSize(layout)).toThrow(disposedError(/its module was disposed of/));
  });

  test('ends with its context, and never comes to mean another object', () => {
    const context = raw.LLVMContextCreate();
    const module = raw.LLVMModuleCreateWithNameInContext('m', context);
    const [type, builder] = [raw.LLVMInt8TypeInContext(context), raw.LLVMCreateBuilderInContext(context)];
    raw.LLVMContextDispose(context);
    for (let i = 0; i < 200; i++) raw.LLVMModuleCreateWithNameInContext('m', ctx);
    expect(() => raw.LLVMDisposeModule(module)).toThrow(DisposedError);
    expect(() => raw.LLVMDisposeBuilder(builder)).toThrow(disposedError(/its context was disposed of/));
    expect(() => raw.LLVMGetTypeKind(type)).toThrow(disposedError(/its context was disposed of/));
    expect(() => raw.LLVMContextDispose(context)).toThrow(disposedError(/the context was disposed of/));
  });

  test('that is dead or junk makes every function throw that takes it first', () => {
    const dead = raw.LLVMContextCreate();
    raw.LLVMContextDispose(dead);
    const names = declarations.match(/(?<=^export declare function )\w+(?=\(\w+: LLVM\w+Ref[,)])/gm)!;
    expect(names.length).toBeGreaterThan(900);
    const outcome = (name: string, handle: unknown) => {
      try {
        return (raw as any)[name](handle);
      } catch (error) {
        return error instanceof LLVMError ? error.constructor : error;
      }
    };
    expect(names.filter((name) => outcome(name, dead) !== DisposedError)).toEqual([]);
    for (const junk of [undefined, NaN, -1, 2 ** 53, '1', {}]) {
      expect(names.filter((name) => outcome(name, junk) !== UsageError)).toEqual([]);
    }
  });
});

test('a surplus argument throws, as a length passed by hand would be one', () => {
  expect(() => (raw.LLVMMDStringInContext2 as any)(ctx, 'text', 4)).toThrow(usageError(/at most 2 arguments, got 3/));
  expect(() => (raw.LLVMGetBufferStart as any)(bufferOf(''), 4)).toThrow(usageError(/at most 1 argument/));
});

describe('between the two APIs', () => {
  test('ref and wrap give the same objects', () => {
    const context = new Context();
    const module = new Module(context, 'both');
    const { i32, fn } = context.types;
    const f = module.addFunction('f', fn(i32, [i32]));
    expect([raw.LLVMGetNamedFunction(module.ref, 'f'), raw.LLVMInt32TypeInContext(context.ref)]).toEqual([
      f.ref,
      i32.ref,
    ]);
    expect(context.wrap(raw.LLVMGetFirstFunction(module.ref)!)).toBe(f);
    expect(context.wrap(raw.LLVMGetGlobalParent(f.ref)!)).toBe(module);
    expect(context.wrap(raw.LLVMAppendBasicBlockInContext(context.ref, f.ref, 'entry'))).toBe(f.blocks[0]);
    expect(() => context.wrap(int(1))).toThrow(usageError(/does not belong to this context/));
    context.dispose();
  });

  test('a raw callback is not run by the thread of an Async method', async () => {
    const context = new Context();
    const source = `
      define void @f() { br label %loop
      loop: br label %loop, !llvm.loop !0 }
      !0 = distinct !{!0, !{!"llvm.loop.unroll.enable"}}`;
    const module = Module.parse(context, source);
    const handler = vi.fn();
    raw.LLVMContextSetDiagnosticHandler(context.ref, handler);
    await module.runPassesAsync('function(transform-warning)');
    expect(handler).not.toHaveBeenCalled();
    raw.LLVMRunPasses(module.ref, 'function(transform-warning)', null, raw.LLVMCreatePassBuilderOptions());
    expect(handler).toHaveBeenCalledOnce();
    context.dispose();
  });

  test('what ends in one ends in the other', () => {
    const context = new Context();
    const module = new Module(context, 'both');
    const [f, g] = ['f', 'g'].map((name) => module.addFunction(name, context.types.fn(context.types.void, [])));
    const { ref } = g;
    raw.LLVMDeleteFunction(f.ref);
    expect([f.isAlive, g.isAlive]).toEqual([false, true]);
    context.dispose();
    expect(() => raw.LLVMTypeOf(ref)).toThrow(DisposedError);
  });
});
