// Memory buffers, and what reads, writes, verifies and links whole modules: BitReader.h, BitWriter.h, IRReader.h,
// Analysis.h and Linker.h.
#include "core/binding.h"
#include "marshal/subclasses.h"

#include <llvm-c/Analysis.h>
#include <llvm-c/BitReader.h>
#include <llvm-c/BitWriter.h>
#include <llvm-c/IRReader.h>
#include <llvm-c/Linker.h>

#include <cerrno>
#include <system_error>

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

/// C gives no reason when the file cannot be opened.
napi_value writeBitcodeToFile(Call &call) {
  LLVMModuleRef module = Module::fromJs(call, call.next());
  const CString::Argument<const char *> path(call, call.next());
  int cause = 0;
  bool failed = false;
  call.perform([&] {
    failed = LLVMWriteBitcodeToFile(module, path.data()) != 0;
    cause = errno;
  });
  if (failed)
    throw Failure{Usage, "cannot open " + std::string(path.view()) + ": " + std::generic_category().message(cause)};
  return nullptr;
}

} // namespace

BINDINGS {
  BIND(LLVMCreateMemoryBufferWithContentsOfFile, Status<Usage>(CString, Out<Owned<MemoryBuffer>>, OutMessage));
  BIND(LLVMCreateMemoryBufferWithSTDIN, Status<Usage>(Out<Owned<MemoryBuffer>>, OutMessage));
  BIND_CUSTOM(
      LLVMCreateMemoryBufferWithMemoryRange, createBufferWithRange,
      "(InputData: string | Uint8Array, BufferName: string, RequiresNullTerminator: boolean) => LLVMMemoryBufferRef");
  BIND(LLVMCreateMemoryBufferWithMemoryRangeCopy, Owned<MemoryBuffer>(String, CString));
  BIND_CUSTOM(LLVMGetBufferStart, getBufferStart, "(MemBuf: LLVMMemoryBufferRef) => Buffer");
  BIND(LLVMGetBufferSize, Int(MemoryBuffer));
  BIND(LLVMDisposeMemoryBuffer, Void(Dispose<MemoryBuffer>));

  BIND(LLVMParseIRInContext, Status<Parse>(Context, Take<MemoryBuffer>, Out<Owned<Module>>, OutMessage)).guarded();
  BIND(LLVMParseIRInContext2, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>, OutMessage)).guarded();
  BIND(LLVMParseBitcodeInContext, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>, OutMessage)).guarded();
  BIND(LLVMParseBitcodeInContext2, Status<Parse>(Context, MemoryBuffer, Out<Owned<Module>>)).guarded();
  BIND(LLVMGetBitcodeModuleInContext,
       Status<Parse>(Context, TakeOnSuccess<MemoryBuffer>, Out<Owned<Module>>, OutMessage))
      .guarded();
  BIND(LLVMGetBitcodeModuleInContext2, Status<Parse>(Context, TakeOnSuccess<MemoryBuffer>, Out<Owned<Module>>))
      .guarded();

  BIND_CUSTOM(LLVMWriteBitcodeToFile, writeBitcodeToFile, "(M: LLVMModuleRef, Path: string) => void").guarded();
  BIND(LLVMWriteBitcodeToFD, Status<Usage>(Module, Int, Bool, Bool)).guarded();
  BIND(LLVMWriteBitcodeToFileHandle, Status<Usage>(Module, Int)).guarded();
  BIND(LLVMWriteBitcodeToMemoryBuffer, Owned<MemoryBuffer>(Module));

  BIND(LLVMVerifyModule, Status<Verify>(Module, Int, OutMessage)).guarded();
  BIND(LLVMVerifyFunction, Status<Verify>(Definition, Int)).guarded();
  BIND(LLVMViewFunctionCFG, Void(Definition));
  BIND(LLVMViewFunctionCFGOnly, Void(Definition));

  BIND(LLVMLinkModules2, Status<Link>(Module, Take<Module>)).deletes("was replaced or dropped by linking").guarded();
}

} // namespace addon
