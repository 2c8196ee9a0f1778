// Parses the BIND, BIND_FAST, BIND_VIA, BIND_CUSTOM, EXCLUDE and INTERNAL lines of native/addon/bindings.
import fs from 'node:fs';
import path from 'node:path';
import { ScriptError } from '../support/process.mjs';
import { listFiles } from './files.mjs';

/**
 * @typedef {object} Marshaller Such as `Optional<Value>`.
 * @property {string} name
 * @property {Marshaller[]} args
 *
 * @typedef {object} Binding
 * @property {string} kind The macro's name.
 * @property {string} name The C function's name.
 * @property {string} where File and line.
 * @property {Marshaller} [result] Of a BIND.
 * @property {Marshaller[]} params Of a BIND.
 * @property {string} text The TypeScript signature of a BIND_CUSTOM, or else the reason.
 * @property {string[]} marks Such as `deletes` and `readOnly`.
 * @property {boolean} freesNoCode A comment just above the line says so.
 */

const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|-?[\w:]+|\S/g;
const MACROS = ['BIND', 'BIND_FAST', 'BIND_VIA', 'BIND_CUSTOM', 'EXCLUDE', 'INTERNAL'];

/**
 * @param {string} root
 * @returns {Binding[]}
 */
export function readBindings(root) {
  const folder = 'native/addon/bindings';
  return listFiles(path.join(root, folder), '.cpp').flatMap((file) =>
    parseBindings(fs.readFileSync(path.join(root, folder, file), 'utf8'), `${folder}/${file}`),
  );
}

/**
 * @param {string} source
 * @param {string} file
 * @returns {Binding[]}
 */
function parseBindings(source, file) {
  /** @type {Binding[]} */
  const bindings = [];
  /** @type {string[]} */
  let statement = [];
  let comment = '';
  let line = 1;
  let counted = 0;
  let depth = 0;
  for (const { 0: token, index } of source.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(token)) {
      comment += token;
    } else if (statement.length > 0) {
      depth += Number(token === '(') - Number(token === ')');
      if (token !== ';' || depth > 0) {
        statement.push(token);
        continue;
      }
      bindings.push(parseStatement(statement, `${file}:${line}`, comment));
      statement = [];
      comment = '';
    } else if (MACROS.includes(token)) {
      line += source.slice(counted, index).split('\n').length - 1;
      counted = index;
      statement = [token];
    } else {
      comment = '';
    }
  }
  if (statement.length > 0) throw new ScriptError(`${file}:${line}: the binding does not end`);
  return bindings;
}

/**
 * @param {string[]} tokens From the macro's name to just before the semicolon.
 * @param {string} where
 * @param {string} comment
 * @returns {Binding}
 */
function parseStatement(tokens, where, comment) {
  const [kind = '', , name = ''] = tokens;
  let at = 3;
  /** @param {string} token */
  const expect = (token) => {
    if (tokens[at] !== token) {
      throw new ScriptError(`${where}: ${name}: expected "${token}", found "${tokens[at] ?? ';'}"`);
    }
    at++;
  };
  /** @param {string} close @returns {Marshaller[]} */
  const list = (close) => {
    const items = [];
    while (tokens[at] !== close) {
      if (items.length > 0) expect(',');
      items.push(marshaller());
    }
    at++;
    return items;
  };
  /** @returns {Marshaller} */
  const marshaller = () => {
    const head = tokens[at++] ?? '';
    if (tokens[at] !== '<') return { name: head, args: [] };
    at++;
    return { name: head, args: list('>') };
  };

  expect(',');
  const marks = tokens.filter((_, i) => tokens[i - 1] === '.' && tokens[i - 2] === ')');
  const common = { kind, name, where, marks, freesNoCode: /frees no code/i.test(comment) };
  if (kind === 'BIND_VIA') at = tokens.indexOf(',', at) + 1;
  if (['BIND', 'BIND_FAST', 'BIND_VIA'].includes(kind)) {
    const result = marshaller();
    expect('(');
    return { ...common, result, params: list(')'), text: '' };
  }
  // The text is the macro's last argument, which may be several adjacent literals.
  let end = at;
  for (let depth = 1; depth > 0 && end < tokens.length; end++) {
    depth += Number(tokens[end] === '(') - Number(tokens[end] === ')');
  }
  const args = tokens.slice(at, end - 1);
  const literals = args.slice(args.findLastIndex((token) => !token.startsWith('"')) + 1);
  const text = literals.map((literal) => literal.slice(1, -1).replace(/\\(.)/g, '$1')).join('');
  return { ...common, params: [], text };
}
