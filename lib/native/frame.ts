// Puts the arguments of a fast call where the addon reads them. native/addon/core/fast.h explains fast calls.

/** What native/addon/core/frame.h shares. */
export interface SharedFrame {
  readonly slots: Float64Array;
  readonly rowLength: number;
  readonly text: Uint8Array;
  readonly textRowLength: number;
  /** Each gives its binding's one result, or else null. It gives `undefined` if it has declined the call. */
  readonly entries: Readonly<Record<string, () => unknown>>;
  readonly findContext: () => number | undefined;
}

/** The slot of a null. */
export const ABSENT = -1;
/** A slot that the addon declines, so that the ordinary call is made. */
export const UNFIT = NaN;

export function openFrame({ slots, rowLength, text, textRowLength, entries, findContext }: SharedFrame) {
  return {
    slots,
    entries,

    /** Stores the characters of the argument at `position`, and gives its slot. */
    textSlot(value: string | Uint8Array, position: number): number {
      const { length } = value;
      if (typeof value !== 'string' || length >= textRowLength) return UNFIT;
      const row = position * textRowLength;
      for (let i = 0; i < length; i++) {
        const code = value.charCodeAt(i);
        if (code === 0 || code > 0x7f) return UNFIT;
        text[row + i] = code;
      }
      text[row + length] = 0;
      return length;
    },

    /** Stores the items of the argument at `position`, and gives its slot. */
    arraySlot(items: readonly (number | null | undefined)[], position: number): number {
      const { length } = items;
      if (length > rowLength) return UNFIT;
      const row = (position + 1) * rowLength;
      for (let i = 0; i < length; i++) slots[row + i] = items[i] ?? ABSENT;
      return length;
    },

    /** One of several results. `Math.floor` gives an unboxed integer. */
    resultAt(index: number): number | null {
      return slots[index] === ABSENT ? null : Math.floor(slots[index]);
    },

    /** The id of a handle's context. It is `undefined` if there is none, or any doubt that the handle can be used. */
    findContext(id: number): number | undefined {
      slots[0] = id;
      return findContext();
    },
  };
}

export type Frame = ReturnType<typeof openFrame>;
