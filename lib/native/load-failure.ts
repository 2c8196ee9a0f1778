// Says why there is no addon to use, and what to do.
import { readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { glibcVersion, hostPlatform } from './platform.js';
import platforms from './platforms.json';

export const BUNDLER = 'If you use a bundler, mark llvm-native as external.';
const FROM_SOURCE =
  'To build from source, run `npm pack` in a clone of the repository, and install that tarball (see docs/building.md).';

/** The platforms whose packages a release depends on. */
function optionalPlatforms(packageRoot: string): string[] {
  try {
    const { optionalDependencies } = JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8'));
    return Object.keys(optionalDependencies).flatMap((name) => /^llvm-native-(.*)/.exec(name)?.[1] ?? []);
  } catch {
    return [];
  }
}

/** The platforms whose binaries are in the package itself, as they are after `npm pack`. */
function ownPlatforms(packageRoot: string): string[] {
  try {
    const paths = readdirSync(join(packageRoot, 'prebuilds'), { recursive: true, encoding: 'utf8' });
    return paths
      .filter((path) => path.endsWith('.node'))
      .map((path) => dirname(path) + (path.startsWith('linux') && !path.includes('.glibc.') ? '-musl' : ''));
  } catch {
    return [];
  }
}

function describeHost(): { text: string; isTooOld: boolean } {
  const platform = hostPlatform();
  if (platform.endsWith('-musl')) return { text: platform.replace(/-musl$/, ' with musl'), isTooOld: false };
  const glibc = glibcVersion();
  if (process.platform !== 'linux' || !glibc) return { text: platform, isTooOld: false };
  const isTooOld = glibc.localeCompare(platforms.oldestGlibc, 'en', { numeric: true }) < 0;
  return { text: `${platform} with glibc ${glibc}`, isTooOld };
}

/** What runs the binaries for Linux on this system. */
function adviseLinux(built: readonly string[]): string {
  if (!built.includes(`linux-${process.arch}`)) return '';
  const place = process.platform === 'win32' ? 'WSL or a Linux container' : 'a Linux container';
  return `The one for Linux runs in ${place} with glibc ${platforms.oldestGlibc} or later, such as Debian 12. `;
}

/** `failure` is the error from loading a binary that was found. */
export function explainLoadFailure(packageRoot: string, failure?: Error): string {
  const [platform, host] = [hostPlatform(), describeHost()];
  const optional = optionalPlatforms(packageRoot);
  const built = [...optional, ...ownPlatforms(packageRoot)];
  const shouldLoad = !host.isTooOld && (built.length === 0 || built.includes(platform));
  if (shouldLoad && failure) {
    // Windows says this of the binary when it is a DLL that the binary needs that is missing.
    const lacksRuntime = process.platform === 'win32' && /module.* not (be )?found/i.test(failure.message);
    const advice = lacksRuntime ? "\nIt needs Microsoft's Visual C++ Redistributable." : '';
    return `llvm-native could not load its binary: ${failure.message}${advice}`;
  }
  if (shouldLoad) {
    const where = optional.includes(platform)
      ? `, which is in the optional dependency llvm-native-${platform}. Install again on this platform, without ` +
        'omitting optional dependencies'
      : '';
    return `llvm-native could not find its binary for ${platform}${where}. ${BUNDLER}`;
  }
  return (
    `llvm-native has no binary for ${host.text}${failure ? ` that loads (${failure.message})` : ''}. ` +
    (built.length > 0 ? `This copy was built for ${built.join(', ')}. ` : '') +
    `${adviseLinux(built)}${FROM_SOURCE}`
  );
}
