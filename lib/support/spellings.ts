import { refuse } from './checks.js';
import { UsageError } from './errors.js';
import { unknownName } from './suggest.js';

/** An enumeration: its strings, in IR spelling, and the numbers that C knows them by. */
export class Spellings<Name extends string, Code extends number = number> {
  private readonly codes: ReadonlyMap<string, Code>;
  private readonly names: ReadonlyMap<number, Name>;

  /** `what` names the enumeration in messages: "linkage". `advice` is for wrong names whose nearest would mislead. */
  constructor(
    private readonly what: string,
    codes: Readonly<Record<Name, Code>>,
    private readonly advice?: ReadonlyMap<string, string>,
  ) {
    const entries = Object.entries(codes) as [Name, Code][];
    this.codes = new Map(entries);
    this.names = new Map(entries.map(([name, code]) => [code, name]));
  }

  /** Throws for a string outside the enumeration, and suggests the nearest. */
  encode(name: unknown): Code {
    const code = this.codes.get(name as string);
    if (code !== undefined) return code;
    const names = [...this.codes.keys()];
    if (typeof name !== 'string') refuse(`the ${this.what}`, 'a string', name, `write one such as '${names[0]}'`);
    const advice = this.advice?.get(name);
    throw advice ? new UsageError(`unknown ${this.what} '${name}'; ${advice}`) : unknownName(this.what, name, names);
  }

  decode(code: number): Name {
    return this.names.get(code) as Name;
  }
}
