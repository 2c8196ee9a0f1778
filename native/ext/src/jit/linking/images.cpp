// The C functions that take an image through linking.
#include "jit/compiling/json.h"
#include "jit/linking/linking.h"
#include "llvm-native-c/JITLinking.h"
#include "support/guard.h"

using namespace llvm;
using namespace ext;
using namespace ext::jit;

namespace {

/// Runs a step of linking. A damaged object can make JITLink fault, and its state is then never freed.
LLVMErrorRef attempt(Image &image, LLVMNativeErrorKind kind, function_ref<Error(Linking &)> step) {
  if (!image.linking)
    return wrap(misuse("an earlier step of linking failed"));
  const char *context = kind == LLVMNativeErrorParse ? "the object file is damaged or cut short: " : "cannot link: ";
  LLVMErrorRef error = nullptr;
  if (Error fault = runGuarded([&] { error = wrap(step(*image.linking)); })) {
    new std::shared_ptr<Linking>(std::move(image.linking)); // NOLINT(bugprone-unused-raii)
    return wrap(failure(kind, context + toString(std::move(fault))));
  }
  if (!error || LLVMNativeGetErrorKind(error) != LLVMNativeErrorUnknown)
    return error;
  const std::string message = toString(unwrap(error));
  const char *advice = StringRef(message).contains("is out of range of") ? "; compile the object with -fPIC" : "";
  return wrap(failure(kind, context + message + advice));
}

LLVMErrorRef attempt(LLVMNativeJITImageRef handle, function_ref<Error(Linking &)> step) {
  return attempt(*handle->image, LLVMNativeErrorLink, step);
}

Error copy(Expected<json::Value> result, char **text, size_t *length) {
  if (result)
    *text = copyJson(std::move(*result), length);
  return result.takeError();
}

LLVMErrorRef create(const std::shared_ptr<Session> &session, StringRef object, bool isHidden, bool sharesSections,
                    bool isOwn, bool describes, LLVMNativeJITImageRef *out, char **symbols, size_t *length) {
  auto image = std::make_shared<Image>();
  image->session = session;
  image->executor = session->executor;
  image->object = MemoryBuffer::getMemBufferCopy(object, "<object>");
  image->isHidden = isHidden;
  image->linking = std::make_shared<Linking>(*image, sharesSections);
  auto read = [&](Linking &linking) { return copy(linking.read(isOwn, describes), symbols, length); };
  if (LLVMErrorRef error = attempt(*image, LLVMNativeErrorParse, read))
    return error;
  *out = new LLVMNativeOpaqueJITImage{image};
  return nullptr;
}

ArrayRef<uint64_t> tableOf(LLVMNativeJITImageRef handle, LLVMNativeJITTable table) {
  const Linking *linking = handle->image->linking.get();
  return linking && static_cast<size_t>(table) < linking->tables.size() ? ArrayRef(linking->tables[table])
                                                                        : ArrayRef<uint64_t>();
}

} // namespace

LLVMErrorRef LLVMNativeJITCreateImage(LLVMNativeJITSessionRef session, const char *object, size_t objectLength,
                                      LLVMBool isHidden, LLVMNativeJITImageRef *out, char **symbols, size_t *length) {
  return create(session->session, {object, objectLength}, isHidden, false, false, true, out, symbols, length);
}

LLVMErrorRef LLVMNativeJITCreateSharingImage(LLVMNativeJITSessionRef session, const char *object, size_t objectLength,
                                             LLVMBool isHidden, LLVMBool isOwn, LLVMBool describes,
                                             LLVMNativeJITImageRef *out, char **symbols, size_t *length) {
  return create(session->session, {object, objectLength}, isHidden, true, isOwn, describes, out, symbols, length);
}

LLVMErrorRef LLVMNativeJITLayOutImage(LLVMNativeJITImageRef handle, const unsigned *yielded, size_t count) {
  LLVMErrorRef error = attempt(handle, [&](Linking &linking) { return linking.place({yielded, count}); });
  if (!error)
    handle->image->executor->images.add(handle->image);
  return error;
}

LLVMErrorRef LLVMNativeJITRelocateImage(LLVMNativeJITImageRef handle, const uint64_t *addresses, size_t count) {
  return attempt(handle, [&](Linking &linking) { return linking.finish({addresses, count}); });
}

const char *LLVMNativeJITGetImageTable(LLVMNativeJITImageRef handle, LLVMNativeJITTable table, size_t *length) {
  const ArrayRef<uint64_t> numbers = tableOf(handle, table);
  return lendString({reinterpret_cast<const char *>(numbers.data()), numbers.size() * sizeof(uint64_t)}, length);
}

