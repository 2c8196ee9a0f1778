// The options of `runMain`, checked.
import { constants } from 'node:buffer';
import { statSync } from 'node:fs';
import { UsageError } from '../../support/errors.js';
import { checkBoolean, checkInteger, checkString, checkTextOrBytes, mapArray, refuse } from '../../support/checks.js';
import { checkPath } from '../../support/files.js';
import { checkImports, COMPILE_OPTIONS, type CompileOptions } from '../sessions/compile.js';

/** The options of `runMain`. */
export interface RunMainOptions extends CompileOptions {
  /** The arguments that follow the program's name. */
  args?: readonly string[] | undefined;
  /** What the program reads from its standard input. */
  stdin?: string | Uint8Array | undefined;
  /** The program's whole environment. By default it is `process.env`. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The program's working folder. By default it is Node's. */
  cwd?: string | URL | undefined;
  /** The most bytes that the program may write to stdout, and to stderr. By default as many as a string can hold. */
  maxBuffer?: number | undefined;
  /** Whether the program gets a process of its own. By default it does, unless `imports` or `gdb` needs Node's. */
  isolate?: boolean | undefined;
}

export const RUN_OPTIONS = ['args', 'stdin', 'env', 'cwd', 'maxBuffer', 'isolate', ...COMPILE_OPTIONS] as const;

export interface RunSettings {
  /** The program's name, and then its arguments. */
  readonly words: string[];
  readonly input: Uint8Array;
  readonly environment: string[];
  /** Empty for Node's. */
  readonly folder: string;
  readonly maxBuffer: number;
  /** `'if-possible'` falls back to Node's process when the system refuses another. */
  readonly isolation: 'required' | 'if-possible' | 'none';
  readonly jitOptions: CompileOptions;
}

function checkWord(word: unknown, role: string): string {
  const text = checkString(word, role);
  if (text.includes('\0')) throw new UsageError(`${role} cannot hold a NUL character`);
  return text;
}

function checkEnvironment(env: unknown): string[] {
  if (typeof env !== 'object' || env === null || Symbol.iterator in env) refuse('env', 'an object of strings', env);
  return Object.entries(env).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (!/^[^=\0]+$/.test(name)) refuse('a name in env', "text with no '=' and no NUL", name);
    return `${name}=${checkWord(value, `env.${name}`)}`;
  });
}

function nodeEnvironment(): string[] {
  const { env } = process;
  return Object.getOwnPropertyNames(env).map((name) => `${name}=${env[name]}`.split('\0', 1)[0]);
}

function checkFolder(cwd: unknown): string {
  const folder = checkPath(cwd, 'cwd');
  try {
    if (statSync(folder).isDirectory()) return folder;
  } catch (cause) {
    throw new UsageError(`cannot use ${folder} as cwd: ${(cause as Error).message}`, { cause });
  }
  throw new UsageError(`cannot use ${folder} as cwd: it is not a folder`);
}

function chooseIsolation({ isolate, env, cwd, imports, gdb }: RunMainOptions): RunSettings['isolation'] {
  const [imported] = Object.keys(checkImports(imports));
  const wantsOwn = checkBoolean(isolate, 'isolate', false) ? 'isolate: true' : env ? 'env' : cwd ? 'cwd' : undefined;
  const needsNode =
    imported !== undefined ? `the import @${imported}` : gdb ? 'gdb' : isolate === false && 'isolate: false';
  if (wantsOwn && needsNode) {
    throw new UsageError(`${wantsOwn} needs a process of its own for the program, but ${needsNode} needs Node's`);
  }
  return wantsOwn ? 'required' : needsNode ? 'none' : 'if-possible';
}

export function checkRunOptions(options: RunMainOptions): RunSettings {
  const { args = [], stdin = '', env, cwd, maxBuffer = Infinity, isolate, ...jitOptions } = options;
  const limit = maxBuffer === Infinity ? maxBuffer : checkInteger(maxBuffer, 'maxBuffer', 0, Number.MAX_SAFE_INTEGER);
  return {
    words: ['main', ...mapArray(args, 'args', (word, i) => checkWord(word, `args[${i}]`))],
    input: Buffer.from(checkTextOrBytes(stdin, 'stdin')),
    environment: env === undefined ? nodeEnvironment() : checkEnvironment(env),
    folder: cwd === undefined ? '' : checkFolder(cwd),
    maxBuffer: Math.min(limit, constants.MAX_STRING_LENGTH),
    isolation: chooseIsolation({ ...jitOptions, isolate, env, cwd }),
    jitOptions,
  };
}
