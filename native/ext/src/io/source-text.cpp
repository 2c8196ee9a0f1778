#include "io/source-text.h"
#include "ir/modules/limits.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/BinaryFormat/Magic.h>
#include <llvm/Support/ConvertUTF.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Regex.h>

using namespace llvm;
using namespace ext;

namespace {

constexpr size_t maxExcerptLength = 160;

/// UTF-16 or UTF-32, known by a byte-order mark or by the zeros between ASCII letters.
struct WideEncoding {
  size_t unitSize;
  bool isBigEndian;
};

std::optional<WideEncoding> findWideEncoding(StringRef bytes) {
  if (bytes.starts_with(StringRef("\xFF\xFE\0\0", 4)))
    return WideEncoding{4, false};
  if (bytes.starts_with(StringRef("\0\0\xFE\xFF", 4)))
    return WideEncoding{4, true};
  auto startsInAscii = [&](size_t low) {
    auto isText = [](char letter) { return isPrint(letter) || isSpace(letter); };
    return bytes.size() >= 4 && isText(bytes[low]) && isText(bytes[low + 2]) && !bytes[1 - low] && !bytes[3 - low];
  };
  if (bytes.starts_with("\xFF\xFE") || startsInAscii(0))
    return WideEncoding{2, false};
  if (bytes.starts_with("\xFE\xFF") || startsInAscii(1))
    return WideEncoding{2, true};
  return std::nullopt;
}

Expected<std::string> toUtf8(StringRef bytes, WideEncoding encoding, StringRef filename) {
  std::string units = bytes.str();
  std::string text;
  bool isValid = units.size() % encoding.unitSize == 0;
  if (isValid && encoding.isBigEndian != sys::IsBigEndianHost)
    for (char *unit = units.data(); unit != units.data() + units.size(); unit += encoding.unitSize)
      std::reverse(unit, unit + encoding.unitSize);
  const ArrayRef<char> native(units.data(), units.size());
  isValid = isValid &&
            (encoding.unitSize == 2 ? convertUTF16ToUTF8String(native, text) : convertUTF32ToUTF8String(native, text));
  if (!isValid)
    return refuse(filename, "the text starts as UTF-" + Twine(encoding.unitSize * 8) + " but is cut short or damaged");
  return text;
}

const char *nameBinaryFormat(StringRef bytes) {
  if (bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04") || bytes.starts_with("\x28\xB5\x2F\xFD"))
    return "a compressed file";
  switch (identify_magic(bytes)) {
  case file_magic::archive:
    return "an archive";
  case file_magic::elf_relocatable:
  case file_magic::macho_object:
    return "an object file";
  case file_magic::elf_executable:
  case file_magic::elf_shared_object:
  case file_magic::macho_executable:
  case file_magic::pecoff_executable:
    return "an executable or a shared library";
  case file_magic::wasm_object:
    return "WebAssembly";
  case file_magic::coff_object:
    return bytes.take_front(20).contains('\0') ? "an object file" : nullptr;
  default:
    return nullptr;
  }
}

struct Excess {
  size_t offset;
  std::string message;
};

/// Whether what follows a `<` is the length of a vector that a short `splat` would blow up.
bool isLongVector(StringRef rest) {
  rest = rest.ltrim();
  uint64_t length = 0;
  return !rest.empty() && isDigit(rest.front()) && (rest.consumeInteger(10, length) || length > maxElements);
}

/// The first place, outside strings and comments, at which the parser would run out of stack or memory.
std::optional<Excess> findExcess(StringRef text) {
  // A constant inside a function sits within a few brackets, and the exact limit is checked on the module.
  constexpr unsigned maxBrackets = 2 * maxDepth + 16;
  unsigned depth = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    switch (text[i]) {
    case '"':
      i = std::min(text.find('"', i + 1), text.size());
      break;
    case ';':
      i = std::min(text.find_first_of("\r\n", i), text.size());
      break;
    case '/':
      if (text.substr(i).starts_with("/*"))
        i = std::min(text.find("*/", i + 2), text.size());
      break;
    case '(':
    case '[':
    case '{':
    case '<':
      if (++depth > maxBrackets)
        return Excess{i, "this is nested more than " + utostr(maxDepth) + " deep, which is the limit"};
      if (text[i] == '<' && isLongVector(text.substr(i + 1)))
        return Excess{i, "this vector has more than " + utostr(maxElements) + " elements, which is the limit"};
      break;
    case ')':
    case ']':
    case '}':
    case '>':
      depth -= depth > 0;
      break;
    default:
      break;
    }
  }
  return std::nullopt;
}

const char *hintFor(StringRef line, StringRef text) {
  if (Regex(
          "^[ \t]*(#[ \t]*(include|define|if|pragma)|//|(int|void|char|long|short|float|double|unsigned|static|extern|"
          "struct|typedef|const|enum|class|template|namespace|using|u?int[0-9]+_t)[ \t*<])")
          .match(line))
    return "; this looks like C or C++, not LLVM IR: compile it with clang -S -emit-llvm";
  if (Regex("^[^ \n]+\\.(ll|bc)$").match(text.take_front(4096)))
    return "; this looks like a path: Module.read reads a file";
  if (line.contains("\x1B["))
    return "; the line has a terminal's colour codes";
  if (text.take_front(4096).contains('\0'))
    return "; this is binary data, but not bitcode";
  if (!all_of(line, [](char letter) { return isASCII(letter); }) && !line.contains('"') && !line.contains(';'))
    return "; the line has a character outside ASCII, which IR allows only in quotes and comments";
  return "";
}

} // namespace

