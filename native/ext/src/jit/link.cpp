// Drives JITLink for one image, in two steps, so that images that refer to each other can all be placed before any is
// relocated.
#include "jit/image-memory.h"
#include "jit/image.h"
#include "jit/json.h"
#include "support/guard.h"
#include "support/targets.h"

#include <llvm/BinaryFormat/Magic.h>
#include <llvm/ExecutionEngine/JITLink/JITLink.h>
#include <llvm/ExecutionEngine/JITLink/aarch64.h>
#include <llvm/ExecutionEngine/JITLink/x86_64.h>
#include <llvm/ExecutionEngine/Orc/TargetProcess/RegisterEHFrames.h>
#include <llvm/Object/ELFObjectFile.h>

using namespace llvm;
using namespace llvm::jitlink;
using namespace ext;
using namespace ext::jit;

namespace {

struct InitializerList {
  bool isConstructors;
  /// .ctors and .dtors count their priorities down, and run from the other end.
  bool isReversed;
  unsigned priority;
  orc::ExecutorAddrRange range = {};
};

std::optional<InitializerList> asInitializerList(StringRef name) {
  constexpr unsigned lowest = 65535;
  const bool isConstructors = name.starts_with(".init_array") || name.starts_with(".ctors");
  const bool isReversed = name.consume_front(".ctors") || name.consume_front(".dtors");
  if (!isReversed && !name.consume_front(".init_array") && !name.consume_front(".fini_array"))
    return std::nullopt;
  unsigned priority = lowest;
  if (name.consume_front(".") && !name.getAsInteger(10, priority) && isReversed)
    priority = lowest - priority;
  return InitializerList{isConstructors, isReversed, priority};
}

/// JITLink's own words for these cases are about its internals.
Error checkLoadable(MemoryBufferRef buffer) {
  if (identify_magic(buffer.getBuffer()) != file_magic::elf_relocatable)
    return failure(LLVMNativeErrorParse, "expected a relocatable ELF object file; loadLibrary takes a shared library");
  Expected<std::unique_ptr<object::ObjectFile>> file = object::ObjectFile::createELFObjectFile(buffer);
  if (!file)
    return file.takeError();
  if ((*file)->getArch() != hostTriple().getArch())
    return misuse("the object file is for " + Triple::getArchTypeName((*file)->getArch()) + ", and this process is " +
                  hostTriple().str());
  for (object::ELFSymbolRef symbol : (*file)->symbols())
    if (symbol.getELFType() == ELF::STT_TLS || symbol.getELFType() == ELF::STT_GNU_IFUNC)
      return misuse("the object file has native thread-locals or an ifunc, which need the system's loader; add its IR "
                    "in its place, or compile thread-locals with -femulated-tls");
  return Error::success();
}

/// How many bytes a relocation writes, which only the name of its kind tells.
size_t widthOf(StringRef kind) {
  if (kind.contains("64"))
    return 8;
  return !hostTriple().isX86() ? 4 : kind.ends_with("16") ? 2 : kind.ends_with("8") ? 1 : 4;
}

/// JITLink writes wherever a relocation says. Those of debug info are dropped, as its readers apply their own.
Error checkRelocations(LinkGraph &graph) {
  for (Block *block : graph.blocks()) {
    if (block->getSection().getMemLifetime() == orc::MemLifetime::NoAlloc)
      while (!block->edges_empty())
        block->removeEdge(std::prev(block->edges().end()));
    for (const Edge &edge : block->edges()) {
      const StringRef kind = graph.getEdgeKindName(edge.getKind());
      const size_t opcodeBytes = kind.contains("REXRelaxable") ? 3 : kind.contains("Relaxable") ? 2 : 0;
      if (block->isZeroFill() || edge.getOffset() < opcodeBytes || edge.getOffset() + widthOf(kind) > block->getSize())
        return createStringError("a relocation lies outside its section, " + block->getSection().getName());
    }
  }
  return Error::success();
}

} // namespace

class ext::jit::Linking {
public:
  explicit Linking(Image &image) : image(image) {}

