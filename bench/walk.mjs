// Visiting every instruction and operand of SQLite, and counting the operands that are instructions.
import assert from 'node:assert/strict';
import { Builder, Context, Instruction, Module } from 'llvm-native';
import { sqliteBitcode } from '../test/support/sqlite.mjs';
import { compileCPeer } from './support/c-peer.mjs';
import { leastOf, time } from './support/measure.mjs';

/** @param {Module} mod */
function walk(mod) {
  let count = 0;
  for (const fn of mod.functions) {
    for (const block of fn.blocks) {
      for (const instruction of block.instructions) {
        for (const operand of instruction.operands) if (operand instanceof Instruction) count++;
      }
    }
  }
  return count;
}

export default function measure() {
  const inC = compileCPeer('building/peer.c');
  const file = sqliteBitcode();
  /** @type {number[]} */
  const firstWalks = [];
  /** @type {number[]} */
  const laterWalks = [];
  const secondWalk = () => {
    const mod = Module.read(new Context(), file, { trusted: true });
    firstWalks.push(time(() => walk(mod)));
    const ms = time(() => walk(mod));
    const edited = /** @type {import('llvm-native').FunctionValue} */ (mod.getFunction('sqlite3_open'));
    const b = new Builder(mod.context);
    b.positionBefore(edited.blocks[0].instructions[0]);
    b.alloca(mod.context.types.i8);
    laterWalks.push(time(() => walk(mod)));
    assert.equal(walk(mod), JSON.parse(inC('walk', file, 1)).operands);
    mod.context.dispose();
    return ms;
  };
  const { second, c } = leastOf({ second: secondWalk, c: () => JSON.parse(inC('walk', file, 2)).ms }, 5);
  const peer = { peer: c, peerName: 'C', unit: 'ms' };
  return [
    { work: "Walk SQLite's IR, first time", ours: Math.min(...firstWalks), ...peer },
    { work: "Walk SQLite's IR, second time", ours: second, ...peer, target: { atMost: 5 } },
    { work: "Walk SQLite's IR after an edit", ours: Math.min(...laterWalks), ...peer },
  ];
}
