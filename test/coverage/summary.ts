const LEAST_SHARE = 0.9;

/** Adds up the counts of the test files. Each lists every binding, unless it never loaded the addon. */
export function summarise(countsByFile: Record<string, number>[]) {
  const totals = new Map<string, number>();
  for (const [name, count] of countsByFile.flatMap((counts) => Object.entries(counts))) {
    totals.set(name, (totals.get(name) ?? 0) + count);
  }
  const uncalled = [...totals.keys()].filter((name) => totals.get(name) === 0).sort();
  const called = totals.size - uncalled.length;
  const calls = [...totals.values()].reduce((sum, count) => sum + count, 0);
  const share = totals.size === 0 ? 0 : called / totals.size;
  const percentage = (Math.floor(share * 1000) / 10).toFixed(1);
  return {
    uncalled,
    isEnough: share >= LEAST_SHARE,
    figure: `The tests called ${called} of ${totals.size} raw bindings (${percentage}%), ${calls} times in all.`,
    demand: `A full run must call at least ${LEAST_SHARE * 100}%.`,
  };
}
