// The boundary of every public class, on a class of the test's own.
import { expect, test } from 'vitest';
import { publish } from '../../lib/core/publish.js';
import { UsageError } from '../../lib/support/errors.js';

class Sample {
  readonly context = {};

  collect(...args: unknown[]) {
    return args;
  }

  async later() {
    await Promise.resolve();
    throw new UsageError('it failed');
  }

  isAsync() {
    return false;
  }

  complain(_other: object) {
    throw new UsageError('this only mentions another context');
  }

  static {
    publish(this);
  }
}

test('a member gets all of its arguments, and no others', () => {
  expect(new Sample().collect(1, 2, 3, 4, 5, 6, 7, 8)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(new Sample().collect()).toEqual([]);
});

test('the keyword async, and not the name, makes a member reject', async () => {
  await expect(new Sample().later()).rejects.toThrow(/^later: it failed$/);
  await expect(Sample.prototype.later.call(undefined)).rejects.toThrow(/^later: must be called on Sample/);
  expect(new Sample().isAsync()).toBe(false);
});

test("a message's words do not decide which argument is blamed", () => {
  expect(() => new Sample().complain({ context: {} })).toThrow(/^complain: this only mentions another context$/);
});
