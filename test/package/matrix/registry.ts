// Packs a release, and serves it from a read-only npm registry on loopback for as long as the tests run.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { filesUnder } from '../../../scripts/support/files.mjs';
import { root } from '../../../scripts/support/paths.mjs';
import { capture, show } from '../../../scripts/support/process.mjs';
import { npm } from '../../../scripts/toolchain/npm.mjs';

declare module 'vitest' {
  interface ProvidedContext {
    registry: string;
  }
}

/** The release, and its one dependency. */
function packTarballs(): string[] {
  show(process.execPath, ['scripts/release.mjs']);
  const destination = join(root, 'build');
  const args = [
    'pack',
    './node_modules/node-gyp-build',
    '--ignore-scripts',
    '--json',
    '--pack-destination',
    destination,
  ];
  return [...filesUnder(join(root, 'release')), join(destination, JSON.parse(npm(args))[0].filename)];
}

export default async function serveRelease(project: TestProject) {
  const tarballs = packTarballs();
  const documents = new Map<string, string | Buffer>();
  const server = createServer((request, response) => {
    const body = documents.get(request.url ?? '');
    response.writeHead(body ? 200 : 404).end(body ?? '{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  for (const file of tarballs) {
    const bytes = readFileSync(file);
    const manifest = JSON.parse(capture('tar', ['-xzOf', file, '--occurrence', 'package/package.json']));
    const { name, version } = manifest;
    const path = `/${name}/-/${name}-${version}.tgz`;
    const dist = { tarball: url + path, integrity: `sha512-${createHash('sha512').update(bytes).digest('base64')}` };
    const versions = { [version]: { ...manifest, dist } };
    documents.set(path, bytes).set(`/${name}`, JSON.stringify({ name, 'dist-tags': { latest: version }, versions }));
  }
  project.provide('registry', url);
  return () => void server.close().closeAllConnections();
}
