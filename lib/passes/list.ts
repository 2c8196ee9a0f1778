import { llvm } from '../native/addon.js';

/** What a pass runs on. `'cgscc'` is a strongly connected component of the call graph. */
export type PassKind = 'module' | 'cgscc' | 'function' | 'loop';

/** A pass that a pipeline can name. */
export interface PassInfo {
  /** The name in a pipeline. */
  readonly name: string;
  /** What it runs on. */
  readonly kind: PassKind;
  /** What it takes between angle brackets, as in `simplifycfg<switch-to-lookup>`. */
  readonly parameters: string[];
}

const HEADING = /^(Module|CGSCC|Function|Loop)(?:Nest)? passes( with params)?:$/;

/** Every pass that LLVM has for IR, without those that `runPasses` refuses. A name may occur with several kinds. */
export function listPasses(): PassInfo[] {
  const passes: PassInfo[] = [];
  let heading: RegExpExecArray | null = null;
  for (const line of llvm.LLVMNativePrintPassNames().split('\n')) {
    if (!line.startsWith(' ')) heading = HEADING.exec(line);
    else if (heading) {
      const [, name, list = ''] = (heading[2] && /^ +(print<.*?>|[^<]*)<(.*)>$/.exec(line)) || ['', line.trim()];
      const kind = heading[1].toLowerCase() as PassKind;
      if (!whyUnsupported(name)) passes.push({ name, kind, parameters: list.split(';').filter(Boolean) });
    }
  }
  return passes;
}

const UNSUPPORTED: [names: RegExp, reason: string][] = [
  [/^trigger-/, "it is there to test LLVM's own crash handling"],
  [/^(machine-function|free-machine-function)$/, 'it works on machine code, not on IR'],
  [/^(function-import|ctx-prof-flatten-prethinlink|print<ir2vec>)$/, "it needs a file from opt's command line"],
  [/^view-|^callgraph-viewer$/, 'it starts a viewer; use toDot'],
];

/** For a pass that would end the context or the process. */
export function whyUnsupported(name: string): string | undefined {
  return UNSUPPORTED.find(([names]) => names.test(name))?.[1];
}

/** The loop passes that only run in `loop-mssa(...)`. */
export const NEEDS_MEMORY_SSA = /^ln?icm(<|$)/;

/** The loop passes that only run in `loop(...)`. */
export const BREAKS_MEMORY_SSA =
  /^(loop-(unroll-full|unroll-and-jam|interchange|versioning-licm|bound-split|idiom-vectorize)|invalidate<all>)$/;
