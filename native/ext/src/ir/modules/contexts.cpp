#include "ir/modules/contexts.h"
#include "ir/modules/unused-context.h"
#include "llvm-native-c/Diagnostics.h"
#include "support/guard.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/Metadata.h>

using namespace llvm;
using ext::UnusedContext;

/// LLVM frees this one constant after all metadata, and would then free its wrapper a second time.
static void prepareForDisposal(LLVMContext &context) {
  if (Value *none = ConstantTokenNone::get(context); none->isUsedByMetadata())
    ValueAsMetadata::handleDeletion(none);
}

ext::OwnedContext ext::makeContext() {
  OwnedContext context(new LLVMContext);
  LLVMNativeContextKeepDiagnostics(wrap(context.get()));
  return context;
}

UnusedContext::UnusedContext(LLVMContext &context)
    : context(context), discardsNames(context.shouldDiscardValueNames()),
      mergesDebugTypes(context.isODRUniquingDebugTypes()) {
  context.getMDKindNames(metadataKinds);
  context.getSyncScopeNames(syncScopes);
}

std::optional<UnusedContext> UnusedContext::of(LLVMContext &context, ArrayRef<Type *> types) {
  UnusedContext unused(context);
  for (const Type *type : types) {
    if (type->isIntegerTy())
      unused.types.emplace_back(Type::IntegerTyID, type->getIntegerBitWidth());
    else if (type->isPointerTy())
      unused.types.emplace_back(Type::PointerTyID, type->getPointerAddressSpace());
    else if (Type::getPrimitiveType(context, type->getTypeID()))
      unused.types.emplace_back(type->getTypeID(), 0);
    else
      return std::nullopt;
  }
  return unused;
}

void UnusedContext::restore(MutableArrayRef<Type *> newTypes, bool isBroken) const {
  // The names lie in the old context.
  const std::vector<std::string> kinds(metadataKinds.begin(), metadataKinds.end());
  const std::vector<std::string> scopes(syncScopes.begin(), syncScopes.end());
  if (!isBroken)
    consumeError(runGuarded([&] {
      prepareForDisposal(context);
      std::destroy_at(&context);
    }));
  std::construct_at(&context);
  LLVMNativeContextKeepDiagnostics(wrap(&context));
  context.setDiscardValueNames(discardsNames);
  if (mergesDebugTypes)
    context.enableDebugTypeODRUniquing();
  for (const std::string &kind : kinds)
    context.getMDKindID(kind);
  for (const std::string &scope : scopes)
    context.getOrInsertSyncScopeID(scope);
  for (auto [newType, type] : zip(newTypes, types)) {
    const auto [id, number] = type;
    if (id == Type::IntegerTyID)
      newType = IntegerType::get(context, number);
    else
      newType = id == Type::PointerTyID ? PointerType::get(context, number) : Type::getPrimitiveType(context, id);
  }
}

void LLVMNativeDisposeContext(LLVMContextRef context) {
  prepareForDisposal(*unwrap(context));
  delete unwrap(context);
}
