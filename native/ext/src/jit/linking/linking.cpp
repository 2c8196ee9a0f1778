#include "jit/linking/linking.h"
#include "jit/compiling/json.h"
#include "support/errors.h"

#include <llvm/ADT/BitVector.h>
#include <llvm/ADT/StringExtras.h>

using namespace llvm;
using namespace llvm::jitlink;
using namespace ext;
using namespace ext::jit;

struct Linking::Graph {
  ~Graph() {
    if (continuation)
      continuation->run(misuse("the image was disposed of"));
    consumeError(std::move(failed));
  }

  std::unique_ptr<WritableMemoryBuffer> bytes;
  ElfObject elf;
  std::shared_ptr<orc::SymbolStringPool> names = std::make_shared<orc::SymbolStringPool>();
  /// JITLink has it from placing on.
  std::unique_ptr<LinkGraph> graph;

  struct Usage {
    unsigned uses;
    /// The one group that all the uses are in, or -1.
    int group;
  };
  DenseMap<Symbol *, Usage> usages;
  std::vector<Symbol *> exports;
  std::vector<Symbol *> imports;
  std::vector<orc::SymbolStringPtr> importNames;
  /// By the index of their section in the object.
  std::vector<Block *> blocks;
  BitVector discardedGroups;
  Slots slots;
  std::vector<std::pair<Symbol *, Symbol *>> resolvers;
  std::vector<InitializerList> initializers;
  /// JITLink may cut .eh_frame into many blocks.
  unsigned frameSection = 0;
  uintptr_t frames = 0;
  /// Filled when the first variable is shared.
  DenseMap<Block *, SmallVector<Symbol *, 2>> symbolsOfBlock;

  std::unique_ptr<JITLinkAsyncLookupContinuation> continuation;
  Error failed = Error::success();
  bool isFinalized = false;
};

struct Linking::Context : JITLinkContext {
  explicit Context(Linking &linking) : JITLinkContext(nullptr), linking(linking), state(*linking.state) {}

  JITLinkMemoryManager &getMemoryManager() override { return linking.memory; }
  void notifyFailed(Error error) override { state.failed = std::move(error); }
  void lookup(const LookupMap &, std::unique_ptr<JITLinkAsyncLookupContinuation> resume) override {
    state.continuation = std::move(resume);
  }
  Error notifyResolved(LinkGraph &graph) override {
    linking.noteAddresses(graph);
    return Error::success();
  }
  Error modifyPassConfig(LinkGraph &, PassConfiguration &passes) override {
    passes.PostFixupPasses.emplace_back([this](LinkGraph &) {
      linking.noteInitializers();
      return Error::success();
    });
    return Error::success();
  }
  void notifyFinalized(JITLinkMemoryManager::FinalizedAlloc) override { state.isFinalized = true; }

  Linking &linking;
  Graph &state;
};

namespace {

constexpr StringRef wholeFrames = "$__FRAMES";

/// A linker defines `__start_` and `__stop_` for such a section.
bool hasBounds(const Section &section) {
  const StringRef name = section.getName();
  return section.getMemLifetime() != orc::MemLifetime::NoAlloc && !name.empty() && !isDigit(name.front()) &&
         all_of(name, [](char letter) { return isAlnum(letter) || letter == '_'; });
}

unsigned protectionAt(const Symbol &symbol) { return symbol.isDefined() ? protectionOf(symbol.getSection()) : 0; }

bool isReplaceable(const Symbol &symbol) { return symbol.getLinkage() == Linkage::Weak; }

bool isOwnBound(LinkGraph &graph, StringRef name) {
  return (name.consume_front("__start_") || name.consume_front("__stop_")) && graph.findSectionByName(name);
}

/// Under its own name, JITLink would bind a section's bound to this image's part alone.
Symbol &renameBound(LinkGraph &graph, Symbol &bound) {
  Symbol &other = graph.addExternalSymbol(("$" + *bound.getName()).str(), 0, bound.isWeaklyReferenced());
  for (Block *block : graph.blocks())
    for (Edge &edge : block->edges())
      if (&edge.getTarget() == &bound)
        edge.setTarget(other);
  return other;
}

/// Under its own name, JITLink would cut the unwind table into records and check each, which is slow.
void keepFramesWhole(LinkGraph &graph) {
  Section *frames = graph.findSectionByName(".eh_frame");
  if (!frames)
    return;
  Section &whole = graph.createSection(wholeFrames, frames->getMemProt());
  graph.mergeSections(whole, *frames);
  static constexpr std::array<char, 4> end{};
  const orc::ExecutorAddr last(~uint64_t{end.size()});
  graph.addAnonymousSymbol(graph.createContentBlock(whole, end, last, 1, 0), 0, end.size(), false, /*IsLive=*/true);
}

Error notOpen() { return misuse("the image is placed already, or has no such part"); }

} // namespace

