// Metadata on instructions, global objects and modules.
#include "ir/metadata/operands.h"
#include "ir/values/values.h"
#include "llvm-native-c/Classes.h"
#include "llvm-native-c/DebugFields.h"
#include "llvm-native-c/Metadata.h"

#include <llvm/IR/DebugInfoMetadata.h>
#include <llvm/IR/Module.h>

using namespace llvm;

namespace {

using Attachments = SmallVector<std::pair<unsigned, MDNode *>>;

Attachments attachmentsOf(const Value *holder) {
  Attachments attachments;
  if (const auto *instruction = dyn_cast<Instruction>(holder))
    instruction->getAllMetadata(attachments);
  else
    cast<GlobalObject>(holder)->getAllMetadata(attachments);
  return attachments;
}

template <class Class> Error expectClass(const Metadata *node, const Twine &role, StringRef name) {
  if (isa<Class>(node))
    return Error::success();
  return ext::misuse(role + " must be " + name + ", got " + LLVMNativeGetMetadataClassName(wrap(node)));
}

Error checkLocation(const Metadata *node, Value *instruction) {
  if (Error error = expectClass<DILocation>(node, "an instruction's !dbg", "a DILocation"))
    return error;
  const Function *function = ext::functionOf(instruction);
  const MDNode *own = function ? function->getMetadata(LLVMContext::MD_dbg) : nullptr;
  if (own && unwrap(LLVMNativeGetDIField(wrap(node), LLVMNativeDISubprogram)) != own)
    return ext::misuse("the location's scope is not in the subprogram of " + ext::spell(function));
  return Error::success();
}

/// LLVM casts the nodes of these kinds without looking.
Error checkAttachment(Value *holder, unsigned kind, const Metadata *node) {
  if (kind == LLVMContext::MD_DIAssignID)
    return expectClass<DIAssignID>(node, "!DIAssignID", "a DIAssignID");
  if (kind == LLVMContext::MD_loop && isa<MDNode>(node) && cast<MDNode>(node)->getNumOperands() == 0)
    return ext::misuse("an !llvm.loop node must have itself as its first operand");
  if (kind != LLVMContext::MD_dbg)
    return expectClass<MDNode>(node, "an attachment", "a node");
  if (isa<Instruction>(holder))
    return checkLocation(node, holder);
  if (isa<Function>(holder))
    return expectClass<DISubprogram>(node, "a function's !dbg", "a DISubprogram");
  return expectClass<DIGlobalVariableExpression>(node, "a global's !dbg", "a DIGlobalVariableExpression");
}

Error checkNamedOperand(StringRef name, const Metadata *node) {
  if (name == "llvm.dbg.cu")
    return expectClass<DICompileUnit>(node, "an operand of !llvm.dbg.cu", "a DICompileUnit");
  if (name == "llvm.module.flags" && !(isa<MDNode>(node) && ext::isModuleFlag(*cast<MDNode>(node))))
    return ext::misuse("a module flag must be a node of a behavior from 1 to 8, a string and a value");
  return expectClass<MDNode>(node, "an operand of named metadata", "a node");
}

} // namespace

const char *LLVMNativeGetMDKindName(LLVMContextRef context, unsigned kind, size_t *length) {
  SmallVector<StringRef, 64> names;
  unwrap(context)->getMDKindNames(names);
  *length = 0;
  return kind < names.size() ? ext::lendString(names[kind], length) : nullptr;
}

unsigned *LLVMNativeGetAttachmentKinds(LLVMValueRef holder, size_t *count) {
  const Attachments attachments = attachmentsOf(unwrap(holder));
  auto *kinds = static_cast<unsigned *>(safe_malloc(attachments.size() * sizeof(unsigned)));
  // They come sorted by kind.
  *count = std::unique(kinds, copy(make_first_range(attachments), kinds)) - kinds;
  return kinds;
}

LLVMMetadataRef *LLVMNativeGetAttachments(LLVMValueRef holder, unsigned kind, size_t *count) {
  SmallVector<const Metadata *> nodes;
  for (auto [attachedKind, node] : attachmentsOf(unwrap(holder)))
    if (attachedKind == kind)
      nodes.push_back(node);
  return ext::copyHandles<LLVMMetadataRef>(nodes, count);
}

LLVMErrorRef LLVMNativeSetAttachments(LLVMValueRef ref, unsigned kind, LLVMMetadataRef *refs, size_t count) {
  Value *holder = unwrap(ref);
  const ArrayRef<Metadata *> nodes = ext::unwrapAll(refs, count);
  if (count > 1 && isa<Instruction>(holder))
    return wrap(ext::misuse("an instruction has at most one node of a kind"));
  for (Metadata *node : nodes) {
    if (Error error = checkAttachment(holder, kind, node))
      return wrap(std::move(error));
    if (Error error = ext::checkMetadataUse(node, unwrap(LLVMNativeGetValueModule(ref))))
      return wrap(std::move(error));
  }
  if (auto *instruction = dyn_cast<Instruction>(holder)) {
    instruction->setMetadata(kind, nodes.empty() ? nullptr : cast<MDNode>(nodes.front()));
    return nullptr;
  }
  auto *global = cast<GlobalObject>(holder);
  global->eraseMetadata(kind);
  for (Metadata *node : nodes)
    global->addMetadata(kind, *cast<MDNode>(node));
  return nullptr;
}

LLVMMetadataRef *LLVMNativeGetNamedMetadataNodes(LLVMNamedMDNodeRef named, size_t *count) {
  return ext::copyHandles<LLVMMetadataRef>(unwrap(named)->operands(), count);
}

LLVMErrorRef LLVMNativeAddNamedMetadataNodes(LLVMModuleRef module, const char *text, size_t length,
                                             LLVMMetadataRef *refs, size_t count, LLVMBool replace) {
  const StringRef name(text, length);
  const ArrayRef<Metadata *> nodes = ext::unwrapAll(refs, count);
  for (Metadata *node : nodes) {
    if (Error error = checkNamedOperand(name, node))
      return wrap(std::move(error));
    if (Error error = ext::checkMetadataUse(node, unwrap(module)))
      return wrap(std::move(error));
  }
  NamedMDNode *named = unwrap(module)->getOrInsertNamedMetadata(name);
  if (replace)
    named->clearOperands();
  for (Metadata *node : nodes)
    named->addOperand(cast<MDNode>(node));
  return nullptr;
}

void LLVMNativeEraseNamedMetadata(LLVMNamedMDNodeRef named) { unwrap(named)->eraseFromParent(); }

LLVMErrorRef LLVMNativeAddAttachment(LLVMValueRef ref, unsigned kind, LLVMMetadataRef node) {
  auto *global = unwrap<GlobalObject>(ref);
  if (Error error = checkAttachment(global, kind, unwrap(node)))
    return wrap(std::move(error));
  if (Error error = ext::checkMetadataUse(unwrap(node), global->getParent()))
    return wrap(std::move(error));
  global->addMetadata(kind, *unwrap<MDNode>(node));
  return nullptr;
}
