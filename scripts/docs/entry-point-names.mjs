// A TypeDoc plugin that names each module as users import it, not by its path.

/** @type {Record<string, string>} */
const NAMES = { lib: 'llvm-native', 'lib/testing': 'llvm-native/testing', types: 'llvm-native/raw' };

/** @typedef {{ project: { children: { name: string }[] } }} Conversion TypeDoc's own types need the DOM's. */

/** @param {{ converter: { on(event: string, listener: (conversion: Conversion) => void): void } }} application */
export function load(application) {
  application.converter.on('resolveBegin', ({ project }) => {
    for (const module of project.children) module.name = NAMES[module.name];
  });
}
