import { existsSync, readFileSync } from 'node:fs';

/** @type {boolean | undefined} */
let hasMusl;

/** Whether this is a Linux whose C library is musl, such as Alpine. */
export function isMusl() {
  if (process.platform !== 'linux') return false;
  const report = () => /** @type {{ header: { glibcVersionRuntime?: string } }} */ (process.report.getReport());
  return (hasMusl ??= !report().header.glibcVersionRuntime);
}

/** This system's names, the most exact first: `['ubuntu', 'debian', 'linux']`, or `['darwin']`. */
export function systemNames() {
  const file = '/etc/os-release';
  if (process.platform !== 'linux' || !existsSync(file)) return [process.platform];
  const text = readFileSync(file, 'utf8');
  const field = (/** @type {string} */ name) => new RegExp(`^${name}=["']?([^"'\\n]+)`, 'm').exec(text)?.[1] ?? '';
  return `${field('ID')} ${field('ID_LIKE')} linux`.split(' ').filter(Boolean);
}

/**
 * The file name of an executable on this system.
 * @param {string} name
 */
export function executableName(name) {
  return process.platform === 'win32' ? `${name}.exe` : name;
}