  ~Linking() {
    if (continuation)
      continuation->run(misuse("the image was disposed of"));
    consumeError(std::move(failed));
    if (isFinished && !frames.empty())
      consumeError(orc::deregisterEHFrameSection(frames.Start.toPtr<void *>(), frames.size()));
  }

  Expected<json::Value> read() {
    if (Error error = checkLoadable(*image.object))
      return error;
    if (Error error = createLinkGraphFromObject(*image.object, names).moveInto(graph))
      return error;
    if (Error error = checkRelocations(*graph))
      return error;
    defineHandle();

    bool hasInitializers = false;
    for (Section &section : graph->sections()) {
      if (!asInitializerList(section.getName()))
        continue;
      hasInitializers = true;
      for (Block *block : section.blocks())
        graph->addAnonymousSymbol(*block, 0, block->getSize(), false, /*IsLive=*/true);
    }
    return json::Object{{"exports", findExports()}, {"imports", findImports()}, {"hasInitializers", hasInitializers}};
  }

  Expected<json::Value> place(ArrayRef<unsigned> yielded) {
    if (!graph || any_of(yielded, [&](unsigned index) { return index >= exports.size(); }))
      return misuse("the image is placed already, or has no such export");
    for (unsigned index : yielded) {
      graph->makeExternal(*exports[index]);
      imports.push_back(exports[index]);
    }
    for (Symbol *symbol : imports)
      importNames.push_back(symbol->getName());
    routeCallsThroughSlots();
    if (Section *section = graph->findSectionByName(".eh_frame"))
      section->setMemProt(orc::MemProt::Read | orc::MemProt::Exec); // Most small modules then take a single page.

    link(std::move(graph), std::make_unique<Context>(*this));
    if (failed)
      return std::move(failed);
    return std::move(layout);
  }

  Expected<json::Value> finish(ArrayRef<uint64_t> addresses) {
    if ((!continuation && !isFinished) || addresses.size() != importNames.size())
      return misuse("the image is not placed, or has another number of imports");
    AsyncLookupResult found;
    for (auto [name, address] : zip(importNames, addresses))
      found[name] = {orc::ExecutorAddr(address), JITSymbolFlags::Exported};
    if (auto resume = std::move(continuation))
      resume->run(std::move(found));
    if (failed)
      return std::move(failed);
    return listInitializers();
  }

private:
  struct Context : JITLinkContext {
    explicit Context(Linking &linking) : JITLinkContext(nullptr), linking(linking) {}
    JITLinkMemoryManager &getMemoryManager() override { return linking.memory; }
    void notifyFailed(Error error) override { linking.failed = std::move(error); }
    void lookup(const LookupMap &, std::unique_ptr<JITLinkAsyncLookupContinuation> resume) override {
      linking.continuation = std::move(resume);
    }
    Error notifyResolved(LinkGraph &graph) override { return linking.noteAddresses(graph); }
    void notifyFinalized(JITLinkMemoryManager::FinalizedAlloc) override { linking.registerFrames(); }
    Linking &linking;
  };

  /// By `__dso_handle`, a runtime function knows which image calls it.
  void defineHandle() {
    Symbol *handle = graph->findExternalSymbolByName(names->intern("__dso_handle"));
    if (!handle)
      return;
    const Image *self = &image;
    auto content = graph->allocateContent(ArrayRef(reinterpret_cast<const char *>(&self), sizeof(void *)));
    Section &section = graph->createSection("$__HANDLE", orc::MemProt::Read | orc::MemProt::Exec);
    Block &block = graph->createContentBlock(section, content, {}, alignof(void *), 0);
    graph->makeDefined(*handle, block, 0, content.size(), Linkage::Strong, Scope::Local, /*IsLive=*/true);
  }

  json::Array findExports() {
    auto consider = [&](Symbol *symbol) {
      // Each image keeps its own pointer to a personality function.
      if (symbol->hasName() && symbol->getScope() != Scope::Local && !(*symbol->getName()).starts_with("DW.ref."))
        exports.push_back(symbol);
    };
    for_each(graph->defined_symbols(), consider);
    for_each(graph->absolute_symbols(), consider);
    json::Array list;
    for (Symbol *symbol : exports) {
      symbol->setLive(true);
      list.push_back(json::Array{jsonName(*symbol->getName()), symbol->getLinkage() == Linkage::Weak, isCode(*symbol)});
    }
    return list;
  }

