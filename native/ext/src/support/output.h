#pragma once

#include <string>

namespace ext {

/// While it lives, collects what LLVM writes to its standard streams from this thread: the complaints of back ends,
/// and the text of printing passes. Make it outside a guard, which would skip its destructor.
class CapturedOutput {
public:
  CapturedOutput();
  CapturedOutput(const CapturedOutput &) = delete;
  ~CapturedOutput();

  std::string text;

private:
  std::string *outer;
};

} // namespace ext
