// Programs that pass known values through a chain of calls, and check that each arrives. They check themselves, so
// what is right does not depend on any compiler.

/** A type is its IR spelling, `{ fields }`, `{ element, length }` for an array, or `{ byval }` for a parameter. */
const spell = (type) =>
  type.fields
    ? `{ ${type.fields.map(spell).join(', ')} }`
    : type.element
      ? `[${type.length} x ${spell(type.element)}]`
      : type;
const partsOf = (type) => type.fields ?? (type.element && Array(type.length).fill(type.element));
const asParameter = (type) => (type.byval ? `ptr byval(${spell(type.byval)})` : spell(type));
const FLOAT_BITS = { half: 16, float: 32, double: 64, x86_fp80: 80, fp128: 128 };

function bitsOf(type) {
  const [, lanes, lane] = /^<(\d+) x (\w+)>$/.exec(type) ?? [type, 1, type];
  return lanes * (FLOAT_BITS[lane] ?? Number(lane.slice(1)));
}

class Program {
  globals = [];
  lines = [];
  count = 0;

  emit(text) {
    this.lines.push(`  %t${++this.count} = ${text}`);
    return `%t${this.count}`;
  }

  /** A constant that no other equals. */
  constant(type) {
    const parts = partsOf(type)?.map((part) => `${spell(part)} ${this.constant(part)}`);
    if (parts) return type.fields ? `{ ${parts.join(', ')} }` : `[${parts.join(', ')}]`;
    const [, lanes, lane] = /^<(\d+) x (\w+)>$/.exec(type) ?? [];
    if (lanes) return `<${Array.from({ length: lanes }, () => `${lane} ${this.constant(lane)}`).join(', ')}>`;
    const n = ++this.count;
    const hex = n.toString(16).padStart(4, '0');
    if (type === 'x86_fp80') return `0xK4000A00000000000${hex}`;
    if (type === 'fp128') return `0xL000000000000${hex}4000${hex}00000000`;
    if (type in FLOAT_BITS) return `${n % 1000}.5`;
    return String(BigInt.asIntN(bitsOf(type), BigInt(n) * 0x9e3779b97f4a7c15f39cc0605cedc835n ** 2n));
  }

  /** A variable that holds a new constant, for a value that the compiler cannot know. */
  variable(type) {
    const name = `@v${this.globals.length}`;
    const held = type.byval ?? type;
    this.globals.push(`${name} = internal global ${spell(held)} ${this.constant(held)}`);
    return name;
  }

  read(type, variable) {
    return type.byval ? variable : this.emit(`load volatile ${spell(type)}, ptr ${variable}`);
  }

  note(isWrong) {
    const sum = this.emit(`or i1 ${this.emit('load volatile i1, ptr @wrong')}, ${isWrong}`);
    this.lines.push(`  store volatile i1 ${sum}, ptr @wrong`);
  }

  compare(type, a, b) {
    const parts = partsOf(type);
    const part = (whole, i) => this.emit(`extractvalue ${spell(type)} ${whole}, ${i}`);
    if (parts) return parts.forEach((each, i) => this.compare(each, part(a, i), part(b, i)));
    const [x, y] = [a, b].map((value) => this.emit(`bitcast ${type} ${value} to i${bitsOf(type)}`));
    this.note(this.emit(`icmp ne i${bitsOf(type)} ${x}, ${y}`));
  }

  check(type, value, variable) {
    const held = type.byval ?? type;
    this.compare(held, type.byval ? this.read(held, value) : value, this.read(held, variable));
  }
}

/**
 * The IR of `i32 @name()`, which returns 0 if all is well. It calls `first(outer)`, which calls `second(inner)`, which
 * calls `last(outer)`. `marker` is '', 'tail' or 'musttail'. With `mustJump`, `last` must return straight to `@name`.
 */
