// Seeded sets of modules that link, and whose output shows how every name was resolved.
import { randomFrom } from '../safety/calls.mjs';

type Kind = 'variable' | 'threadLocal' | 'function';

const PRIORITIES = [101, 200, 65535, 65535];
const SECTIONS = ['records', 'other_1'];
const isX64 = process.arch === 'x64';

class Draft {
  readonly lines: string[] = [];
  readonly probe: string[] = [];
  readonly constructors: string[] = [];
  readonly destructors: string[] = [];
  readonly used: string[] = [];
  private count = 0;

  constructor(readonly index: number) {}

  fresh(prefix = '%v') {
    return `${prefix}${this.count++}`;
  }

  /** Code that prints a label and an i32. */
  say(label: string, value: string | number) {
    const text = `m${this.index} ${label} %d`;
    const name = this.fresh('@text');
    this.lines.push(`${name} = private constant [${text.length + 2} x i8] c"${text}\\0A\\00"`);
    return `call i32 (ptr, ...) @printf(ptr ${name}, i32 ${value})`;
  }

  /** Code that prints a variable, and changes it for the next to see. */
  bump(label: string, pointer: string) {
    const [old, next] = [this.fresh(), this.fresh()];
    return `${old} = load i32, ptr ${pointer}  ${this.say(label, old)}
      ${next} = add i32 ${old}, ${this.index + 1}  store i32 ${next}, ptr ${pointer}`;
  }

  use(kind: Kind, name: string, length = 1) {
    const value = this.fresh();
    if (kind === 'function') return `${value} = call i32 @${name}()  ${this.say(name, value)}`;
    if (kind === 'threadLocal')
      return `${value} = call ptr @llvm.threadlocal.address.p0(ptr @${name})  ${this.bump(name, value)}`;
    return `${this.bump(name, `@${name}`)}  ${this.bump(`${name} end`, `getelementptr (i32, ptr @${name}, i32 ${length - 1})`)}`;
  }

  hook(body: string, comdat = '') {
    const name = this.fresh('@hook');
    this.lines.push(`define internal void ${name}() ${comdat} { ${body}  ret void }`);
    return name;
  }

  toString() {
    const list = (name: string, type: string, items: string[], rest = '') =>
      items.length
        ? `@llvm.${name} = appending global [${items.length} x ${type}] [${items.map((item) => `${type} ${item}`)}]${rest}`
        : '';
    return [
      'declare i32 @printf(ptr, ...)  declare i32 @atexit(ptr)',
      ...this.lines,
      `define void @probe${this.index}() {\n${this.probe.join('\n')}\nret void }`,
      list('global_ctors', '{ i32, ptr, ptr }', this.constructors),
      list('global_dtors', '{ i32, ptr, ptr }', this.destructors),
      list('used', 'ptr', this.used, ', section "llvm.metadata"'),
    ].join('\n');
  }
}

