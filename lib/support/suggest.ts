import { UsageError } from './errors.js';
import { hooks } from './hooks.js';

/** The error for a name outside a known set. It suggests the nearest, and lists a small set in full. */
export function unknownName(what: string, name: string, known: Iterable<string>): UsageError {
  const names = [...known];
  const nearest = name.includes('\0') ? -1 : hooks.findNearestName(name, names);
  let advice = nearest < 0 ? '' : `; did you mean '${names[nearest]}'?`;
  if (!advice && names.length > 0 && names.length <= 24) advice = `; expected one of ${names.join(', ')}`;
  return new UsageError(`unknown ${what} '${name.slice(0, 200)}'${advice}`);
}