export function callProgram(name, { convention, marker, outer, inner, result, mustJump }) {
  const p = new Program();
  const returned = p.variable(result);
  const [outerValues, innerValues] = [outer, inner].map((types) => types.map((type) => p.variable(type)));
  // Where it can, `first` hands on its own arguments in another order, so that their places overlap.
  const sources = inner.map((type, i) => {
    const alike = outer.flatMap((other, k) => (asParameter(other) === asParameter(type) ? [k] : []));
    return i % 3 === 2 ? undefined : (alike.find((k) => k > i) ?? alike[0]);
  });
  sources.forEach((k, i) => (innerValues[i] = outerValues[k] ?? innerValues[i]));

  const call = (callee, types, values, prefix = marker) => {
    const args = types.map((type, i) => `${asParameter(type)} ${values[i]}`);
    return p.emit(`${prefix} call ${convention} ${spell(result)} ${callee}(${args.join(', ')})`);
  };
  const ret = (value) => p.lines.push(`  ret ${spell(result)} ${value}`);
  const define = (fn, types, body) => {
    const params = types.map((type, i) => `${asParameter(type)} %a${i}`).join(', ');
    p.lines.push(`define internal ${convention} ${spell(result)} @${fn}(${params}) noinline {`);
    body();
    p.lines.push('}');
  };
  const checkAll = (types, variables) => types.forEach((type, i) => p.check(type, `%a${i}`, variables[i]));
  const readAll = (types, variables) => types.map((type, i) => p.read(type, variables[i]));

  define('none', [], () => ret(p.read(result, returned)));
  define('last', outer, () => {
    checkAll(outer, outerValues);
    p.lines.push(`  store volatile ptr ${p.emit('call ptr @llvm.returnaddress(i32 0)')}, ptr @home`);
    ret(p.read(result, returned));
  });
  define('second', inner, () => {
    checkAll(inner, innerValues);
    ret(call(p.emit('load volatile ptr, ptr @targets'), outer, readAll(outer, outerValues)));
  });
  define('first', outer, () => {
    // A path that needs no frame.
    p.lines.push(`  br i1 ${p.emit('load volatile i1, ptr @leaves')}, label %leave, label %go`, 'leave:');
    ret(marker !== 'musttail' || /tailcc/.test(convention) ? call('@none', [], []) : p.read(result, returned));
    p.lines.push('go:');
    const values = inner.map((type, i) =>
      sources[i] === undefined ? p.read(type, innerValues[i]) : `%a${sources[i]}`,
    );
    ret(call('@second', inner, values));
  });

  // One call site calls `last`, then `first`, and then `first` again to leave early.
  p.lines.push(`define i32 @${name}() {`, 'entry:', '  br label %loop', 'loop:');
  p.lines.push('  %round = phi i32 [0, %entry], [%next, %loop]', '  %next = add i32 %round, 1');
  p.lines.push(`  store volatile i1 ${p.emit('icmp eq i32 %round, 2')}, ptr @leaves`);
  const keptTypes = ['i64', 'i64', 'i64', 'i64', 'i64', 'i64', 'double', 'double', '<4 x i32>'];
  const keptValues = keptTypes.map((type) => p.variable(type));
  const kept = readAll(keptTypes, keptValues);
  const earlierHome = p.emit('load volatile ptr, ptr @home');
  p.lines.push(`  store volatile ptr ${p.emit('call ptr @llvm.stacksave()')}, ptr @stack`);
  const callee = p.emit(`load volatile ptr, ptr ${p.emit('getelementptr ptr, ptr @targets, i32 %round')}`);
  const value = call(callee, outer, readAll(outer, outerValues), 'notail');
  p.note(p.emit(`icmp ne ptr ${p.emit('call ptr @llvm.stacksave()')}, ${p.emit('load volatile ptr, ptr @stack')}`));
  p.check(result, value, returned);
  kept.forEach((each, i) => p.check(keptTypes[i], each, keptValues[i]));
  if (mustJump) {
    const hasMoved = p.emit(`icmp ne ptr ${earlierHome}, ${p.emit('load volatile ptr, ptr @home')}`);
    p.note(p.emit(`and i1 ${hasMoved}, ${p.emit('icmp eq i32 %round, 1')}`));
  }
  const isDone = p.emit(`icmp eq i32 %next, ${p.emit('load volatile i32, ptr @rounds')}`);
  p.lines.push(`  br i1 ${isDone}, label %done, label %loop`, 'done:');
  p.lines.push(`  ret i32 ${p.emit(`zext i1 ${p.emit('load volatile i1, ptr @wrong')} to i32`)}`, '}');

  return `
@wrong = internal global i1 false
@leaves = internal global i1 false
@rounds = internal global i32 3
@home = internal global ptr null
@stack = internal global ptr null
@targets = internal global [3 x ptr] [ptr @last, ptr @first, ptr @first]
${p.globals.join('\n')}
${p.lines.join('\n')}`;
}

