export const isLong = Boolean(process.env.LLVM_NATIVE_LONG_TESTS);

/** `SAFETY_SEED` picks other random cases. */
export const SEED = Number(process.env.SAFETY_SEED ?? 1);

/** With this, glibc fills memory as it is freed, so that a use after that goes wrong at once. */
export const PERTURBED = { ...process.env, MALLOC_PERTURB_: '165' };

/** Prints a figure of the long run. */
export function record(text: string): void {
  if (isLong) console.log(text);
}
