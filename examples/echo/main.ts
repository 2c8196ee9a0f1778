// Reads IR text or bitcode, rebuilds it piece by piece in a second context, and prints the copy.
// Metadata attachments and debug records are left out.
import { Context, LLVMError, Module } from 'llvm-native';
import { echo } from './module.js';

const files = process.argv.slice(2);
if (files.length !== 1) {
  console.error('Usage: npm run -s example:echo -- FILE');
  process.exitCode = 2;
} else {
  try {
    process.stdout.write(echo(Module.read(new Context(), files[0]), new Context()).toString());
  } catch (error) {
    if (!(error instanceof LLVMError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
