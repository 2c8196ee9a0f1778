/** What a pass did, or failed to do, and why. */
export interface Remark {
  /** `'passed'` for a change, `'missed'` for one that was not made, `'analysis'` for the reason. */
  readonly kind: 'passed' | 'missed' | 'analysis';
  /** The pass, such as `'inline'` or `'loop-vectorize'`. */
  readonly pass: string;
  /** The kind of remark within the pass, such as `'Vectorized'`. */
  readonly name: string;
  /** The function that it is about. */
  readonly functionName: string;
  /** The remark as a sentence. */
  readonly message: string;
  /** The pieces of the message, such as the `Callee` and the `Cost`. */
  readonly args: { readonly key: string; readonly value: string }[];
  /** The place in the source, if the module has debug info. */
  readonly location?: { readonly file: string; readonly line: number; readonly column: number };
}

/** The time that a pass or an analysis took in all, without those that it ran in turn. */
export interface PassTiming {
  /** Its name in a pipeline. */
  readonly name: string;
  /** Which of the two it is. */
  readonly kind: 'pass' | 'analysis';
  /** How often it ran. */
  readonly runs: number;
  /** Wall-clock time. */
  readonly milliseconds: number;
}

/** What `optimize` and `runPasses` return. */
export interface PassReport {
  /** In the order in which they were made. Empty unless the option `remarks` is set. */
  readonly remarks: Remark[];
  /** The slowest first. Empty unless the option `timings` is set. */
  readonly timings: PassTiming[];
  /** What printing passes, such as `print<loops>`, wrote. */
  readonly output: string;
}

export function mergeReports(reports: readonly PassReport[]): PassReport {
  const timings = new Map<string, PassTiming>();
  for (const timing of reports.flatMap((report) => report.timings)) {
    const key = `${timing.kind} ${timing.name}`;
    const { runs = 0, milliseconds = 0 } = timings.get(key) ?? {};
    timings.set(key, { ...timing, runs: runs + timing.runs, milliseconds: milliseconds + timing.milliseconds });
  }
  return {
    remarks: reports.flatMap((report) => report.remarks),
    timings: [...timings.values()].sort((a, b) => b.milliseconds - a.milliseconds),
    output: reports.map((report) => report.output).join(''),
  };
}
