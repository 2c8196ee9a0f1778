import { LinkError } from '../../support/errors.js';

/** The name that the IR has for a symbol. */
export const displayName = (name: string) => name.replace(/^(?:__emutls_[vt]\.)?(?:__lazy\.)?/, '');

/** An error about some symbols. */
export function symbolError(message: string, ...names: string[]): LinkError {
  const error = new LinkError(message);
  for (const name of names) error.symbols.push(displayName(name));
  return error;
}

/** "undefined symbols: @f, @g" */
export function linkError(problem: string, names: Iterable<string>, advice = ''): LinkError {
  const symbols = [...new Set([...names].map(displayName))].sort();
  const listed = symbols.slice(0, 20).map((name) => `@${name}`);
  if (symbols.length > listed.length) listed.push(`and ${symbols.length - listed.length} more`);
  const error = symbolError(`${problem} symbol${symbols.length > 1 ? 's' : ''}: ${listed.join(', ')}${advice}`);
  for (const name of symbols) error.symbols.push(name);
  return error;
}

/** What a linker or a start-up file defines to describe the one file that an executable is. */
const LAYOUT_SYMBOL =
  /^(?:_?(?:etext|edata|end)|__(?:etext|bss_start|executable_start|ehdr_start|TMC_END__|(?:pre)?init_array_(?:start|end)|fini_array_(?:start|end))|(?:__)?data_start|_DYNAMIC|_start|_init|_fini)$/;

export function undefinedSymbols(names: ReadonlySet<string>): LinkError {
  const layout = [...names].find((name) => LAYOUT_SYMBOL.test(name));
  const advice = `; @${layout} marks a place in an executable's file, and JIT code has no such file, so use link`;
  return linkError('undefined', names, layout ? advice : '');
}
