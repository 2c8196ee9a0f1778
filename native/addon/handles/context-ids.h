// The ids of one context's types, values, metadata and attributes: one id for one object, ended when LLVM frees it.
//
// Watching a value costs as much as making it. So instructions and blocks are only noted, and are watched once
// something may delete them. New ones are not even indexed by their pointers until something asks for one of their
// class.
#pragma once

#include "handles/id-table.h"

#include <llvm-native-c/Caches.h>
#include <llvm-native-c/Watcher.h>

#include <unordered_map>

namespace addon {

struct Resource;

class ContextIds {
public:
  ContextIds(IdTable &table, Resource &resource);
  ContextIds(const ContextIds &) = delete;

  Id idOfType(LLVMTypeRef type);
  Id idOfAttribute(LLVMAttributeRef attribute);
  Id idOfValue(LLVMValueRef value);
  Id idOfMetadata(LLVMMetadataRef metadata);

  /// For a value that, if it is an instruction or a block, cannot have an id yet.
  Id idOfNewValue(LLVMValueRef value);

  /// Whether `id`, which may be any number, is that of `value`. It is faster than asking for the id.
  bool isIdOf(Id id, LLVMValueRef value) const {
    const Page *page = table.pageOf(id);
    return page && page->family == Family::Value && page->slots[id % Page::size].get() == value;
  }

  /// Ends the id if LLVM has replaced its metadata, and returns whether it is still alive.
  bool confirmMetadata(Id id, LLVMMetadataRef metadata);

  /// Must come before anything that may delete an instruction or a block, or take one out of its function. If that is
  /// only the function that `scope` is or lies in, saying so saves time.
  void watchNewValues(LLVMValueRef scope = nullptr);

  /// The same before a module is freed, whose own new values are ended in place of being watched.
  void watchNewValuesOutside(LLVMModuleRef dying);

  /// Before the context is freed. It spares each module the work of telling its own new values from the others.
  void endNewValues(EndReason how);

  /// While another thread has the context, deletions are noted, and are applied when it gives the context back.
  /// If that thread may delete anything, `watchNewValues` must come first.
  void setOffThread(bool offThread);

  /// Ends every id. An abandoned context is in no state to be unwatched.
  void close(EndReason ending, bool abandoned);

  /// The first ids of the pages freed since the last call, so that JS can drop its wrappers.
  std::vector<Id> takeFreedPages();

  /// The context's cache, which is made at its first use.
  LLVMNativeCacheRef cache();

  /// Hears of each resource that is made in the context.
  void noteDependent(const Resource &dependent);

  /// Drops what is known of a module that is about to go.
  void forget(LLVMModuleRef module);

  /// Whether JS has only ever had types from the context, and nothing else refers to it.
  bool isUnused() const;

  /// The types of an unused context, and their new addresses after it has been made anew.
  std::vector<LLVMTypeRef> types() const;
  void replaceTypes(const std::vector<LLVMTypeRef> &oldTypes, const std::vector<LLVMTypeRef> &newTypes);

  Resource &resource;

  /// What to say of the values that LLVM deletes from now on.
  EndReason ending;

private:
  static constexpr unsigned typeClasses = 32, valueClasses = 128, metadataClasses = 64;

  Id add(Page *&open, Family family, void *pointer);
  Id idOfPermanent(Page *&open, Family family, void *pointer);
  void end(Id id, EndReason how);
  template <class Watch> void watchPages(const std::vector<Page *> &unwatched, Watch watch);
  template <class Watch> void watchAllPages(Watch watch);

  IdTable &table;
  LLVMNativeWatcherRef watcher;
  LLVMNativeCacheRef knownCache = nullptr;
  std::unordered_map<void *, Id> permanent;

  // The page that each class is filling, or null.
  std::array<Page *, typeClasses> typePages = {};
  std::array<Page *, valueClasses> valuePages = {};
  std::array<Page *, metadataClasses> metadataPages = {};
  Page *attributePage = nullptr;

  std::unordered_set<Id> pages;
  /// By class, so that asking for a block does not pay for the instructions.
  std::unordered_map<unsigned, std::vector<Page *>> unwatchedPages;
  std::vector<Id> freedPages;
  std::vector<Id> deletedOffThread;
  LLVMValueRef newestValue = nullptr;
  Id newestId = 0;
  bool isOffThread = false;
  bool wasUsed = false;
};

} // namespace addon
