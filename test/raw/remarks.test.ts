import { readFileSync } from 'node:fs';
import * as raw from 'llvm-native/raw';
import { expect, test } from 'vitest';
import { newPath, save } from '../objects/inputs';
import { run } from '../support/tools';
import { disposedError, walk } from './fixture';

const YAML = `--- !Missed
Pass: inline
Name: NoDefinition
DebugLoc: { File: é.c, Line: 3, Column: 12 }
Function: caller
Hotness: 40
Args:
  - Callee: bar
    DebugLoc: { File: bar.c, Line: 1, Column: 0 }
  - String: ' will not be inlined'
...
--- !Passed
Pass: licm
Name: Hoisted
Function: f
...
`;

const text = (string: raw.LLVMRemarkStringRef) => raw.LLVMRemarkStringGetData(string);

const place = (location: raw.LLVMRemarkDebugLocRef | null) =>
  location && [
    text(raw.LLVMRemarkDebugLocGetSourceFilePath(location)),
    raw.LLVMRemarkDebugLocGetSourceLine(location),
    raw.LLVMRemarkDebugLocGetSourceColumn(location),
  ];

function read(remark: raw.LLVMRemarkEntryRef) {
  const args = walk(raw.LLVMRemarkEntryGetFirstArg(remark), (arg) => raw.LLVMRemarkEntryGetNextArg(arg, remark));
  expect(raw.LLVMRemarkEntryGetNumArgs(remark)).toBe(args.length);
  return [
    raw.LLVMRemarkEntryGetType(remark),
    text(raw.LLVMRemarkEntryGetPassName(remark)),
    text(raw.LLVMRemarkEntryGetRemarkName(remark)),
    text(raw.LLVMRemarkEntryGetFunctionName(remark)),
    place(raw.LLVMRemarkEntryGetDebugLoc(remark)),
    raw.LLVMRemarkEntryGetHotness(remark),
    ...args.map((arg) => [
      text(raw.LLVMRemarkArgGetKey(arg)),
      text(raw.LLVMRemarkArgGetValue(arg)),
      place(raw.LLVMRemarkArgGetDebugLoc(arg)),
    ]),
  ];
}

function asBitstream(): Buffer {
  const path = newPath();
  run('llvm-remarkutil-22', ['yaml2bitstream', save(YAML), '-o', path]);
  return readFileSync(path);
}

test.each([
  ['YAML', () => Buffer.from(YAML), raw.LLVMRemarkParserCreateYAML],
  ['a bitstream', asBitstream, raw.LLVMRemarkParserCreateBitstream],
])('%s is read from a copy', (_, make, create) => {
  const bytes = make();
  const parser = create(bytes);
  bytes.fill(0);
  expect(walk(raw.LLVMRemarkParserGetNext(parser), () => raw.LLVMRemarkParserGetNext(parser)).map(read)).toEqual([
    [
      raw.LLVMRemarkTypeMissed,
      'inline',
      'NoDefinition',
      'caller',
      ['é.c', 3, 12],
      40n,
      ['Callee', 'bar', ['bar.c', 1, 0]],
      ['String', ' will not be inlined', null],
    ],
    [raw.LLVMRemarkTypePassed, 'licm', 'Hoisted', 'f', null, 0n],
  ]);
  expect([raw.LLVMRemarkParserHasError(parser), raw.LLVMRemarkParserGetErrorMessage(parser)]).toEqual([false, null]);
});

test('an error is told apart from the end', () => {
  const parser = raw.LLVMRemarkParserCreateYAML('--- !Nonsense\nPass: x\n');
  expect([raw.LLVMRemarkParserGetNext(parser), raw.LLVMRemarkParserHasError(parser)]).toEqual([null, true]);
  expect(raw.LLVMRemarkParserGetErrorMessage(parser)).toContain('expected a remark tag');
});

test('strings end with their remark, and that with its parser', () => {
  const parser = raw.LLVMRemarkParserCreateYAML(YAML);
  const [first, second] = [raw.LLVMRemarkParserGetNext(parser)!, raw.LLVMRemarkParserGetNext(parser)!];
  const name = raw.LLVMRemarkEntryGetPassName(first);
  expect(raw.LLVMRemarkStringGetLen(name)).toBe(6);
  raw.LLVMRemarkEntryDispose(first);
  expect(() => text(name)).toThrow(disposedError(/its remark/));
  raw.LLVMRemarkParserDispose(parser);
  expect(() => raw.LLVMRemarkEntryGetType(second)).toThrow(disposedError(/its remark parser/));
});
