#include "checks.h"

#include <cstring>
#include <thread>

namespace checks {
namespace {

constexpr bool isWindows = system::host == system::Name::Windows;

struct Buffer final : system::StreamEnd {
  size_t read(std::span<char> into) override {
    const size_t count = text.copy(into.data(), into.size());
    text.erase(0, count);
    return count;
  }
  void write(std::string_view bytes) override { text += bytes; }
  void close() override { isClosed = true; }

  std::string text;
  bool isClosed = false;
};

/// One that the program itself does not need, and that calls the C library.
const char *libraryPath() {
  static const std::string path = beside("library");
  return path.c_str();
}

void settle(FILE *stream) {
  if constexpr (!system::streamsAreSynchronous)
    system::awaitStream(stream);
}

} // namespace

CHECK(runtimeNames) {
  for (const char *name :
       {"puts",  "printf", "fprintf", "snprintf", "scanf",  "sscanf",   "malloc",   "memcpy", "strdup",
        "read",  "write",  "time",    "stdin",    "stdout", "stderr",   "environ",  "sin",    "fmod",
        "fmodf", "fabsf",  "ldexpf",  "hypotf",   "setjmp", "__divti3", "__powidf2"})
    expect(system::findInRuntime(name), name, __FILE__, __LINE__);
  EXPECT(!system::findInRuntime("no_such_function") && !system::findInRuntime("napi_create_object"));
  std::array<char, 64> text;
  fromRuntime<int(char *, size_t, const char *, ...)>("snprintf")(text.data(), text.size(), "%d %g %s", 7, 1e20, "x");
  EXPECT(std::strcmp(text.data(), "7 1e+20 x") == 0);
  EXPECT(*fromRuntime<FILE *>("stdout") == stdout);
  EXPECT(system::isInCLibrary(system::findInRuntime("puts")) &&
         !system::isInCLibrary(reinterpret_cast<void *>(settle)));
  EXPECT(system::isInLoadedBinary(addressOf(settle)) && !system::isInLoadedBinary(addressOf(&text)));
}

CHECK(loadingLibraries) {
  std::string problem;
  EXPECT(!system::loadLibrary("./no-such-library", problem) && problem.find("no-such-library") != std::string::npos);
  void *library = system::loadLibrary((std::string(libraryPath()) + (isWindows ? ".dll" : ".so")).c_str(), problem);
  EXPECT(library && !system::findInLibrary(library, "puts"));
  auto *parse = reinterpret_cast<int (*)(const char *)>(system::findInLibrary(library, "parse"));
  EXPECT(parse("12") == 12);

  std::pair search{library, false};
  system::forEachLibrary(
      [](void *payload, void *next) {
        auto &[wanted, isFound] = *static_cast<decltype(search) *>(payload);
        isFound |= next == wanted;
      },
      &search);
  EXPECT(search.second);
  std::pair variable{addressOf(system::findInLibrary(library, "variable")), false};
  system::forEachLibraryData(
      [](void *payload, uintptr_t start, uintptr_t end) {
        auto &[wanted, isFound] = *static_cast<decltype(variable) *>(payload);
        isFound |= start <= wanted && wanted < end;
      },
      &variable);
  EXPECT(variable.second);

  for (uintptr_t target : {addressOf(+[](const char *) { return -1; }), addressOf(system::findInRuntime("atoi"))}) {
    system::forEachReference(
        library,
        [](void *address, const system::Reference &reference) {
          if (std::strcmp(reference.name, "atoi") == 0)
            EXPECT(system::redirect(reference, addressOf(address)));
        },
        reinterpret_cast<void *>(target));
    EXPECT(parse("12") == reinterpret_cast<int (*)(const char *)>(target)("12"));
  }
}

CHECK(streams) {
  // Wine keeps the locks of its first 20 streams elsewhere than Windows does.
  for (int i = 0; isWindows && i < 20; ++i)
    EXPECT(std::fopen("NUL", "r"));
  Buffer output, input;
  input.text = "41 " + std::string(200'000, 'x');
  FILE *out = system::openStream(output, false);
  FILE *in = system::openStream(input, true);
  int number = 0;
  EXPECT(std::fscanf(in, "%d ", &number) == 1);
  std::fprintf(out, "%d\n", number + 1);
  for (int letter = 0; (letter = std::fgetc(in)) != EOF;)
    std::fputc(letter, out);
  system::flushUnlocked(out);
  settle(out);
  EXPECT(output.text == "42\n" + std::string(200'000, 'x'));

  // A fault leaves the stream locked, and another thread would then wait for ever.
  EXPECT(guarded([&] { fromRuntime<int(FILE *, const char *, ...)>("fprintf")(out, "%s", 8); }));
  system::releaseStreamLock(out);
  std::thread([&] { std::fputs("dropped", out); }).join();
  system::discardStream(out);
  system::discardStream(in);
  EXPECT(output.isClosed && input.isClosed && output.text.ends_with("x"));
}

CHECK(startingThreads) {
  uintptr_t thread = 0;
  int value = 1;
  auto routine = [](void *argument) -> void * { return ++*static_cast<int *>(argument), nullptr; };
  EXPECT(system::startThread(&thread, nullptr, routine, &value) == 0);
  if (isWindows)
    fromRuntime<unsigned(uintptr_t, unsigned)>("WaitForSingleObject")(thread, ~0U);
  else
    fromRuntime<int(uintptr_t, void **)>("pthread_join")(thread, nullptr);
  EXPECT(value == 2);
}

} // namespace checks