export function moduleSet(seed: number): string[] {
  const below: (limit: number) => number = randomFrom(seed);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const sometimes = (chance = 0.5) => below(100) < 100 * chance;
  const drafts = Array.from({ length: 2 + below(3) }, (_, i) => new Draft(i));
  const some = () => drafts.filter(() => sometimes());
  const visibility = () => pick(['', '', 'hidden', 'protected']);

  function declare(kind: Kind, name: string, linkage = 'external') {
    if (kind === 'function') return `declare ${linkage} i32 @${name}()`;
    return `@${name} = ${linkage} ${kind === 'threadLocal' ? 'thread_local' : ''} global i32`;
  }

  function define(kind: Kind, name: string, linkage: string, value: number, comdat = '') {
    if (kind === 'function') return `define ${linkage} i32 @${name}() ${comdat} { ret i32 ${value} }`;
    return `@${name} = ${linkage} ${kind === 'threadLocal' ? 'thread_local' : ''} global i32 ${value}${comdat && `, ${comdat}`}`;
  }

  /** The one strong definition of a name, made in any of the ways that there are. */
  function defineStrongly(draft: Draft, kind: Kind, name: string, value: number) {
    const target = `${name}.target`;
    const way = pick(['plain', 'plain', 'alias', ...(kind === 'threadLocal' ? [] : ['indirect', 'assembly'])]);
    const linkage = pick(['internal', 'private', '']);
    const add = (...lines: string[]) => draft.lines.push(...lines);
    if (way === 'plain' || (way === 'assembly' && !isX64)) return add(define(kind, name, visibility(), value));
    if (way === 'assembly') {
      const body = kind === 'function' ? ['.text', `movl $${value}, %eax; ret`] : ['.data', `.long ${value}`];
      return add(
        `module asm "${body[0]}; .p2align 2; .globl ${name}; ${name}: ${body[1]}; .text"`,
        declare(kind, name),
      );
    }
    if (way === 'alias') {
      const type = `${kind === 'threadLocal' ? 'thread_local' : ''} alias ${kind === 'function' ? 'i32 ()' : 'i32'}`;
      draft.probe.push(draft.use(kind, target));
      return add(define(kind, target, linkage, value), `@${name} = ${visibility()} ${type}, ptr @${target}`);
    }
    if (kind === 'variable') {
      const inside = `getelementptr (i32, ptr @${target}, i32 1)`;
      return add(`@${target} = ${linkage} global [2 x i32] [i32 -1, i32 ${value}]`, `@${name} = alias i32, ${inside}`);
    }
    return add(
      define(kind, target, linkage, value),
      `define internal ptr @${name}.resolver() { ret ptr @${target} }  @${name} = ifunc i32 (), ptr @${name}.resolver`,
    );
  }

  function addName(name: string) {
    const kind = pick(['variable', 'variable', 'threadLocal', 'function', 'function'] as const);
    const strong = sometimes(0.4) ? pick(drafts) : undefined;
    // The optimiser may take any definition of such a name for all, so they must agree.
    const isSame = sometimes(0.3);
    const weakLinkages = isSame ? ['linkonce_odr', 'weak_odr'] : ['weak', 'linkonce'];
    const owner = strong ?? pick(drafts);
    for (const draft of drafts) {
      const value = isSame ? 7 : 100 * (draft.index + 1) + below(100);
      const roles = ['weak', ...(kind === 'variable' && !isSame ? ['common', 'common'] : [])];
      if (draft !== owner)
        roles.push(
          'declared',
          'declared',
          'optional',
          'local',
          'absent',
          ...(isSame && kind === 'function' ? ['available'] : []),
        );
      const role = draft === strong ? 'strong' : pick(roles);
      let length = 1;
      if (role === 'absent') continue;
      if (role === 'strong') defineStrongly(draft, kind, name, value);
      else if (role === 'weak') draft.lines.push(define(kind, name, `${pick(weakLinkages)} ${visibility()}`, value));
      else if (role === 'local') draft.lines.push(define(kind, name, pick(['internal', 'private']), value));
      else if (role === 'available') draft.lines.push(define(kind, name, 'available_externally', value));
      else if (role !== 'common')
        draft.lines.push(declare(kind, name, role === 'optional' ? 'extern_weak' : 'external'));
      else {
        const align = 4 << below(6);
        length = strong ? 1 : 1 + below(20);
        draft.lines.push(`@${name} = common global [${length} x i32] zeroinitializer, align ${align}`);
        const [address, rest] = [draft.fresh(), draft.fresh()];
        if (!strong)
          draft.probe.push(
            `${address} = ptrtoint ptr @${name} to i32  ${rest} = urem i32 ${address}, ${align}`,
            draft.say('misaligned', rest),
          );
      }
      draft.probe.push(draft.use(kind, name, length));
      if (sometimes(0.3))
        draft.constructors.push(`{ i32 ${pick(PRIORITIES)}, ptr ${draft.hook(draft.use(kind, name))}, ptr null }`);
      if (kind === 'threadLocal' || !sometimes(0.4)) continue;
      const [table, pointer, result] = [draft.fresh('@table'), draft.fresh(), draft.fresh()];
      draft.lines.push(`${table} = internal ${pick(['global', 'constant'])} ptr @${name}`);
      const access = kind === 'function' ? `call i32 ${pointer}()` : `load i32, ptr ${pointer}`;
      draft.probe.push(
        `${pointer} = load volatile ptr, ptr ${table}  ${result} = ${access}`,
        draft.say(`table ${name}`, result),
      );
    }
  }

  function addRecord(draft: Draft, section: string, comdat = '') {
    const name = draft.fresh('@record');
    // LLVM refuses constants and variables in one section of one module.
    const kept = `${pick(['private', 'internal'])} ${draft.index % 2 ? 'global' : 'constant'}`;
    draft.lines.push(
      `${name} = ${kept} i32 ${1 + below(1000)}, section "${section}"${comdat && `, ${comdat}`}, align ${4 << below(3)}`,
    );
    draft.used.push(name);
  }

  function addComdat(key: string) {
    const selection = pick(['any', 'any', 'any', 'nodeduplicate']);
    const linkage = selection === 'any' ? pick(['linkonce', 'weak', 'linkonce_odr', '']) : 'weak';
    const comdat = `comdat($${key})`;
    for (const draft of some()) {
      const value = /^(linkonce|weak)$/.test(linkage) ? draft.index : 9;
      draft.lines.push(`$${key} = comdat ${selection}`, define('variable', key, linkage, value, comdat));
      draft.lines.push(define('function', `${key}.get`, linkage, value, comdat));
      draft.probe.push(draft.use('variable', key), draft.use('function', `${key}.get`));
      for (const list of [draft.constructors, draft.destructors])
        if (selection === 'any' && sometimes())
          list.push(`{ i32 ${pick(PRIORITIES)}, ptr ${draft.hook(draft.use('variable', key), comdat)}, ptr @${key} }`);
      if (sometimes(0.3)) addRecord(draft, pick(SECTIONS), comdat);
    }
  }

  function walkSection(draft: Draft, section: string) {
    draft.lines.push(`@__start_${section} = extern_weak global i32  @__stop_${section} = extern_weak global i32
      define internal void @walk.${section}() {
        entry: br label %test
        test: %p = phi ptr [@__start_${section}, %entry], [%next, %body]  %more = icmp ult ptr %p, @__stop_${section}
          br i1 %more, label %body, label %done
        body: %value = load volatile i32, ptr %p  ${draft.say(section, '%value')}
          %next = getelementptr i32, ptr %p, i32 1  br label %test
        done: ret void }`);
    draft.probe.push(`call void @walk.${section}()`);
  }

  for (let i = 2 + below(4); i > 0; i--) addName(`n${i}`);
  for (let i = below(3); i > 0; i--) addComdat(`c${i}`);
  for (const section of SECTIONS) {
    for (const draft of [...some(), ...some()]) addRecord(draft, section);
    if (sometimes()) walkSection(pick(drafts), section);
  }
  for (const draft of [...some(), ...some()]) {
    const announce = (what: string) => draft.say(what, below(1000));
    const handler = () => (sometimes() ? `call i32 @atexit(ptr ${draft.hook(announce('handler'))})` : '');
    draft.constructors.push(
      `{ i32 ${pick(PRIORITIES)}, ptr ${draft.hook(`${announce('constructor')} ${handler()}`)}, ptr null }`,
    );
    draft.destructors.push(
      `{ i32 ${pick(PRIORITIES)}, ptr ${draft.hook(`${announce('destructor')} ${handler()}`)}, ptr null }`,
    );
  }
  for (const draft of some()) {
    const flag = draft.fresh();
    draft.lines.push('declare extern_weak void @nowhere()');
    draft.probe.push(`${flag} = ptrtoint ptr @nowhere to i32`, draft.say('nowhere', flag));
  }

  const main = pick(drafts);
  const calls = [...drafts, ...drafts].map(({ index }) => `call void @probe${index}()`);
  main.lines.push(...drafts.filter((draft) => draft !== main).map(({ index }) => `declare void @probe${index}()`));
  main.lines.push(`define i32 @main() { ${calls.join('  ')}  ret i32 ${below(256)} }`);
  return drafts.map(String);
}
