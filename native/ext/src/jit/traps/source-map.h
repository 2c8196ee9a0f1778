// From an address in an image to the places in the source that it stands for.
#pragma once

#include "ir/origins/location.h"
#include "jit/sessions/image.h"

#include <llvm/DebugInfo/DWARF/DWARFContext.h>
#include <llvm/Object/ObjectFile.h>

namespace ext::jit {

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

  /// The functions inlined at an address, innermost first, and then `function` itself. With `nearWillDo`, for a fault
  /// that is no one instruction's doing, an address without an origin gets that of the nearest instruction.
  std::vector<Frame> framesAt(const FunctionRange &function, uintptr_t address, bool nearWillDo = false) const;

private:
  std::optional<llvm::object::SectionedAddress> startOf(llvm::StringRef function) const;
  void readOrigins();
  Location originNear(llvm::object::SectionedAddress start, uint64_t size, uint64_t offset, bool onlyInPrologue) const;

  std::unique_ptr<llvm::object::ObjectFile> file;
  std::unique_ptr<llvm::DWARFContext> dwarf;
  /// By discriminator.
  llvm::DenseMap<uint64_t, Location> origins;
};

/// The name that a function had before a lazy JIT took its module apart.
std::string originalName(llvm::StringRef name);

} // namespace ext::jit
