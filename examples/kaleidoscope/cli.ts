// The command line.
import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { OptimizationLevel } from 'llvm-native';
import { describeError } from './errors.js';
import { buildExecutable } from './executable.js';
import type { Write } from './host.js';
import { splitLines } from './lexer.js';
import { compileProgram } from './program.js';
import { repl, type Streams } from './repl.js';
import { runProgram } from './run.js';
import { buildWasm, runWasm } from './wasm.js';

const USAGE = `Usage: npm run -s example:kaleidoscope -- [FILE] [OPTIONS]

Runs FILE, which is source or a .wasm file. Without one, starts a REPL.

  -o, --output OUT   compile FILE: to WebAssembly for OUT.wasm, to IR for OUT.ll, else to an executable
  -O LEVEL           optimise: 0 (the default), 1, 2, 3, s or z
  --sysroot FOLDER   where an executable's C library is installed
  -h, --help         show this
`;

const LEVELS: OptimizationLevel[] = ['O0', 'O1', 'O2', 'O3', 'Os', 'Oz'];

function parseCommand(args: string[]) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      output: { type: 'string', short: 'o' },
      optimize: { type: 'string', short: 'O', default: '0' },
      sysroot: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const { output } = values;
  const path = positionals.at(0);
  const optimize = LEVELS.find((level) => level === `O${values.optimize}`);
  if (!optimize) throw new Error(`Unknown level -O${values.optimize}`);
  if (positionals.length > 1) throw new Error('Give one file');
  if (output !== undefined) {
    if (path === undefined || extname(path) === '.wasm') throw new Error('Give a source file to compile');
    if (resolve(output) === resolve(path)) throw new Error('The output would overwrite the source');
  }
  return { ...values, path, optimize };
}

type Command = ReturnType<typeof parseCommand>;

function processFile(contents: Buffer, { path = '', optimize, output, sysroot }: Command, write: Write): void {
  const [source, options] = [contents.toString(), { path, optimize }];
  if (extname(path) === '.wasm') runWasm(contents, write);
  else if (output === undefined) runProgram(source, write, options);
  else if (extname(output) === '.wasm') buildWasm(source, options, output);
  else if (extname(output) === '.ll') compileProgram(source, options).mod.write(output);
  else buildExecutable(source, options, { output, sysroot });
}

/** Resolves to the exit code: 1 for a mistake in the program, and 2 for one in the command. */
export async function cli(args: string[], streams: Streams): Promise<number> {
  const { stdout, stderr } = streams;
  let command, contents;
  try {
    command = parseCommand(args);
    contents = command.path === undefined ? undefined : readFileSync(command.path);
  } catch (error) {
    stderr.write(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
    return 2;
  }
  if (command.help) {
    stdout.write(USAGE);
    return 0;
  }
  if (!contents) return (await repl(streams, command.optimize)) ? 0 : 1;
  try {
    processFile(contents, command, (output) => stdout.write(output));
    return 0;
  } catch (error) {
    stderr.write(describeError(error, command.path ?? '', splitLines(contents.toString())));
    return 1;
  }
}
