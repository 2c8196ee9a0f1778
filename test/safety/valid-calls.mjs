// Finds a call that works for a member, for the matrix and for bench/growth.mjs.
import { Sample } from './bad-values.mjs';
import { generate, needsReceiver, pick, plainValues, randomFrom, returning, titleOf } from './calls.mjs';

const TRIES = 4000;

const sample = (path) => new Sample(path);

const PAIR = [sample('types.8'), sample('types.8.zero')];
const PAIR_IN_MEMORY = [sample('types.8'), sample('f')];

/** Valid calls that a search is unlikely to find. */
const KNOWN_CALLS = {
  'Builder.callbr': {
    receiver: sample('openBuilder'),
    args: [sample('oddities.4'), [], sample('f.blocks.2'), [], undefined],
  },
  'Builder.fieldAddress': { receiver: sample('builder'), args: [...PAIR_IN_MEMORY, 1, undefined] },
  'Builder.loadField': { receiver: sample('builder'), args: [...PAIR_IN_MEMORY, 1, undefined] },
  'Builder.storeField': { receiver: sample('builder'), args: [...PAIR_IN_MEMORY, 1, 1, undefined] },
  'Builder.extractField': { receiver: sample('builder'), args: [...PAIR, 1, undefined] },
  'Builder.insertField': { receiver: sample('builder'), args: [...PAIR, 1, 1, undefined] },
  'Builder.structValue': { receiver: sample('builder'), args: [PAIR[0], [sample('f'), 1], undefined] },
  'Module.unionType': { receiver: sample('hostModule'), args: [{ fresh: sample('types.0') }, undefined] },
  'Module.taggedUnionType': { receiver: sample('hostModule'), args: [{ fresh: sample('types.0') }, undefined] },
  'StructType.fieldIndex': { receiver: sample('taggedUnion'), args: ['tag'] },
  'StructType.tagOf': { receiver: sample('taggedUnion'), args: ['fresh'] },
  'Comdat.erase': { receiver: sample('emptyComdat'), args: [] },
  'Context.wrap': { receiver: sample('ctx'), args: [sample('f.ref')] },
  'MDTuple.setOperand': { receiver: sample('distinct'), args: [0, sample('f.subprogram')] },
  link: { args: [{ objects: ['sample.o'] }] },
  linkAsync: { args: [{ objects: ['sample.o'] }] },
  readCString: { args: [sample('jitGlobal.address')] },
};

/** What `generate` draws arguments from. It writes files into the current folder. */
export function sourceOf(samples) {
  const source = {
    random: randomFrom(1),
    plain: plainValues(),
    wantsOptional: () => false,
    callback: returning,
    // The first samples are the commonest operands, so they are tried more often.
    instanceOf: (name) =>
      new Sample(pick(source.random, (samples.get(name) ?? ['ctx']).slice(0, pick(source.random, [30, 999])))),
  };
  return source;
}

/** Searches for a receiver and arguments with which a member works. `attempt` makes a call, and says whether it did. */
export async function findValidCall(member, { samples, scene, source, attempt }) {
  const tries = member.isInherited || member.isHidden ? 3 : TRIES;
  const receivers = needsReceiver(member) ? [...samples.get(member.owner)] : [undefined];
  if (member.owner === 'Builder' && needsReceiver(member)) receivers.push('openBuilder', 'funcletBuilder');
  source.random = randomFrom(1);
  let call;
  for (let i = 0; i < (member.params.length > 0 ? tries : receivers.length); i++) {
    const path = receivers[i % receivers.length];
    source.wantsOptional = () => i > tries / 40 && source.random(3) === 0;
    call = KNOWN_CALLS[titleOf(member)] ?? {
      receiver: path && new Sample(path),
      args: member.params.map((shape) => generate(shape, source)),
    };
    const works = await attempt(member, call, 'arguments of the declared types');
    if (works) scene.reset();
    if (works) return { ...call, works };
  }
  scene.reset();
  return call;
}
