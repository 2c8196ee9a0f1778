// The code generator of a small language with counted references. Each feature can be built with a bug. The comment at
// the end of a line marks the call that the failure must name.
import { Builder, Context, Module, type Value } from 'llvm-native';

/** The language's runtime library. */
export const RUNTIME = 'define i64 @area(i64 %width, i64 %height) { %area = mul i64 %width, %height  ret i64 %area }';

class Generator {
  readonly mod = new Module(new Context(), 'program');
  readonly types = this.mod.context.types;
  readonly main = this.mod.addFunction('main', this.types.fn(this.types.i32, [this.types.i32]));
  readonly b = new Builder(this.main.appendBlock('entry'));
  /** It is 1, but nothing can be folded with it. */
  readonly one = this.b.zext(this.main.params[0], this.types.i64);

  /** An object is its count of references, and then its fields. */
  allocate(fields: number): Value {
    const object = this.b.malloc(this.types.i64, { count: 1 + fields }); // @leak
    this.b.store(this.one, object);
    return object;
  }

  field(object: Value, index: Value | number): Value {
    return this.b.gep(this.types.i64, object, [this.b.add(this.one, index)]);
  }

  retain(object: Value): void {
    this.b.store(this.b.add(this.b.load(this.types.i64, object), 1), object);
  }

  release(object: Value): void {
    const { b } = this;
    const count = b.sub(b.load(this.types.i64, object), 1);
    b.store(count, object);
    b.if(b.icmp('eq', count, 0), () => void b.free(object));
  }

  print(value: Value): void {
    const { fn, i32, ptr } = this.types;
    const printf = this.mod.getFunction('printf') ?? this.mod.addFunction('printf', fn(i32, [ptr], { varArg: true }));
    this.b.call(printf, [this.mod.addString('%ld\n'), value]); // @print
  }
}

type Feature = (generator: Generator, hasBug: boolean) => void;

/** Each prints 42. */
export const FEATURES: Record<string, Feature> = {
  'a store past a block'(g, hasBug) {
    const { b, types } = g;
    const pair = g.allocate(hasBug ? 1 : 2);
    b.store(42, g.field(pair, 1)); // @past-block
    g.print(b.load(types.i64, g.field(pair, 1)));
    g.release(pair);
  },

  'a use after free'(g, hasBug) {
    const { b, types } = g;
    const box = g.allocate(1);
    b.store(42, g.field(box, 0));
    if (!hasBug) g.retain(box);
    g.release(box);
    g.print(b.load(types.i64, g.field(box, 0))); // @after-free
    g.release(box);
  },

  'a double free'(g, hasBug) {
    const { b } = g;
    const buffer = b.malloc(20_000);
    b.free(buffer);
    if (hasBug) b.free(buffer); // @double-free
    g.print(b.add(g.one, 41));
  },

  'a write past an alloca'(g, hasBug) {
    const { b, types } = g;
    const locals = b.variable(types.array(types.i64, hasBug ? 2 : 10));
    b.memset(locals, 0, b.mul(g.one, 80)); // @past-alloca
    g.print(b.add(b.load(types.i64, locals), 42));
  },

  'runaway recursion'(g, hasBug) {
    const { b, mod } = g;
    const { fn, i64, ptr } = g.types;
    const strdup = mod.addFunction('strdup', fn(ptr, [ptr]));
    const count = mod.addFunction('count', fn(i64, [i64, ptr]));
    const [n, text] = count.params;
    const body = new Builder(count.appendBlock('entry'));
    body.if(body.icmp('eq', n, 0), () => void body.ret(0));
    const copy = body.call(strdup, [text]); // @recursion
    const rest = body.call(count, [body.sub(n, hasBug ? 0 : 1), copy]); // @recursion
    body.free(copy);
    body.ret(body.add(rest, 1));
    g.print(b.call(count, [42, mod.addString('name')]));
  },

  'an endless loop'(g, hasBug) {
    const { b, types } = g;
    const i = b.variable(types.i64, 0);
    const goesOn = () => b.icmp('slt', b.load(types.i64, i), 42); // @loop
    const step = () => void b.store(b.add(b.load(types.i64, i), hasBug ? 0 : 1), i); // @loop
    b.while(goesOn, step); // @loop
    g.print(b.load(types.i64, i));
  },

  'endless printing'(g, hasBug) {
    const [{ b }, answer] = [g, g.b.add(g.one, 41)];
    const body = () => [g.print(answer), hasBug || b.break()];
    b.while(() => true, body); // @print
  },

  'a leak'(g, hasBug) {
    const box = g.allocate(1);
    g.retain(box);
    g.release(box);
    if (!hasBug) g.release(box);
    g.print(g.b.add(g.one, 41));
  },

  'an nsw overflow'(g, hasBug) {
    const { b } = g;
    // The language's integers wrap.
    const wrapped = b.add(g.one, 2n ** 63n - 1n, { nsw: hasBug }); // @overflow
    g.print(b.add(b.xor(wrapped, -(2n ** 63n)), 42));
  },

  'a call with the wrong signature'(g, hasBug) {
    const { fn, double, i64 } = g.types;
    const area = g.mod.addFunction('area', fn(i64, [i64, hasBug ? double : i64]));
    g.print(g.b.call(area, [6, 7])); // @signature
  },

  'a value that does not dominate its use'(g, hasBug) {
    const { b } = g;
    let answer = b.add(g.one, 41);
    b.if(b.icmp('ne', g.one, 0), () => {
      if (hasBug) answer = b.add(g.one, 41);
    });
    g.print(b.mul(answer, g.one)); // @dominance
  },
};

export function generate(feature: string, hasBug: boolean): Module {
  const generator = new Generator();
  FEATURES[feature](generator, hasBug);
  generator.b.ret(0);
  return generator.mod;
}
