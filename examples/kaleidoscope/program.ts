// Compiles a whole file into one module.
import { Context, Module, type OptimizationLevel, type TargetMachine } from 'llvm-native';
import type { Expression, Item, Prototype } from './ast.js';
import { DebugInfo } from './debug-info.js';
import { checkAgreement, FunctionGenerator } from './functions.js';
import { tokenize } from './lexer.js';
import { Parser } from './parser.js';

export interface ProgramOptions {
  /** The source's path. With it, the module has debug info. */
  path?: string;
  optimize?: OptimizationLevel;
  target?: TargetMachine;
}

function collectPrototypes(items: readonly Item[]): Map<string, Prototype> {
  const prototypes = new Map<string, Prototype>();
  for (const item of items) {
    if (item.kind !== 'def' && item.kind !== 'extern') continue;
    checkAgreement(item.prototype, prototypes);
    prototypes.set(item.prototype.name, item.prototype);
  }
  return prototypes;
}

export function compileProgram(source: string, { path, optimize = 'O0', target }: ProgramOptions = {}) {
  const items = [...new Parser(tokenize(source)).items()];
  const prototypes = collectPrototypes(items);

  const mod = new Module(new Context(), path ?? 'program', { target });
  const debug = path === undefined ? undefined : new DebugInfo(mod, path, optimize !== 'O0');
  const generator = new FunctionGenerator(mod, prototypes, debug);
  const topLevel: Expression[] = [];
  for (const item of items) {
    if (item.kind === 'def') generator.define(item);
    else if (item.kind !== 'extern') topLevel.push(item);
  }
  const entry = generator.defineEntry(topLevel);

  mod.optimize(optimize);
  return { mod, entry, prototypes };
}
