#include "llvm-native-c/Archives.h"
#include "objects/reading.h"
#include "support/results.h"

#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Object/ArchiveWriter.h>

using namespace llvm;
using namespace llvm::object;

namespace {

Error listMembers(StringRef data, std::vector<std::string> &names, std::vector<size_t> &ranges) {
  auto archive = Archive::create({data, ""});
  if (!archive)
    return archive.takeError();
  Error error = Error::success();
  for (const Archive::Child &child : (*archive)->children(error)) {
    Expected<MemoryBufferRef> member = child.getMemoryBufferRef();
    if (!member)
      return member.takeError();
    const size_t offset = member->getBufferStart() - data.data();
    if (offset > data.size() || member->getBufferSize() > data.size() - offset)
      return createStringError("a member is cut short");
    names.push_back(member->getBufferIdentifier().str());
    ranges.insert(ranges.end(), {offset, member->getBufferSize()});
  }
  return error;
}

} // namespace

LLVMErrorRef LLVMNativeWriteArchive(const LLVMMemoryBufferRef *buffers, size_t count, LLVMMemoryBufferRef *archive) {
  std::vector<NewArchiveMember> members;
  for (LLVMMemoryBufferRef buffer : ArrayRef(buffers, count))
    members.emplace_back(unwrap(buffer)->getMemBufferRef());
  std::unique_ptr<MemoryBuffer> result;
  Error error = ext::readGuarded("input", [&] {
    const Archive::Kind kind = members.empty() ? Archive::K_GNU : members.front().detectKindFromObject();
    // LLVM only warns of a member whose symbols it cannot read, which would leave them out of the table.
    Error unreadable = Error::success();
    Error failed = writeArchiveToBuffer(members, SymtabWritingMode::NormalSymtab, kind, /*Deterministic=*/true,
                                        /*Thin=*/false, [&](Error warning) { unreadable = std::move(warning); })
                       .moveInto(result);
    return joinErrors(std::move(failed), std::move(unreadable));
  });
  if (!error)
    *archive = wrap(result.release());
  return wrap(std::move(error));
}

LLVMErrorRef LLVMNativeListArchive(const char *bytes, size_t size, char ***namesOut, size_t *nameCount,
                                   size_t **rangesOut, size_t *rangeCount) {
  const StringRef data(bytes, size);
  if (identify_magic(data) != file_magic::archive)
    return wrap(ext::wrongFile("an archive", data));
  if (data.starts_with(ThinArchiveMagic))
    return wrap(ext::failure(LLVMNativeErrorParse, "the archive is thin, so it does not hold its members"));
  std::vector<std::string> names;
  std::vector<size_t> ranges;
  if (Error error = ext::readGuarded("archive", [&] { return listMembers(data, names, ranges); }))
    return wrap(std::move(error));
  *namesOut = ext::copyStrings(names, nameCount);
  *rangesOut = ext::copySizes(ranges, rangeCount);
  return nullptr;
}
