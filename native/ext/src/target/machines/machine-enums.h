// LLVM-C's numbers for relocation and code models, which are not those of C++.
#pragma once

#include <llvm-c/TargetMachine.h>
#include <llvm/Support/CodeGen.h>

#include <optional>

namespace ext {

inline LLVMRelocMode wrapReloc(std::optional<llvm::Reloc::Model> model) {
  return model ? static_cast<LLVMRelocMode>(*model + unsigned{LLVMRelocStatic}) : LLVMRelocDefault;
}

inline std::optional<llvm::Reloc::Model> unwrapReloc(unsigned mode) {
  return mode < LLVMRelocStatic ? std::nullopt : std::optional(static_cast<llvm::Reloc::Model>(mode - LLVMRelocStatic));
}

inline LLVMCodeModel wrapCodeModel(std::optional<llvm::CodeModel::Model> model) {
  return model ? static_cast<LLVMCodeModel>(*model + unsigned{LLVMCodeModelTiny}) : LLVMCodeModelDefault;
}

inline std::optional<llvm::CodeModel::Model> unwrapCodeModel(unsigned model) {
  return model < LLVMCodeModelTiny ? std::nullopt
                                   : std::optional(static_cast<llvm::CodeModel::Model>(model - LLVMCodeModelTiny));
}

static_assert(llvm::Reloc::ROPI_RWPI + unsigned{LLVMRelocStatic} == LLVMRelocROPI_RWPI);
static_assert(llvm::CodeModel::Large + unsigned{LLVMCodeModelTiny} == LLVMCodeModelLarge);

} // namespace ext
