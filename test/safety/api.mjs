// Reads the public API from its TypeScript source, as plain data, so that a new member is tested without being listed.
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../../scripts/support/paths.mjs';

const { TypeFlags } = ts;
const DEEPEST = 4;

const isPublic = (symbol) => !symbol.name.startsWith('_');
const hasModifier = (node, flags) => (ts.getCombinedModifierFlags(node) & flags) !== 0;

/** What a type accepts, as a list of alternatives: `{ kind: 'class', name }`, `{ kind: 'array', element }` and so on. */
function shapeOf(checker, declared, depth = 0) {
  const type =
    declared.flags & TypeFlags.TypeParameter ? (checker.getBaseConstraintOfType(declared) ?? declared) : declared;
  if (type.isUnion()) return type.types.flatMap((each) => shapeOf(checker, each, depth));
  if (type.flags & (TypeFlags.Undefined | TypeFlags.Void)) return [{ kind: 'undefined' }];
  if (type.flags & TypeFlags.Null) return [{ kind: 'literal', value: null }];
  if (type.flags & TypeFlags.BooleanLiteral) return [{ kind: 'literal', value: type.intrinsicName === 'true' }];
  if (type.isStringLiteral() || type.isNumberLiteral()) return [{ kind: 'literal', value: type.value }];
  if ((type.types ?? [type]).some((each) => each.flags & TypeFlags.StringLike)) return [{ kind: 'string' }];
  // `string | URL`, as Node's types are not loaded.
  if (type.flags & TypeFlags.Any) return [{ kind: 'string' }];
  if (type.flags & TypeFlags.BigIntLike) return [{ kind: 'bigint' }];
  if (!(type.flags & TypeFlags.StructuredType) || type.types?.some((each) => each.flags & TypeFlags.NumberLike)) {
    return [{ kind: 'number' }];
  }

  const name = type.symbol?.name;
  if (type.symbol?.flags & ts.SymbolFlags.Class) return [{ kind: 'class', name }];
  if (/Uint8Array|Buffer/.test(name)) return [{ kind: 'bytes' }];
  if (name === 'AbortSignalLike') return [{ kind: 'signal' }];
  if (depth === DEEPEST) return [];
  const inner = (each) => shapeOf(checker, each, depth + 1);
  if (checker.isTupleType(type)) return [{ kind: 'tuple', elements: checker.getTypeArguments(type).map(inner) }];
  if (type.getStringIndexType()) return [{ kind: 'record', element: inner(type.getStringIndexType()) }];
  if (type.getNumberIndexType()) return [{ kind: 'array', element: inner(type.getNumberIndexType()) }];
  const [signature] = type.getCallSignatures();
  if (signature) return [{ kind: 'function', result: inner(signature.getReturnType()) }];
  const fields = type.getProperties().map((field) => [field.name, inner(checker.getTypeOfSymbol(field))]);
  return [{ kind: 'object', fields: Object.fromEntries(fields) }];
}

function describe(checker, kind, owner, name, { parameters }) {
  const params = parameters.map((parameter) => {
    const shape = shapeOf(checker, checker.getTypeAtLocation(parameter));
    return parameter.initializer ? [{ kind: 'undefined' }, ...shape] : shape;
  });
  return { kind, owner, name, params, hasRest: parameters.some((parameter) => parameter.dotDotDotToken) };
}

/** The members of a class. One that it has from a class that is not exported counts as its own. */
function* membersOf(checker, symbol, exported) {
  const sides = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  for (const property of sides.flatMap((side) => side.getProperties()).filter(isPublic)) {
    for (const node of property.declarations?.filter((each) => each.body) ?? []) {
      const kind = ts.isGetAccessor(node) ? 'get' : ts.isSetAccessor(node) ? 'set' : 'method';
      const home = node.parent.symbol;
      const isInherited = home !== symbol && exported.includes(home);
      yield {
        ...describe(checker, kind, symbol.name, property.name, node),
        isStatic: hasModifier(node, ts.ModifierFlags.Static),
        isInherited,
      };
    }
  }
  const constructor = sides[1].getConstructSignatures()[0].declaration;
  if (!constructor) return;
  const isHidden =
    ts.getJSDocTags(constructor).some(({ tagName }) => /hidden|internal/.test(tagName.text)) ||
    hasModifier(constructor, ts.ModifierFlags.NonPublicAccessibilityModifier);
  yield { ...describe(checker, 'new', symbol.name, 'constructor', constructor), isHidden };
}

/** Every function, constructor, method and accessor that `llvm-native` exports, but for those of its errors. */
export function readApi() {
  const entry = join(root, 'lib/index.ts');
  const program = ts.createProgram([entry], {
    strict: true,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));

  return exported.flatMap((symbol) => {
    const node = symbol.declarations.at(-1);
    if (ts.isFunctionDeclaration(node)) return [describe(checker, 'function', undefined, symbol.name, node)];
    if (ts.isClassDeclaration(node))
      return symbol.name.endsWith('Error') ? [] : [...membersOf(checker, symbol, exported)];
    if (symbol.name !== 'Types' && symbol.name !== 'CTypes') return [];
    // A factory with overloads is an intersection of functions.
    return node.members.flatMap(({ name, type }) =>
      (type.types?.map((each) => each.type) ?? [type])
        .filter(ts.isFunctionTypeNode)
        .map((overload) => describe(checker, 'method', symbol.name, name.text, overload)),
    );
  });
}
