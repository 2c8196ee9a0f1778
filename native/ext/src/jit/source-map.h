// From an address in an image to the places in the source that it stands for.
#pragma once

#include "jit/image.h"

#include <llvm/DebugInfo/DWARF/DWARFContext.h>
#include <llvm/Object/ObjectFile.h>

namespace ext::jit {

struct Location {
  std::string file = {};
  /// 0 if the place is not known.
  unsigned line = 0;
  unsigned column = 0;

  explicit operator bool() const { return line != 0; }
  std::string str() const { return file + ":" + std::to_string(line) + (column ? ":" + std::to_string(column) : ""); }
};

struct Frame {
  std::string function;
  /// By the module's debug info.
  Location source = {};
  /// The call that built the instruction.
  Location origin = {};
};

class SourceMap {
public:
  explicit SourceMap(const Image &image);

  /// The functions inlined at an address, innermost first, and then `function` itself.
  std::vector<Frame> framesAt(const FunctionRange &function, uintptr_t address) const;

private:
  llvm::DIInliningInfo lookUp(llvm::StringRef name, uint64_t offset) const;

  std::unique_ptr<llvm::object::ObjectFile> file;
  std::unique_ptr<llvm::DWARFContext> dwarf;
};

/// The name that a function had before a lazy JIT took its module apart.
std::string originalName(llvm::StringRef name);

} // namespace ext::jit
