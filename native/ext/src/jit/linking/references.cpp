#include "jit/linking/references.h"
#include "jit/linking/image-memory.h"
#include "target/machines/targets.h"

#include <llvm/ExecutionEngine/JITLink/aarch64.h>
#include <llvm/ExecutionEngine/JITLink/x86_64.h>

using namespace llvm;
using namespace llvm::jitlink;
using namespace ext;
using namespace ext::jit;

namespace {

bool isCall(const Edge &edge) {
  return hostTriple().isX86() ? edge.getKind() == x86_64::BranchPCRel32 : edge.getKind() == aarch64::Branch26PCRel;
}

bool isPointer(const Edge &edge) {
  return hostTriple().isX86() ? edge.getKind() == x86_64::Pointer64 : edge.getKind() == aarch64::Pointer64;
}

/// For an edge that asks for an entry in the global offset table, the kind that reaches a slot in its place. JITLink
/// would also rewrite some of these instructions, wrongly for a call of a low address.
std::optional<Edge::Kind> kindToSlot(const Edge &edge) {
  if (hostTriple().isX86())
    switch (edge.getKind()) {
    case x86_64::RequestGOTAndTransformToDelta32:
      return x86_64::Delta32;
    case x86_64::RequestGOTAndTransformToPCRel32GOTLoadRelaxable:
    case x86_64::RequestGOTAndTransformToPCRel32GOTLoadREXRelaxable:
      return x86_64::PCRel32;
    default:
      return std::nullopt;
    }
  switch (edge.getKind()) {
  case aarch64::RequestGOTAndTransformToPage21:
    return aarch64::Page21;
  case aarch64::RequestGOTAndTransformToPageOffset12:
    return aarch64::PageOffset12;
  case aarch64::RequestGOTAndTransformToDelta32:
    return aarch64::Delta32;
  default:
    return std::nullopt;
  }
}

/// How many bytes a relocation writes, which only the name of its kind tells.
size_t widthOf(StringRef kind) {
  if (kind.contains("64"))
    return 8;
  return !hostTriple().isX86() ? 4 : kind.ends_with("16") ? 2 : kind.ends_with("8") ? 1 : 4;
}

Section &sectionNamed(LinkGraph &graph, StringRef name, orc::MemProt protection) {
  Section *section = graph.findSectionByName(name);
  return section ? *section : graph.createSection(name, orc::MemProt::Read | protection);
}

Symbol &makeSlot(LinkGraph &graph, Symbol *target) {
  return getAnonymousPointerCreator(graph.getTargetTriple())(
      graph, sectionNamed(graph, "$__SLOTS", orc::MemProt::Write), target, 0);
}

Symbol &makeJump(LinkGraph &graph, Symbol &slot) {
  return getPointerJumpStubCreator(graph.getTargetTriple())(graph, sectionNamed(graph, "$__JUMPS", orc::MemProt::Exec),
                                                            slot);
}

} // namespace

Use jit::useOf(const Block &block, const Edge &edge) {
  if (isCall(edge))
    return Called;
  const bool isWord = isPointer(edge) && !edge.getAddend() && (protectionOf(block.getSection()) & system::Writable);
  return isWord || kindToSlot(edge) ? Addressed : Fixed;
}

Error jit::checkRelocations(LinkGraph &graph) {
  for (Block *block : graph.blocks()) {
    if (block->getSection().getMemLifetime() == orc::MemLifetime::NoAlloc)
      while (!block->edges_empty())
        block->removeEdge(std::prev(block->edges().end()));
    for (const Edge &edge : block->edges()) {
      constexpr size_t widest = 8;
      if (!block->isZeroFill() && edge.getOffset() >= widest && edge.getOffset() + widest <= block->getSize())
        continue;
      const StringRef kind = graph.getEdgeKindName(edge.getKind());
      const size_t opcodeBytes = kind.contains("REXRelaxable") ? 3 : kind.contains("Relaxable") ? 2 : 0;
      if (block->isZeroFill() || edge.getOffset() < opcodeBytes || edge.getOffset() + widthOf(kind) > block->getSize())
        return createStringError("a relocation lies outside its section, " + block->getSection().getName());
    }
  }
  return Error::success();
}

void Slots::route(LinkGraph &graph, function_ref<bool(Symbol &)> isOpen) {
  for (Block *block : to_vector(graph.blocks()))
    for (Edge &edge : block->edges()) {
      Symbol &target = edge.getTarget();
      if (!isOpen(target) || useOf(*block, edge) == Fixed)
        continue;
      Entry &entry = entries[&target];
      if (isPointer(edge)) {
        entry.words.push_back(&graph.addAnonymousSymbol(*block, edge.getOffset(), sizeof(void *), false, false));
        continue;
      }
      if (!entry.slot)
        entry.slot = &makeSlot(graph, &target);
      if (isCall(edge) && !entry.jump)
        entry.jump = &makeJump(graph, *entry.slot);
      edge.setTarget(isCall(edge) ? *entry.jump : *entry.slot);
      edge.setKind(kindToSlot(edge).value_or(edge.getKind()));
    }
}

std::pair<Symbol *, Symbol *> Slots::makeIndirect(LinkGraph &graph, Symbol &ifunc) {
  Symbol &resolver = graph.addAnonymousSymbol(ifunc.getBlock(), ifunc.getOffset(), 0, true, false);
  Symbol &slot = makeSlot(graph, nullptr);
  Block &jump = makeJump(graph, slot).getBlock();
  graph.transferDefinedSymbol(ifunc, jump, 0, jump.getSize());
  return {&resolver, &slot};
}

uint64_t Slots::slotOf(Symbol *symbol) const {
  auto found = entries.find(symbol);
  return found != entries.end() && found->second.slot ? found->second.slot->getAddress().getValue() : 0;
}

SmallVector<uint64_t> Slots::wordsOf(Symbol *symbol) const {
  SmallVector<uint64_t> words;
  if (const uint64_t slot = slotOf(symbol))
    words.push_back(slot);
  if (auto found = entries.find(symbol); found != entries.end())
    for (Symbol *word : found->second.words)
      words.push_back(word->getAddress().getValue());
  return words;
}