  json::Array findImports() {
    DenseMap<Symbol *, bool> isOnlyCalled;
    for (Block *block : graph->blocks())
      for (Edge &edge : block->edges())
        if (edge.getTarget().isExternal())
          isOnlyCalled.try_emplace(&edge.getTarget(), true).first->second &= isCall(edge);
    json::Array list;
    for (Symbol *symbol : graph->external_symbols()) {
      if (!isOnlyCalled.contains(symbol) || isDefinedByLinker(*symbol->getName()))
        continue;
      imports.push_back(symbol);
      list.push_back(json::Array{jsonName(*symbol->getName()), symbol->isWeaklyReferenced(), isOnlyCalled[symbol]});
    }
    return list;
  }

  bool isDefinedByLinker(StringRef name) const {
    if (name.consume_front("__start_") || name.consume_front("__stop_"))
      return graph->findSectionByName(name);
    return name == "_GLOBAL_OFFSET_TABLE_";
  }

  static bool isCode(const Symbol &symbol) {
    return symbol.isDefined() && (symbol.getSection().getMemProt() & orc::MemProt::Exec) != orc::MemProt::None;
  }

  static bool isCall(const Edge &edge) {
    if (hostTriple().isX86())
      return edge.getKind() == x86_64::BranchPCRel32;
    return edge.getKind() == aarch64::Branch26PCRel;
  }

  /// A call through a writable slot can be pointed at another body later.
  void routeCallsThroughSlots() {
    const Triple &triple = graph->getTargetTriple();
    Section &slotSection = graph->createSection("$__SLOTS", orc::MemProt::Read | orc::MemProt::Write);
    Section &jumpSection = graph->createSection("$__JUMPS", orc::MemProt::Read | orc::MemProt::Exec);
    DenseMap<Symbol *, Symbol *> jumps;
    for (Block *block : to_vector(graph->blocks()))
      for (Edge &edge : block->edges()) {
        Symbol *callee = &edge.getTarget();
        if (!callee->isExternal() || !isCall(edge))
          continue;
        Symbol *&jump = jumps[callee];
        if (!jump) {
          slots[callee] = &getAnonymousPointerCreator(triple)(*graph, slotSection, callee, 0);
          jump = &getPointerJumpStubCreator(triple)(*graph, jumpSection, *slots[callee]);
        }
        edge.setTarget(*jump);
      }
  }

  Error noteAddresses(LinkGraph &placed) {
    json::Array exportAddresses;
    json::Array slotAddresses;
    for (Symbol *symbol : exports)
      exportAddresses.push_back(symbol->getAddress().getValue());
    for (Symbol *symbol : imports)
      slotAddresses.push_back(slots.contains(symbol) ? slots[symbol]->getAddress().getValue() : 0);
    layout = json::Object{{"exports", std::move(exportAddresses)}, {"slots", std::move(slotAddresses)}};

    image.start = reinterpret_cast<uintptr_t>(memory.mapping.base());
    image.end = image.start + memory.mapping.allocatedSize();
    for (Symbol *symbol : placed.defined_symbols())
      if (symbol->hasName() && symbol->isCallable())
        image.functions.push_back(
            {symbol->getAddress().getValue(), symbol->getRange().End.getValue(), (*symbol->getName()).str()});
    for (Section &section : placed.sections()) {
      const orc::ExecutorAddrRange range = SectionRange(section).getRange();
      if (section.getMemLifetime() == orc::MemLifetime::NoAlloc || range.empty())
        continue;
      image.sectionAddresses[section.getName()] = range.Start.getValue();
      if ((section.getMemProt() & orc::MemProt::Write) != orc::MemProt::None)
        image.variables.push_back({range.Start.getValue(), range.End.getValue()});
      if (section.getName() == ".eh_frame")
        frames = range;
      if (std::optional<InitializerList> list = asInitializerList(section.getName()))
        initializers.emplace_back(*list).range = range;
    }
    return Error::success();
  }

  void registerFrames() {
    if (!frames.empty())
      failed = orc::registerEHFrameSection(frames.Start.toPtr<void *>(), frames.size());
    isFinished = !failed;
  }