Linking::~Linking() { state.reset(); }

std::optional<Linking::InitializerList> Linking::asInitializerList(StringRef name) {
  constexpr int lowest = 65535;
  if (name == ".preinit_array")
    return InitializerList{true, false, -1};
  const bool isConstructors = name.starts_with(".init_array") || name.starts_with(".ctors");
  const bool isReversed = name.consume_front(".ctors") || name.consume_front(".dtors");
  if (!isReversed && !name.consume_front(".init_array") && !name.consume_front(".fini_array"))
    return std::nullopt;
  int priority = lowest;
  if (name.consume_front(".") && !name.getAsInteger(10, priority) && isReversed)
    priority = lowest - priority;
  return InitializerList{isConstructors, isReversed, priority};
}

Expected<json::Value> Linking::read(bool isOwn, bool describes) {
  state = std::make_shared<Graph>();
  state->bytes = WritableMemoryBuffer::getNewUninitMemBuffer(image.object->getBufferSize(), "<object>");
  std::ranges::copy(image.object->getBuffer(), state->bytes->getBufferStart());
  if (Error error = ElfObject::adapt(state->bytes->getBuffer()).moveInto(state->elf))
    return error;
  if (Error error = createLinkGraphFromObject(state->bytes->getMemBufferRef(), state->names).moveInto(state->graph))
    return error;
  LinkGraph &graph = *state->graph;
  if (Error error = checkRelocations(graph))
    return error;

  state->discardedGroups.resize(state->elf.groups.size());
  state->blocks.resize(state->elf.sectionCount());
  for (Block *block : graph.blocks())
    if (const unsigned index = state->elf.sectionOf(*block); !isOwn && block->getSection().getName() == ".eh_frame")
      state->frameSection = index;
    else if (index)
      state->blocks[index] = block;
  if (isOwn)
    keepFramesWhole(graph);
  defineHandle();
  findSymbols();
  return describes ? json::Value(describe()) : nullptr;
}

/// By `__dso_handle`, a runtime function knows which image calls it.
void Linking::defineHandle() {
  LinkGraph &graph = *state->graph;
  Symbol *handle = graph.findExternalSymbolByName(state->names->intern("__dso_handle"));
  if (!handle)
    return;
  const Image *self = &image;
  auto content = graph.allocateContent(ArrayRef(reinterpret_cast<const char *>(&self), sizeof(void *)));
  Block &block = graph.createContentBlock(graph.createSection("$__HANDLE", orc::MemProt::Read), content, {}, 8, 0);
  graph.makeDefined(*handle, block, 0, content.size(), Linkage::Strong, Scope::Local, /*IsLive=*/true);
}

void Linking::findSymbols() {
  LinkGraph &graph = *state->graph;
  const ElfObject &elf = state->elf;
  for (Block *block : graph.blocks())
    for (Edge &edge : block->edges())
      if (Symbol &target = edge.getTarget(); target.getScope() != Scope::Local) {
        auto &[uses, group] = state->usages.try_emplace(&target, Graph::Usage{0, elf.groupOf(*block)}).first->second;
        uses |= useOf(*block, edge);
        group = group == elf.groupOf(*block) ? group : -1;
      }

  auto all = to_vector(graph.defined_symbols());
  append_range(all, graph.absolute_symbols());
  for (Symbol *symbol : all) {
    if (!symbol->hasName())
      continue;
    const StringRef name = *symbol->getName();
    if ((protectionAt(*symbol) & system::Writable) && symbol->getSize() &&
        !symbol->getSection().getName().contains(".rel.ro")) {
      const bool isAlone = symbol->getSize() == symbol->getBlock().getSize() && !hasBounds(symbol->getSection());
      variables.push_back({name.str(), symbol->getSize(), isAlone, symbol});
    }
    // Each image keeps its own pointer to a personality function.
    if (symbol->getScope() != Scope::Local && !name.starts_with("DW.ref."))
      state->exports.push_back(symbol);
    if (elf.commons.contains(name))
      symbol->setLinkage(Linkage::Weak);
  }
  for (Symbol *symbol : graph.external_symbols()) {
    const StringRef name = *symbol->getName();
    if (state->usages.contains(symbol) && (sharesSections || !isOwnBound(graph, name)) &&
        name != "_GLOBAL_OFFSET_TABLE_")
      state->imports.push_back(symbol);
  }
  // The graph's order depends on addresses in this process, and every image of one object must have the same.
  for (std::vector<Symbol *> *symbols : {&state->exports, &state->imports})
    sort(*symbols, [](Symbol *a, Symbol *b) { return *a->getName() < *b->getName(); });
}

