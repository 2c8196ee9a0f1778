import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { listFiles } from '../../scripts/audit/files.mjs';
import { root } from '../../scripts/support/paths.mjs';

/** A program in the manual. */
export interface Sample {
  /** The page and line: `README.md:12`. */
  location: string;
  language: 'ts' | 'js';
  source: string;
}

/** The TypeScript and JavaScript blocks of a page, whose path is from the checkout. */
export function samplesOf(page: string): Sample[] {
  const text = readFileSync(join(root, page), 'utf8');
  return [...text.matchAll(/^( *)```(\w*).*\n([^]*?)^\1```$/gm)]
    .filter(([, , language]) => /^([cm]?[jt]s|typescript|javascript)$/.test(language))
    .map((match) => ({
      location: `${page}:${text.slice(0, match.index).split('\n').length}`,
      language: /ts|type/.test(match[2]) ? 'ts' : 'js',
      source: match[3].replace(new RegExp(`^${match[1]}`, 'gm'), ''),
    }));
}

/** The README, the docs and the examples' pages, by their paths from the checkout. */
export function allPages(): string[] {
  const pagesIn = (folder: string) => listFiles(join(root, folder), '.md').map((file) => `${folder}/${file}`);
  return ['README.md', ...pagesIn('docs'), ...pagesIn('examples')];
}

/** The samples of every page. */
export function allSamples(): Sample[] {
  return allPages().flatMap(samplesOf);
}

/** Turns a sample into JavaScript that Node 20 runs. */
export function toJavaScript(source: string, format: 'esm' | 'cjs'): string {
  return transformSync(source, { loader: 'ts', target: 'node20', format }).code;
}
