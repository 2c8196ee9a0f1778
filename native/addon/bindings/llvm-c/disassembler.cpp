// Disassembler.h. Closures stand in for the callbacks' DisInfo.
#include "core/callback.h"
#include "core/replace.h"

#include <llvm-c/Disassembler.h>
#include <llvm-native-c/Targets.h>

#include <set>

namespace addon {
namespace {

using Disassembler = Handle<LLVMDisasmContextRef, "disassembler", LLVMDisasmDispose>;

/// More than any instruction takes, as bytes or as text.
constexpr size_t instructionLimit = size_t{64} * 1024;

struct Symbolizer {
  std::shared_ptr<Callback> getOperandInfo, lookUpSymbol;
  /// C reads the names after the callback has returned.
  std::set<std::string, std::less<>> names;
};

/// An object that a callback returned. Each of its fields may be absent.
class Answer {
public:
  Answer(Call &call, napi_value value) : call(call), object(call.env, value) {
    if (*this && !object.IsObject())
      call.refuse("an object or null from the callback", value);
  }

  explicit operator bool() const { return !call.isAbsent(object); }
  Answer part(const char *key) const { return {call, field(key)}; }

  uint64_t integer(const char *key) const {
    napi_value value = field(key);
    return call.isAbsent(value) ? 0 : Int64::fromJs<uint64_t>(call, value);
  }

  const char *name(const char *key, Symbolizer &keeper) const {
    Optional<CString>::Argument<const char *> text(call, field(key));
    return text.data() ? keeper.names.emplace(text.data()).first->c_str() : nullptr;
  }

private:
  napi_value field(const char *key) const { return object.As<Napi::Object>().Get(key); }

