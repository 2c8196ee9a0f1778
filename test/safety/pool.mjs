// The handles that a random sequence has seen, dead ones too, and the calls that it makes with them.
import assert from 'node:assert';
import { writeSync } from 'node:fs';
import { inspect } from 'node:util';
import * as api from 'llvm-native';
import * as raw from 'llvm-native/raw';
import { Deferred, generate, invoke, isFault, needsReceiver, pick, randomFrom, realize, titleOf } from './calls.mjs';
import { classesOf } from './world.mjs';

const MAX_PER_CLASS = 200;
const trace = process.env.SAFETY_TRACE ? (text) => writeSync(2, `${text}\n`) : undefined;

const STRINGS = ['prof', 'range', 'dbg', 'align', 'byval', 'sret', 'llvm.ctpop', 'llvm.used', 'twice', 'DW_OP_deref'];

export class Pool {
  #byClass = new Map();
  #opcodes = new WeakMap();
  #depth = 0;
  /** The function that is being worked on. Most handles are taken from it, so that most calls make sense. */
  focus;
  builder;
  buildsAtEnd = false;

  constructor(members, plain, counts) {
    this.members = members;
    this.counts = counts;
    this.plain = { ...plain, string: [...plain.string, ...STRINGS], number: [0, 1, 2, 3, 8, 64, -1] };
  }

  reseed(seed) {
    this.random = randomFrom(seed);
  }

  pick(items) {
    return pick(this.random, items);
  }

  add(result) {
    if (Array.isArray(result)) for (const each of result) this.add(each);
    else if (typeof result === 'object' && result !== null && !Buffer.isBuffer(result)) {
      for (const name of classesOf(result)) {
        if (!this.#byClass.has(name)) this.#byClass.set(name, []);
        const known = this.#byClass.get(name);
        known[known.length < MAX_PER_CLASS ? known.length : this.random(MAX_PER_CLASS)] = result;
      }
    }
    return result;
  }

  /** Lets go of all but the focus, so that the collector can have it. */
  forget() {
    this.#byClass.clear();
    this.builder = undefined;
  }

  /** An instance of a class: most often a live one, and one from the focus. */
  instanceOf(name) {
    if (this.random(5) > 0 && name in api && this.focus?.isAlive) {
      const near = this.#locals().filter((value) => value instanceof api[name]);
      if (near.length > 0) return this.pick(near);
    }
    const known = this.#byClass.get(name) ?? [];
    let found = this.pick(known);
    for (let tries = this.random(10); tries > 0 && found?.isAlive === false; tries--) found = this.pick(known);
    return found;
  }

  #locals() {
    const { params, blocks } = this.focus;
    return [...params, ...blocks, ...blocks.flatMap((block) => block.instructions)];
  }

  wantsOptional() {
    return this.random(6) === 0;
  }

  /** A callback that itself makes random calls. */
  callback(result) {
    return new Deferred('a function', () => () => (this.meddle(), realize(result)));
  }

  meddle() {
    if (this.#depth > 1) return;
    this.#depth++;
    try {
      for (let i = this.random(4); i > 0; i--) this.call(this.pick(this.members.filter(isMeddling)));
      this.compareLists();
    } finally {
      this.#depth--;
    }
  }

  /** Calls a member with random arguments of its types, and again if it refuses them. */
  call(member, receiver = needsReceiver(member) ? this.instanceOf(member.owner) : undefined) {
    if (needsReceiver(member) && !receiver) return false;
    for (let tries = member.params.length > 0 ? 8 : 1; tries > 0; tries--) {
      const args = realize(member.params.map((shape) => generate(shape, this)));
      trace?.(
        `  ${titleOf(member)} ${inspect([receiver, ...args], { breakLength: Infinity, depth: 3 }).slice(0, 600)}`,
      );
      this.counts.calls++;
      try {
        this.add(invoke(member, receiver, args));
        return true;
      } catch (error) {
        this.#refused(error);
      }
    }
    return false;
  }

  /** Whether the operation ran to its end. */
  async perform(name, operation) {
    trace?.(name);
    try {
      return (await operation(this)) !== false;
    } catch (error) {
      this.#refused(error);
      return false;
    }
  }

  #refused(error) {
    // A back end may trip over nonsense that verifies. It works on a copy, so that harms nothing.
    if (isFault(error) && !(error instanceof api.CodegenError)) throw error;
    this.counts.refused++;
  }

  /** The lists that the library keeps must be those that LLVM has, and a handle must still mean what it did. */
  compareLists() {
    const refs = (values) => values.map(({ ref }) => ref).join();
    const compareOperands = (user) => {
      const operands = Array.from({ length: raw.LLVMGetNumOperands(user.ref) }, (_, i) =>
        raw.LLVMGetOperand(user.ref, i),
      );
      assert.strictEqual(refs(user.operands), operands.filter(Boolean).join());
      this.counts.listsCompared++;
    };
    const user = this.pick(this.#byClass.get('User') ?? []);
    if (user?.isAlive) compareOperands(user);
    else if (user) assert.throws(() => user.operands, api.DisposedError);

    for (const block of this.focus?.isAlive ? this.focus.blocks : []) {
      const { instructions } = block;
      const expected = [];
      for (let ref = raw.LLVMGetFirstInstruction(block.ref); ref; ref = raw.LLVMGetNextInstruction(ref))
        expected.push(ref);
      assert.strictEqual(refs(instructions), expected.join());
      this.counts.listsCompared++;
      for (const instruction of instructions) {
        if (!this.#opcodes.has(instruction)) this.#opcodes.set(instruction, instruction.opcode);
        assert.strictEqual(instruction.opcode, this.#opcodes.get(instruction));
        compareOperands(instruction);
      }
    }
  }

  /** Prints what is left, which reads all of it, and disposes of the owners in a random order. */
  finish() {
    for (const mod of this.#byClass.get('Module') ?? []) if (mod.isAlive) mod.toString();
    const owners = this.#byClass.get('Owner') ?? [];
    while (owners.length > 0) owners.splice(this.random(owners.length), 1)[0].dispose();
  }
}

const isMeddling = ({ kind, owner, name, isInherited }) =>
  kind === 'method' &&
  !isInherited &&
  /^(Builder|BasicBlock|Instruction|Value|Owner|GlobalValue)$/.test(owner) &&
  name !== 'toString';
