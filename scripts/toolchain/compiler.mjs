import { dirname, join } from 'node:path';
import { ScriptError, capture, findProgram, which } from '../support/process.mjs';
import { condaTool } from './conda.mjs';
import { debianLayout } from './debian.mjs';
import { findLlvm } from './llvm.mjs';
import { LLVM_SUFFIX, condaGcc } from './packages.mjs';
import { tool } from './tools.mjs';

/**
 * A program of GCC or binutils that works on an architecture's binaries.
 * @param {string} name
 * @param {string} arch
 */
export function gnuTool(name, arch) {
  return tool(arch === process.arch ? name : `${debianLayout(arch).triplet}-${name}`);
}

/**
 * The C++ compiler that fits the LLVM for an architecture.
 * @param {string} [arch]
 */
export function findCompiler(arch = process.arch) {
  if (arch !== process.arch) return gnuTool('g++', arch);
  if (process.env.CXX) return process.env.CXX;
  // The sources use GNU attributes and assembly, which Microsoft's own compiler lacks.
  if (process.platform === 'win32') return tool(`clang-cl${LLVM_SUFFIX}`);
  if (process.platform === 'darwin') return findAppleCompiler();
  if (!findLlvm().isConda) return tool('g++');
  const { packages, prefix } = condaGcc();
  return condaTool(`${prefix}g++`, packages);
}

function findAppleCompiler() {
  try {
    // Every Mac has a clang++, which only asks for the developer tools if they are missing.
    capture('xcode-select', ['--print-path']);
  } catch {
    throw new ScriptError("Apple's C++ compiler is needed. Run `xcode-select --install`.");
  }
  return which('clang++') ?? 'clang++';
}

/** The folder of the lld that links the addon on Linux, since it is several times faster than GNU's linker. */
export function findLinkerDirectory() {
  return process.platform === 'linux' ? dirname(tool(`ld.lld${LLVM_SUFFIX}`)) : undefined;
}

/** @type {NodeJS.ProcessEnv | undefined} */
let visualStudio;

/** The environment to compile in. On Windows it is Visual Studio's, which names the C++ library and the SDK. */
export function compilerEnvironment() {
  if (process.platform !== 'win32' || process.env.VCToolsInstallDir) return process.env;
  return (visualStudio ??= visualStudioEnvironment());
}

function visualStudioEnvironment() {
  const installer = join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft Visual Studio/Installer');
  const vswhere = which('vswhere') ?? findProgram('vswhere', [installer]);
  const query = ['-latest', '-products', '*', '-requires', 'Microsoft.VisualStudio.Component.VC.Tools.x86.x64'];
  const installation = vswhere && capture(vswhere, [...query, '-utf8', '-property', 'installationPath']).trim();
  if (!installation) {
    throw new ScriptError(
      "Visual Studio's C++ library and the Windows SDK are needed. Run `winget install " +
        'Microsoft.VisualStudio.2022.BuildTools --override "--add Microsoft.VisualStudio.Workload.VCTools ' +
        '--includeRecommended --passive"`.',
    );
  }
  // Node prints the variables, because `set` would do so in the console's code page.
  const setUp = `call "${join(installation, 'VC/Auxiliary/Build/vcvarsall.bat')}" ${process.arch} >nul`;
  return JSON.parse(
    capture(`${setUp} && "${process.execPath}" --print "JSON.stringify(process.env)"`, [], { shell: true }),
  );
}
