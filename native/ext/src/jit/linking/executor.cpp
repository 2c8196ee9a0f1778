#include "jit/linking/executor.h"

using namespace ext::jit;

void ImageIndex::add(const std::shared_ptr<Image> &image) {
  const std::scoped_lock lock(mutex);
  for (Range range : image->ranges)
    byEnd[range.end] = {range.start, image, image.get()};
}

void ImageIndex::remove(const Image &image) {
  const std::scoped_lock lock(mutex);
  for (Range range : image.ranges)
    if (const Entry *entry = entryAt(range.start); entry && entry->pointer == &image)
      byEnd.erase(range.end);
}

std::shared_ptr<Image> ImageIndex::find(uintptr_t address) {
  const std::scoped_lock lock(mutex);
  const Entry *entry = entryAt(address);
  return entry ? entry->image.lock() : nullptr;
}

const Image *ImageIndex::peek(uintptr_t address) {
  const std::unique_lock lock(mutex, std::try_to_lock);
  const Entry *entry = lock ? entryAt(address) : nullptr;
  return entry ? entry->pointer : nullptr;
}

const ImageIndex::Entry *ImageIndex::entryAt(uintptr_t address) const {
  auto found = byEnd.upper_bound(address);
  return found != byEnd.end() && found->second.start <= address ? &found->second : nullptr;
}

bool Executor::isUnloaded(uintptr_t address) { return arena.wasAllocated(address) && !images.find(address); }
