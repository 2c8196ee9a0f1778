#include "objects/reading.h"
#include "llvm-native-c/ObjectInfo.h"
#include "support/guard.h"
#include "support/output.h"
#include "support/results.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/Object/Archive.h>

using namespace llvm;
using namespace llvm::object;

namespace {

bool isText(StringRef data) {
  return none_of(data.take_front(512), [](unsigned char byte) { return byte < ' ' && !isSpace(byte); });
}

StringRef describeFile(StringRef data) {
  if (data.empty())
    return "an empty file";
  if (ext::isObjectFile(data))
    return "an object file";
  switch (identify_magic(data)) {
  case file_magic::archive:
    return "an archive";
  case file_magic::bitcode:
    return "bitcode";
  case file_magic::macho_universal_binary:
    return "a universal binary";
  default:
    return isText(data) ? "text" : "data of an unknown format";
  }
}

bool holdsCode(StringRef data) { return ext::isObjectFile(data) || identify_magic(data) == file_magic::bitcode; }

Expected<std::string> tripleOfCode(StringRef data) {
  const auto aligned = MemoryBuffer::getMemBufferCopy(data);
  if (identify_magic(data) == file_magic::bitcode)
    return getBitcodeTargetTriple(*aligned);
  auto object = ObjectFile::createObjectFile(*aligned, file_magic::unknown, /*InitContent=*/false);
  if (!object)
    return object.takeError();
  return ext::tripleOf(**object).str();
}

Expected<std::string> tripleOfArchive(StringRef data) {
  auto archive = Archive::create({data, ""});
  if (!archive)
    return archive.takeError();
  if ((*archive)->isThin())
    return "";
  Error error = Error::success();
  for (const Archive::Child &child : (*archive)->children(error)) {
    Expected<StringRef> member = child.getBuffer();
    if (!member)
      return member.takeError();
    if (holdsCode(*member))
      return tripleOfCode(*member);
  }
  if (error)
    return error;
  return "";
}

} // namespace

Error ext::readGuarded(StringRef what, function_ref<Error()> read) {
  const CapturedOutput silence;
  Error refusal = Error::success();
  Error fault = runGuarded([&] { refusal = read(); });
  if (!fault && !refusal)
    return Error::success();
  return failure(LLVMNativeErrorParse,
                 "the " + what + " is damaged: " + toString(joinErrors(std::move(refusal), std::move(fault))));
}

Error ext::wrongFile(StringRef expected, StringRef data) {
  return failure(LLVMNativeErrorParse, "expected " + expected + ", got " + describeFile(data));
}

bool ext::isObjectFile(StringRef data) {
  const file_magic magic = identify_magic(data);
  const auto isBetween = [&](file_magic::Impl first, file_magic::Impl last) { return magic >= first && magic <= last; };
  return isBetween(file_magic::elf, file_magic::elf_core) ||
         isBetween(file_magic::macho_object, file_magic::macho_kext_bundle) ||
         is_contained({file_magic::coff_object, file_magic::pecoff_executable, file_magic::wasm_object,
                       file_magic::xcoff_object_32, file_magic::xcoff_object_64},
                      static_cast<file_magic::Impl>(magic));
}

Triple ext::tripleOf(const ObjectFile &object) {
  Triple triple = object.makeTriple();
  if (object.isMachO())
    triple = Triple(triple.getArchName(), "apple", "darwin");
  else if (object.isCOFF())
    triple = Triple(triple.getArchName(), "pc", "windows", "msvc");
  return Triple(triple.normalize(Triple::CanonicalForm::ANY));
}

LLVMErrorRef LLVMNativeGetBinaryTriple(const char *bytes, size_t size, char **triple) {
  const StringRef data(bytes, size);
  const bool isArchive = identify_magic(data) == file_magic::archive;
  if (!isArchive && !holdsCode(data))
    return wrap(ext::wrongFile("an object file, an archive or bitcode", data));
  std::string text;
  if (Error error = ext::readGuarded(
          "file", [&] { return (isArchive ? tripleOfArchive(data) : tripleOfCode(data)).moveInto(text); }))
    return wrap(std::move(error));
  size_t length = 0;
  *triple = ext::copyString(text, &length);
  return nullptr;
}
