#include "jit/sanitize/runtime/report.h"
#include "system/system.h"

#include <cstdarg>
#include <cstdio>
#include <cstring>

namespace ext::jit::sanitizer {

void Object::setName(const char *text) {
  size_t length = 0;
  for (; length + 1 < name.size() && system::canRead(reinterpret_cast<uintptr_t>(text + length), 1) && text[length];
       ++length)
    name[length] = text[length];
  name[length] = '\0';
}

Report::Report(Fault &fault, Fault::Cause cause, const char *reason) : fault(fault) {
  std::memset(&fault, 0, sizeof fault);
  fault.cause = cause;
  std::strncpy(fault.reason.data(), reason, fault.reason.size() - 1);
}

void Report::append(const char *format, ...) {
  const size_t used = std::strlen(fault.text.data());
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(fault.text.data() + used, fault.text.size() - used, format, arguments);
  va_end(arguments);
}

void Report::appendBytes(size_t count) { append("%zu byte%s", count, plural(count)); }

void Report::appendObject(const Object &object) {
  const char *name = object.name.data();
  switch (object.kind) {
  case Object::Kind::Block:
    append("a heap block of ");
    break;
  case Object::Kind::LibraryBlock:
    append("a library's heap block of at most ");
    break;
  case Object::Kind::Variable:
    append(*name ? "the alloca %s of " : "an alloca%s of ", name);
    break;
  case Object::Kind::Global:
    append(*name ? "the global %s of " : "a global%s of ", name);
    break;
  case Object::Kind::Loan:
    append("a JS buffer of ");
    break;
  }
  appendBytes(object.size);
  if (object.allocatedAt)
    addNote(object.allocatedAt, "It was allocated");
  if (object.freedAt)
    addNote(object.freedAt, "It was freed");
}

void Report::addNote(uintptr_t place, const char *format, ...) {
  if (fault.noteCount == fault.notes.size())
    return;
  Fault::Note &note = fault.notes[fault.noteCount++];
  note.trace.addresses[0] = place;
  note.trace.depth = place ? 1 : 0;
  va_list arguments;
  va_start(arguments, format);
  std::vsnprintf(note.text.data(), note.text.size(), format, arguments);
  va_end(arguments);
}

} // namespace ext::jit::sanitizer
