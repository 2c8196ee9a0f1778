import { type JITOptions, runMain } from 'llvm-native';
import { describe, expect, test } from 'vitest';
import { irOf, jitOf, trapOf } from './fixture';

let source: string | undefined;
const SOURCE = `#include <search.h>
  #include <stdlib.h>
  #include <string.h>
  struct Node { struct Node *next; long value; } *list;
  char *inside;
  unsigned long tagged;
  _Thread_local void *own;
  void *tree;
  void push(void) { struct Node *node = malloc(sizeof *node); node->next = list; list = node; }
  void makeCycle(void) { list->next->next = list; }
  void forget(void) { list = 0; }
  void lose(int size) { malloc(size); }
  void loseCopy(void) { strdup("abc"); }
  void keepInside(void) { inside = (char *)malloc(16) + 16; }
  void keepTagged(void) { tagged = (unsigned long)malloc(8) | 0xfffcUL << 48 | 1; }
  void keepInThread(void) { own = malloc(5); }
  static int compare(const void *a, const void *b) { return strcmp(a, b); }
  void keepInLibrary(void) { tsearch(strdup("key"), &tree, compare); }
  void keepAt(void **place) { *place = malloc(7); }
  void release(void) { while (list) { struct Node *next = list->next; free(list); list = next; } }
  int main(int count, char **arguments) { push(); if (count > 1) forget(); }`;

describe.each<JITOptions>([{}, { optimize: 'O2', lazy: true }])('with %j', (options) => {
  function load(sanitize: JITOptions['sanitize'] = ['leaks']) {
    source ??= irOf(SOURCE, '-O1', '-Xclang', '-disable-llvm-passes');
    const jit = jitOf(source, { ...options, sanitize });
    const call = (...names: string[]) => names.forEach((name) => jit.getFunction(name)());
    return { jit, call, leak: () => trapOf(() => jit.checkLeaks()) };
  }

  test('a block is lost once no global reaches it, even in a cycle', () => {
    const { jit, call, leak } = load();
    call('push', 'release', 'push', 'push', 'makeCycle');
    jit.checkLeaks();
    call('forget');
    expect(leak()).toMatchObject({
      kind: 'memory',
      reason: 'leak',
      functionName: 'push',
      message: expect.stringContaining('no global reaches 32 bytes in 2 heap blocks, allocated in @push'),
    });
  });

  test('the places are listed, the largest first', () => {
    const { jit, call, leak } = load(['memory', 'leaks']);
    call('loseCopy');
    for (const size of [10, 20]) jit.getFunction('lose')(size);
    expect(leak().message).toMatch(
      /34 bytes in 3 heap blocks from 2 places.*\n30 bytes in 2 blocks were allocated in @lose\.\n4 bytes in 1 block were allocated in @loseCopy\.$/,
    );
  });

  test('an inner or tagged pointer, a thread-local, a library’s container and imported memory all keep one', () => {
    const { jit, call, leak } = load();
    const imported = new BigUint64Array(1);
    jit.define('imported', imported);
    call('keepInside', 'keepTagged', 'keepInThread', 'keepInLibrary');
    jit.getFunction('keepAt')(imported);
    jit.checkLeaks();
    imported[0] = 0n;
    expect(leak().message).toContain('7 bytes in 1 heap block');
  });

  test('one JIT’s leak is not another’s', () => {
    const [first, second] = [load(), load()];
    first.call('loseCopy');
    second.call('push');
    second.jit.checkLeaks();
    expect(first.leak().functionName).toBe('loseCopy');
    first.jit.dispose();
    const third = load();
    third.call('push');
    third.jit.checkLeaks();
  });

  test('runMain looks when the program ends', () => {
    load();
    const run = (...args: string[]) => runMain(source as string, { ...options, args, sanitize: ['leaks'] });
    expect(run().exitCode).toBe(0);
    expect(trapOf(() => run('forget'))).toMatchObject({ reason: 'leak', functionName: 'push' });
  });
});
