// Values as an error message shows them.

/** A short account of any value, for the "got ..." of a message. It runs none of the value's own code. */
export function describe(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return value.length > 40 ? `'${value.slice(0, 37)}...'` : `'${value}'`;
    case 'bigint':
      return BigInt.asIntN(256, value) === value ? `${value}n` : 'a very large bigint';
    case 'function':
      return 'a function';
    case 'object': {
      if (value === null) return 'null';
      if (Array.isArray(value)) return 'an array';
      const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
      return typeof name === 'string' && name && name !== 'Object' ? withArticle(name) : 'an object';
    }
    default:
      return String(value);
  }
}

export function withArticle(noun: string): string {
  return `${/^(?:[aeio]|u[^s])/i.test(noun) ? 'an' : 'a'} ${noun}`;
}