json::Object Linking::describe() const {
  const ElfObject &elf = state->elf;
  json::Array exports;
  for (Symbol *symbol : state->exports) {
    const StringRef name = *symbol->getName();
    json::Object details;
    if (const int group = symbol->isDefined() ? elf.groupOf(symbol->getBlock()) : -1; group >= 0)
      details["group"] = group;
    if (elf.commons.contains(name) && symbol->isDefined())
      details["common"] = json::Array{symbol->getSize(), symbol->getBlock().getAlignment()};
    if (symbol->getScope() == Scope::Hidden)
      details["isHidden"] = true;
    if (isReplaceable(*symbol) || details.get("group"))
      details["uses"] = state->usages.lookup(symbol).uses;
    json::Array entry{jsonName(name), isReplaceable(*symbol), (protectionAt(*symbol) & system::Executable) != 0};
    if (!details.empty())
      entry.push_back(std::move(details));
    exports.push_back(std::move(entry));
  }

  json::Array imports;
  for (Symbol *symbol : state->imports) {
    const auto [uses, group] = state->usages.lookup(symbol);
    imports.push_back(
        json::Array{jsonName(*symbol->getName()), symbol->isWeaklyReferenced(), uses == Called, uses, group});
  }

  json::Array sections;
  bool hasInitializers = !elf.ifuncs.empty();
  for (auto [index, block] : enumerate(state->blocks)) {
    if (!block)
      continue;
    const Section &section = block->getSection();
    hasInitializers |= asInitializerList(section.getName()).has_value();
    if (hasBounds(section))
      sections.push_back(json::Array{section.getName().str(), index, block->getSize(), block->getAlignment(),
                                     protectionOf(section), elf.groupOf(*block)});
  }
  return json::Object{{"exports", std::move(exports)},
                      {"imports", std::move(imports)},
                      {"hasInitializers", hasInitializers},
                      {"groups", json::Array(map_range(elf.groups, jsonName))},
                      {"sections", std::move(sections)}};
}

json::Value Linking::listVariables() const {
  return json::Array(map_range(variables, [](const Variable &variable) -> json::Value {
    return json::Array{jsonName(variable.name), variable.size, variable.isAlone};
  }));
}

Error Linking::discardGroup(unsigned group) {
  if (!state || !state->graph || group >= state->discardedGroups.size())
    return notOpen();
  state->discardedGroups.set(group);
  return Error::success();
}

Error Linking::alignExport(unsigned index, uint64_t alignment) {
  if (!state || !state->graph || index >= state->exports.size() || !state->exports[index]->isDefined() ||
      !isPowerOf2_64(alignment))
    return notOpen();
  Block &block = state->exports[index]->getBlock();
  block.setAlignment(std::max(block.getAlignment(), alignment));
  return Error::success();
}

Error Linking::pinSection(unsigned index, std::shared_ptr<const Range> section, uintptr_t address,
                          unsigned protection) {
  Block *block = state && state->graph && index < state->blocks.size() ? state->blocks[index] : nullptr;
  if (!block || !section || block->getSize() > section->end - address)
    return notOpen();
  memory.pin(*block, std::move(section), address, protection);
  return Error::success();
}

Error Linking::shareVariable(unsigned index, uintptr_t address) {
  if (!state || !state->graph || index >= variables.size() || !variables[index].isAlone)
    return notOpen();
  // An alias of one that is shared already has nothing left to do.
  if (!variables[index].symbol->isDefined())
    return Error::success();
  if (state->symbolsOfBlock.empty())
    for (Symbol *symbol : state->graph->defined_symbols())
      state->symbolsOfBlock[&symbol->getBlock()].push_back(symbol);
  for (Symbol *symbol : state->symbolsOfBlock[&variables[index].symbol->getBlock()])
    state->graph->makeAbsolute(*symbol, orc::ExecutorAddr(address + symbol->getOffset()));
  memory.near = address;
  return Error::success();
}

