// On x86-64, the registers that a wide vector is passed in depend on the CPU that the code is for. An object file does
// not state its CPU, but its instructions show which registers it has.
import { llvm } from '../../native/addon.js';
import { disassemble } from '../../objects/disassemble.js';
import { readObject } from '../../objects/object-file.js';
import type { Shape, Signature } from '../calls/interface.js';
import type { Image } from './image.js';

const PROCESSORS = {
  128: '"target-cpu"="x86-64" "target-features"="+sse2" ',
  256: '"target-cpu"="x86-64" "target-features"="+avx" ',
  512: '"target-cpu"="x86-64" "target-features"="+avx512f" "min-legal-vector-width"="512" ',
};

function hasWideVector(shape: Shape): boolean {
  if (shape.kind === 'function') return [shape.result, ...shape.params].some(({ type }) => hasWideVector(type));
  if (shape.kind === 'struct') return shape.fields.some(([field]) => hasWideVector(field));
  return shape.kind === 'array' ? hasWideVector(shape.element) : shape.kind === 'vector' && shape.size > 16;
}

function widthIn(code: readonly Uint8Array[]): keyof typeof PROCESSORS | undefined {
  const text = code.flatMap((bytes) => disassemble(bytes).map((instruction) => instruction.text)).join('\n');
  if (text.includes('%zmm')) return 512;
  return /^v.*%[xy]mm/m.test(text) ? 256 : text.includes('%xmm') ? 128 : undefined;
}

/** That of the function, or of the whole object if the function only passes its vectors on. */
function registerWidth({ objectFile }: Image, name: string | undefined, shape: Shape | undefined) {
  if (process.arch !== 'x64' || !objectFile || !shape || !hasWideVector(shape)) return undefined;
  const { symbols, sections } = readObject(objectFile);
  const contents = (parts: readonly { contents: Uint8Array }[]) => parts.map((part) => part.contents);
  return (
    widthIn(contents(symbols.filter((symbol) => symbol.name === name))) ??
    widthIn(contents(sections.filter(({ kind }) => kind === 'code')))
  );
}

/** The signature with which to call a function of an image. */
export function fitVectors(image: Image | undefined, name: string, signature: Signature): Signature {
  const width = image && registerWidth(image, name, signature);
  return width ? { ...signature, processor: PROCESSORS[width] } : signature;
}

/** Whether an object file splits a vector that IR, which is compiled for this CPU, passes whole. */
export function passesNarrowVectors(object: Image, name: string | undefined, shape: Shape | undefined): boolean {
  if (shape?.kind !== 'function' || shape.processor?.includes('"target-')) return false;
  return registerWidth(object, name, shape) === 128 && /\+avx\b/.test(llvm.LLVMNativeJITGetHostDescription());
}
