// Finds the call in the user's code that led into the library.
import { fileURLToPath } from 'node:url';
import type { Origin } from '../support/errors.js';

/** The frames from this function's on are left out. */
export type Boundary = (...args: never[]) => unknown;

/** A frame as the engine has it, before any source map. */
export interface CallSite extends Origin {
  /** How many frames lie between it and the boundary. */
  readonly depth: number;
}

const MAX_DEPTH = 32;

const keepFrames = (_: Error, frames: NodeJS.CallSite[]) => frames;

/** `Reflect.set` lets this go on where `Error` is frozen. */
function readStack(boundary: Boundary, limit: number, format: unknown): unknown {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const holder: { stack?: unknown } = {};
  try {
    Reflect.set(Error, 'stackTraceLimit', limit);
    Reflect.set(Error, 'prepareStackTrace', format);
    Error.captureStackTrace(holder, boundary);
    return holder.stack;
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    Reflect.set(Error, 'prepareStackTrace', prepareStackTrace);
  }
}

function readFrames(boundary: Boundary, limit: number): NodeJS.CallSite[] {
  const frames = readStack(boundary, limit, keepFrames);
  return Array.isArray(frames) ? (frames as NodeJS.CallSite[]) : [];
}

let libraryFile: string | null | undefined;

function findWithin(boundary: Boundary, limit: number): CallSite | undefined {
  libraryFile ??= readFrames(readFrames, 1).at(0)?.getFileName();
  for (const [depth, frame] of readFrames(boundary, limit).entries()) {
    const file = frame.getFileName();
    if (!file || file === libraryFile || file.startsWith('node:')) continue;
    return { file, line: frame.getLineNumber() ?? 0, column: frame.getColumnNumber() ?? 0, depth };
  }
  return undefined;
}

/** The innermost frame that is the user's. Each frame takes time to capture, and it is nearly always the first. */
export function findCallSite(boundary: Boundary): CallSite | undefined {
  return findWithin(boundary, 1) ?? findWithin(boundary, MAX_DEPTH);
}

/** Reads "file:line:column". */
export function parseOrigin(text: string): Origin | undefined {
  const match = /^(.+):(\d+):(\d+)$/s.exec(text);
  return match ? { file: match[1], line: Number(match[2]), column: Number(match[3]) } : undefined;
}

function pathOf(file: string): string {
  try {
    return file.startsWith('file:') ? fileURLToPath(file) : file;
  } catch {
    return file;
  }
}

/** The place of a call that is still running, as a stack trace shows it. Only there do runtimes apply source maps. */
export function sourceMapped(site: CallSite, boundary: Boundary): Origin {
  const text = readStack(boundary, site.depth + 1, Error.prepareStackTrace);
  const frame = typeof text === 'string' ? text.split(/\n\s+at /).at(site.depth + 1) : undefined;
  const place = frame?.trimEnd().replace(/^.*? \((.*)\)$/s, '$1');
  const { file, line, column } = parseOrigin(place ?? '') ?? site;
  return { file: pathOf(file), line, column };
}
