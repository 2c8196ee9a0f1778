// Sorted lists, by name.

/** The usual item belongs at the end, so the search starts there. */
export function insert<T>(lists: Map<string, T[]>, key: string, item: T, precedes: (a: T, b: T) => boolean): void {
  const list = lists.get(key);
  if (!list) return void lists.set(key, [item]);
  list.splice(list.findLastIndex((other) => !precedes(item, other)) + 1, 0, item);
}

export function remove<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key) ?? [];
  const index = list.at(-1) === item ? list.length - 1 : list.indexOf(item);
  if (index >= 0) list.splice(index, 1);
  if (list.length === 0) lists.delete(key);
}
