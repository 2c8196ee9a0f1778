// Each case uses the C++ runtime's part of its process in one way. The first argument picks it.
#include <cstdlib>
#include <exception>
#include <fstream>
#include <iostream>
#include <string>
#include <thread>

#define CASE(name) if (chosen == name)

struct Noisy {
  const char *name;
  ~Noisy() { std::cout << "~" << name << "\n"; }
};

Noisy global{"global"};
thread_local Noisy local{"local"};
int allocations = 0;

void *operator new(size_t size) { return ++allocations, std::malloc(size); }
void operator delete(void *block) noexcept { std::free(block); }

void fail() { throw 1; }
void promise() noexcept { fail(); }

int main(int, char **words) {
  const std::string chosen = words[1];
  std::cout << local.name << "\n";
  static Noisy late{"static"};
  std::set_terminate([] { std::cout << "handler\n", std::exit(3); });
  CASE("uncaught") fail();
  CASE("noexcept") promise();
  CASE("unsynchronised") std::ios::sync_with_stdio(false), std::cout << std::cin.rdbuf();
  CASE("std::thread") std::thread([] { std::cout << local.name << "\n"; }).join();
  CASE("static file") {
    static std::ofstream file("output");
    file << "flushed at exit";
  }
  CASE("own operator new") {
    allocations = 0;
    std::runtime_error error("the library allocates this");
    std::cout << allocations << "\n";
  }
}
