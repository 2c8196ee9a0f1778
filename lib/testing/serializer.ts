import { DbgRecord } from '../debug/records.js';
import { Module } from '../ir/modules/module.js';
import { ContextObject } from '../core/wrappers.js';

/** Whether a value prints as IR. */
export function isIR(value: unknown): value is Module | ContextObject | DbgRecord {
  return value instanceof Module || value instanceof ContextObject || value instanceof DbgRecord;
}

const HEADER_LINE = /^(?:; ModuleID|source_filename|target datalayout|target triple) = .*\n/gm;

/**
 * For `expect.addSnapshotSerializer(serializer)`. It prints modules, values, types and metadata as IR. A module's name,
 * triple and data layout are left out, so that a snapshot holds on every machine.
 */
export const serializer = {
  /** Whether this prints the value. */
  test: (value: unknown): boolean => isIR(value),

  /** The IR, with its later lines indented to fit an object or an array around it. */
  serialize(value: unknown, _config?: unknown, indentation = ''): string {
    if (isIR(value) && !value.isAlive) return `[${value.constructor.name} (dead)]`;
    const text = value instanceof Module ? value.toString().replace(HEADER_LINE, '') : String(value);
    return text.trim().replace(/\n(?=.)/g, `\n${indentation}`);
  },
};
