// Generated code is ELF on every system, so its unwind rules are DWARF's, which nothing in Windows reads. A trace needs
// only the part of them that LLVM emits for x64.
#include "system/windows/win32.h"

#include <map>
#include <mutex>
#include <optional>

namespace ext::system {
namespace {

struct Reader {
  template <class T> T fixed() { return readAt<T>(std::exchange(next, next + sizeof(T))); }

  /// LEB128.
  int64_t number(bool isSigned = false) {
    uint64_t value = 0;
    for (unsigned shift = 7;; shift += 7) {
      const auto byte = fixed<uint8_t>();
      value |= uint64_t{byte & 0x7FU} << (shift - 7);
      if (!(byte & 0x80))
        return static_cast<int64_t>(isSigned && (byte & 0x40) && shift < 64 ? value | ~uint64_t{0} << shift : value);
    }
  }

  /// In one of the encodings of four or eight bytes.
  uintptr_t pointer(uint8_t encoding) {
    constexpr uint8_t isRelative = 0x10, unsigned4 = 0x03, signed4 = 0x0B;
    const uintptr_t base = encoding & isRelative ? next : 0;
    const uint8_t format = encoding & 0x0F;
    return base + (format == signed4 ? fixed<int32_t>() : format == unsigned4 ? fixed<uint32_t>() : fixed<uint64_t>());
  }

  uintptr_t next;
  uintptr_t end;
};

Reader readerOf(uintptr_t entry) {
  return {entry + 2 * sizeof(uint32_t), entry + sizeof(uint32_t) + readAt<uint32_t>(entry)};
}

/// A function's entry, with the header that it shares with others.
struct FrameEntry {
  explicit FrameEntry(uintptr_t entry)
      : common(readerOf(entry + sizeof(uint32_t) - readAt<uint32_t>(entry + sizeof(uint32_t)))), own(readerOf(entry)) {
    common.fixed<uint8_t>(); // The version.
    const std::string_view extras = static_cast<const char *>(at(common.next));
    common.next += extras.size() + 1;
    codeFactor = common.number();
    dataFactor = common.number(true);
    common.number(); // The column of the return address.
    uint8_t encoding = 0;
    for (char extra : extras)
      if (extra == 'z')
        common.number();
      else if (extra == 'P')
        common.pointer(common.fixed<uint8_t>());
      else if (extra == 'L')
        common.fixed<uint8_t>();
      else if (extra == 'R')
        encoding = common.fixed<uint8_t>();
    start = own.pointer(encoding);
    size = own.pointer(encoding & 0x0F);
    const int64_t skipped = extras.starts_with('z') ? own.number() : 0;
    own.next += skipped;
  }

  Reader common;
  Reader own;
  int64_t codeFactor;
  int64_t dataFactor;
  uintptr_t start;
  size_t size;
};

struct FrameTable {
  std::mutex mutex;
  std::map<uintptr_t, FrameEntry> byStart;
};

FrameTable &frameTable() {
  static auto *table = new FrameTable; // Never freed: threads may outlive the statics.
  return *table;
}

void forEachFrameEntry(uintptr_t section, auto visit) {
  const std::scoped_lock lock(frameTable().mutex);
  for (uintptr_t entry = section; readAt<uint32_t>(entry); entry = readerOf(entry).end)
    if (readAt<uint32_t>(entry + sizeof(uint32_t)) != 0)
      visit(FrameEntry(entry));
}

std::optional<FrameEntry> frameEntryAt(uintptr_t address) {
  const std::scoped_lock lock(frameTable().mutex);
  auto found = frameTable().byStart.upper_bound(address);
  if (found == frameTable().byStart.begin() || address - (--found)->first >= found->second.size)
    return std::nullopt;
  return found->second;
}

/// In the order of DWARF's numbers.
constexpr std::array dwarfRegisters{&CONTEXT::Rax, &CONTEXT::Rdx, &CONTEXT::Rcx, &CONTEXT::Rbx, &CONTEXT::Rsi,
                                    &CONTEXT::Rdi, &CONTEXT::Rbp, &CONTEXT::Rsp, &CONTEXT::R8,  &CONTEXT::R9,
                                    &CONTEXT::R10, &CONTEXT::R11, &CONTEXT::R12, &CONTEXT::R13, &CONTEXT::R14,
                                    &CONTEXT::R15, &CONTEXT::Rip};

struct Rules {
  void save(size_t index, int64_t offset) {
    if (index < savedAt.size())
      savedAt[index] = offset;
  }
  void restore(size_t index) { save(index, 0); }