  json::Value listInitializers() const {
    json::Array constructors;
    json::Array destructors;
    for (const InitializerList &list : initializers) {
      auto entries = to_vector(ArrayRef(list.range.Start.toPtr<uintptr_t *>(), list.range.size() / sizeof(void *)));
      if (list.isReversed)
        std::ranges::reverse(entries);
      for (uint64_t address : entries)
        if (address)
          (list.isConstructors ? constructors : destructors).push_back(json::Array{list.priority, address});
    }
    return json::Object{{"constructors", std::move(constructors)}, {"destructors", std::move(destructors)}};
  }

  Image &image;
  std::shared_ptr<orc::SymbolStringPool> names = std::make_shared<orc::SymbolStringPool>();
  ImageMemory memory;
  std::unique_ptr<LinkGraph> graph;
  std::vector<Symbol *> exports;
  std::vector<Symbol *> imports;
  std::vector<orc::SymbolStringPtr> importNames;
  DenseMap<Symbol *, Symbol *> slots;

  std::unique_ptr<JITLinkAsyncLookupContinuation> continuation;
  Error failed = Error::success();
  bool isFinished = false;
  json::Value layout = nullptr;
  orc::ExecutorAddrRange frames;
  std::vector<InitializerList> initializers;
};

namespace {

/// Runs a step of linking. A damaged object can make JITLink fault, and its state is then never freed.
LLVMErrorRef attempt(Image &image, LLVMNativeErrorKind kind, function_ref<Expected<json::Value>(Linking &)> step,
                     char **text, size_t *length) {
  if (!image.linking)
    return wrap(misuse("an earlier step of linking failed"));
  const char *context = kind == LLVMNativeErrorParse ? "the object file is damaged or cut short: " : "cannot link: ";
  std::optional<Expected<json::Value>> result;
  if (Error fault = runGuarded([&] { result.emplace(step(*image.linking)); })) {
    new std::shared_ptr<Linking>(std::move(image.linking)); // NOLINT(bugprone-unused-raii)
    return wrap(failure(kind, context + toString(std::move(fault))));
  }
  if (*result) {
    *text = copyJson(std::move(**result), length);
    return nullptr;
  }
  LLVMErrorRef error = wrap(result->takeError());
  if (LLVMNativeGetErrorKind(error) != LLVMNativeErrorUnknown)
    return error;
  const std::string message = toString(unwrap(error));
  const char *advice = StringRef(message).contains("is out of range of") ? "; compile the object with -fPIC" : "";
  return wrap(failure(kind, context + message + advice));
}

} // namespace

LLVMErrorRef LLVMNativeJITCreateImage(LLVMNativeJITSessionRef session, const char *object, size_t objectLength,
                                      LLVMBool isHidden, LLVMNativeJITImageRef *out, char **symbols, size_t *length) {
  auto image = std::make_shared<Image>();
  image->session = session->session;
  image->object = MemoryBuffer::getMemBufferCopy({object, objectLength}, "<object>");
  image->isHidden = isHidden;
  image->linking = std::make_shared<Linking>(*image);
  if (LLVMErrorRef error = attempt(*image, LLVMNativeErrorParse, std::mem_fn(&Linking::read), symbols, length))
    return error;
  *out = new LLVMNativeOpaqueJITImage{image};
  return nullptr;
}

LLVMErrorRef LLVMNativeJITPlaceImage(LLVMNativeJITImageRef handle, const unsigned *yielded, size_t count, char **layout,
                                     size_t *length) {
  auto place = [&](Linking &linking) { return linking.place({yielded, count}); };
  LLVMErrorRef error = attempt(*handle->image, LLVMNativeErrorLink, place, layout, length);
  if (!error && handle->image->start)
    enlist(handle->image);
  return error;
}

LLVMErrorRef LLVMNativeJITFinishImage(LLVMNativeJITImageRef handle, const uint64_t *addresses, size_t count,
                                      char **initializers, size_t *length) {
  auto finish = [&](Linking &linking) { return linking.finish({addresses, count}); };
  return attempt(*handle->image, LLVMNativeErrorLink, finish, initializers, length);
}
