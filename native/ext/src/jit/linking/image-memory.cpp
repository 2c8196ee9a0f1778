#include "jit/linking/image-memory.h"

#include <llvm/ExecutionEngine/JITLink/JITLink.h>

using namespace llvm;
using namespace llvm::jitlink;
using namespace ext;
using namespace ext::jit;

namespace {

/// Memory with one protection. JITLink relocates its content here, and it is then written to the executor.
struct Segment {
  Range range;
  unsigned protection;
  bool isShared;
  std::vector<char> content = {};
};

struct Segments : JITLinkMemoryManager::InFlightAlloc {
  explicit Segments(Executor &executor) : executor(executor) {}

  void abandon(OnAbandonedFunction done) override { done(Error::success()); }

  void finalize(OnFinalizedFunction done) override {
    for (const auto &[range, protection, isShared, content] : all)
      if (Error error = executor.write(range, content, protection, isShared))
        return done(std::move(error));
    done(JITLinkMemoryManager::FinalizedAlloc());
  }

  /// Moves blocks to their offsets in a new segment. Those with content come first.
  void add(Range range, unsigned protection, bool isShared, ArrayRef<std::pair<Block *, uint64_t>> blocks) {
    Segment &segment = all.emplace_back(range, protection, isShared);
    auto filled = make_filter_range(blocks, [](auto &entry) { return !entry.first->isZeroFill(); });
    if (isShared) // Another image may have had the place.
      segment.content.resize(range.end - range.start);
    else if (!filled.empty())
      segment.content.resize(std::prev(filled.end())->second + std::prev(filled.end())->first->getSize());
    for (auto [block, offset] : filled) {
      std::ranges::copy(block->getContent(), segment.content.data() + offset);
      block->setMutableContent({segment.content.data() + offset, block->getSize()});
    }
    for (auto [block, offset] : blocks)
      block->setAddress(orc::ExecutorAddr(range.start + offset));
  }

  Executor &executor;
  std::vector<Segment> all;
};

Lane laneOf(unsigned protection) {
  return protection & system::Executable ? Code : protection & system::Writable ? Variables : Constants;
}

} // namespace

unsigned jit::protectionOf(const Section &section) {
  auto has = [&](orc::MemProt flag) { return (section.getMemProt() & flag) != orc::MemProt::None; };
  return system::Readable | (has(orc::MemProt::Write) ? system::Writable : 0U) |
         (has(orc::MemProt::Exec) ? system::Executable : 0U);
}

SmallVector<Block *> jit::blocksInOrder(Section &section) {
  SmallVector<Block *> blocks(section.blocks());
  sort(blocks, [](Block *a, Block *b) { return a->getAddress() < b->getAddress(); });
  return blocks;
}

ImageMemory::~ImageMemory() {
  for (Range range : owned)
    if (range.start != range.end)
      executor->free(range);
}

void ImageMemory::pin(Block &block, std::shared_ptr<const Range> section, uintptr_t address, unsigned protection) {
  near = section->start;
  pins[&block] = {std::move(section), address, protection};
}

void ImageMemory::allocate(const JITLinkDylib *, LinkGraph &graph, OnAllocatedFunction done) {
  auto segments = std::make_unique<Segments>(*executor);
  auto note = [&](Range range, unsigned protection) {
    image.ranges.push_back(range);
    if (protection & system::Writable)
      image.variables.push_back(range);
  };

  auto sections = to_vector(make_pointer_range(graph.sections()));
  sort(sections, [](Section *a, Section *b) { return a->getOrdinal() < b->getOrdinal(); });
  PerLane<SmallVector<std::pair<Block *, uint64_t>>> blocks;
  PerLane<unsigned> protections{};
  for (Section *section : sections) {
    if (section->getMemLifetime() == orc::MemLifetime::NoAlloc)
      continue;
    for (Block *block : blocksInOrder(*section)) {
      if (auto pin = pins.find(block); pin != pins.end()) {
        const Range range{pin->second.address, pin->second.address + block->getSize()};
        segments->add(range, pin->second.protection, true, {{block, 0}});
        if (block->getSize())
          note(range, pin->second.protection);
        continue;
      }
      const unsigned protection = protectionOf(*section);
      blocks[laneOf(protection)].emplace_back(block, 0);
      protections[laneOf(protection)] |= protection;
    }
  }

  PerLane<Need> needs;
  for (Lane lane : lanes) {
    std::ranges::stable_partition(blocks[lane], [](auto &entry) { return !entry.first->isZeroFill(); });
    for (auto &[block, offset] : blocks[lane]) {
      constexpr uint64_t farTooLarge = uint64_t{1} << 40;
      offset = alignToBlock(std::min(needs[lane].size, farTooLarge), *block);
      needs[lane].size = std::max<uint64_t>(offset + std::min<uint64_t>(block->getSize(), farTooLarge), 1);
      needs[lane].align = std::max(needs[lane].align, Align(block->getAlignment()));
    }
  }
  const std::shared_ptr<Session> session = image.session.lock();
  const Neighbour neighbour{near || !session ? near : session->latestAddress, near != 0};
  if (Error error = executor->allocate(needs, neighbour).moveInto(owned))
    return done(std::move(error));
  if (session)
    session->latestAddress = owned[Constants].start;
  for (Lane lane : lanes) {
    if (blocks[lane].empty())
      continue;
    const uintptr_t start = alignTo(owned[lane].start, needs[lane].align);
    segments->add({start, start + needs[lane].size}, protections[lane], false, blocks[lane]);
    note(owned[lane], protections[lane]);
  }
  done(std::move(segments));
}
