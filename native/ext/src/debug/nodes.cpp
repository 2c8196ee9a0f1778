#include "llvm-native-c/DebugNodes.h"
#include "support/errors.h"
#include "support/results.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/DIBuilder.h>
#include <llvm/IR/DebugProgramInstruction.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

/// Debug info holds no empty strings.
MDString *textOf(LLVMContextRef context, const char *text, size_t length) {
  return length ? MDString::get(*unwrap(context), {text, length}) : nullptr;
}

} // namespace

LLVMMetadataRef LLVMNativeAddDICompileUnit(LLVMModuleRef module, unsigned language, LLVMMetadataRef file,
                                           const char *producer, size_t producerLength, LLVMBool isOptimized,
                                           const char *flags, size_t flagsLength, const char *splitName,
                                           size_t splitNameLength, uint64_t dwoId, unsigned emissionKind,
                                           unsigned nameTableKind) {
  return wrap(DIBuilder(*unwrap(module))
                  .createCompileUnit(DISourceLanguageName(static_cast<uint16_t>(language)), unwrap<DIFile>(file),
                                     {producer, producerLength}, isOptimized, {flags, flagsLength}, /*RV=*/0,
                                     {splitName, splitNameLength},
                                     static_cast<DICompileUnit::DebugEmissionKind>(emissionKind), dwoId,
                                     /*SplitDebugInlining=*/false, /*DebugInfoForProfiling=*/false,
                                     static_cast<DICompileUnit::DebugNameTableKind>(nameTableKind)));
}

LLVMMetadataRef LLVMNativeCreateDIFile(LLVMContextRef context, const char *name, size_t nameLength,
                                       const char *directory, size_t directoryLength, unsigned checksumKind,
                                       const char *checksum, size_t checksumLength, const char *source,
                                       size_t sourceLength) {
  std::optional<DIFile::ChecksumInfo<StringRef>> sum;
  if (checksumKind >= DIFile::CSK_MD5 && checksumKind <= DIFile::CSK_Last && checksumLength)
    sum.emplace(static_cast<DIFile::ChecksumKind>(checksumKind), StringRef(checksum, checksumLength));
  const auto text = source ? std::optional(StringRef(source, sourceLength)) : std::nullopt;
  return wrap(
      DIFile::get(*unwrap(context), StringRef(name, nameLength), StringRef(directory, directoryLength), sum, text));
}

LLVMMetadataRef LLVMNativeCreateDISubroutineType(LLVMContextRef context, LLVMMetadataRef types, unsigned flags,
                                                 uint8_t convention) {
  return wrap(DISubroutineType::get(*unwrap(context), static_cast<DINode::DIFlags>(flags), convention, unwrap(types)));
}

LLVMMetadataRef LLVMNativeCreateDIStringType(LLVMContextRef context, const char *name, size_t nameLength, uint64_t size,
                                             LLVMMetadataRef stringLength, LLVMMetadataRef location,
                                             unsigned encoding) {
  Metadata *length = unwrap(stringLength);
  return wrap(DIStringType::get(*unwrap(context), dwarf::DW_TAG_string_type, StringRef(name, nameLength),
                                dyn_cast_or_null<DIVariable>(length), dyn_cast_or_null<DIExpression>(length),
                                unwrap(location), size, /*AlignInBits=*/0, encoding));
}

LLVMMetadataRef LLVMNativeCreateDIFixedPointType(LLVMContextRef context, const char *name, size_t nameLength,
                                                 uint64_t size, LLVMBool isSigned, LLVMBool isDecimal, int factor) {
  return wrap(DIFixedPointType::get(
      *unwrap(context), dwarf::DW_TAG_base_type, StringRef(name, nameLength), size, /*AlignInBits=*/0,
      isSigned ? dwarf::DW_ATE_signed_fixed : dwarf::DW_ATE_unsigned_fixed, DINode::FlagZero,
      isDecimal ? DIFixedPointType::FixedPointDecimal : DIFixedPointType::FixedPointBinary, factor, APInt(), APInt()));
}

LLVMMetadataRef LLVMNativeCreateDISubrange(LLVMContextRef context, LLVMMetadataRef extent, LLVMMetadataRef lowerBound,
                                           LLVMMetadataRef upperBound, LLVMMetadataRef stride) {
  return wrap(
      DISubrange::get(*unwrap(context), unwrap(extent), unwrap(lowerBound), unwrap(upperBound), unwrap(stride)));
}

