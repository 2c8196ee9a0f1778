#include "support/output.h"

#include <llvm/Config/llvm-config.h>
#include <llvm/Support/raw_ostream.h>

#include <cstdio>
#include <mutex>
#include <utility>

using namespace llvm;

namespace {

thread_local std::string *sink = nullptr;

/// LLVM has no hook for errs() and outs(), so each is rebuilt in place as one of these, which adds no data.
/// test/raw/standard-streams.test.ts fails if LLVM writes past them.
template <int descriptor> class DivertedStream final : public raw_fd_ostream {
public:
  static void replace(raw_fd_ostream &stream) {
    static_assert(LLVM_VERSION_MAJOR == 22, "check that errs() and outs() are still plain, static raw_fd_ostreams");
    static_assert(sizeof(DivertedStream) == sizeof(raw_fd_ostream));
    stream.~raw_fd_ostream();
    new (&stream) DivertedStream;
  }

private:
  DivertedStream() : raw_fd_ostream(descriptor, /*shouldClose=*/false, /*unbuffered=*/true) {}

  bool is_displayed() const override { return false; }
  bool has_colors() const override { return false; }

  void write_impl(const char *text, size_t size) override {
    if (sink) {
      sink->append(text, size);
      return;
    }
    std::FILE *file = descriptor == 1 ? stdout : stderr;
    std::fwrite(text, 1, size, file);
    std::fflush(file);
  }
};

} // namespace

ext::CapturedOutput::CapturedOutput() : outer(std::exchange(sink, &text)) {
  static std::once_flag diverted;
  std::call_once(diverted, [] {
    DivertedStream<1>::replace(outs());
    DivertedStream<2>::replace(errs());
  });
}

ext::CapturedOutput::~CapturedOutput() { sink = outer; }