/** A `main` that runs each function in a process of its own, and prints the index of each that fails. */
export function driverProgram(names) {
  return `
${names.map((name) => `declare i32 @${name}()`).join('\n')}
declare i32 @fork()
declare i32 @wait(ptr)
declare i32 @alarm(i32)
declare i32 @dprintf(i32, ptr, ...)
declare void @_exit(i32)
@all = constant [${names.length} x ptr] [${names.map((name) => `ptr @${name}`).join(', ')}]
@format = constant [4 x i8] c"%d\\0A\\00"
define i32 @main() {
entry:
  %status = alloca i32
  br label %loop
loop:
  %i = phi i32 [0, %entry], [%next, %continue]
  %process = call i32 @fork()
  %isChild = icmp eq i32 %process, 0
  br i1 %isChild, label %child, label %parent
child:
  call i32 @alarm(i32 3)
  %slot = getelementptr ptr, ptr @all, i32 %i
  %function = load ptr, ptr %slot
  %code = call i32 %function()
  call void @_exit(i32 %code)
  unreachable
parent:
  call i32 @wait(ptr %status)
  %ending = load i32, ptr %status
  %isRight = icmp eq i32 %ending, 0
  br i1 %isRight, label %continue, label %report
report:
  call i32 (i32, ptr, ...) @dprintf(i32 1, ptr @format, i32 %i)
  br label %continue
continue:
  %next = add i32 %i, 1
  %isDone = icmp eq i32 %next, ${names.length}
  br i1 %isDone, label %done, label %loop
done:
  ret i32 0
}`;
}

const times = (count, type) => Array(count).fill(type);
const array = (length, element) => ({ element, length });
const struct = (...fields) => ({ fields });

/** Lists of parameters, with more of each kind than there are registers. */
const PARAMETERS = {
  few: ['i64', 'double'],
  integers: times(13, 'i64'),
  narrow: [...times(8, 'i32'), 'i8', 'i1', 'i16', 'i8', 'i1'],
  floats: [...times(9, 'double'), 'float', 'half', 'float'],
  wideIntegers: ['i8', 'i64', 'i128', 'i128', 'i64', 'i128', 'i256', 'i64'],
  quads: [...times(9, 'fp128'), 'double'],
  vectors: [...times(9, '<4 x i32>'), '<2 x float>', 'double'],
  wideVectors: [...times(9, '<8 x float>'), 'double'],
  aggregates: [struct('i64', 'double', 'i8'), array(5, 'i64'), array(4, 'float'), array(3, 'i32'), array(6, 'double')],
  byval: ['i64', { byval: array(3, 'i64') }, { byval: array(3, 'i64') }, { byval: array(40, 'i64') }],
};

/** Results in one register, in several, and in memory. */
const RESULTS = {
  i64: 'i64',
  i128: 'i128',
  float: 'float',
  double: 'double',
  fp128: 'fp128',
  vector: '<4 x i32>',
  wideVector: '<8 x float>',
  mixed: struct('i64', 'double'),
  triple: array(3, 'i64'),
  doubles: array(4, 'double'),
  large: array(12, 'i64'),
};

/** Every program for one convention, each with a `title`. */
export function casesOf(convention, arch = 'x86_64') {
  const hasX87 = arch === 'x86_64';
  const parameters = { ...PARAMETERS, ...(hasX87 && { x87: ['x86_fp80', ...times(7, 'i64')] }) };
  const results = { ...RESULTS, ...(hasX87 && { x87: 'x86_fp80' }) };
  const isTail = /tailcc/.test(convention);
  const shapes = Object.entries(results).map(([title, result]) => [
    `-> ${title}`,
    parameters.few,
    parameters.few,
    result,
  ]);
  for (const [title, types] of Object.entries(parameters)) {
    shapes.push([title, types, types, 'i64']);
    if (isTail) shapes.push([`few, ${title}`, parameters.few, types, 'i64'], [`${title}, few`, types, [], 'i64']);
  }
  return ['', 'tail', 'musttail'].flatMap((marker) =>
    shapes.map(([title, outer, inner, result]) => {
      const mustJump = marker === 'musttail' || (marker === 'tail' && isTail && !/^->|byval/.test(title));
      return {
        title: `${convention} ${marker || 'plain'} ${title}`,
        convention,
        marker,
        outer,
        inner,
        result,
        mustJump,
      };
    }),
  );
}
