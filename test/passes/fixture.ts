import { Context, Module } from 'llvm-native';
import { onTestFinished } from 'vitest';

/** A module in a context that ends with the test. */
export function parse(source: string | Uint8Array): Module {
  const ctx = new Context();
  onTestFinished(() => ctx.dispose());
  return Module.parse(ctx, source);
}

export const X86 = 'x86_64-unknown-linux-gnu';

export const SQUARES = `
define internal i32 @square(i32 %x) {
  %slot = alloca i32
  store i32 %x, ptr %slot
  %loaded = load i32, ptr %slot
  %product = mul i32 %loaded, %loaded
  ret i32 %product
}
define i32 @area(i32 %side) {
  %result = call i32 @square(i32 %side)
  ret i32 %result
}`;

export const SUM_LOOP = `
define i32 @sum(ptr %values, i64 %count) {
entry:
  br label %loop
loop:
  %i = phi i64 [0, %entry], [%next, %loop]
  %total = phi i32 [0, %entry], [%more, %loop]
  %address = getelementptr inbounds i32, ptr %values, i64 %i
  %value = load i32, ptr %address
  %more = add i32 %total, %value
  %next = add nuw i64 %i, 1
  %again = icmp ult i64 %next, %count
  br i1 %again, label %loop, label %done
done:
  ret i32 %more
}`;

/** `count` functions with a loop each, which take a few milliseconds apiece to optimise or compile. */
export function manyLoops(count: number): string {
  return Array.from({ length: count }, (_, i) => SUM_LOOP.replace('@sum', `@sum${i}`)).join('\n');
}
