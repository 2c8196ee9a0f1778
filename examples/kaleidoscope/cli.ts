// The command line.
import { readFileSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type OptimizationLevel, TargetMachine } from 'llvm-native';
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
  --target TRIPLE    compile for another system, such as x86_64-pc-windows-msvc or wasm32-wasip1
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
      target: { type: 'string' },
      sysroot: { type: 'string' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  const { output } = values;
  const path = positionals.at(0);
  const optimize = LEVELS.find((level) => level === `O${values.optimize}`);
  if (!optimize) throw new Error(`Unknown level -O${values.optimize}`);
  if (positionals.length > 1) throw new Error('Give one file');
  if (values.target !== undefined && output === undefined) throw new Error('Give an output to compile for a target');
  if (output !== undefined) {
    if (path === undefined || extname(path) === '.wasm') throw new Error('Give a source file to compile');
    if (resolve(output) === resolve(path)) throw new Error('The output would overwrite the source');
  }
  return { ...values, path, optimize };
}

type Command = ReturnType<typeof parseCommand>;

function processFile(contents: Buffer, command: Command, write: Write): void {
  const { path = '', optimize, output, sysroot, target: triple } = command;
  const [source, options] = [contents.toString(), { path, optimize }];
  if (extname(path) === '.wasm') return void runWasm(contents, write);
  if (output === undefined) return void runProgram(source, write, options);

  using target = new TargetMachine({ triple, optimize });
  const needsNoSystem = triple === undefined ? extname(output) === '.wasm' : /^wasm32(?!.*wasi)/.test(triple);
  if (extname(output) === '.ll') compileProgram(source, { ...options, target }).mod.write(output);
  else if (needsNoSystem) buildWasm(source, options, output);
  else buildExecutable(source, { ...options, target }, { output, sysroot });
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