Error ext::textFailure(const SMDiagnostic &diagnostic, StringRef text) {
  if (diagnostic.getLineNo() <= 0)
    return refuse(diagnostic.getFilename(), diagnostic.getMessage());
  const StringRef line = diagnostic.getLineContents();
  const size_t offset = std::min<size_t>(std::max(diagnostic.getColumnNo(), 0), line.size());
  auto startsCharacter = [](char byte) { return (byte & 0xC0) != 0x80; };
  const size_t column = count_if(line.take_front(offset), startsCharacter) + 1;

  const size_t start =
      offset > maxExcerptLength / 2 && line.size() > maxExcerptLength ? offset - maxExcerptLength / 2 : 0;
  std::string excerpt = line.substr(start, maxExcerptLength).str();
  std::ranges::replace_if(excerpt, [](char byte) { return isASCII(byte) && !isPrint(byte); }, ' ');
  const std::string indent(count_if(line.slice(start, offset), startsCharacter), ' ');
  return failure(LLVMNativeErrorParse,
                 diagnostic.getFilename() + ":" + Twine(diagnostic.getLineNo()) + ":" + Twine(column) + ": " +
                     diagnostic.getMessage().take_front(1000) + hintFor(line.take_front(maxExcerptLength), text) +
                     "\n" + excerpt + "\n" + indent + "^",
                 {{"line", itostr(diagnostic.getLineNo())}, {"column", utostr(column)}, {"sourceLine", line.str()}});
}

Expected<std::string> ext::decodeSourceText(StringRef bytes, StringRef filename) {
  std::string text;
  if (std::optional<WideEncoding> encoding = findWideEncoding(bytes)) {
    if (Error error = toUtf8(bytes, *encoding, filename).moveInto(text))
      return error;
  } else if (const char *format = nameBinaryFormat(bytes)) {
    return refuse(filename, Twine("expected IR text or bitcode, got ") + format);
  } else {
    text = bytes.str();
  }
  while (StringRef(text).starts_with("\xEF\xBB\xBF"))
    text.erase(0, 3);
  if (StringRef(text).ends_with("\x1A")) // The end-of-file mark that `copy` on Windows appends.
    text.pop_back();
  if (!StringRef(text).contains('\n'))
    std::ranges::replace(text, '\r', '\n');

  if (const std::optional<Excess> excess = findExcess(text)) {
    SourceMgr sources;
    sources.AddNewSourceBuffer(MemoryBuffer::getMemBuffer(text, filename), SMLoc());
    const SMLoc place = SMLoc::getFromPointer(&text[excess->offset]);
    return textFailure(sources.GetMessage(place, SourceMgr::DK_Error, excess->message), "");
  }
  return text;
}
