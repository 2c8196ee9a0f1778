import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { transformSync } from 'esbuild';
import { filesUnder } from '../../scripts/support/files.mjs';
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
  const files = ['docs', 'examples'].flatMap((folder) => filesUnder(join(root, folder)));
  return ['README.md', ...files.filter((file) => file.endsWith('.md')).map((file) => relative(root, file))];
}

/** The samples of every page. */
export function allSamples(): Sample[] {
  return allPages().flatMap(samplesOf);
}

/** Turns a sample into JavaScript that Node 20 runs. */
export function toJavaScript(source: string, format: 'esm' | 'cjs'): string {
  return transformSync(source, { loader: 'ts', target: 'node20', format }).code;
}
