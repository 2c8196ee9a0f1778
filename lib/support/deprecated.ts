// Options that have been renamed. The old spellings were released, so they keep working.

/** One option's two spellings. `convert` checks an old value, and gives the new one. */
export interface RenamedOption<Options> {
  readonly name: keyof Options & string;
  readonly oldName: keyof Options & string;
  readonly convert?: (oldValue: unknown) => unknown;
}

function valueOfOld<Options>(options: Options, { oldName, convert }: RenamedOption<Options>): unknown {
  const value = options[oldName];
  return convert && value !== undefined ? convert(value) : value;
}

export function isForOldSpelling<Options>(key: string, all: readonly RenamedOption<Options>[] | undefined): boolean {
  return all !== undefined && all.some(({ oldName }) => oldName === key);
}

/** A copy of the `known` options, in which the old spellings have become the new. If both are given, the new wins. */
export function applyRenames<Options extends object>(
  options: Options,
  known: readonly (keyof Options)[],
  all: readonly RenamedOption<Options>[],
): Partial<Options> {
  return Object.fromEntries([
    ...known.map((key) => [key, options[key]]),
    ...all.map((renamed) => [
      renamed.name,
      options[renamed.name] === undefined ? valueOfOld(options, renamed) : options[renamed.name],
    ]),
  ]);
}

/**
 * Gives the new spellings to the options that an object reports. They are not enumerable, so a copy has only the old
 * ones, and either spelling overrides that: `{ ...machine.options, optimize: 'O0' }`.
 */
export function withNewSpellings<Options extends object>(options: Options, all: RenamedOption<Options>[]): Options {
  for (const renamed of all) {
    Object.defineProperty(options, renamed.name, {
      configurable: true,
      get: () => valueOfOld(options, renamed),
      // Once assigned to, it is an option like any other.
      set: (value) => Object.defineProperty(options, renamed.name, { value, writable: true, enumerable: true }),
    });
  }
  return options;
}