LLVMMetadataRef LLVMNativeCreateDITemplateParameter(LLVMContextRef context, const char *text, size_t length,
                                                    LLVMMetadataRef type, LLVMMetadataRef value, LLVMBool isDefault) {
  MDString *name = textOf(context, text, length);
  if (!value)
    return wrap(DITemplateTypeParameter::get(*unwrap(context), name, unwrap(type), isDefault));
  return wrap(DITemplateValueParameter::get(*unwrap(context), dwarf::DW_TAG_template_value_parameter, name,
                                            unwrap(type), isDefault, unwrap(value)));
}

LLVMMetadataRef LLVMNativeCreateDICommonBlock(LLVMContextRef context, const char *name, size_t nameLength,
                                              LLVMMetadataRef scope, LLVMMetadataRef file, unsigned line) {
  return wrap(DICommonBlock::get(*unwrap(context), unwrap(scope), /*Decl=*/nullptr, textOf(context, name, nameLength),
                                 unwrap(file), line));
}

LLVMMetadataRef LLVMNativeCreateDIMacroFile(LLVMContextRef context, LLVMMetadataRef file, unsigned line,
                                            LLVMMetadataRef elements) {
  return wrap(DIMacroFile::get(*unwrap(context), dwarf::DW_MACINFO_start_file, line, unwrap(file), unwrap(elements)));
}

LLVMValueRef *LLVMNativeGetDbgRecordValues(LLVMDbgRecordRef ref, size_t *count) {
  SmallVector<const Value *> values;
  // A parsed record may hold any metadata, which location_ops takes for granted.
  if (auto *record = dyn_cast<DbgVariableRecord>(unwrap(ref));
      record && isa_and_nonnull<ValueAsMetadata, DIArgList>(record->getRawLocation()))
    for (const Value *value : record->location_ops())
      values.push_back(value);
  return ext::copyHandles<LLVMValueRef>(values, count);
}

LLVMErrorRef LLVMNativeSetDbgRecordValues(LLVMDbgRecordRef ref, LLVMValueRef *values, size_t count,
                                          LLVMMetadataRef expressionRef) {
  auto *record = cast<DbgVariableRecord>(unwrap(ref));
  auto *expression = unwrap<DIExpression>(expressionRef);
  if (!expression->isValid())
    return wrap(ext::misuse("the expression is not valid"));
  bool picksValues = false;
  for (const auto &operation : expression->expr_ops()) {
    if (operation.getOp() != dwarf::DW_OP_LLVM_arg)
      continue;
    picksValues = true;
    if (operation.getArg(0) >= count)
      return wrap(ext::misuse("the expression uses value " + Twine(operation.getArg(0)) + ", but there are only " +
                              Twine(count)));
  }
  if (!picksValues && count != 1)
    return wrap(ext::misuse("an expression without DW_OP_LLVM_arg takes one value, got " + Twine(count)));
  if (picksValues && !record->isDbgValue())
    return wrap(ext::misuse("only a value record can use DW_OP_LLVM_arg"));

  SmallVector<ValueAsMetadata *> operands;
  for (Value *value : ArrayRef(unwrap(values), count)) {
    if (!isa<Constant, Argument, Instruction>(value) || value->getType()->isVoidTy())
      return wrap(ext::misuse("a debug record can hold a constant, a parameter or an instruction's result"));
    if (record->isDbgDeclare() && !value->getType()->isIntOrPtrTy())
      return wrap(ext::misuse("a declare record takes the variable's address, got " + ext::printed(*value->getType())));
    operands.push_back(ValueAsMetadata::get(value));
  }
  record->setRawLocation(picksValues ? static_cast<Metadata *>(DIArgList::get(expression->getContext(), operands))
                                     : operands.front());
  record->setExpression(expression);
  return nullptr;
}

LLVMBool LLVMNativeIsDbgDeclareValue(LLVMDbgRecordRef ref) {
  const auto *record = dyn_cast<DbgVariableRecord>(unwrap(ref));
  return record && record->isDbgDeclareValue();
}

LLVMMetadataRef LLVMNativeGetDbgRecordLabel(LLVMDbgRecordRef ref) {
  const auto *record = dyn_cast<DbgLabelRecord>(unwrap(ref));
  return record ? wrap(record->getRawLabel()) : nullptr;
}

void LLVMNativeEraseDbgRecord(LLVMDbgRecordRef record) { unwrap(record)->eraseFromParent(); }
