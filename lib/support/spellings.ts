import { checkString } from './checks.js';
import { unknownName } from './suggest.js';

/** An enumeration: its strings, in IR spelling, and the numbers that C knows them by. */
export class Spellings<Name extends string, Code extends number = number> {
  private readonly codes: ReadonlyMap<string, Code>;
  private readonly names: ReadonlyMap<number, Name>;

  /** `what` names the enumeration in messages: "linkage". */
  constructor(
    private readonly what: string,
    codes: Readonly<Record<Name, Code>>,
  ) {
    const entries = Object.entries(codes) as [Name, Code][];
    this.codes = new Map(entries);
    this.names = new Map(entries.map(([name, code]) => [code, name]));
  }

  /** Throws for a string outside the enumeration, and suggests the nearest. */
  encode(name: unknown): Code {
    const code = this.codes.get(name as string);
    if (code === undefined) throw unknownName(this.what, checkString(name, `the ${this.what}`), this.codes.keys());
    return code;
  }

  decode(code: number): Name {
    return this.names.get(code) as Name;
  }
}