  /// The caller's stack pointer is this register and an offset.
  size_t baseRegister;
  int64_t baseOffset;
  /// From there, or 0 for a register that is not saved.
  std::array<int64_t, dwarfRegisters.size()> savedAt;
};

/// Applies the instructions that hold at `distance` bytes into the function.
bool applyRules(const FrameEntry &entry, Reader code, int64_t distance, Rules &rules) {
  enum : uint8_t {
    Nop = 0x00,
    Advance1 = 0x02,
    Advance2,
    Advance4,
    OffsetExtended,
    RestoreExtended,
    SameValue = 0x08,
    Remember = 0x0A,
    Recall,
    DefineBase,
    DefineBaseRegister,
    DefineBaseOffset,
    OffsetSigned = 0x11,
    ArgumentsSize = 0x2E,
    Advance = 0x40,
    Offset = 0x80,
    Restore = 0xC0
  };
  std::array<Rules, 4> remembered;
  size_t depth = 0;
  while (code.next < code.end && distance >= 0) {
    const auto byte = code.fixed<uint8_t>();
    const uint8_t operand = byte & 0x3F;
    switch (const uint8_t operation = byte < Advance ? byte : byte & 0xC0) {
    case Nop:
      break;
    case Advance:
      distance -= operand * entry.codeFactor;
      break;
    case Advance1:
      distance -= code.fixed<uint8_t>() * entry.codeFactor;
      break;
    case Advance2:
      distance -= code.fixed<uint16_t>() * entry.codeFactor;
      break;
    case Advance4:
      distance -= code.fixed<uint32_t>() * entry.codeFactor;
      break;
    case Offset:
    case OffsetExtended:
    case OffsetSigned: {
      const size_t index = operation == Offset ? operand : code.number();
      rules.save(index, code.number(operation == OffsetSigned) * entry.dataFactor);
      break;
    }
    case Restore:
      rules.restore(operand);
      break;
    case RestoreExtended:
    case SameValue:
      rules.restore(code.number());
      break;
    case Remember:
      if (depth == remembered.size())
        return false;
      remembered[depth++] = rules;
      break;
    case Recall:
      if (depth == 0)
        return false;
      rules = remembered[--depth];
      break;
    case DefineBase:
      rules.baseRegister = code.number();
      [[fallthrough]];
    case DefineBaseOffset:
      rules.baseOffset = code.number();
      break;
    case DefineBaseRegister:
      rules.baseRegister = code.number();
      break;
    case ArgumentsSize:
      code.number();
      break;
    default:
      return false;
    }
  }
  return rules.baseRegister < dwarfRegisters.size();
}

} // namespace

void registerFrames(uintptr_t section) {
  forEachFrameEntry(section,
                    [](const FrameEntry &entry) { frameTable().byStart.insert_or_assign(entry.start, entry); });
}

void deregisterFrames(uintptr_t section) {
  forEachFrameEntry(section, [](const FrameEntry &entry) { frameTable().byStart.erase(entry.start); });
}

void indexFrames() { frameTable(); }

uintptr_t findGeneratedFunction(uintptr_t address) {
  const std::optional<FrameEntry> entry = frameEntryAt(address);
  return entry ? entry->start : 0;
}

bool leaveGeneratedFunction(uintptr_t address, CONTEXT &context) {
  const std::optional<FrameEntry> entry = frameEntryAt(address);
  Rules rules{};
  if (!entry || !applyRules(*entry, entry->common, 0, rules) ||
      !applyRules(*entry, entry->own, static_cast<int64_t>(address - entry->start), rules) || !rules.savedAt.back())
    return false;
  const uintptr_t base = context.*dwarfRegisters[rules.baseRegister] + rules.baseOffset;
  for (size_t i = 0; i < dwarfRegisters.size(); ++i)
    if (rules.savedAt[i])
      context.*dwarfRegisters[i] = readAt<DWORD64>(base + rules.savedAt[i]);
  context.Rsp = base;
  return true;
}

} // namespace ext::system
