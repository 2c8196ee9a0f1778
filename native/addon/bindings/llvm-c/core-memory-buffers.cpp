// Core.h: memory buffers.
#include "core/binding.h"

namespace addon {
namespace {

/// C would go on pointing to the bytes, which JS may move or free, so they are copied. A copy always ends in a NUL.
napi_value createBufferWithRange(Call &call) {
  const Text data(call, call.next());
  const CString::Argument<const char *> name(call, call.next());
  Bool::fromJs<LLVMBool>(call, call.next());
  return MemoryBuffer::toJs(call, LLVMCreateMemoryBufferWithMemoryRangeCopy(data.data(), data.size(), name.data()),
                            true);
}

napi_value getBufferStart(Call &call) {
  LLVMMemoryBufferRef buffer = MemoryBuffer::fromJs(call, call.next());
  return Bytes::toJs(call, LLVMGetBufferStart(buffer), LLVMGetBufferSize(buffer));
}

} // namespace

BINDINGS {
  BIND(LLVMCreateMemoryBufferWithContentsOfFile, Status<Usage>(CString, Out<Owned<MemoryBuffer>>, OutMessage));
  BIND(LLVMCreateMemoryBufferWithSTDIN, Status<Usage>(Out<Owned<MemoryBuffer>>, OutMessage));
  BIND_CUSTOM(
      LLVMCreateMemoryBufferWithMemoryRange, createBufferWithRange,
      "(InputData: string | Uint8Array, BufferName: string, RequiresNullTerminator: boolean) => LLVMMemoryBufferRef");
  BIND(LLVMCreateMemoryBufferWithMemoryRangeCopy, Owned<MemoryBuffer>(String, CString));
  BIND_CUSTOM(LLVMGetBufferStart, getBufferStart, "(MemBuf: LLVMMemoryBufferRef) => Buffer").readOnly();
  BIND(LLVMGetBufferSize, Int(MemoryBuffer)).readOnly();
  BIND(LLVMDisposeMemoryBuffer, Void(Dispose<MemoryBuffer>));
}

} // namespace addon
