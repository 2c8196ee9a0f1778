// The atomic operations that are too wide, or too badly aligned, for an instruction. One lock guards them all. They
// are all sequentially consistent, whatever order is asked for.

const LOCK = '@__llvm_native_atomic_lock';

/**
 * An operation for any size. What an instruction can do is left to it, since other code may use one on the same place.
 * @param {string} name
 * @param {string} parameters Those after the size and the place.
 * @param {(type: string, n: number) => string} direct
 * @param {string} locked If it sets `%result`, so must `direct`, as `%result` followed by `n`.
 */
function general(name, parameters, direct, locked) {
  const result = locked.includes('%result') ? 'i1' : 'void';
  const finish = (n = '') => (result === 'void' ? 'ret void' : `ret i1 %result${n}`);
  const sizes = [1, 2, 4, 8];
  return `${LOCK} = external hidden global i32
    declare i32 @memcmp(ptr, ptr, i64)
    define hidden ${result === 'i1' ? 'zeroext i1' : result} @__atomic_${name}(i64 %size, ptr %place, ${parameters}) {
      %address = ptrtoint ptr %place to i64
      %mask = sub i64 %size, 1
      %offset = and i64 %address, %mask
      %isAligned = icmp eq i64 %offset, 0
      %key = select i1 %isAligned, i64 %size, i64 0
      switch i64 %key, label %wait [${sizes.map((n) => `i64 ${n}, label %size${n}`).join(' ')}]
      ${sizes.map((n) => `size${n}:\n${direct(`i${8 * n}`, n)}\n${finish(String(n))}`).join('\n')}
    wait:
      %wasHeld = atomicrmw xchg ptr ${LOCK}, i32 1 seq_cst
      %isOurs = icmp eq i32 %wasHeld, 0
      br i1 %isOurs, label %held, label %wait
    held:
      ${locked}
      store atomic i32 0, ptr ${LOCK} seq_cst, align 4
      ${finish()}
    }`;
}

/** @type {(to: string, from: string) => string} */
const copy = (to, from) => `call void @llvm.memmove(ptr ${to}, ptr ${from}, i64 %size, i1 false)`;

const GENERAL = [
  `${LOCK} = hidden global i32 0`,
  general(
    'load',
    'ptr %out, i32 %order',
    (type, n) => `%old${n} = load atomic ${type}, ptr %place seq_cst, align ${n}
      store ${type} %old${n}, ptr %out, align 1`,
    copy('%out', '%place'),
  ),
  general(
    'store',
    'ptr %in, i32 %order',
    (type, n) => `%new${n} = load ${type}, ptr %in, align 1
      store atomic ${type} %new${n}, ptr %place seq_cst, align ${n}`,
    copy('%place', '%in'),
  ),
  general(
    'exchange',
    'ptr %in, ptr %out, i32 %order',
    (type, n) => `%new${n} = load ${type}, ptr %in, align 1
      %old${n} = atomicrmw xchg ptr %place, ${type} %new${n} seq_cst
      store ${type} %old${n}, ptr %out, align 1`,
    `%spare = alloca i8, i64 %size\n${copy('%spare', '%place')}\n${copy('%place', '%in')}\n${copy('%out', '%spare')}`,
  ),
  general(
    'compare_exchange',
    'ptr %expected, ptr %in, i32 %success, i32 %failure',
    (type, n) => `%new${n} = load ${type}, ptr %in, align 1
      %wanted${n} = load ${type}, ptr %expected, align 1
      %pair${n} = cmpxchg ptr %place, ${type} %wanted${n}, ${type} %new${n} seq_cst seq_cst
      %old${n} = extractvalue { ${type}, i1 } %pair${n}, 0
      store ${type} %old${n}, ptr %expected, align 1
      %result${n} = extractvalue { ${type}, i1 } %pair${n}, 1`,
    `%order = call i32 @memcmp(ptr %place, ptr %expected, i64 %size)
      %result = icmp eq i32 %order, 0
      %to = select i1 %result, ptr %place, ptr %expected
      %from = select i1 %result, ptr %in, ptr %place
      ${copy('%to', '%from')}`,
  ),
];

// For an i128 that is said to be unaligned, LLVM calls the functions above.
const FOR_I128 = [
  `define hidden i128 @__atomic_load_16(ptr %place, i32 %order) {
    %old = load atomic i128, ptr %place seq_cst, align 1
    ret i128 %old
  }`,
  `define hidden void @__atomic_store_16(ptr %place, i128 %new, i32 %order) {
    store atomic i128 %new, ptr %place seq_cst, align 1
    ret void
  }`,
  `define hidden zeroext i1 @__atomic_compare_exchange_16(ptr %place, ptr %expected, i128 %new, i32 %success, i32 %failure) {
    %wanted = load i128, ptr %expected, align 1
    %pair = cmpxchg ptr %place, i128 %wanted, i128 %new seq_cst seq_cst, align 1
    %old = extractvalue { i128, i1 } %pair, 0
    store i128 %old, ptr %expected, align 1
    %result = extractvalue { i128, i1 } %pair, 1
    ret i1 %result
  }`,
  ...['xchg', 'add', 'sub', 'and', 'or', 'xor', 'nand'].map(
    (operation) => `
    define hidden i128 @__atomic_${operation === 'xchg' ? 'exchange' : `fetch_${operation}`}_16(ptr %place, i128 %value, i32 %order) {
      %old = atomicrmw ${operation} ptr %place, i128 %value seq_cst, align 1
      ret i128 %old
    }`,
  ),
];

export const ATOMICS = [...GENERAL, ...FOR_I128];
