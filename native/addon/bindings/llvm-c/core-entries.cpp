// Core.h: the copied lists of a module's flags and of a value's metadata.
#include "core/binding.h"
#include "marshal/indices.h"
#include "marshal/subclasses.h"

namespace addon {
namespace {

using Flags =
    Handle<LLVMModuleFlagEntry *, "list of module flags", LLVMDisposeModuleFlagsMetadata, Lifetime::InContext>;
using Attachments =
    Handle<LLVMValueMetadataEntry *, "list of metadata entries", LLVMDisposeValueMetadataEntries, Lifetime::InContext>;

/// Gives the list and its length. The list keeps the length too, and ends when LLVM frees any metadata in it.
template <class List, class Holder, auto copy, auto metadataAt, class Ref> napi_value copyEntries(Call &call) {
  size_t count = 0;
  auto *entries = copy(Holder::template fromJs<Ref>(call, call.next()), &count);
  Resource &list = call.adopt(List::kind, entries, true);
  list.attachments.push_back(std::make_shared<size_t>(count));

  ContextIds &context = call.currentContext();
  std::vector<std::pair<Id, LLVMMetadataRef>> listed;
  for (unsigned i = 0; i < count; ++i)
    listed.emplace_back(context.idOfMetadata(metadataAt(entries, i)), metadataAt(entries, i));
  list.isCurrent = [listed, &context, &table = call.realm.ids] {
    return std::ranges::all_of(listed, [&](const auto &entry) {
      return !table.endReasonOf(entry.first) && context.confirmMetadata(entry.first, entry.second);
    });
  };
  const std::array results{call.makeId(list.id), Int::toJs(call, count)};
  return makeTuple(call, results.data(), results.size());
}

constexpr auto copyFlags =
    copyEntries<Flags, Module, LLVMCopyModuleFlagsMetadata, LLVMModuleFlagEntriesGetMetadata, LLVMModuleRef>;
template <class Holder, auto copy>
constexpr auto copyAttachments =
    copyEntries<Attachments, Holder, copy, LLVMValueMetadataEntriesGetMetadata, LLVMValueRef>;
constexpr auto copyOfGlobal = copyAttachments<GlobalObject, LLVMGlobalCopyAllMetadata>;
constexpr auto copyOfInstruction = copyAttachments<Instruction, LLVMInstructionGetAllMetadataOtherThanDebugLoc>;

/// An index into the list that is the call's first argument.
struct EntryIndex : Scalar<EntryIndex> {
  template <class C> static C fromJs(Call &call, napi_value value) {
    const C index = readInteger<C>(call, value);
    const Resource *list = call.realm.resources.find(call.resources[0]);
    checkIndex(index, 0, *static_cast<size_t *>(list->attachments.back().get()));
    return index;
  }
};

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMCopyModuleFlagsMetadata, copyFlags,
              "(M: LLVMModuleRef) => [Entries: LLVMModuleFlagEntry, Len: number]");
  BIND(LLVMDisposeModuleFlagsMetadata, Void(Dispose<Flags>));
  BIND(LLVMModuleFlagEntriesGetFlagBehavior, Int(Flags, EntryIndex));
  BIND(LLVMModuleFlagEntriesGetKey, String(Flags, EntryIndex, OutLength));
  BIND(LLVMModuleFlagEntriesGetMetadata, Metadata(Flags, EntryIndex));

  BIND_CUSTOM(LLVMGlobalCopyAllMetadata, copyOfGlobal,
              "(Value: LLVMValueRef) => [Entries: LLVMValueMetadataEntry, NumEntries: number]");
  BIND_CUSTOM(LLVMInstructionGetAllMetadataOtherThanDebugLoc, copyOfInstruction,
              "(Instr: LLVMValueRef) => [Entries: LLVMValueMetadataEntry, NumEntries: number]");
  BIND(LLVMDisposeValueMetadataEntries, Void(Dispose<Attachments>));
  BIND(LLVMValueMetadataEntriesGetKind, Int(Attachments, EntryIndex));
  BIND(LLVMValueMetadataEntriesGetMetadata, Metadata(Attachments, EntryIndex));
}

} // namespace addon