Error Linking::place(ArrayRef<unsigned> yielded) {
  if (!state || !state->graph || any_of(yielded, [&](unsigned index) { return index >= state->exports.size(); }))
    return notOpen();
  LinkGraph &graph = *state->graph;
  const ElfObject &elf = state->elf;
  for (unsigned index : yielded) {
    if (Symbol &symbol = *state->exports[index]; !symbol.isExternal())
      graph.makeExternal(symbol);
    state->imports.push_back(state->exports[index]);
  }
  for (Symbol *&symbol : state->imports) {
    if (isOwnBound(graph, *symbol->getName()))
      symbol = &renameBound(graph, *symbol);
    state->importNames.push_back(symbol->getName());
  }
  for (Symbol *symbol : state->exports)
    symbol->setLive(true);

  for (Block *block : state->blocks) {
    if (!block)
      continue;
    graph.addAnonymousSymbol(*block, 0, 0, false, /*IsLive=*/true);
    const int group = elf.groupOf(*block);
    if (auto list = asInitializerList(block->getSection().getName()); list && !block->isZeroFill())
      if (group < 0 || !state->discardedGroups[group])
        state->initializers.emplace_back(*list).block = block;
  }
  // No later definition can outrank a function of a comdat in a way that matters, so its calls stay direct.
  state->slots.route(graph, [&](Symbol &symbol) {
    return symbol.isExternal() ||
           (isReplaceable(symbol) && !(symbol.isDefined() && elf.groupOf(symbol.getBlock()) >= 0));
  });
  if (!elf.ifuncs.empty())
    for (Symbol *symbol : to_vector(graph.defined_symbols()))
      if (symbol->hasName() && elf.ifuncs.contains(*symbol->getName()))
        state->resolvers.push_back(state->slots.makeIndirect(graph, *symbol));

  link(std::move(state->graph), std::make_unique<Context>(*this));
  return std::move(state->failed);
}

Error Linking::finish(ArrayRef<uint64_t> addresses) {
  if (!state || (!state->continuation && !state->isFinalized) || addresses.size() != state->importNames.size())
    return misuse("the image is not placed, or has another number of imports");
  if (auto resume = std::move(state->continuation)) {
    AsyncLookupResult found;
    for (auto [name, address] : zip(state->importNames, addresses))
      found[name] = {orc::ExecutorAddr(address), JITSymbolFlags::Exported};
    resume->run(std::move(found));
  }
  if (state->failed)
    return std::move(state->failed);
  image.frames = state->frames;
  image.executor->load(image);
  state.reset();
  return Error::success();
}

void Linking::noteAddresses(LinkGraph &placed) {
  auto noteWords = [&](LLVMNativeJITTable table, size_t index, Symbol *symbol) {
    for (uint64_t word : state->slots.wordsOf(symbol))
      tables[table].insert(tables[table].end(), {index, word});
  };
  for (auto [index, symbol] : enumerate(state->exports)) {
    tables[LLVMNativeJITTableExports].push_back(symbol->getAddress().getValue());
    noteWords(LLVMNativeJITTableExportWords, index, symbol);
  }
  for (auto [index, symbol] : enumerate(state->imports)) {
    tables[LLVMNativeJITTableSlots].push_back(state->slots.slotOf(symbol));
    noteWords(LLVMNativeJITTableImportWords, index, symbol);
  }
  for (const Variable &variable : variables)
    tables[LLVMNativeJITTableVariables].push_back(variable.symbol->getAddress().getValue());

  for (Symbol *symbol : placed.defined_symbols())
    if (symbol->hasName() && symbol->isCallable())
      image.functions.push_back(
          {symbol->getAddress().getValue(), symbol->getRange().End.getValue(), (*symbol->getName()).str()});
  for (StringRef name : {StringRef(".eh_frame"), wholeFrames})
    if (Section *frames = placed.findSectionByName(name))
      state->frames = SectionRange(*frames).getStart().getValue();
  for (Block *block : state->blocks)
    image.sectionAddresses.push_back(block ? block->getAddress().getValue() : 0);
  if (state->frameSection)
    image.sectionAddresses[state->frameSection] = state->frames;
}

void Linking::noteInitializers() {
  for (const auto &[isConstructors, isReversed, priority, block] : state->initializers) {
    std::vector<uint64_t> &table =
        tables[isConstructors ? LLVMNativeJITTableConstructors : LLVMNativeJITTableDestructors];
    const size_t count = block->getSize() / sizeof(uint64_t);
    for (size_t i = 0; i < count; ++i)
      if (const uint64_t address =
              support::endian::read64le(&block->getContent()[8 * (isReversed ? count - 1 - i : i)]))
        table.insert(table.end(), {static_cast<uint64_t>(priority), address});
  }
  for (auto [resolver, slot] : state->resolvers)
    for (Symbol *symbol : {resolver, slot})
      tables[LLVMNativeJITTableResolvers].push_back(symbol->getAddress().getValue());
}
