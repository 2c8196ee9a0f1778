// A compiler for Kaleidoscope, the language of LLVM's tutorial. See README.md.
import { cli } from './cli.js';

// A reader such as `head` may leave early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit();
});

process.exitCode = await cli(process.argv.slice(2), process);
