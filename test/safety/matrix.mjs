// Calls every member with every bad receiver and argument. It reads the API from standard input, works in the current
// folder, and prints what it found as JSON. `SAFETY_TRACE=1` names each call first, and `SAFETY_ONLY` filters members.
import { readFileSync, writeSync } from 'node:fs';
import { inspect } from 'node:util';
import * as api from 'llvm-native';
import { badValuesFor, JUNK, LOOK_ALIKES, Sample, Scene, spotsOf, STATES } from './bad-values.mjs';
import { invoke, isFault, needsReceiver, realize, titleOf } from './calls.mjs';
import { findValidCall, sourceOf } from './valid-calls.mjs';
import { findSamples, RECEIVERS_ONLY } from './world.mjs';

const { LLVM_NATIVE_LONG_TESTS, SAFETY_ONLY = '', SAFETY_TRACE } = process.env;
Error.stackTraceLimit = 0; // Stacks would take most of the time.

/** These mistakes show only once a callback has built its code, which stays. */
const FOUND_LATE = /^Builder\.((if|switch)Value: argument (2|3|4\.type)|logical(And|Or): argument 2|while: argument 1)/;

const members = JSON.parse(readFileSync(0, 'utf8')).filter(({ kind, owner }) => kind !== 'new' || owner in api);
const samples = findSamples(members);
const scene = new Scene([...new Set([...samples.values()].flat())]);
const report = { members: 0, worked: 0, refused: 0, faults: [], neverWorked: [], withoutSample: [] };

const source = sourceOf(samples);

/** Whether the call worked. Any way to fail but an ordinary `LLVMError` is noted as a fault. */
async function attempt(member, { receiver, args, holder = receiver }, what, { mustThrow = false } = {}) {
  const title = `${titleOf(member)}: ${what}`;
  if (SAFETY_TRACE) writeSync(2, `${title}\n`);
  const realized = realize([receiver, args, holder], scene);
  try {
    const result = invoke(member, ...realized);
    inspect(result instanceof Promise ? await result : result, { depth: 0 });
    if (!needsReceiver(member)) result?.[Symbol.dispose]?.();
    if (mustThrow) report.faults.push(`${title}: did not throw`);
    report.worked++;
    return true;
  } catch (error) {
    if (isFault(error)) report.faults.push(`${title}: ${error}`);
    report.refused++;
    return false;
  }
}

/** Tries each bad value in one spot, and checks that those that are refused change nothing. */
async function trySpot(member, valid, spot, badValues) {
  const start = () => (realize([valid.receiver, valid.args], scene), scene.text());
  const tryValue = (bad) => attempt(member, { ...valid, args: spot.put(bad) }, `${spot.name} is ${bad.label}`);
  const refused = [];
  let before = start();
  for (const bad of badValues) {
    if (!(await tryValue(bad)) && scene.isAlive) refused.push(bad);
    else before = (scene.reset(), start());
  }
  if (refused.length < badValues.length) for (const bad of refused) await tryValue(bad);
  if (before === undefined || scene.text() === before) return;
  if (!FOUND_LATE.test(`${titleOf(member)}: ${spot.name}`))
    report.faults.push(`${titleOf(member)}: a refused ${spot.name} changed the module`);
  scene.reset();
}

/** What a dead handle may still answer. */
const SURVIVES_DEATH = /^(isAlive|dispose|toJSON)$/;

async function tryReceivers(member, valid) {
  const holder = valid.receiver;
  for (const state of STATES.filter((each) => each.isDead && !(holder.path in RECEIVERS_ONLY))) {
    const receiver = new Sample(holder.path, state);
    const mustThrow = realize(receiver, scene).isAlive === false && !SURVIVES_DEATH.test(member.name);
    if (await attempt(member, { ...valid, receiver }, `the receiver is ${receiver.label}`, { mustThrow })) {
      if (member.kind !== 'get' && !mustThrow) scene.reset();
    }
  }
  if (member.isInherited || member.owner === 'Types' || member.owner === 'CTypes') return;
  const stranger = new Sample(member.owner === 'Triple' ? 'ctx' : 'mod.triple');
  for (const receiver of [...JUNK.slice(0, 4), stranger, ...LOOK_ALIKES.map((make) => make(holder))]) {
    await attempt(member, { ...valid, receiver, holder }, `the receiver is ${receiver.label}`);
  }
}

for (const member of members.filter((each) => titleOf(each).match(SAFETY_ONLY))) {
  if (member.owner && !samples.has(member.owner)) {
    if (!report.withoutSample.includes(member.owner)) report.withoutSample.push(member.owner);
    continue;
  }
  report.members++;
  const mayNeverWork = member.isInherited || member.isHidden;
  const valid = await findValidCall(member, { samples, scene, source, attempt });
  if (!valid.works && !mayNeverWork) report.neverWorked.push(titleOf(member));
  if (needsReceiver(member)) await tryReceivers(member, valid);
  if (member.isInherited) continue;
  source.wantsOptional = () => false;
  for (const spot of spotsOf(member.params, valid.args, source)) {
    await trySpot(
      member,
      valid,
      spot,
      badValuesFor(spot, samples, LLVM_NATIVE_LONG_TESTS ? Infinity : 4, source.random),
    );
  }
}
console.log(JSON.stringify(report));