LLVMErrorRef LLVMNativeJITPlaceImage(LLVMNativeJITImageRef handle, const unsigned *yielded, size_t count, char **layout,
                                     size_t *length) {
  if (LLVMErrorRef error = LLVMNativeJITLayOutImage(handle, yielded, count))
    return error;
  *layout = copyJson(json::Object{{"exports", json::Array(tableOf(handle, LLVMNativeJITTableExports))},
                                  {"slots", json::Array(tableOf(handle, LLVMNativeJITTableSlots))}},
                     length);
  return nullptr;
}

LLVMErrorRef LLVMNativeJITFinishImage(LLVMNativeJITImageRef handle, const uint64_t *addresses, size_t count,
                                      char **initializers, size_t *length) {
  if (LLVMErrorRef error = LLVMNativeJITRelocateImage(handle, addresses, count))
    return error;
  // This form has no list for resolvers, so they run now.
  for (auto pairs = tableOf(handle, LLVMNativeJITTableResolvers); !pairs.empty(); pairs = pairs.drop_front(2))
    if (Error fault = runGuarded([&] {
          *reinterpret_cast<void **>(pairs[1]) =
              reinterpret_cast<void *(*)(void *)>(pairs[0])(LLVMNativeJITGetResolverArgument());
        }))
      return wrap(withKind(LLVMNativeErrorLink, std::move(fault)));
  auto pairsOf = [&](LLVMNativeJITTable table) {
    json::Array list;
    for (auto pairs = tableOf(handle, table); !pairs.empty(); pairs = pairs.drop_front(2))
      list.push_back(json::Array{static_cast<int64_t>(pairs[0]), pairs[1]});
    return list;
  };
  *initializers = copyJson(json::Object{{"constructors", pairsOf(LLVMNativeJITTableConstructors)},
                                        {"destructors", pairsOf(LLVMNativeJITTableDestructors)}},
                           length);
  return nullptr;
}

LLVMErrorRef LLVMNativeJITListVariables(LLVMNativeJITImageRef handle, char **variables, size_t *length) {
  return attempt(handle, [&](Linking &linking) { return copy(linking.listVariables(), variables, length); });
}

void *LLVMNativeJITGetResolverArgument() { return reinterpret_cast<void *>(system::processorCapabilities()); }

LLVMErrorRef LLVMNativeJITDiscardGroup(LLVMNativeJITImageRef handle, unsigned group) {
  return attempt(handle, [&](Linking &linking) { return linking.discardGroup(group); });
}

LLVMErrorRef LLVMNativeJITAlignExport(LLVMNativeJITImageRef handle, unsigned index, size_t alignment) {
  return attempt(handle, [&](Linking &linking) { return linking.alignExport(index, alignment); });
}

LLVMErrorRef LLVMNativeJITShareVariable(LLVMNativeJITImageRef handle, unsigned index, void *address) {
  return attempt(handle,
                 [&](Linking &linking) { return linking.shareVariable(index, reinterpret_cast<uintptr_t>(address)); });
}

LLVMErrorRef LLVMNativeJITReserveSection(LLVMNativeJITSessionRef handle, size_t size, size_t alignment, LLVMBool isCode,
                                         void **start) {
  Session &session = *handle->session;
  if (size == 0 || !isPowerOf2_64(alignment))
    return wrap(misuse("a section needs a size, and an alignment that is a power of two"));
  const Lane lane = isCode ? Code : Variables;
  PerLane<Need> needs;
  needs[lane] = {size, Align(alignment)};
  // An image may be in several sections, and must reach them all.
  const bool isFirst = session.sections.empty();
  const Neighbour near{isFirst ? session.latestAddress : session.sections.front()->start, !isFirst};
  Expected<PerLane<Range>> ranges = session.executor->allocate(needs, near);
  if (!ranges)
    return wrap(ranges.takeError());
  session.sections.emplace_back(new Range((*ranges)[lane]), [executor = session.executor](const Range *range) {
    executor->free(*std::unique_ptr<const Range>(range));
  });
  session.latestAddress = (*ranges)[lane].start;
  *start = reinterpret_cast<void *>(alignTo((*ranges)[lane].start, alignment));
  return nullptr;
}

void LLVMNativeJITReleaseSection(LLVMNativeJITSessionRef handle, void *start) {
  std::erase_if(handle->session->sections,
                [&](const auto &section) { return section->contains(reinterpret_cast<uintptr_t>(start)); });
}

LLVMErrorRef LLVMNativeJITPinSection(LLVMNativeJITImageRef handle, unsigned index, void *pointer, unsigned protection) {
  const auto address = reinterpret_cast<uintptr_t>(pointer);
  std::shared_ptr<const Range> holder;
  if (const std::shared_ptr<Session> session = handle->image->session.lock())
    for (const std::shared_ptr<const Range> &section : session->sections)
      if (section->contains(address))
        holder = section;
  return attempt(handle, [&](Linking &linking) { return linking.pinSection(index, holder, address, protection); });
}
