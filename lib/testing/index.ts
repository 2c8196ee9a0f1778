// The entry point `llvm-native/testing`.
export {};