  Call &call;
  Napi::Value object;
};

LLVMOpInfoSymbol1 readSymbol(const Answer &symbol, Symbolizer &symbolizer) {
  return symbol ? LLVMOpInfoSymbol1{1, symbol.name("Name", symbolizer), symbol.integer("Value")} : LLVMOpInfoSymbol1{};
}

int getOperandInfo(void *payload, uint64_t pc, uint64_t offset, uint64_t operandSize, uint64_t instructionSize,
                   int tagType, void *tag) {
  auto &symbolizer = *static_cast<Symbolizer *>(payload);
  bool isKnown = false;
  symbolizer.getOperandInfo->run([&](Invocation &js) {
    Call &call = js.call;
    const Answer info(call, js({Int64::toJs(call, pc), Int64::toJs(call, offset), Int64::toJs(call, operandSize),
                                Int64::toJs(call, instructionSize), Int::toJs(call, tagType)}));
    if (!info || tagType != 1) // LLVM defines no other tag.
      return;
    *static_cast<LLVMOpInfo1 *>(tag) = {readSymbol(info.part("AddSymbol"), symbolizer),
                                        readSymbol(info.part("SubtractSymbol"), symbolizer), info.integer("Value"),
                                        info.integer("VariantKind")};
    isKnown = true;
  });
  return isKnown;
}

const char *lookUpSymbol(void *payload, uint64_t value, uint64_t *type, uint64_t pc, const char **referenceName) {
  auto &symbolizer = *static_cast<Symbolizer *>(payload);
  const uint64_t askedType = std::exchange(*type, LLVMDisassembler_ReferenceType_InOut_None);
  const char *name = nullptr;
  symbolizer.lookUpSymbol->run([&](Invocation &js) {
    Call &call = js.call;
    const Answer symbol(call, js({Int64::toJs(call, value), Int64::toJs(call, askedType), Int64::toJs(call, pc)}));
    if (!symbol)
      return;
    name = symbol.name("Name", symbolizer);
    *referenceName = symbol.name("ReferenceName", symbolizer);
    if (*referenceName) // For any other type, C prints the name without looking.
      *type = symbol.integer("ReferenceType");
  });
  return name;
}

/// The three constructors differ in how many of triple, CPU and features they take.
template <size_t stringCount> napi_value createDisassembler(Call &call) {
  std::array<std::string, 3> strings;
  for (size_t i = 0; i < stringCount; ++i)
    strings[i] = CString::Argument<const char *>(call, call.next()).view();
  const int tagType = Int::fromJs<int>(call, call.next());
  auto symbolizer = std::make_shared<Symbolizer>();
  symbolizer->getOperandInfo = Callback::fromOptional(call, call.next());
  symbolizer->lookUpSymbol = Callback::fromOptional(call, call.next());

  LLVMNativeInitializeAllTargets();
  LLVMDisasmContextRef disassembler = nullptr;
  call.perform([&] {
    disassembler = LLVMCreateDisasmCPUFeatures(
        strings[0].c_str(), strings[1].c_str(), strings[2].c_str(), symbolizer.get(), tagType,
        symbolizer->getOperandInfo ? getOperandInfo : nullptr, symbolizer->lookUpSymbol ? lookUpSymbol : nullptr);
  });
  if (symbolizer->getOperandInfo || symbolizer->lookUpSymbol)
    call.inherited.push_back(symbolizer);
  return Disassembler::toJs(call, disassembler, true);
}

napi_value disassembleInstruction(Call &call) {
  Resource &disassembler = call.resolve(call.next(), Disassembler::kind);
  std::string_view bytes = Bytes::Argument<const char *>(call, call.next()).bytes.substr(0, instructionLimit);
  const auto pc = Int64::fromJs<uint64_t>(call, call.next());
  std::string copy;
  if (!disassembler.attachments.empty()) // A callback could detach the caller's buffer.
    bytes = copy.assign(bytes);

  const std::unique_ptr<char[]> text(new char[instructionLimit]);
  size_t size = 0;
  call.perform([&] {
    size = LLVMDisasmInstruction(disassembler.pointer, reinterpret_cast<uint8_t *>(const_cast<char *>(bytes.data())),
                                 bytes.size(), pc, text.get(), instructionLimit);
  });
  const std::array results{Int::toJs(call, size), CString::toJs(call, size ? text.get() : "")};
  return makeTuple(call, results.data(), results.size());
}

/// C reports success by 1 here.
int setOptions(LLVMDisasmContextRef disassembler, uint64_t options) {
  // Changing the variant makes a new printer, which would forget the options that came with it.
  const uint64_t variant = options & LLVMDisassembler_Option_AsmPrinterVariant;
  const bool hasVariant = LLVMSetDisasmOptions(disassembler, variant);
  if (!LLVMSetDisasmOptions(disassembler, options ^ variant) || !hasVariant)
    throw Failure{Usage, "an option is unknown or does not fit the target; the others were applied"};
  return 0;
}

} // namespace

BINDINGS {
  BIND_CUSTOM(LLVMCreateDisasm, createDisassembler<1>,
              "(TripleName: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, "
              "SymbolLookUp: LLVMSymbolLookupCallback | null) => LLVMDisasmContextRef | null")
      .guarded();
  BIND_CUSTOM(LLVMCreateDisasmCPU, createDisassembler<2>,
              "(Triple: string, CPU: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, "
              "SymbolLookUp: LLVMSymbolLookupCallback | null) => LLVMDisasmContextRef | null")
      .guarded();
  BIND_CUSTOM(LLVMCreateDisasmCPUFeatures, createDisassembler<3>,
              "(Triple: string, CPU: string, Features: string, TagType: number, GetOpInfo: LLVMOpInfoCallback | null, "
              "SymbolLookUp: LLVMSymbolLookupCallback | null) => LLVMDisasmContextRef | null")
      .guarded();
  BIND(LLVMDisasmDispose, Void(Dispose<Disassembler>));
  BIND_VIA(LLVMSetDisasmOptions, setOptions, Status<Usage>(Disassembler, Int64));
  BIND_CUSTOM(LLVMDisasmInstruction, disassembleInstruction,
              "(DC: LLVMDisasmContextRef, Bytes: Uint8Array, PC: bigint | number) => [size: number, text: string]")
      .guarded()
      .reenters();
}

} // namespace addon
