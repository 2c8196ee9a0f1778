// Maps the integer ids that JS holds to pointers. Ids are handed out a page at a time and never twice, so a dead id
// cannot come to mean another object. A page holds objects of one class and one context.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>
#include <unordered_set>
#include <vector>

namespace addon {

using Id = uint64_t;
class ContextIds;

/// What ended a handle, as the end of a sentence: "was erased".
using EndReason = const std::string *;

enum class Family : uint8_t { Type, Value, Metadata, Attribute, Resource };

/// A pointer, or the ending that took its place.
template <class T> class Slot {
public:
  Slot() = default;
  explicit Slot(T *pointer) : bits(reinterpret_cast<uintptr_t>(pointer)) {}

  void end(EndReason ending) { bits = reinterpret_cast<uintptr_t>(ending) | 1; }
  // NOLINTBEGIN(performance-no-int-to-ptr): the tag bit halves the table
  T *get() const { return bits & 1 ? nullptr : reinterpret_cast<T *>(bits); }
  EndReason ending() const { return bits & 1 ? reinterpret_cast<EndReason>(bits - 1) : nullptr; }
  // NOLINTEND(performance-no-int-to-ptr)

private:
  uintptr_t bits = 0;
};

struct Page {
  static constexpr unsigned size = 64; // lib/core/wrappers.ts pages its objects alike.

  Id firstId;
  ContextIds *context;
  Family family;
  uint8_t used = 0;
  uint8_t live = 0;
  /// The values before this slot are known to the context's watcher.
  uint8_t watched = 0;
  std::array<Slot<void>, size> slots = {};

  bool isFull() const { return used == size; }

  Id add(void *pointer) {
    slots[used] = Slot<void>(pointer);
    ++live;
    return firstId + used++;
  }
};

class IdTable {
public:
  IdTable() = default;
  IdTable(const IdTable &) = delete;
  ~IdTable();

  /// The page of an id, or null if it is freed or never was.
  Page *pageOf(Id id) const {
    const Id index = (id - lowestId) / Page::size;
    const Volume *volume = index < pageCount ? volumes[index / Volume::size].get() : nullptr;
    return volume ? volume->pages[index % Volume::size].get() : nullptr;
  }

  /// What ended an id, or null if it is alive or never was one.
  EndReason endReasonOf(Id id) const;

  Page *addPage(Family family, ContextIds *context);

  /// Ends one id. Returns whether that freed its page.
  bool end(Id id, EndReason ending);

  /// Ends whatever is alive in a page, and frees it.
  void endPage(Page *page, EndReason ending);

  EndReason intern(std::string text) { return &*endings.insert(std::move(text)).first; }

  /// Keeps each id's own ending for good, where a freed page would keep only a summary.
  bool keepsPages = false;

private:
  // Well above the small integers that a caller might pass by mistake.
  static constexpr Id lowestId = 0x4C4C00;

  /// A run of pages. Some time after the last of them is freed, one ending takes the place of them all.
  struct Volume {
    static constexpr unsigned size = 1024;

    std::array<Slot<Page>, size> pages = {};
    unsigned freed = 0;
  };
  static constexpr size_t maxDeadVolumes = 32;

  void release(Page *page);
  void retire(size_t volume);

  std::vector<Slot<Volume>> volumes;
  std::deque<size_t> deadVolumes;
  Id pageCount = 0;
  std::unordered_set<std::string> endings;
};

} // namespace addon
