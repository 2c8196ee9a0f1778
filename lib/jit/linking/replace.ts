// Swaps one image of a session for another, which goes on with its variables.
import { UsageError } from '../../support/errors.js';
import { spell } from '../calls/interface.js';
import { readMemory, writeMemory } from '../calls/memory.js';
import { displayName, symbolError } from './errors.js';
import type { Linker } from './linker.js';
import type { SymbolTable } from './symbols.js';
import { type Image, Use, type Variable } from './image.js';

type Kept = readonly [before: Variable, after: Variable];

/** As IR spells it, or undefined if the image has no IR or the IR no such variable. */
function typeOf(image: Image, symbol: string): string | undefined {
  const name = symbol.replace(/^__emutls_v\./, '');
  const shape = image.interface?.symbols.get(name)?.shape ?? image.interface?.statics.get(name);
  return shape && spell(shape);
}

/** The optimiser may split an internal variable, shrink it, or fold it into the code, differently in each module. */
function checkNoneIsLost(old: Image, fresh: Image, before: ReadonlyMap<string, Variable>, kept: readonly Kept[]): void {
  const keptNames = new Set(kept.map(([{ name }]) => name.replace(/^__emutls_v\./, '')));
  const wholes = new Set([...before.keys()].flatMap((name) => [name, name.replace(/(?:\.\d+)+$/, '')]));
  for (const name of old.interface?.statics.keys() ?? []) {
    if (keptNames.has(name) || !wholes.has(name) || typeOf(old, name) !== typeOf(fresh, name)) continue;
    const problem = `cannot keep the value of @${displayName(name)}, as the optimiser has changed that internal variable`;
    throw new UsageError(`${problem}; give it external linkage, or use optimize: 'O0'`);
  }
}

function findKept(old: Image, fresh: Image): Kept[] {
  const before = new Map(old.variables().map((variable) => [variable.name, variable]));
  const kept = fresh.variables().flatMap((after): Kept[] => {
    const variable = before.get(after.name);
    if (variable?.size !== after.size || old.exports.get(after.name)?.yieldsTo) return [];
    // An object file tells only a variable's size.
    const [was, is] = [old, fresh].map((image) => typeOf(image, after.name));
    return old.objectFile || fresh.objectFile || (was !== undefined && was === is) ? [[variable, after]] : [];
  });
  checkNoneIsLost(old, fresh, before, kept);
  return kept;
}

/** Throws unless the code of other modules can be made to use the new module. */
function checkUsers(symbols: SymbolTable, old: Image, fresh: Image): void {
  const others = (name: string) =>
    [...symbols.usersOf(name)].filter(({ image }) => !image.isUnloaded && (image.parent ?? image) !== old);
  for (const { name } of old.exports.values()) {
    if (!fresh.exports.has(name) || fresh.sharedVariables?.has(name)) continue;
    if (!others(name).some(({ uses, target }) => uses & Use.Fixed && target?.image === old && !target.group)) continue;
    throw symbolError(
      `another module has the address of @${displayName(name)} built in; unload that module first`,
      name,
    );
  }
}

/** `start` links an image and runs its constructors. If anything throws, the session is as it was. */
export function replaceImage(
  linker: Linker,
  symbols: SymbolTable,
  old: Image,
  fresh: Image,
  start: (fill: () => void) => void,
) {
  const kept = old.isLinked ? findKept(old, fresh) : [];
  fresh.order = old.order;
  for (const [{ name, address }, { index, canBeShared }] of kept) {
    if (!canBeShared) continue;
    const owner = old.sharedVariables?.get(name)?.owner ?? old;
    (fresh.sharedVariables ??= new Map()).set(name, { index, address, owner });
    fresh.hold(owner);
  }
  checkUsers(symbols, old, fresh);
  const values = kept.map(([{ address, size }]) => readMemory(address, size));
  const copyUnshared = () => {
    const now = fresh.variables();
    kept.forEach(([, { index, canBeShared }], i) => canBeShared || writeMemory(now[index].address, values[i]));
  };

  linker.remove(old);
  symbols.replaced = old;
  try {
    linker.add(fresh);
    if (old.isLinked) start(copyUnshared);
  } catch (error) {
    kept.forEach(([{ address }], i) => writeMemory(address, values[i]));
    linker.remove(fresh);
    fresh.skipsFinalizers = true;
    old.isUnloaded = false;
    symbols.replaced = fresh;
    linker.add(old);
    throw error;
  } finally {
    symbols.replaced = undefined;
  }
  old.skipsFinalizers ||= kept.length > 0;
  for (const [{ name }] of kept) {
    const [before, after] = [old.exports.get(name), fresh.exports.get(name)];
    if (before && after) before.successor = after;
  }
}
