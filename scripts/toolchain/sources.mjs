// Chooses between the two sources of what is not installed.
import { UnavailableError } from '../support/process.mjs';
import { condaManager, fetchedCondaPackages } from './conda.mjs';
import { hasDebianPackages } from './debian.mjs';

/**
 * @template T
 * @typedef {{ packages: readonly string[], fetch: () => T }} Offer
 */

/**
 * Takes Debian's packages, or conda-forge's if apt is missing or does not offer them. A download that fails is no
 * reason to change the source, and what has been fetched is used without asking again.
 * @template T
 * @param {Offer<T>} debian
 * @param {Offer<T>} [conda] Left out if conda-forge has none.
 * @returns {T}
 */
export function fetchFromEither(debian, conda) {
  if (conda && !hasDebianPackages(debian.packages) && fetchedCondaPackages(conda.packages)) return conda.fetch();
  try {
    return debian.fetch();
  } catch (error) {
    if (!(error instanceof UnavailableError && conda && condaManager())) throw error;
    return conda.fetch();
  }
}
