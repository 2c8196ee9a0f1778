// Compares the public API with its reports in api/, so that no change to it goes unseen. `--write` updates them.
// The raw API needs none: types/ is its report.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildDeclarations } from './build/declarations.mjs';
import { writeFile } from './support/files.mjs';
import { dist, root } from './support/paths.mjs';
import { ScriptError, main, show } from './support/process.mjs';
import { installDependencies } from './toolchain/dependencies.mjs';

const scratch = join(root, 'build/api-report');

/**
 * The report of an entry point as it is now.
 * @param {string} entryPoint
 * @returns {Promise<string>} Its path.
 */
async function extract(entryPoint) {
  const { Extractor, ExtractorConfig, ExtractorLogLevel } = await import('@microsoft/api-extractor');
  const declarations = join(dist, `${entryPoint}.d.ts`);
  const compilerOptions = { strict: true, target: 'es2022', module: 'node16', types: [] };
  const silent = { default: { logLevel: ExtractorLogLevel.None, addToApiReportFile: false } };
  const configuration = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObjectFullPath: undefined,
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [declarations] } },
      apiReport: {
        enabled: true,
        reportFileName: entryPoint,
        reportFolder: scratch,
        reportTempFolder: join(scratch, 'temporary'),
        // A type that users can reach is part of the API, whether or not it has a name for them.
        includeForgottenExports: entryPoint === 'index',
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: ExtractorLogLevel.Error } },
        extractorMessageReporting: silent,
        tsdocMessageReporting: silent,
      },
    },
  });
  writeFile(join(scratch, `${entryPoint}.api.md`), '');
  const { errorCount } = Extractor.invoke(configuration, {
    localBuild: true,
    messageCallback: (message) => (message.handled = message.logLevel !== ExtractorLogLevel.Error),
  });
  if (errorCount > 0) throw new ScriptError(`The declarations of ${entryPoint} do not compile on their own.`);
  return join(scratch, `${entryPoint}.api.md`);
}

await main(async () => {
  const { values } = parseArgs({ options: { write: { type: 'boolean' } } });
  installDependencies();
  await buildDeclarations();
  for (const entryPoint of ['index', 'testing']) {
    const current = await extract(entryPoint);
    const report = join(root, 'api', `${entryPoint}.api.md`);
    if (values.write) writeFile(report, readFileSync(current));
    if (existsSync(report) && readFileSync(report).equals(readFileSync(current))) continue;
    try {
      show('git', ['--no-pager', 'diff', '--no-index', report, current]);
    } catch {
      // git fails whenever it has shown a difference.
    }
    throw new ScriptError('The public API has changed. If that is meant, run `npm run api-report -- --write`.');
  }
  console.log('The public API is as api/ reports it.');
});
