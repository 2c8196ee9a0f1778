// Written by `npm run audit:api -- --write`. Do not edit.
export * from './enums.js';
export * from './handles.js';
export * from './llvm-c/Analysis.js';
export * from './llvm-c/BitReader.js';
export * from './llvm-c/BitWriter.js';
export * from './llvm-c/Comdat.js';
export * from './llvm-c/Core.js';
export * from './llvm-c/DebugInfo.js';
export * from './llvm-c/IRReader.js';
export * from './llvm-c/Linker.js';
export * from './llvm-native-c/Classes.js';
export * from './llvm-native-c/Diagnostics.js';
export * from './llvm-native-c/Parts.js';
export * from './llvm-native-c/Suggest.js';
export * from './llvm-native-c/Version.js';
