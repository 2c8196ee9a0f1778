// What checked code and the runtime agree on. Cached code holds these values.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ext::jit::sanitizer {

/// The bits of LLVMNativeJITChecks.
constexpr unsigned memoryCheck = 1, poisonCheck = 2, leakCheck = 4;

/// One byte of the shadow describes this many bytes of memory.
constexpr unsigned granuleBits = 3;
constexpr size_t granule = size_t{1} << granuleBits;

#if defined(__x86_64__) || defined(_M_X64)
constexpr unsigned addressBits = 47;
#else
constexpr unsigned addressBits = 48;
#endif
constexpr size_t shadowSize = size_t{1} << (addressBits - granuleBits);

/// New memory holds this byte. Eight of them are no valid address.
constexpr uint8_t fillByte = 0xaa;

constexpr size_t roundUp(size_t size, size_t unit) { return (size + unit - 1) & ~(unit - 1); }

/// A redzone is memory beside an object that no code may use. One after an object starts at its next whole granule.
constexpr size_t redzoneBeforeVariable = 48;
constexpr size_t redzoneAfterLargeVariable = 96;
constexpr size_t redzoneAfterVariable(size_t size) { return size <= granule ? 32 : redzoneAfterLargeVariable; }
constexpr size_t redzoneAfterGlobal(size_t size) { return size < 512 ? 96 : size < 16384 ? 512 : 4096; }

struct GlobalRecord {
  uintptr_t start;
  size_t size;
  const char *name;
};

/// Lies just before a function, and just after the text of its signature.
struct FunctionLabel {
  static constexpr uint64_t magic = 0x9e5f'11c3'7a04'd6b8;

  uint64_t textSize;
  uint64_t seal;
};

enum class PoisonUse : uint8_t { Branch, Store, Argument, Result, Address, Divisor, Size };

/// The names by which checked code imports the runtime.
namespace symbols {

constexpr char prefix[] = "__llvm_native.";

/// Its address is that of the shadow.
constexpr char shadow[] = "__llvm_native.shadow";
/// (address, size)
constexpr char checkRead[] = "__llvm_native.checkRead", checkWrite[] = "__llvm_native.checkWrite";
/// (address, size, isWrite, variable)
constexpr char reportOutsideVariable[] = "__llvm_native.reportOutsideVariable";
/// (address, size, isWrite, global, its size, its name)
constexpr char reportOutsideGlobal[] = "__llvm_native.reportOutsideGlobal";
/// (variable, size, name, frame pointer)
constexpr char markVariable[] = "__llvm_native.markVariable";
/// (start, end)
constexpr char unmarkStack[] = "__llvm_native.unmarkStack";
/// (records, count)
constexpr char markGlobals[] = "__llvm_native.markGlobals";
/// The C functions, which a program cannot replace under these names.
constexpr char copy[] = "__llvm_native.memcpy", move[] = "__llvm_native.memmove", fill[] = "__llvm_native.memset";

/// (the callee's name, the call's type, the callee's type)
constexpr char reportCall[] = "__llvm_native.reportCall";
/// (callee, signature). A signature such as "0(id)i i32 (ptr, double)" has the convention, a letter for each register
/// of the arguments and of the result, and the type as IR spells it.
constexpr char checkCall[] = "__llvm_native.checkCall";

/// Returns an address within the call.
constexpr char locate[] = "__llvm_native.locate";
/// (text, use, place of the use, two operands). In the text, $s, $u and $f stand for the next operand as a signed
/// integer, an unsigned one and a double. The wide form takes each operand as its low and its high 64 bits.
constexpr char reportPoison[] = "__llvm_native.reportPoison", reportWidePoison[] = "__llvm_native.reportWidePoison";

} // namespace symbols
} // namespace ext::jit::sanitizer
