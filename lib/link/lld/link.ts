import { dirname, join } from 'node:path';
import type { LLVMMemoryBufferRef } from '../../../types/index.js';
import { LinkError } from '../../support/errors.js';
import { runtime } from '../../native/addon.js';
import { checkOptions } from '../../support/checks.js';
import { writeFile } from '../../support/files.js';
import { during, duringAsync, unlabelledDetail } from '../../support/labels.js';
import { runSteps, runStepsLater, step, type Steps } from '../../core/steps.js';
import { ASYNC_OPTIONS, type AsyncOptions, type Task } from '../../core/tasks.js';
import { withBuffers } from '../../objects/inputs.js';
import { emit, emitAsync } from '../../target/emit.js';
import type { LinkCommand, Outcome } from './command.js';
import { linkError, MISSING_ENTRY } from './errors.js';
import { requestFor } from '../inputs/modules.js';
import { checkLinkOptions, LINK_OPTIONS, type LinkOptions, type LinkSettings, withObjects } from '../inputs/options.js';
import { elfCommand } from '../systems/elf.js';
import { macosCommand } from '../systems/macos.js';
import { wasmCommand } from '../systems/wasm.js';
import { windowsCommand } from '../systems/windows.js';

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

const COMMANDS = { elf: elfCommand, coff: windowsCommand, macho: macosCommand, wasm: wasmCommand };

function makeTask({ flavor, args, outputs, isInFolder = false }: LinkCommand): Task<Linked> {
  const words = args.map((argument) => (typeof argument === 'string' ? argument : argument.name));
  const inMemory = args.filter((argument) => typeof argument !== 'string');
  const files = [...new Map(inMemory.map((file) => [file.name, file])).values()];
  return withBuffers(files, (buffers) => linker.linkTask(flavor, words, outputs, isInFolder, buffers));
}

function* run(command: LinkCommand): Steps<Outcome & { companions: Buffer[] }> {
  try {
    const [log, bytes, ...companions] = yield* step(() => makeTask(command));
    // lld only warns of this, and writes a program that cannot start.
    return { log, bytes: MISSING_ENTRY.test(log) ? undefined : bytes, companions };
  } catch (error) {
    // What a callback threw passes through.
    const log = error instanceof LinkError ? unlabelledDetail(error) : undefined;
    if (log === undefined) throw error;
    return { log, companions: [] };
  }
}

function* linkSteps(settings: LinkSettings, command = COMMANDS[settings.target.format](settings)): Steps<Buffer> {
  const outcome = yield* run(command);
  const corrected = command.correct?.(outcome);
  if (corrected) return yield* linkSteps(settings, corrected);

  const { log, bytes, companions } = outcome;
  if (!bytes) throw linkError(log, command, settings);
  command.check?.(bytes, log);
  const { onLog, output, target } = settings;
  if (log) onLog?.(log);
  if (output !== undefined) {
    for (const [i, contents] of companions.entries()) {
      if (contents.length > 0) writeFile(join(dirname(output), command.outputs[i + 1]), contents);
    }
    writeFile(output, bytes, target.format === 'wasm' ? undefined : 0o777);
  }
  return bytes;
}

/**
 * Links an executable, a shared library or a WebAssembly module, with the built-in lld. It is for the system that the
 * objects are for: Linux, Windows, macOS or WebAssembly. Returns its bytes, and writes them to `output` if that is
 * given. A failure is a `LinkError` with lld's text, and leaves `output` as it was.
 *
 * ```ts
 * const program = Module.parse(new Context(), 'define i32 @main() { ret i32 0 }');
 * const exe = link({ objects: [program], target: 'x86_64-pc-windows-msvc' });
 * ```
 */
export function link(options: LinkOptions): Buffer {
  return during('link', () => {
    const request = checkLinkOptions(checkOptions(options, LINK_OPTIONS));
    const objects = request.modules.map((input) => emit(requestFor(input, request.target))[0]);
    return runSteps(linkSteps(withObjects(request, objects)));
  });
}

/** {@link link}, off the event loop. The bytes in `objects` are copied before it returns. An abort stops it at once. */
export async function linkAsync(options: LinkOptions & AsyncOptions): Promise<Buffer> {
  return duringAsync('linkAsync', async () => {
    const given = checkOptions(options, [...LINK_OPTIONS, ...ASYNC_OPTIONS]);
    const request = checkLinkOptions(given, { copies: true });
    const requests = request.modules.map((input) => requestFor(input, request.target));
    const compiling = requests.map(async (each) => (await emitAsync('linkAsync', each, given))[0]);
    // All must end first, or a module would still be locked when the caller hears of a failure.
    if (compiling.length > 0) await Promise.allSettled(compiling);
    const objects = compiling.length > 0 ? await Promise.all(compiling) : [];
    return runStepsLater('linkAsync', linkSteps(withObjects(request, objects)), given);
  });
}
