// Code that the JIT's back end made for this system from generated.ll. lld has put it in one file, which is loaded
// here.
#include "checks.h"

#include <cstring>
#include <map>
#include <thread>

namespace checks {
namespace {

int hostVariable = 1000;
std::function<void()> duringCallback;

/// As the addon's callback does, it finds its arguments in the frame and leaves its result there.
void runHostCallback(void *, void *frame, size_t size) {
  onHostStack([&] {
    struct Arguments {
      int64_t a;
      double b;
      int64_t c, d, e;
      double f;
    };
    const auto [a, b, c, d, e, f] = *static_cast<Arguments *>(frame);
    EXPECT(size == sizeof(Arguments));
    *static_cast<double *>(frame) = static_cast<double>(a + 100 * c + 1000 * d + 10000 * e) + 10 * b + 100000 * f;
    if (duringCallback)
      duringCallback();
  });
}

/// Stands for a library function that needs some stack.
int useStack() {
  volatile char frame[3000];
  volatile char *volatile lowest = frame;
  *lowest = 1;
  return *lowest;
}

class Image {
public:
  Image() {
    FILE *stream = std::fopen(beside("generated.so").c_str(), "rb");
    file.resize(std::fread(file.data(), 1, file.size(), stream));
    std::fclose(stream);
    EXPECT(system::protectMemory(base, file.size() + (1 << 20) - file.size() % (1 << 20),
                                 system::Readable | system::Writable));
    const std::span sections(in<Section>(*in<uint64_t>(0x28)), *in<uint16_t>(0x3C));
    for (const Section &section : sections)
      if (section.address && section.type != noBits)
        std::memcpy(reinterpret_cast<void *>(base + section.address), in<char>(section.offset), section.size);
    for (const Section &section : sections)
      if (section.type == symbolTable)
        readSymbols(section, in<char>(sections[section.link].offset));
      else if (section.type == relocations)
        relocate(section, sections[section.link], in<char>(sections[sections[section.link].link].offset));
    for (const Section &section : sections)
      if (section.flags & isCode)
        jitCode = {jitCode.start ? jitCode.start : base + section.address, base + section.address + section.size};
      else if (std::strcmp(in<char>(sections[*in<uint16_t>(0x3E)].offset + section.name), ".eh_frame") == 0)
        frames = base + section.address;
    const uintptr_t page = system::pageSize(), first = jitCode.start & -page;
    EXPECT(
        system::protectMemory(first, (jitCode.end - first + page - 1) & -page, system::Readable | system::Executable));
    system::registerFrames(frames);
    system::indexFrames();
  }

  template <class Signature> Signature *find(const char *name) const {
    return reinterpret_cast<Signature *>(symbols.at(name).start);
  }

  /// The generated functions in a trace, innermost first.
  std::string describe(const jit::Trace &trace, size_t limit = SIZE_MAX) const {
    std::string names;
    for (uintptr_t address : std::span(trace.addresses.data(), trace.depth))
      for (const auto &[name, range] : symbols)
        if (range.contains(address) && !name.starts_with('.') && limit > 0 && limit--)
          names += name + " ";
    return names;
  }

  uintptr_t frames = 0;

private:
  static constexpr uint32_t symbolTable = 2, relocations = 4, noBits = 8, isCode = 4;
  struct Section {
    uint32_t name, type;
    uint64_t flags, address, offset, size;
    uint32_t link, info;
    uint64_t alignment, entrySize;
  };
  struct Symbol {
    uint32_t name, kindAndSection;
    uint64_t value, size;
  };
  struct Relocation {
    uint64_t offset;
    uint32_t type, symbol;
    uint64_t addend;
  };

  template <class T> const T *in(size_t offset) const { return reinterpret_cast<const T *>(file.data() + offset); }

  void readSymbols(const Section &table, const char *names) {
    for (const Symbol &symbol : std::span(in<Symbol>(table.offset), table.size / sizeof(Symbol)))
      symbols[names + symbol.name] = {base + symbol.value, base + symbol.value + symbol.size};
  }

  void relocate(const Section &list, const Section &table, const char *names) const {
    const std::map<std::string_view, uintptr_t> own{{"__llvm_native.callback", addressOf(runHostCallback)},
                                                    {"__dso_handle", base},
                                                    {"hostVariable", addressOf(&hostVariable)},
                                                    {"useStack", addressOf(useStack)}};
    for (const Relocation &relocation : std::span(in<Relocation>(list.offset), list.size / sizeof(Relocation))) {
      const char *name = names + in<Symbol>(table.offset)[relocation.symbol].name;
      const uintptr_t target = !relocation.symbol   ? base
                               : own.contains(name) ? own.at(name)
                                                    : addressOf(system::findInRuntime(name));
      // Nothing here throws, or divides where the processor would not trap.
      expect(target || std::strstr(name, "__llvm_native.refuse") || std::strstr(name, "personality"), name, __FILE__,
             __LINE__);
      *reinterpret_cast<uintptr_t *>(base + relocation.offset) = target + relocation.addend;
    }
  }

