// Every handle but the types, values, metadata and attributes of a context: who owns it, and what dies with it.
#pragma once

#include "core/aspects.h"
#include "handles/context-ids.h"

#include <functional>
#include <map>
#include <memory>

namespace addon {

enum class Lifetime : uint8_t {
  /// Owned, it stands alone. Borrowed, it is Dependent.
  Independent,
  /// It dies with the context of the call that made it.
  InContext,
  /// It dies with that context, and with any resource that the call was given.
  Dependent,
  /// LLVM never frees it.
  Static,
};

struct ResourceKind {
  /// For messages: "module", "target machine".
  const char *name;
  /// Null for a kind that is only ever borrowed.
  void (*dispose)(void *pointer);
  Lifetime lifetime;
};

extern const ResourceKind contextKind, moduleKind;

struct Resource {
  const ResourceKind *kind;
  void *pointer;
  Id id;
  bool owned;

  /// The context that it lives in, or is.
  ContextIds *context = nullptr;
  std::vector<Resource *> parents = {};
  /// By id, and so in order of creation.
  std::map<Id, Resource *> dependents = {};

  /// For what LLVM frees without notice: asked before each use.
  std::function<bool()> isCurrent = {};
  /// What C goes on pointing to, such as a string or a callback's state. Released after the resource itself.
  std::vector<std::shared_ptr<void>> attachments = {};

  /// Set while the resource is dead to JS, and waits for its last pin to go.
  EndReason pendingDisposal = nullptr;
  unsigned pins = 0;
  /// The operation that has it on another thread.
  const char *busyWith = nullptr;
};

class Resources {
public:
  explicit Resources(IdTable &table) : table(table) {}

  Resource *find(const ResourceKind &kind, void *pointer) const;

  /// The live resource of an id, or null.
  Resource *find(Id id) const;

  /// Registers a new resource. A context gets its ids, and a handler for its diagnostics.
  Resource &add(const ResourceKind &kind, void *pointer, bool owned);

  /// Makes `dependent` end before `parent` does, and share its context.
  static void depend(Resource &dependent, Resource &parent);

  /// Ends the handle and its dependents, and frees those that are owned: at once, or when no pin is left.
  /// `how` is a participle: "disposed of".
  void dispose(Resource &resource, const std::string &how);

  /// Ends the handle of what C takes over. Its dependents are disposed of. Keep the result as long as C needs the
  /// attachments.
  std::vector<std::shared_ptr<void>> release(Resource &resource, const std::string &how);

  /// Ends the handle and its dependents, and frees nothing, as LLVM left them in an unknown state.
  void abandon(Resource &resource, const std::string &how);

  /// While pinned, a resource and its parents are not freed: native frames are using it, and JS may run meanwhile.
  static void pin(Resource &resource);
  void unpin(Resource &resource);

  /// Pins a resource and refuses JS every use of it until `unlock`. For a context, that includes all that is in it.
  static void lock(Resource &resource, const char *operation);
  void unlock(Resource &resource, const std::string &deletionReason = "was deleted by LLVM");

  /// Watches the new values of every context. Needed when JS returns into a native call that may go on to delete IR.
  void watchNewValues();

  void disposeAll();

  /// Interns an ending, with the JS stack when that is asked for.
  EndReason ending(const std::string &text) { return table.intern(captureStack ? text + captureStack() : text); }
  std::function<std::string()> captureStack;

  /// Tells JS and the caches that what they have read of IR may no longer hold, except for the aspects in `kept`.
  void advanceEpoch(Aspects kept = 0) {
    ++*epoch;
    changedAspects |= ~kept;
  }

  /// The present revision of each aspect.
  uint64_t *revisions();

  /// Counts in `shared` from now on, or privately if that is null.
  void shareEpoch(double *shared) { epoch = shared ? shared : &privateEpoch; }

private:
  double privateEpoch = 0;
  double *epoch = &privateEpoch;
  std::array<uint64_t, LLVMNativeAspectCount> countedRevisions = {};
  Aspects changedAspects = allAspects;

  enum class Teardown : uint8_t { Freed, Released, Abandoned };

  void end(Resource &resource, Teardown teardown, EndReason own, EndReason ofContents);
  void end(Resource &resource, Teardown teardown, const std::string &how);
  static bool canEnd(const Resource &resource);
  static void dropPin(Resource &resource);

  IdTable &table;
  Page *openPage = nullptr;
  std::map<std::pair<const ResourceKind *, void *>, Resource *> byPointer;
  std::vector<std::pair<Id, std::string>> postponed;
};

} // namespace addon
