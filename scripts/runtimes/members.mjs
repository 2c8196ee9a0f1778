// Makes, reads and chooses the members of archives, with the package that has just been built.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { dist } from '../support/paths.mjs';

/** @type {typeof import('../../lib/index.js')} */
export const api = createRequire(import.meta.url)(join(dist, 'index.js'));

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {Uint8Array} contents
 * @property {string[]} defines
 * @property {string[]} needs
 */

/**
 * @param {{ name: string, contents: Uint8Array }} file
 * @returns {Member}
 */
export function toMember({ name, contents }) {
  const symbols = api.readObject(contents).symbols.filter(({ binding }) => binding !== 'local');
  const names = (/** @type {boolean} */ wanted) =>
    symbols.filter(({ isDefined }) => isDefined === wanted).map((symbol) => symbol.name);
  return { name, contents, defines: names(true), needs: names(false) };
}

/** @param {string} path An archive. */
export const membersOf = (path) => api.readArchive(path).map(toMember);

/** @param {readonly Member[]} members */
export const namesIn = (members) => members.flatMap(({ defines }) => defines);

/** @param {readonly Member[]} members */
export const archive = (members) => api.createArchive({ objects: members });

/**
 * The members that define none of some names.
 * @type {(members: readonly Member[], names: readonly string[]) => Member[]}
 */
export const without = (members, names) =>
  members.filter(({ defines }) => !defines.some((name) => names.includes(name)));

/**
 * The members that define some names, and those that they need in turn.
 * @param {readonly Member[]} members
 * @param {readonly string[]} names
 */
export function closureOf(members, names) {
  const wanted = new Set(names);
  /** @type {Set<Member>} */
  const chosen = new Set();
  for (const name of wanted) {
    const member = members.find(({ defines }) => defines.includes(name));
    if (!member) continue;
    chosen.add(member);
    for (const needed of member.needs) wanted.add(needed);
  }
  return [...chosen];
}

/**
 * Compiles each module of IR to a member of its own, so that a program takes only those that it needs.
 * @param {string} triple
 * @param {readonly string[]} sources
 * @param {readonly string[]} [present] What the libraries have already. A module that defines one is left out.
 */
export function compile(triple, sources, present = []) {
  const known = new Set(present);
  const machine = new api.TargetMachine({ triple });
  const context = new api.Context();
  return sources.flatMap((source) => {
    const name = /(?:define (?!internal)[^@]*@|\.globl |^@(?=\w+ = (?!internal|external)))(\w+)/m.exec(source)?.[1];
    if (known.has(name ?? '')) return [];
    const contents = machine.emitObject(api.Module.parse(context, source));
    return toMember({ name: `${name}.o`, contents });
  });
}
