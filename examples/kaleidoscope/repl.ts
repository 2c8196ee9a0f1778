// Reads input from a terminal or a pipe, and runs it at each semicolon.
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { ReadStream } from 'node:tty';
import type { OptimizationLevel } from 'llvm-native';
import { describeError } from './errors.js';
import { type Token, tokenizeLine } from './lexer.js';
import { Session } from './session.js';

export interface Streams {
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
}

/** Goes on after a mistake. Resolves to whether there was none. */
export async function repl({ stdin, stdout, stderr }: Streams, optimize?: OptimizationLevel): Promise<boolean> {
  using session = new Session((output) => stdout.write(output), optimize);
  const terminal = stdin instanceof ReadStream ? stdin : undefined;
  const reader = createInterface({ input: stdin, output: terminal && stdout, prompt: 'ready> ', crlfDelay: Infinity });
  const lines: string[] = [];
  const pending: Token[] = [];
  let succeeded = true;
  let prompts = terminal !== undefined;
  reader.on('close', () => (prompts = false));

  function runPending(): void {
    // In raw mode, Ctrl-C could not stop an endless loop.
    const wasRaw = terminal?.isRaw;
    if (wasRaw) terminal.setRawMode(false);
    try {
      for (const value of session.run(pending.splice(0))) stdout.write(`${value}\n`);
    } catch (error) {
      stderr.write(describeError(error, '<stdin>', lines));
      succeeded = false;
    }
    if (wasRaw) terminal.setRawMode(true);
  }

  if (prompts) reader.prompt();
  for await (const line of reader) {
    lines.push(line);
    for (const token of tokenizeLine(line, lines.length)) {
      pending.push(token);
      if (token.text === ';') runPending();
    }
    reader.setPrompt(pending.length > 0 ? '  ...> ' : 'ready> ');
    if (prompts) reader.prompt();
  }
  runPending();
  return succeeded;
}
