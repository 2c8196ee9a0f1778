import path from 'node:path';
import { filesUnder } from '../support/files.mjs';

/**
 * The files under a folder, sorted, as relative paths with forward slashes.
 * @param {string} folder One that does not exist has no files.
 * @param {string} suffix
 * @returns {string[]}
 */
export function listFiles(folder, suffix) {
  return filesUnder(folder)
    .filter((file) => file.endsWith(suffix))
    .map((file) => path.relative(folder, file).replaceAll(path.sep, '/'));
}

/**
 * Orders by code unit, so that the output does not depend on the locale.
 * @param {{ name: string }} a
 * @param {{ name: string }} b
 */
export function byName(a, b) {
  return Number(a.name > b.name) - Number(a.name < b.name);
}

export const GENERATED = 'Written by `npm run audit:api -- --write`. Do not edit.';
