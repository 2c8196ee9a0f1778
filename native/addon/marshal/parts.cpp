#include "marshal/parts.h"

#include <llvm-native-c/Classes.h>
#include <llvm-native-c/Parts.h>

namespace addon {
namespace {

/// The value of an id, or null once it is deleted.
LLVMValueRef liveValue(const IdTable &table, Id id) {
  const Page *page = table.pageOf(id);
  return page ? static_cast<LLVMValueRef>(page->slots[id % Page::size].get()) : nullptr;
}

/// The handle of a part. For one that is new to JS, `tie` gives it its holder and its test.
template <class Tie> napi_value partToJs(Call &call, const ResourceKind &kind, void *pointer, Tie tie) {
  if (!pointer)
    return call.makeNull();
  Resources &resources = call.realm.resources;
  Resource *part = resources.find(kind, pointer);
  if (part && part->isCurrent())
    return call.makeId(part->id);
  if (part)
    resources.dispose(*part, "freed or moved by LLVM");

  auto [holder, isCurrent] = tie(call.currentContext());
  part = &resources.add(kind, pointer, false);
  part->isCurrent = std::move(isCurrent);
  Resources::depend(*part, *holder);
  return call.makeId(part->id);
}

/// The handle of a part that its module finds by name.
template <class Ref>
napi_value namedPartToJs(Call &call, const ResourceKind &kind, Ref part, const char *(*nameOf)(Ref, size_t *),
                         Ref (*find)(LLVMModuleRef, const char *, size_t)) {
  return partToJs(call, kind, part, [&](ContextIds &context) {
    size_t length = 0;
    const char *text = nameOf(part, &length);
    const std::string name(text, length);
    const auto testIn = [&](const Resource *module) {
      return [=, pointer = static_cast<LLVMModuleRef>(module->pointer)] {
        return find(pointer, name.data(), name.size()) == part;
      };
    };
    const auto holds = [&](const Resource *module) {
      return module && module->kind == &moduleKind && (!module->isCurrent || module->isCurrent()) && testIn(module)();
    };
    // Most calls name the module, which spares a search of all that the context has.
    if (Resource *module = call.realm.resources.find(call.resources[0]); holds(module))
      return std::pair(module, testIn(module));
    for (auto [id, module] : context.resource.dependents)
      if (holds(module))
        return std::pair(module, testIn(module));
    throw Failure{Usage, std::string("the ") + kind.name + " is in a module that was given away"};
  });
}

} // namespace

napi_value Use::toJs(Call &call, LLVMUseRef use) {
  return partToJs(call, kind, use, [&](ContextIds &context) {
    const Id userId = context.idOfValue(LLVMGetUser(use));
    const int index = static_cast<int>(LLVMNativeGetUseOperandIndex(use));
    return std::pair(&context.resource, [=, &table = call.realm.ids] {
      LLVMValueRef user = liveValue(table, userId);
      return user && index < LLVMGetNumOperands(user) && LLVMGetOperandUse(user, index) == use;
    });
  });
}

napi_value DbgRecord::toJs(Call &call, LLVMDbgRecordRef record, LLVMBasicBlockRef block) {
  return partToJs(call, kind, record, [&](ContextIds &context) {
    // Records move on when their instruction goes, so the search widens from there.
    std::vector<Id> holders;
    LLVMValueRef instruction = LLVMNativeGetDbgRecordInstruction(record);
    if (instruction) {
      holders.push_back(context.idOfValue(instruction));
      block = LLVMGetInstructionParent(instruction);
    }
    if (block)
      holders.push_back(context.idOfValue(LLVMBasicBlockAsValue(block)));
    if (LLVMValueRef function = block ? LLVMGetBasicBlockParent(block) : nullptr)
      holders.push_back(context.idOfValue(function));
    LLVMModuleRef module = block ? LLVMNativeGetValueModule(LLVMBasicBlockAsValue(block)) : nullptr;
    Resource *owner = call.realm.resources.find(moduleKind, module);
    // The watcher frees a record that is still at the end of its block, if it hears that the block or the module goes.
    if (!instruction && !(owner && owner->owned))
      context.watchNewValues();
    return std::pair(owner ? owner : &context.resource, [=, &table = call.realm.ids] {
      return std::ranges::any_of(holders, [&](Id id) {
        LLVMValueRef holder = liveValue(table, id);
        return holder && LLVMNativeHoldsDbgRecord(holder, record);
      });
    });
  });
}

napi_value Comdat::toJs(Call &call, LLVMComdatRef comdat) {
  return namedPartToJs(call, kind, comdat, LLVMNativeGetComdatName, LLVMNativeGetNamedComdat);
}

napi_value NamedMetadata::toJs(Call &call, LLVMNamedMDNodeRef node) {
  return namedPartToJs(call, kind, node, LLVMGetNamedMetadataName, LLVMGetNamedMetadata);
}

napi_value OperandBundle::toJs(Call &call, LLVMOperandBundleRef bundle, bool owned) {
  Resource &resource = call.adopt(kind, bundle, owned);
  std::vector<Id> arguments(LLVMGetNumOperandBundleArgs(bundle));
  for (unsigned i = 0; i < arguments.size(); ++i)
    arguments[i] = call.currentContext().idOfValue(LLVMGetOperandBundleArgAtIndex(bundle, i));
  resource.isCurrent = [arguments, &table = call.realm.ids] {
    return std::ranges::all_of(arguments, [&](Id id) { return liveValue(table, id) != nullptr; });
  };
  return call.makeId(resource.id);
}

} // namespace addon
