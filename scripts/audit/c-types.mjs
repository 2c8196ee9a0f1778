// Answers questions about C types as clang spells them.

/** @import { Api } from './headers.mjs' */

const WIDE = /^(u?int64_t|(unsigned )?long long)$/;
const NARROW = /^(u?int(8|16|32|ptr)_t|s?size_t|(unsigned |signed )?(char|short|int|long))$/;

/** @param {string} type */
const unqualified = (type) => type.replace(/\bconst\b ?/g, '').trim();

export class CTypes {
  /** @param {Api} api */
  constructor(api) {
    this.typedefs = new Map(Object.entries(api.typedefs));
    this.enums = new Set(api.enums.flatMap(({ name }) => name ?? []));
    /** The opaque types, which cross to JS as ids. */
    this.handles = new Set(
      [...this.typedefs]
        .filter(([name, type]) => {
          const struct = /^(?:const )?struct (\w+)( \*)?$/.exec(type)?.[1];
          if (struct !== undefined) return !api.structs.includes(struct);
          return type === 'void *' && name.endsWith('Ref');
        })
        .map(([name]) => name),
    );
  }

  /**
   * Follows typedefs, as far as a handle, an enum or a built-in type.
   * @param {string} type
   * @returns {string}
   */
  resolve(type) {
    const name = unqualified(type).replace(/^enum /, '');
    const next = this.typedefs.get(name);
    if (next === undefined || this.handles.has(name) || this.enums.has(name)) return name;
    return this.resolve(next);
  }

  /**
   * The handle's name, if the type is one.
   * @param {string} type
   */
  handle(type) {
    const name = this.resolve(type);
    if (this.handles.has(name)) return name;
    // A few typedefs name the opaque struct and not the pointer to it.
    const struct = name.replace(/ \*$/, '');
    return this.handles.has(struct) && !this.typedefs.get(struct)?.endsWith('*') ? struct : undefined;
  }

  /**
   * What the type points to, unless it is a handle or no pointer.
   * @param {string} type
   */
  pointee(type) {
    const name = this.resolve(type);
    return name.endsWith('*') && !this.handle(type) ? name.slice(0, -1).trim() : undefined;
  }

  /**
   * The enum's name, if the type is one.
   * @param {string} type
   */
  enum(type) {
    const name = this.resolve(type);
    return this.enums.has(name) ? name : undefined;
  }

  /** @param {string} type */
  isWide(type) {
    return WIDE.test(this.resolve(type));
  }

  /** @param {string} type */
  isInteger(type) {
    return this.isWide(type) || NARROW.test(this.resolve(type));
  }

  /** @param {string} type */
  isBytePointer(type) {
    return /^(char|unsigned char|uint8_t|void)$/.test(this.pointee(type) ?? '');
  }
}
