// Drives JITLink for one image, in two steps, so that images that refer to each other can all be placed before any is
// relocated. llvm-native-c/JIT.h and JITLinking.h describe the steps and their results.
#pragma once

#include "jit/linking/elf-object.h"
#include "jit/linking/image-memory.h"
#include "jit/linking/references.h"
#include "llvm-native-c/JITLinking.h"

#include <llvm/Support/JSON.h>

namespace ext::jit {

class Linking {
public:
  /// With `sharesSections`, the bounds of the image's own named sections are imports too.
  Linking(Image &image, bool sharesSections) : image(image), sharesSections(sharesSections), memory(image) {}
  ~Linking();

  /// An object that the JIT compiled itself needs fewer checks.
  llvm::Expected<llvm::json::Value> read(bool isOwn, bool describes);
  llvm::json::Value listVariables() const;

  llvm::Error discardGroup(unsigned group);
  llvm::Error alignExport(unsigned index, uint64_t alignment);
  llvm::Error pinSection(unsigned index, std::shared_ptr<const Range> section, uintptr_t address, unsigned protection);
  llvm::Error shareVariable(unsigned index, uintptr_t address);

  llvm::Error place(llvm::ArrayRef<unsigned> yielded);
  llvm::Error finish(llvm::ArrayRef<uint64_t> addresses);

  std::array<std::vector<uint64_t>, LLVMNativeJITTableResolvers + 1> tables;

private:
  using Symbol = llvm::jitlink::Symbol;
  using Block = llvm::jitlink::Block;
  struct Context;

  struct InitializerList {
    bool isConstructors;
    /// .ctors and .dtors count their priorities down, and run from the other end.
    bool isReversed;
    int priority;
    Block *block = nullptr;
  };

  struct Variable {
    std::string name;
    uint64_t size;
    /// Whether it has its block to itself.
    bool isAlone;
    Symbol *symbol;
  };

  /// What the linker knows only until the image is finished.
  struct Graph;

  static std::optional<InitializerList> asInitializerList(llvm::StringRef name);
  void defineHandle();
  void findSymbols();
  llvm::json::Object describe() const;
  void noteAddresses(llvm::jitlink::LinkGraph &placed);
  void noteInitializers();

  Image &image;
  const bool sharesSections;
  ImageMemory memory;
  std::vector<Variable> variables;
  std::shared_ptr<Graph> state;
};

} // namespace ext::jit
