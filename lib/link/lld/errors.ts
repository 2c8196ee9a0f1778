// Turns lld's text into a LinkError that names the symbols, and says what to do about them.
import { LinkError, ParseError } from '../../support/errors.js';
import { hooks } from '../../support/hooks.js';
import { type ObjectSymbol, readObject } from '../../objects/object-file.js';
import type { LinkCommand } from './command.js';
import type { LinkSettings } from '../inputs/options.js';
import { checkPaths } from '../inputs/target.js';

export const MISSING_ENTRY = /cannot find entry symbol (.*); not setting start address/;

const LACKS_ENTRY = /cannot find entry symbol|entry symbol not defined|<root>: undefined symbol: mainCRTStartup/;

const UNDEFINED = [
  /error: (?:.*: )??undefined (?:\w+ )?symbol: (?:__declspec\(dllimport\) )?(.*)/g,
  /error: undefined reference: (.*)/g,
];

const OTHERS = [
  /error: (?:.*: )??duplicate (?:\w+ )?symbol: (.*)/g,
  /error: symbol exported via --export not found: (.*)/g,
  /error: entry symbol not defined .*?: (.*)/g,
  /to symbol '(.*)' failed: symbol not defined/g,
  new RegExp(MISSING_ENTRY, 'g'),
];

type Definition = Pick<ObjectSymbol, 'name' | 'binding'>;

const MAX_ADVISED = 10;

const matches = (log: string, patterns: RegExp[]) =>
  patterns.flatMap((pattern) => [...log.matchAll(pattern)].map(([, name]) => name));

export const undefinedSymbols = (log: string) => matches(log, UNDEFINED);

export function errorAbout(symbols: string[], message: string): LinkError {
  const error = new LinkError(message);
  for (const name of new Set(symbols)) error.symbols.push(name);
  return error;
}

/** What the object files in memory define. Archives and bitcode are left out. */
function definitionsIn({ inputs }: LinkSettings, command: LinkCommand): Definition[] {
  return inputs.flatMap(({ contents }) => {
    try {
      const symbols = contents ? readObject(contents).symbols.filter(({ isDefined }) => isDefined) : [];
      return symbols.map(({ name, binding }) => ({ name: command.nameInIR?.(name) ?? name, binding }));
    } catch (error) {
      if (error instanceof ParseError) return [];
      throw error;
    }
  });
}

/** Among thousands of names some are always fairly near, so a suggestion may differ only by two letters. */
function nearestName(symbol: string, names: string[]): string | undefined {
  const extra = (a: string, b: string) => [...b].reduce((rest, letter) => rest.replace(letter, ''), a).length;
  const isClose = (name: string) =>
    extra(name, symbol) + extra(symbol, name) <= (symbol.length > 4 ? 2 : Number(name[0] === symbol[0]));
  const close = names.filter((name) => name !== symbol && Math.abs(name.length - symbol.length) <= 2 && isClose(name));
  // Two letters that are swapped are one mistake, though they take two edits.
  const reordered = close.filter((name) => name.length === symbol.length && extra(name, symbol) === 0);
  return reordered[hooks.findNearestName(symbol, reordered)] ?? close[hooks.findNearestName(symbol, close)];
}

/** What C's macro errno stands for. */
const ERRNO = { elf: '__errno_location', coff: '_errno', macho: '__error', wasm: 'errno' };

function adviseOn(symbol: string, defined: Definition[], command: LinkCommand, settings: LinkSettings): string {
  if (defined.some(({ name, binding }) => name === symbol && binding === 'local')) {
    return `${symbol} is defined with internal linkage. Make it external.`;
  }
  if (symbol === 'main') return 'A program starts at main, so define that function.';
  const errno = ERRNO[settings.target.format];
  if (settings.runtime && symbol !== errno && Object.values(ERRNO).includes(symbol)) {
    return `On this system, errno is reached through ${errno}.`;
  }
  const known = command.adviseOn?.(symbol);
  if (known) return known;
  const nearest = nearestName(symbol, [...defined.map(({ name }) => name), ...(command.runtime?.names() ?? [])]);
  const fix = `Define ${symbol}, or add the file that has it to objects or libraries.`;
  return nearest === undefined ? fix : `${fix} Or did you mean '${nearest}'?`;
}

export function linkError(log: string, command: LinkCommand, settings: LinkSettings): LinkError {
  checkPaths(settings.inputs, settings.target);
  const inIR = (symbols: string[]) => [...new Set(symbols.map((symbol) => command.nameInIR?.(symbol) ?? symbol))];
  const missing = inIR(undefinedSymbols(log));
  const absence = missing.length > 0 ? command.runtime?.absence : undefined;
  const defined = missing.length > 0 ? definitionsIn(settings, command) : [];
  const advice = [
    ...missing.slice(0, MAX_ADVISED).map((symbol) => adviseOn(symbol, defined, command, settings)),
    ...(LACKS_ENTRY.test(log) ? ['The option entry must name a function that the objects define.'] : []),
    ...(command.advise?.(log) ?? []),
    ...(absence ? [`Note that ${absence}.`] : []),
  ];
  return errorAbout([...missing, ...inIR(matches(log, OTHERS))], [log, ...new Set(advice)].join('\n'));
}
