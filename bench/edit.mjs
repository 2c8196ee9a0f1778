// Replacing and erasing one value at a time while building, in a small module and in a large one.
import { Builder } from 'llvm-native';
import { build } from './building/ours.mjs';
import { fastestOf } from './support/measure.mjs';

const OPERATIONS = 10_000;

/** @param {number} instructions */
function editorOf(instructions) {
  const mod = build('mix', instructions);
  const { fn, i32 } = mod.context.types;
  return () => {
    const edited = mod.addFunction('', fn(i32, [i32]));
    const b = new Builder(edited.appendBlock());
    /** @type {import('llvm-native').Value} */
    let value = edited.params[0];
    for (let i = 0; i < OPERATIONS; i++) {
      const doomed = /** @type {import('llvm-native').Instruction} */ (b.add(value, 0));
      const user = b.mul(doomed, 3);
      doomed.replaceAllUsesWith(value);
      doomed.erase();
      value = user;
    }
    edited.erase();
  };
}

export default function measure() {
  const { small, large } = fastestOf({ small: editorOf(1000), large: editorOf(1_000_000) }, 10);
  const work = 'Build, replace and erase, in a module of 1,000,000';
  const scale = 1e6 / OPERATIONS;
  return [
    {
      work,
      ours: large * scale,
      peer: small * scale,
      peerName: 'in one of 1,000',
      unit: 'ns',
      target: { atMost: 1.25 },
    },
  ];
}
