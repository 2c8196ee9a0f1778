// Vitest's global set-up: after a run, prints each reason for which tests were skipped, which its summary leaves out.
import type { RunnerTask } from 'vitest';
import type { TestProject } from 'vitest/node';

/** The reason for each test that was skipped with one. A suite's reason holds for all its tests. */
function reasonsIn(task: RunnerTask, inherited?: string): string[] {
  const reason = task.result?.note ?? inherited;
  if (task.type === 'suite') return task.tasks.flatMap((child) => reasonsIn(child, reason));
  return reason ? [reason] : [];
}

export default function setUp({ vitest }: TestProject) {
  return () => {
    const filesByReason = new Map<string, string[]>();
    for (const file of vitest.state.getFiles()) {
      for (const reason of reasonsIn(file))
        filesByReason.set(reason, [...(filesByReason.get(reason) ?? []), file.name]);
    }
    for (const [reason, files] of filesByReason) {
      console.log(`Skipped ${files.length} in ${[...new Set(files)].join(', ')}: ${reason}`);
    }
  };
}
