// As a program, this takes the argument "check". As a Node addon, it runs the checks when it is loaded.
#include "checks.h"

#include <cstdlib>
#include <cstring>

using namespace checks;

namespace {

int failures;

auto &allChecks() {
  static std::vector<std::pair<const char *, void (*)()>> all;
  return all;
}

void runChecks() {
  const char *only = std::getenv("ONLY_CHECKS"); // Names, each with a space on both sides.
  for (auto [name, run] : allChecks()) {
    if (only && !std::strstr(only, (" " + std::string(name) + " ").c_str()))
      continue;
    failures = 0;
    run();
    std::printf("%s %s\n", failures ? "failed" : "passed", name);
    std::fflush(stdout);
  }
}

} // namespace

Check::Check(const char *name, void (*run)()) { allChecks().emplace_back(name, run); }

void checks::expect(bool holds, const char *text, const char *file, int line) {
  if (!holds && ++failures <= 5)
    std::printf("%s:%d: %s\n", file, line, text);
}

std::string checks::beside(const char *name) {
  const std::string runner = system::runnerPath();
  return runner.substr(0, runner.rfind("llvm-native-runner")) + name;
}

extern "C"
#ifdef _WIN32
    __declspec(dllexport)
#endif
    void *napi_register_module_v1(void *, void *exports) {
  runChecks();
  return exports;
}

int main(int count, char **words) {
  if (count != 2 || std::strcmp(words[1], "check") != 0)
    return runAsChild(count, words);
  runChecks();
  return 0;
}
