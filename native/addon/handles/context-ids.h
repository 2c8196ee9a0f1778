// The ids of one context's types, values, metadata and attributes: one id for one object, ended when LLVM frees it.
//
// Watching a value costs as much as making it. So new instructions and blocks are only noted, and are watched once
// something may delete them or asks for one by its pointer.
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

  /// Ends the id if LLVM has replaced its metadata, and returns whether it is still alive.
  bool confirmMetadata(Id id, LLVMMetadataRef metadata);

  /// Must come before anything that may delete an instruction or a block.
  void watchNewValues() { watchNewValuesOutside(nullptr); }

  /// The same before a module is freed, whose own new values are ended in place of being watched.
  void watchNewValuesOutside(LLVMModuleRef dying);

  /// Before the context is freed. It spares each module the work of telling its own new values from the others.
  void endNewValues(EndReason how);

  /// While another thread has the context, deletions are noted, and are applied when it gives the context back.
  void setOffThread(bool offThread);

  /// Ends every id. An abandoned context is in no state to be unwatched.
  void close(EndReason ending, bool abandoned);

  /// The first ids of the pages freed since the last call, so that JS can drop its wrappers.
  std::vector<Id> takeFreedPages();

  /// The context's cache, which is made at its first use.
  LLVMNativeCacheRef cache();

  /// Drops what the cache knows of a module that is about to go.
  void forget(LLVMModuleRef module);

  Resource &resource;

  /// What to say of the values that LLVM deletes from now on.
  EndReason ending;

private:
  static constexpr unsigned typeClasses = 32, valueClasses = 128, metadataClasses = 64;

  Id add(Page *&open, Family family, void *pointer);
  Id idOfPermanent(Page *&open, Family family, void *pointer);
  void end(Id id, EndReason how);
  void watchPages(const std::vector<Page *> &unwatched, LLVMModuleRef dying);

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
};

} // namespace addon
