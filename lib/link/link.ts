import { LLVMNativeLinkerELF, LLVMNativeLinkerWasm } from '../../types/enums.js';
import type { LLVMMemoryBufferRef } from '../../types/index.js';
import { LinkError } from '../support/errors.js';
import { runtime } from '../native/addon.js';
import { checkOptions } from '../support/checks.js';
import { writeFile } from '../support/files.js';
import { during, duringAsync, unlabelledDetail } from '../support/labels.js';
import { runSteps, runStepsLater, step, type Steps } from '../core/steps.js';
import { ASYNC_OPTIONS, type AsyncOptions, type Task } from '../core/tasks.js';
import { withBuffers } from '../objects/inputs.js';
import { linkCommand } from './command.js';
import { checkLinkOptions, LINK_OPTIONS, type LinkOptions, type LinkSettings } from './options.js';
import { checkWasmExports } from './wasm-exports.js';

type Linked = [log: string, ...outputs: Buffer[]];

const linker = runtime as unknown as {
  linkTask(
    flavor: number,
    args: string[],
    outputs: string[],
    isInFolder: boolean,
    files: LLVMMemoryBufferRef[],
  ): Task<Linked>;
};

const MISSING_ENTRY = /cannot find entry symbol (.*); not setting start address/;

const SYMBOL_MESSAGES = [
  /error: (?:.*: )??(?:undefined|duplicate) (?:\w+ )?symbol: (.*)/g,
  /error: undefined reference: (.*)/g,
  /error: symbol exported via --export not found: (.*)/g,
  /error: entry symbol not defined .*?: (.*)/g,
  /to symbol '(.*)' failed: symbol not defined/g,
  new RegExp(MISSING_ENTRY, 'g'),
];

function linkError(log: string, { pie }: LinkSettings): LinkError {
  const advice = pie && log.includes('-fPIC') ? "\nEmit the objects with reloc: 'pic', or link with pie: false." : '';
  const error = new LinkError(log + advice);
  const names = SYMBOL_MESSAGES.flatMap((pattern) => [...log.matchAll(pattern)].map(([, name]) => name));
  for (const name of new Set(names)) error.symbols.push(name);
  return error;
}

/** Gives the addon's error its symbols. What a callback threw passes through. */
function explain(error: unknown, settings: LinkSettings): unknown {
  const log = error instanceof LinkError ? unlabelledDetail(error) : undefined;
  return log === undefined ? error : linkError(log, settings);
}

function makeTask(settings: LinkSettings): Task<Linked> {
  const { args, files } = linkCommand(settings);
  const flavor = settings.kind === 'wasm' ? LLVMNativeLinkerWasm : LLVMNativeLinkerELF;
  return withBuffers(files, (buffers) =>
    linker.linkTask(flavor, args, [settings.kind === 'wasm' ? 'a.wasm' : 'a.out'], false, buffers),
  );
}

function* linkSteps(settings: LinkSettings): Steps<Buffer> {
  let bytes, log;
  try {
    [log, bytes] = yield* step(() => makeTask(settings));
  } catch (error) {
    throw explain(error, settings);
  }
  // lld only warns of this, and writes a program that cannot start.
  if (MISSING_ENTRY.test(log)) throw linkError(log, settings);
  const { onLog, output, kind } = settings;
  if (kind === 'wasm') checkWasmExports(bytes);
  if (log) onLog?.(log);
  if (output !== undefined) writeFile(output, bytes, kind === 'wasm' ? undefined : 0o777);
  return bytes;
}

/**
 * Links an ELF executable, an ELF shared library or a WebAssembly module, with the built-in lld. Returns its bytes, and
 * writes them to `output` if that is given. A failure is a `LinkError` with lld's text, and leaves `output` as it was.
 */
export function link(options: LinkOptions): Buffer {
  return during('link', () => runSteps(linkSteps(checkLinkOptions(checkOptions(options, LINK_OPTIONS)))));
}

/** {@link link}, off the event loop. The bytes in `objects` are copied before it returns. An abort stops it at once. */
export async function linkAsync(options: LinkOptions & AsyncOptions): Promise<Buffer> {
  return duringAsync('linkAsync', () => {
    const given = checkOptions(options, [...LINK_OPTIONS, ...ASYNC_OPTIONS]);
    return runStepsLater('linkAsync', linkSteps(checkLinkOptions(given)), given);
  });
}
