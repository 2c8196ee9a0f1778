// Emulated thread-locals, as libgcc has them.
#include "system/portable/portable.h"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <utility>

namespace ext::system {
namespace {

/// What the code generator emits for each variable.
struct Control {
  size_t size;
  size_t align;
  /// Counts from 1, and is 0 until the variable's first use.
  size_t number;
  const void *initialValue;
};

struct Copies {
  std::vector<void *> byNumber;
  std::vector<std::unique_ptr<char[]>> blocks;
  std::vector<std::pair<void (*)(void *), void *>> destructors;
};

thread_local constinit Copies *ownCopies = nullptr;

Copies &copiesOfThread() {
  struct Owner {
    ~Owner() {
      // A destructor may use a variable, or add another destructor.
      for (auto &destructors = ownCopies->destructors; !destructors.empty();) {
        const auto [function, argument] = destructors.back();
        destructors.pop_back();
        function(argument);
      }
      // Exit handlers run after the destructors of the main thread, and may still use its variables.
      if (!isMainProgram())
        delete std::exchange(ownCopies, nullptr);
    }
  };
  if (!ownCopies) {
    ownCopies = new Copies;
    thread_local const Owner owner;
  }
  return *ownCopies;
}

void *locateCopy(Control *control) {
  static std::atomic<size_t> count = 0;
  size_t number = std::atomic_ref(control->number).load();
  if (!number)
    if (const size_t next = ++count; std::atomic_ref(control->number).compare_exchange_strong(number, next))
      number = next;
  Copies &copies = copiesOfThread();
  if (copies.byNumber.size() <= number)
    copies.byNumber.resize(number + 1);
  void *&copy = copies.byNumber[number];
  if (!copy) {
    size_t room = control->size + control->align;
    copy = copies.blocks.emplace_back(std::make_unique<char[]>(room)).get();
    std::align(control->align, control->size, copy, room);
    if (control->initialValue)
      std::memcpy(copy, control->initialValue, control->size);
  }
  return copy;
}

int addDestructor(void (*function)(void *), void *argument, void *) {
  copiesOfThread().destructors.emplace_back(function, argument);
  return 0;
}

} // namespace

void *findThreadLocalSupport(std::string_view name) {
  if (name == "__emutls_get_address")
    return reinterpret_cast<void *>(locateCopy);
  return name == "__cxa_thread_atexit_impl" || name == "__cxa_thread_atexit" ? reinterpret_cast<void *>(addDestructor)
                                                                             : nullptr;
}

} // namespace ext::system
