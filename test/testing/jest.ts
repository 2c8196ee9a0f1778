import { fetchNpmPackages } from '../support/tools.js';

/** The node_modules folder that has jest and its types. */
export const jestPackages = () =>
  fetchNpmPackages({ jest: '30.2.0', '@jest/globals': '30.2.0', '@types/jest': '30.0.0' });
