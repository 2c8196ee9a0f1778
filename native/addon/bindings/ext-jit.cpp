#include "binding.h"
#include "marshal/jit.h"

namespace addon {

BINDINGS {
  BIND(LLVMNativeJITCompile, Error<Codegen>(String, CString, Out<Owned<Bytes>>, Out<Owned<String>>));
  BIND(LLVMNativeJITGetHostDescription, CString());
  BIND(LLVMNativeJITDescribeType, Owned<String>(Type, OutLength));
  BIND(LLVMNativeJITSplitBodies, Error<Codegen>(String, Out<Owned<JITBodies>>, Out<Owned<Bytes>>));
  BIND(LLVMNativeJITExtractBody, Error<Codegen>(JITBodies, Int, Out<Owned<Bytes>>));
  BIND(LLVMNativeJITDisposeBodies, Void(Dispose<JITBodies>));

  BIND(LLVMNativeJITCreateSession, Owned<JITSession>(Double));
  BIND(LLVMNativeJITDisposeSession, Void(Dispose<JITSession>));
  BIND(LLVMNativeJITLoadLibrary, Error<Link>(JITSession, CString));
  BIND(LLVMNativeJITFindSymbol, Address(JITSession, CString));
  BIND(LLVMNativeJITTakeExitHandler, Void(JITSession, Array<JITImage>, Out<Address>, Out<Address>));

  BIND(LLVMNativeJITCreateImage, Error<Parse>(JITSession, Bytes, Bool, Out<Owned<JITImage>>, Out<Owned<String>>));
  BIND(LLVMNativeJITDisposeImage, Void(Dispose<JITImage>));
  BIND(LLVMNativeJITPlaceImage, Error<Link>(JITImage, Array<Int>, Out<Owned<String>>));
  BIND(LLVMNativeJITFinishImage, Error<Link>(JITImage, Array<Int64>, Out<Owned<String>>));
  BIND(LLVMNativeJITShowImageToDebugger, Void(JITImage));
  BIND(LLVMNativeJITGetImagePerfMap, Owned<String>(JITImage, OutLength));

  BIND(LLVMNativeCopyMemory, Error<Usage>(Address, Address, Int));
  BIND(LLVMNativeMeasureString, Error<Usage>(Address, Out<Int>));
  BIND(LLVMNativeEncodeFloat, Error<Usage>(CString, Double, Out<Owned<Bytes>>));
  BIND(LLVMNativeDecodeFloat, Error<Usage>(CString, Bytes, Out<Double>));

  INTERNAL(LLVMNativeJITCall, "Calls take their arguments from a buffer that JS shares.");
  INTERNAL(LLVMNativeJITSetImageCallback, "Callbacks take their arguments from a buffer that JS shares.");
  INTERNAL(LLVMNativeJITRetainImageAt, "A view of memory keeps its image with it.");
  INTERNAL(LLVMNativeProbeMemory, "A view of memory is checked with it.");
}

} // namespace addon
