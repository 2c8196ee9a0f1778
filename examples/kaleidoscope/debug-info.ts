// Tells a debugger about functions, lines and variables.
import { basename, dirname, resolve } from 'node:path';
import { DIBuilder } from 'llvm-native';
import type { Builder, DILocalScope, DILocationOptions, DIType, FunctionValue, Module, Value } from 'llvm-native';
import type { Name, Position, Prototype } from './ast.js';

/** The debug info of one source file. */
export class DebugInfo {
  readonly di: DIBuilder;
  readonly double: DIType;

  constructor(mod: Module, path: string, isOptimized: boolean) {
    const file = { filename: basename(path), directory: dirname(resolve(path)) };
    this.di = new DIBuilder(mod, { file, producer: 'Kaleidoscope', isOptimized });
    this.double = this.di.createBasicType({ name: 'double', sizeInBits: 64, encoding: 'DW_ATE_float' });
  }

  describe(fn: FunctionValue, { params, at }: Prototype): DebugScope {
    const type = this.di.createSubroutineType({ result: this.double, params: params.map(() => this.double) });
    return new DebugScope(this, this.di.createFunction(fn, { line: at.line, type }));
  }
}

/** A function, or the part of one in which a variable lives. */
export class DebugScope {
  constructor(
    private readonly file: DebugInfo,
    private readonly scope: DILocalScope,
  ) {}

  locate(at: Position): DILocationOptions {
    return { ...at, scope: this.scope };
  }

  nested(at: Position): DebugScope {
    return new DebugScope(this.file, this.file.di.createLexicalBlock({ ...at, scope: this.scope }));
  }

  declare({ name, at }: Name, slot: Value, b: Builder, argument?: number): void {
    const { di, double } = this.file;
    di.insertDeclare(
      slot,
      di.createLocalVariable({ name, argument, scope: this.scope, line: at.line, type: double }),
      b,
    );
  }
}
