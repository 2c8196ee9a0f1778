// A loop for each public member, from the call that the safety matrix finds for it.
import * as api from 'llvm-native';
import { readApi } from '../../test/safety/api.mjs';
import { Scene } from '../../test/safety/bad-values.mjs';
import { invoke, needsReceiver, realize, titleOf } from '../../test/safety/calls.mjs';
import { findValidCall, sourceOf } from '../../test/safety/valid-calls.mjs';
import { findSamples } from '../../test/safety/world.mjs';

/** These work on all of a module, a function, a block or a list, so they are called equally often at both sizes. */
const WHOLE = new RegExp(
  [
    'Module.(functions|globals|verify|lint|clone|optimize|runPasses|toString|toBitcode|write|stripDebugInfo|toJSON)',
    '(Context|Module).dispose',
    'FunctionValue.(blocks|verify|runPasses|clone|toDot)',
    'BasicBlock.instructions',
    'JIT.dispose',
    'Value.toString', // Its sample is a function.
    'TargetMachine.emit\\w+',
    'new (DominatorTree|PostDominatorTree|LoopInfo)',
  ]
    .map((pattern) => `^${pattern}(Async)?$`)
    .join('|'),
);

/** Adds `n` of each thing to the sample module, to its main function and to the JIT, where the call has used them. */
function enlarge({ ctx, made }, n) {
  const { fn, i32 } = ctx.types;
  const [mod, jit] = [made.get('mod'), made.get('jit')];
  for (let i = 0; jit && i < n; i++) jit.add(`@more${i} = global i32 0`);
  if (!mod) return;
  const f = mod.getFunction('f');
  const b = new api.Builder(ctx);
  const { terminator } = f.entryBlock;
  for (let i = 0; i < n; i++) {
    const global = mod.addGlobal(`more.g${i}`, i32, { initializer: i });
    b.positionAtEnd(mod.addFunction(`more.f${i}`, fn(i32, [])).appendBlock());
    b.ret(b.load(i32, global));
    b.positionAtEnd(f.appendBlock());
    b.unreachable();
    b.positionBefore(terminator);
    b.load(i32, global);
  }
  b.dispose();
}

/** Ways to make a call possible again: as it is, with a new name, or in a new block. */
const REPEATS = [
  (receiver, args) => args,
  (receiver, args, i) => args.map((each, k) => (k === 0 && typeof each === 'string' ? `name${i}` : each)),
  (receiver, args) => (receiver?.positionAtEnd?.(receiver.block.parent.appendBlock()), args),
];

/** Gives each member's name and its loop, or no loop if the call works only once. */
export async function* memberLoops(filter) {
  const members = readApi().filter(({ kind, owner }) => kind !== 'new' || owner in api);
  const samples = findSamples(members);
  const scene = new Scene([]);
  const source = sourceOf(samples);

  function call(member, receiver, args) {
    const result = invoke(member, receiver, args);
    if (!needsReceiver(member)) result?.[Symbol.dispose]?.();
    return result;
  }
  async function succeeds(work) {
    try {
      await work();
      return true;
    } catch (error) {
      if (error instanceof api.LLVMError) return false;
      throw error;
    }
  }
  const attempt = (member, { receiver, args }) => succeeds(() => call(member, ...realize([receiver, args], scene)));

  async function loopOf(member) {
    const valid = await findValidCall(member, { samples, scene, source, attempt });
    for (const repeat of valid.works ? REPEATS : []) {
      const prepare = (n) => {
        const own = new Scene([]);
        const [receiver, args] = realize([valid.receiver, valid.args], own);
        enlarge(own.world, n);
        return {
          step: (i) => call(member, receiver, repeat(receiver, args, i)),
          count: WHOLE.test(titleOf(member)) ? 3 : n,
          end: () => (own.world.dispose(), own.world.ctx.dispose()),
        };
      };
      const { step, end } = prepare(0);
      const repeats = await succeeds(async () => [await step(0), await step(1), await step(2)]);
      end();
      if (repeats) return { size: 200, isSteady: true, prepare };
    }
    return undefined;
  }

  for (const member of members) {
    const isCallable = !member.isInherited && !member.isHidden && (!member.owner || samples.has(member.owner));
    if (isCallable && titleOf(member).match(filter)) yield [titleOf(member), await loopOf(member)];
  }
}
