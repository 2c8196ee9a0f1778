// GDB's JIT interface: a list of object files in memory, and a function on which the debugger keeps a breakpoint.
#include "jit/sessions/image.h"

#include <llvm/ExecutionEngine/Orc/TargetProcess/JITLoaderGDB.h>
#include <llvm/Object/ELF.h>

using namespace llvm;
using namespace ext::jit;

// LLVM defines both.
extern "C" jit_descriptor __jit_debug_descriptor; // NOLINT(bugprone-reserved-identifier)
extern "C" void __jit_debug_register_code();      // NOLINT(bugprone-reserved-identifier)

namespace {

class DebuggerEntry {
public:
  explicit DebuggerEntry(const Image &image) : object(image.object->getBuffer()) {
    stateAddresses(image);
    std::scoped_lock lock(mutex);
    entry = {__jit_debug_descriptor.first_entry, nullptr, object.data(), object.size()};
    if (entry.next_entry)
      entry.next_entry->prev_entry = &entry;
    __jit_debug_descriptor.first_entry = &entry;
    announce(JIT_REGISTER_FN);
  }

  DebuggerEntry(const DebuggerEntry &) = delete;

  ~DebuggerEntry() {
    std::scoped_lock lock(mutex);
    (entry.prev_entry ? entry.prev_entry->next_entry : __jit_debug_descriptor.first_entry) = entry.next_entry;
    if (entry.next_entry)
      entry.next_entry->prev_entry = entry.prev_entry;
    announce(JIT_UNREGISTER_FN);
  }

private:
  /// The debugger relocates the object itself, by the addresses in the section headers. JITLink has read them all.
  void stateAddresses(const Image &image) {
    const auto file = cantFail(object::ELF64LEFile::create(object));
    for (auto [header, address] : llvm::zip(cantFail(file.sections()), image.sectionAddresses))
      const_cast<object::ELF64LE::Shdr &>(header).sh_addr = address;
  }

  void announce(jit_actions_t action) {
    __jit_debug_descriptor.action_flag = action;
    __jit_debug_descriptor.relevant_entry = &entry;
    __jit_debug_register_code();
  }

  static inline std::mutex mutex;
  std::string object;
  jit_code_entry entry{};
};

} // namespace

void LLVMNativeJITShowImageToDebugger(LLVMNativeJITImageRef handle) {
  handle->image->debuggerEntry = std::make_shared<DebuggerEntry>(*handle->image);
}