  std::string file = std::string(1 << 20, '\0');
  const uintptr_t base = system::reserveMemory(2 << 20);
  std::map<std::string, jit::Range> symbols;
};

const Image &image() {
  static const Image loaded;
  return loaded;
}

/// Calls `i64 @name(i64)`, and expects no fault.
int64_t call(const char *name, int64_t argument) {
  auto *function = image().find<int64_t(int64_t)>(name);
  int64_t result = 0;
  EXPECT(!guarded([&] { result = function(argument); }));
  return result;
}

/// Calls `@name` through `@outer`, and expects a fault with a trace that starts with `trace`.
void expectFault(const char *name, int64_t argument, Cause cause, const std::string &trace, int64_t timeout = 0) {
  auto *outer = image().find<int64_t(void *, int64_t)>("outer");
  void *function = image().find<void>(name);
  for (int i = 0; i < many; ++i) {
    const std::optional<jit::Fault> fault = guarded([&] { outer(function, argument); }, timeout);
    EXPECT(fault && fault->cause == cause);
    const std::string found = fault ? image().describe(fault->trace, 3) : "";
    expect(found == trace, (std::string(name) + " has the trace " + found).c_str(), __FILE__, __LINE__);
  }
}

} // namespace

CHECK(generatedThunk) {
  union Slot {
    int64_t integer;
    double real;
  };
  std::array<Slot, 6> frame{{{.integer = 1}, {.real = 2}, {.integer = 3}, {.integer = 4}, {.integer = 5}, {.real = 6}}};
  auto *thunk = image().find<void(void *, void *)>("callThunk");
  void *target = image().find<void>("weigh");
  EXPECT(!guarded([&] { thunk(target, frame.data()); }));
  EXPECT(frame[0].real == 654321);
}

CHECK(generatedCallback) {
  EXPECT(call("callsBack", 1) == 654321);
  duringCallback = [] { EXPECT(call("largeFrame", 5) == 10); };
  EXPECT(call("callsBack", 2) == 654322);
  duringCallback = nullptr;
}

CHECK(generatedLargeFrame) {
  EXPECT(call("largeFrame", 21) == 42);
  EXPECT(call("variableFrame", 3'000'000) == 7);
}

CHECK(generatedRuntimeCalls) {
  EXPECT(call("format", 12) == static_cast<int64_t>(std::strlen("12 2.5 text 1e+20")));
  EXPECT(call("wideDivision", 3) == 6148914691236517205); // 2 ** 64 / 3
  EXPECT(call("remainderOf", 17) == 2);
  EXPECT(call("readsHost", 1) == 1001);
  EXPECT(call("jumps", 9) == 9);
}

CHECK(generatedThreadLocal) {
  const int64_t first = call("count", 1);
  EXPECT(first == 101 && call("count", 1) == 102);
  std::thread([] { EXPECT(call("count", 5) == 105); }).join();
}

CHECK(generatedFaults) {
  expectFault("load", 16, Cause::Memory, "load outer ");
  expectFault("traps", 0, Cause::Trap, "traps outer ");
  expectFault("callsAddress", 16, Cause::Memory, "callsAddress outer ");
  expectFault("measures", 16, Cause::Memory, "measures outer ");
  expectFault("sorts", 16, Cause::Memory, system::host == system::Name::Musl ? "compare " : "compare sorts outer ");
}

CHECK(generatedOverflow) {
  expectFault("recurses", 0, Cause::StackOverflow, "recurses recurses recurses ");
#ifdef __aarch64__
  // While a frame is being probed, the rules find it by x9, which a trace does not start from.
  expectFault("recursesWidely", 0, Cause::StackOverflow, "recursesWidely ");
#else
  expectFault("recursesWidely", 0, Cause::StackOverflow, "recursesWidely recursesWidely recursesWidely ");
#endif
  expectFault("variableFrame", int64_t{1} << 32, Cause::StackOverflow, "variableFrame outer ");
  expectFault("recursesThroughLibrary", 0, Cause::StackOverflow,
              "recursesThroughLibrary recursesThroughLibrary recursesThroughLibrary ");
  EXPECT(usedReserve);
}

CHECK(generatedTimeout) { expectFault("spins", 0, Cause::Timeout, "spins outer ", 5 * system::millisecond); }

CHECK(generatedFramesAreRemoved) {
  const uintptr_t frames = image().frames;
  system::deregisterFrames(frames);
  expectFault("load", 16, Cause::Memory, "load ");
  system::registerFrames(frames);
  expectFault("load", 16, Cause::Memory, "load outer ");
}

} // namespace checks
