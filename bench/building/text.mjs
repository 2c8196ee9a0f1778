// The functions, printed as IR text and parsed.
import { Context, Module } from 'llvm-native';
import { MIX_STEPS, PER_FUNCTION } from './shape.mjs';

function arithmetic() {
  let text = '';
  for (let i = 1; i < PER_FUNCTION; i++) text += `  %${i + 1} = ${i % 2 ? 'add' : 'mul'} i32 %${i}, %1\n`;
  return `${text}  ret i32 %${PER_FUNCTION}\n`;
}

function mix() {
  let [text, total, block] = ['', '%1', '%entry'];
  for (let i = 0; i < MIX_STEPS; i++) {
    text += `  %slot${i} = getelementptr i32, ptr %0, i32 ${i + 1}
  %old${i} = load i32, ptr %slot${i}
  %sum${i} = add i32 ${total}, %old${i}
  %big${i} = icmp sgt i32 %sum${i}, 100
  br i1 %big${i}, label %then${i}, label %join${i}
then${i}:
  %result${i} = call i32 @callee(i32 %sum${i}, i32 7)
  store i32 %result${i}, ptr %slot${i}
  br label %join${i}
join${i}:
  %total${i} = phi i32 [ %sum${i}, ${block} ], [ %result${i}, %then${i} ]\n`;
    [total, block] = [`%total${i}`, `%join${i}`];
  }
  return `${text}  %scaled = mul i32 ${total}, 3\n  ret i32 %scaled\n`;
}

/** @type {(kind: import('./shape.mjs').Kind, instructions: number) => Module} */
export function build(kind, instructions) {
  let text = 'declare i32 @callee(i32, i32)\n';
  for (let i = 0; i < instructions / PER_FUNCTION; i++) {
    text += `define i32 @f${i}(ptr %0, i32 %1) {\nentry:\n${kind === 'mix' ? mix() : arithmetic()}}\n`;
  }
  return Module.parse(new Context(), text);
}
