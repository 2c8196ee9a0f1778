// Runs before each test file, and counts its calls of the raw bindings, through the idiomatic API too. It wraps them as
// the addon is loaded, so the library itself carries no counter.
import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, inject } from 'vitest';

type Bindings = Record<string, (...args: unknown[]) => unknown>;
type Open = (...args: unknown[]) => { llvm: Bindings; frame: { entries: Bindings } };

const counts: Record<string, number> = {};

function wrap(bindings: Bindings, succeeded: (result: unknown) => boolean) {
  for (const [name, binding] of Object.entries(bindings)) {
    counts[name] ??= 0;
    const counted = (...args: unknown[]) => {
      const result = binding(...args);
      if (succeeded(result)) counts[name]++; // Only now: a call that was refused has tested nothing of the function.
      return result;
    };
    bindings[name] = Object.defineProperty(counted, 'name', { value: name });
  }
}

const dlopen = process.dlopen.bind(process);
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  if (!rest[0].includes('llvm-native.')) return;
  const { exports } = module as { exports: { open: Open } };
  const { open } = exports;
  exports.open = (...args) => {
    const opened = open(...args);
    wrap(opened.llvm, () => true);
    wrap(opened.frame.entries, (result) => result !== undefined);
    return opened;
  };
};

afterAll(() => writeFileSync(join(inject('callCounts'), `${randomUUID()}.json`), JSON.stringify(counts)));
