// Cuts a pipeline into stages: stretches of LLVM's passes, and passes in TypeScript. Those run between the stretches,
// with none of LLVM's frames or cached analyses around them, so they are free to do anything to the module.
import { UsageError } from '../support/errors.js';
import { unlabelledDetail } from '../support/labels.js';
import { unknownName } from '../support/suggest.js';
import { BREAKS_MEMORY_SSA, listPasses, NEEDS_MEMORY_SSA, whyUnsupported } from './list.js';
import type { FunctionPass, ModulePass } from './options.js';

export interface PipelineElement {
  readonly name: string;
  readonly inner?: PipelineElement[];
}

export interface NamedFunctionPass {
  readonly kind: 'function';
  readonly name: string;
  readonly run: FunctionPass;
}

export interface NamedModulePass {
  readonly kind: 'module';
  readonly name: string;
  readonly run: ModulePass;
}

export type NamedPass = NamedFunctionPass | NamedModulePass;

export interface NativeStage {
  readonly kind: 'native';
  text: string;
  /** Whether no adaptor is around it, so that LLVM takes its kind from its first pass. */
  readonly isBare: boolean;
}

export type Stage =
  NativeStage | NamedModulePass | { readonly kind: 'functions'; readonly passes: NamedFunctionPass[] };

const MAX_DEPTH = 64;

export function parsePipeline(text: string): PipelineElement[] {
  // Names are at the even places, and what follows each at the odd ones.
  const tokens = text.split(/([,()])/).map((token) => token.trim());
  let at = 0;
  const fail = (problem: string) => new UsageError(`invalid pipeline '${text.slice(0, 200)}': ${problem}`);

  function parseList(depth: number): PipelineElement[] {
    if (depth > MAX_DEPTH) throw fail(`it is nested more than ${MAX_DEPTH} deep`);
    const elements: PipelineElement[] = [];
    for (;;) {
      const name = tokens[at++];
      if (!name) throw fail("a pass's name is missing");
      let inner: PipelineElement[] | undefined;
      if (tokens[at] === '(') {
        at++;
        inner = parseList(depth + 1);
        if (tokens[at++] !== ')') throw fail("a ')' is missing");
        if (tokens[at++]) throw fail("a ',' is missing");
      }
      elements.push(inner ? { name, inner } : { name });
      if (tokens[at] !== ',') return elements;
      at++;
    }
  }

  const elements = parseList(0);
  if (at < tokens.length) throw fail(`a '${tokens[at]}' is out of place`);
  return elements;
}

const withoutParameters = (name: string) => name.replace(/<.*/s, '');

/** The text for LLVM, which would accept a loop pass in the wrong adaptor, and then give up in the middle of the run. */
function print({ name, inner }: PipelineElement, loopAdaptor = ''): string {
  const base = withoutParameters(name);
  const reason = whyUnsupported(name) ?? whyUnsupported(base);
  if (reason) throw new UsageError(`the pass '${name}' cannot be run: ${reason}`);
  if (inner) {
    const adaptor = loopAdaptor || (base === 'loop' || base === 'loop-mssa' ? base : '');
    return `${name}(${inner.map((element) => print(element, adaptor)).join()})`;
  }
  if (loopAdaptor === 'loop-mssa' && BREAKS_MEMORY_SSA.test(name)) {
    throw new UsageError(`the pass '${name}' does not keep MemorySSA: run it in loop(...), not in loop-mssa(...)`);
  }
  if (!NEEDS_MEMORY_SSA.test(name) || loopAdaptor === 'loop-mssa') return name;
  if (!loopAdaptor) return `function(loop-mssa(${name}))`;
  throw new UsageError(`the pass '${base}' needs MemorySSA: write loop-mssa(...) in place of loop(...)`);
}

export function planStages(
  pipeline: PipelineElement[],
  custom: ReadonlyMap<string, NamedPass>,
  scope: 'module' | 'function',
): Stage[] {
  const stages: Stage[] = [];
  const findCustom = ({ name, inner }: PipelineElement): NamedPass | undefined =>
    inner ? inner.map(findCustom).find(Boolean) : custom.get(name);

  function addCustom(pass: NamedPass, isInFunction: boolean): void {
    const last = stages.at(-1);
    if (pass.kind === 'module') {
      if (isInFunction) throw new UsageError(`'${pass.name}' is a module pass, so it cannot run on a function`);
      stages.push(pass);
    } else if (last?.kind === 'functions') last.passes.push(pass);
    else stages.push({ kind: 'functions', passes: [pass] });
  }

  function add(elements: PipelineElement[], adaptors: string[]): void {
    const isInFunction = scope === 'function' || adaptors.some((name) => name !== 'module');
    let nativePasses: string[] = [];
    const endNativeStage = () => {
      const text = adaptors.reduceRight((inner, name) => `${name}(${inner})`, nativePasses.join());
      if (nativePasses.length > 0) stages.push({ kind: 'native', text, isBare: adaptors.length === 0 });
      nativePasses = [];
    };
    for (const element of elements) {
      const pass = findCustom(element);
      if (!pass) {
        nativePasses.push(print(element));
        continue;
      }
      endNativeStage();
      if (!element.inner) addCustom(pass, isInFunction);
      else if (withoutParameters(element.name) === 'function' || (element.name === 'module' && !isInFunction)) {
        add(element.inner, [...adaptors, element.name]);
      } else {
        throw new UsageError(`the pass '${pass.name}' is in TypeScript, so it cannot run inside ${element.name}(...)`);
      }
    }
    endNativeStage();
  }

  add(pipeline, []);
  return stages;
}

const ADAPTORS = ['module', 'cgscc', 'function', 'loop', 'loop-mssa'];

/** Adds the nearest name, or the pass's real kind, to LLVM's "unknown function pass". */
export function explainPipelineError(error: unknown, customNames: Iterable<string>): unknown {
  const match = /^unknown (?:pass name|pipeline name|(\w+) pass) '(.*?)'/s.exec(unlabelledDetail(error) ?? '');
  if (!match) return error;
  const [, place, text] = match;
  const name = withoutParameters(text);
  const passes = listPasses();
  const known = passes.find((pass) => pass.name === text || pass.name === name);
  if (known && place && known.kind !== place && place !== 'module') {
    return new UsageError(`'${name}' is a ${known.kind} pass, so it cannot run in a ${place} pipeline`);
  }
  if (known && known.name === text) return error;
  if (known) return new UsageError(`the pass '${name}' takes no parameters, got '${text}'`);
  if (/\s/.test(name)) return new UsageError(`unknown pass '${name.slice(0, 200)}'; put commas between passes`);
  if (/^-?O[0-3sz]$/.test(name)) {
    return new UsageError(`unknown pass '${name}'; did you mean 'default<${name.slice(-2)}>'?`);
  }
  return unknownName('pass', text, [...customNames, ...ADAPTORS, ...passes.map((pass) => pass.name)]);
}
