// Every relative link of the manual leads to a file, and to a heading in it if it names one.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { allPages } from '../support/samples.js';
import { root } from '../support/tools.js';

const proseOf = (file: string) => readFileSync(file, 'utf8').replace(/^ *```[^]*?^ *```$/gm, '');

function anchorsOf(file: string): string[] {
  const headings = [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

function isBroken(link: string, from: string): boolean {
  const [path, anchor] = link.split('#');
  const file = path ? join(dirname(from), path) : from;
  return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
}

test.each([...allPages(), 'CONTRIBUTING.md', 'prebuilds/README.md'])('the links of %s lead somewhere', (page) => {
  const file = join(root, page);
  const prose = proseOf(file).replace(/`[^`]*`/g, '');
  const links = [...prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g)].map(([, link]) => link);
  expect(links.filter((link) => isBroken(link, file))).toEqual([]);
});
