// Downloads and unpacks Debian packages. debian.mjs runs this under a lock.
import { existsSync, lstatSync, mkdirSync, readdirSync, readlinkSync, rmSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { writeFile } from '../support/files.mjs';
import { ScriptError, capture, main, progress } from '../support/process.mjs';
import { NOT_OFFERED, debianLayout } from './debian.mjs';

const { values, positionals: requested } = parseArgs({
  options: { arch: { type: 'string' }, dependencies: { type: 'boolean' } },
  allowPositionals: true,
});
const { architecture, triplet, home, tree, libraries } = debianLayout(values.arch);
const downloads = join(home, 'downloads');
const aptState = join(home, 'apt');

/** The system's sources and proxy, but lists of our own, an empty system, and none of the system's hooks. */
const APT_CONFIGURATION = `
Dir::State::lists "${aptState}/lists";
Dir::State::status "${aptState}/status";
Dir::State::extended_states "${aptState}/extended_states";
Dir::Cache "${aptState}/cache";
Dir::Log "${aptState}/log";
#clear APT::Architectures;
APT::Architecture "${architecture}";
APT::Architectures { "${architecture}"; };
APT::Install-Recommends "false";
APT::Sandbox::User "root";
Acquire::Languages "none";
Acquire::Retries "3";
#clear APT::Update::Pre-Invoke;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
`;

/** @param {string[]} args */
function apt(args) {
  const env = { ...process.env, LC_ALL: 'C' };
  return capture('apt-get', ['-c', join(aptState, 'apt.conf'), '-q', ...args], { cwd: downloads, env });
}

function updateLists() {
  progress(`reading the list of Debian's packages for ${architecture}`);
  try {
    apt(['update']);
  } catch {
    // One broken source need not matter. If it does, the download says which package is missing.
  }
}

/**
 * Whether apt failed because no source has a package. With no network it says the same, but then it has no lists.
 * @param {string} cause
 */
function isNotOffered(cause) {
  const hasLists = readdirSync(join(aptState, 'lists')).some((file) => file.includes('Packages'));
  return hasLists && /Unable to locate package|has no installation candidate|has no candidate/.test(cause);
}

/** @param {string} file A name such as `lld-22_22.1.8_amd64.deb`. */
const unpackedMarker = (file) => join(home, 'unpacked', file);

function download() {
  const wanted = values.dependencies
    ? [...apt(['--simulate', 'install', ...requested]).matchAll(/^Inst (\S+)/gm)].map((match) => match[1])
    : requested;
  const missing = [...apt(['--print-uris', 'download', ...wanted]).matchAll(/^'\S+' (\S+) (\d+)/gm)].filter(
    ([, file]) => !existsSync(unpackedMarker(file)),
  );
  if (missing.length === 0) return;
  const megabytes = Math.ceil(missing.reduce((sum, [, , size]) => sum + Number(size), 0) / 1e6);
  progress(`fetching ${requested.join(', ')} (${megabytes} MB) into ${home}`);
  apt(['download', ...missing.map(([, file]) => file.split('_')[0])]);
}

/**
 * @param {string} target
 * @param {string} link
 */
function replaceLink(target, link) {
  rmSync(link, { force: true });
  symlinkSync(relative(dirname(link), target), link);
}

/** @param {string} file */
function unpack(file) {
  const libraryFolders = [join(tree, 'lib', triplet), join(tree, 'usr/lib', triplet)];
  const env = { ...process.env, LC_ALL: 'C.UTF-8' };
  for (const entry of capture('dpkg-deb', ['--vextract', join(downloads, file), tree], { env }).split('\n')) {
    const path = join(tree, entry);
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && readlinkSync(path).startsWith('/')) {
      replaceLink(join(tree, readlinkSync(path)), path);
    }
    if (libraryFolders.includes(dirname(path)) && /\.so(\.|$)/.test(path) && !file.startsWith('libc6')) {
      replaceLink(path, join(libraries, basename(path)));
    }
  }
  writeFile(unpackedMarker(file), '');
}

await main(() => {
  rmSync(downloads, { recursive: true, force: true });
  for (const folder of [
    downloads,
    tree,
    libraries,
    `${aptState}/lists/partial`,
    `${aptState}/cache/archives/partial`,
  ]) {
    mkdirSync(folder, { recursive: true });
  }
  writeFile(join(aptState, 'apt.conf'), APT_CONFIGURATION);
  writeFile(join(aptState, 'status'), '');
  try {
    download();
  } catch {
    // There are no lists yet, or they name versions that the mirror has dropped.
    updateLists();
    try {
      download();
    } catch (error) {
      const cause = /^E: (.*)/m.exec(String(error))?.[1] ?? String(error);
      if (!isNotOffered(cause)) throw new ScriptError(`apt: ${cause}`);
      console.error(`apt: ${cause}`);
      process.exitCode = NOT_OFFERED;
      return;
    }
  }
  const files = readdirSync(downloads);
  if (files.length > 0) progress(`unpacking ${files.length} package${files.length > 1 ? 's' : ''}`);
  files.forEach(unpack);
  rmSync(downloads, { recursive: true });
});
