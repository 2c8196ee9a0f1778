// Makes and ends ORC's objects in a random order, from inside callbacks too. Usage: node orc-sequences.mjs STEPS SEED
import fc from 'fast-check';
import { DisposedError, LinkError, UsageError } from 'llvm-native';
import * as raw from 'llvm-native/raw';

const [steps, seed] = process.argv.slice(2).map(Number);
const dice = fc.sample(fc.noBias(fc.nat()), { numRuns: 100_003, seed });
let throws = 0;
/** @type {<T>(items: T[]) => T} */
const pick = (items) => items[dice[throws++ % dice.length] % items.length];

raw.LLVMInitializeNativeTarget();
raw.LLVMInitializeNativeAsmPrinter();

/** The latest handles of each kind, dead or alive. @type {Record<string, any[]>} */
const handles = { jit: [], dylib: [], tracker: [], unit: [], responsibility: [], state: [] };
/** @type {(kind: string, handle: number) => void} */
const keep = (kind, handle) => void (handles[kind] = [handle, ...handles[kind].slice(0, 1)]);
/** @param {string} kind */
const any = (kind) => pick(handles[kind]);

const session = () => raw.LLVMOrcLLJITGetExecutionSession(handles.jit[0]);
const text = () => pick([...'abcdefghijklmnop']);
const name = () => raw.LLVMOrcExecutionSessionIntern(session(), text());
const Flags = { GenericFlags: raw.LLVMJITSymbolGenericFlagsExported, TargetFlags: 0 };
const lookups = { started: 0, finished: 0, found: 0 };

function restart() {
  const jit = raw.LLVMOrcCreateLLJIT(null);
  const previous = handles.jit[0];
  keep('jit', jit);
  keep('dylib', raw.LLVMOrcLLJITGetMainJITDylib(jit));
  raw.LLVMOrcExecutionSessionSetErrorReporter(session(), () => {});
  if (previous) raw.LLVMOrcDisposeLLJIT(previous);
}

function customUnit() {
  /** @type {raw.LLVMOrcMaterializationUnitMaterializeFunction} */
  const materialize = (responsibility) => {
    keep('responsibility', responsibility);
    step();
  };
  return raw.LLVMOrcCreateCustomMaterializationUnit('u', [{ Name: name(), Flags }], null, materialize, null, () => {});
}

function lookUp() {
  const order = [{ JD: any('dylib'), JDLookupFlags: /** @type {const} */ (1) }];
  raw.LLVMOrcExecutionSessionLookup(session(), 0, order, [{ Name: name(), LookupFlags: 0 }], (_error, found) => {
    lookups.finished++;
    lookups.found += found.length;
    step();
  });
  lookups.started++;
}

function finish() {
  const responsibility = any('responsibility');
  const symbols = raw.LLVMOrcMaterializationResponsibilityGetSymbols(responsibility);
  handles.responsibility = handles.responsibility.filter((other) => other !== responsibility);
  for (const { Name } of symbols) raw.LLVMOrcRetainSymbolStringPoolEntry(Name);
  const resolved = symbols.map(({ Name }) => ({ Name, Sym: { Address: 1n, Flags } }));
  raw.LLVMOrcMaterializationResponsibilityNotifyResolved(responsibility, resolved);
  raw.LLVMOrcMaterializationResponsibilityNotifyEmitted(responsibility, []);
}

function addGenerator() {
  const generator = raw.LLVMOrcCreateCustomCAPIDefinitionGenerator((_generator, state) => {
    keep('state', state);
    step();
    return pick([true, false, false]);
  }, null);
  raw.LLVMOrcJITDylibAddGenerator(any('dylib'), generator);
}

function addModule() {
  const context = raw.LLVMContextCreate();
  const source = raw.LLVMCreateMemoryBufferWithMemoryRangeCopy(`@${text()} = global i8 1`, '');
  const module = raw.LLVMParseIRInContext(context, source);
  const shared = raw.LLVMOrcCreateNewThreadSafeContextFromLLVMContext(context);
  const wrapped = raw.LLVMOrcCreateNewThreadSafeModule(module, shared);
  raw.LLVMOrcDisposeThreadSafeContext(shared);
  raw.LLVMOrcLLJITAddLLVMIRModuleWithRT(handles.jit[0], any('tracker'), wrapped);
}

const RARE = [
  restart,
  addGenerator,
  addModule,
  () => keep('dylib', raw.LLVMOrcExecutionSessionCreateBareJITDylib(session(), `d${throws}`)),
  () => raw.LLVMNativeOrcRemoveJITDylib(any('dylib')),
  () => raw.LLVMOrcResourceTrackerTransferTo(any('tracker'), any('tracker')),
  () => raw.LLVMOrcJITDylibClear(any('dylib')),
  () => raw.LLVMOrcResourceTrackerRemove(any('tracker')),
  () => raw.LLVMOrcReleaseResourceTracker(any('tracker')),
];
const COMMON = [
  lookUp,
  lookUp,
  finish,
  () => pick(RARE)(),
  () => raw.LLVMOrcLLJITLookup(handles.jit[0], text()),
  () => raw.LLVMOrcJITDylibDefine(any('dylib'), customUnit()),
  () => keep('unit', customUnit()),
  () => raw.LLVMOrcJITDylibDefine(any('dylib'), any('unit')),
  () => raw.LLVMOrcDisposeMaterializationUnit(any('unit')),
  () => raw.LLVMOrcDisposeMaterializationResponsibility(any('responsibility')),
  () => raw.LLVMOrcLookupStateContinueLookup(any('state'), null),
  () => keep('tracker', raw.LLVMOrcJITDylibCreateResourceTracker(any('dylib'))),
  () => keep('tracker', raw.LLVMOrcJITDylibGetDefaultResourceTracker(any('dylib'))),
  () => raw.LLVMOrcSymbolStringPoolClearDeadEntries(raw.LLVMOrcExecutionSessionGetSymbolStringPool(session())),
];

let isOver = false;
function step() {
  try {
    if (!isOver) pick(COMMON)();
  } catch (error) {
    if (![DisposedError, LinkError, UsageError].some((expected) => error instanceof expected)) throw error;
  }
}

restart();
for (let i = 0; i < steps; i++) step();
isOver = true;
raw.LLVMOrcDisposeLLJIT(handles.jit[0]);
console.log(JSON.stringify(lookups));
