// LLVM's AddressSanitizer pass does not serve here. Its shadow is at a fixed address, where V8 has its heap, and only
// options of the whole process move it. It also runs after the optimiser, and renames and resizes globals.
#include "jit/sanitize/passes/instrument.h"
#include "jit/sanitize/passes/passes.h"
#include "llvm-native-c/JITCompile.h"

#include <llvm/IR/AttributeMask.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/Transforms/Utils/BasicBlockUtils.h>

using namespace llvm;
using namespace ext::jit::sanitizer;

static_assert(memoryCheck == LLVMNativeJITCheckMemory && poisonCheck == LLVMNativeJITCheckPoison &&
              leakCheck == LLVMNativeJITCheckForLeaks);

namespace {

bool isChecked(const Function &function) {
  return !function.isDeclaration() && !function.hasFnAttribute(Attribute::Naked) &&
         !function.hasFnAttribute(Attribute::DisableSanitizerInstrumentation);
}

/// Whether the runtime must see each call of a library's function. The optimiser would drop or rewrite some.
bool isWatched(const Function &function, unsigned checks) {
  const StringRef name = function.getName();
  if (!function.isDeclarationForLinker() || function.isIntrinsic() || !(checks & (memoryCheck | leakCheck)))
    return false;
  auto startsWithAny = [&](std::initializer_list<StringRef> starts) {
    return any_of(starts, [&](StringRef start) { return name.starts_with(start); });
  };
  if (startsWithAny({"_Znw", "_Zna", "_Zdl", "_Zda"}) || name.ends_with("alloc") || name.ends_with("dup") ||
      is_contained({"free", "reallocarray", "memalign", "posix_memalign"}, name))
    return true;
  return (checks & memoryCheck) &&
         (startsWithAny({"mem", "str", "stp", "wcs", "wmem", "__mem", "__str", "__stp"}) || name.ends_with("printf") ||
          is_contained({"bcmp", "bcopy", "bzero", "puts", "fputs", "fwrite", "fread", "getline", "getdelim"}, name));
}

/// A finding leaves a function early, so these no longer hold, and a call whose result is unused must stay.
AttributeList withoutPromises(LLVMContext &context, AttributeList attributes) {
  AttributeMask promises;
  for (Attribute::AttrKind kind : {Attribute::Memory, Attribute::WillReturn, Attribute::MustProgress,
                                   Attribute::Speculatable, Attribute::AllocKind, Attribute::Builtin})
    promises.addAttribute(kind);
  promises.addAttribute("alloc-family");
  return attributes.removeFnAttributes(context, promises);
}

void keepCalls(Module &module, unsigned checks) {
  LLVMContext &context = module.getContext();
  SmallPtrSet<const Function *, 16> watched;
  for (Function &function : module) {
    if (isWatched(function, checks)) {
      watched.insert(&function);
      function.addFnAttr(Attribute::NoBuiltin);
      function.addFnAttr(Attribute::NoMerge);
    } else if (function.isDeclaration()) {
      continue;
    }
    function.setAttributes(withoutPromises(context, function.getAttributes()));
  }
  for (Function &function : module)
    for (Instruction &instruction : instructions(function)) {
      auto *call = dyn_cast<CallBase>(&instruction);
      const Function *callee = call ? call->getCalledFunction() : nullptr;
      if (!callee || (callee->isDeclaration() && !watched.contains(callee)))
        continue;
      call->setAttributes(withoutPromises(context, call->getAttributes()));
      // The runtime knows the caller by its return address.
      if (auto *plain = dyn_cast<CallInst>(call); plain && watched.contains(callee) && !plain->isMustTailCall())
        plain->setTailCallKind(CallInst::TCK_NoTail);
    }
}

/// A check may split the first block, and an `alloca` that ended up in another would no longer be part of the frame.
void gatherVariables(Function &function) {
  BasicBlock &entry = function.getEntryBlock();
  const auto top = entry.getFirstNonPHIOrDbgOrAlloca();
  for (Instruction &instruction : make_early_inc_range(make_range(top, entry.end())))
    if (auto *variable = dyn_cast<AllocaInst>(&instruction); variable && variable->isStaticAlloca())
      variable->moveBefore(top);
}

} // namespace

void ext::jit::insertChecks(Module &module, unsigned checks) {
  if (!checks)
    return;
  keepCalls(module, checks);
  Runtime runtime(module);
  for (Function &function : module) {
    if (!isChecked(function))
      continue;
    // There, an instruction may be its own operand.
    EliminateUnreachableBlocks(function);
    gatherVariables(function);
    if (checks & poisonCheck)
      insertPoisonChecks(function, runtime);
    if (checks & memoryCheck) {
      insertCallChecks(function, runtime);
      insertAccessChecks(function, runtime);
      fillVariables(function);
    }
  }
}

void ext::jit::lowerChecks(Module &module, unsigned checks) {
  if (!(checks & memoryCheck))
    return;
  Runtime runtime(module);
  for (Function &function : module) {
    // Without optimisation, code generation drops a call that only reads, even if it may not return.
    if (!function.isDeclaration() || function.getName().starts_with(symbols::prefix))
      function.removeFnAttr(Attribute::Memory);
    if (function.isDeclaration())
      continue;
    gatherVariables(function);
    lowerAccessChecks(function, runtime);
    if (isChecked(function)) {
      guardVariables(function, runtime);
      labelWithSignature(function);
    }
  }
  // No constructor runs for a lazily compiled body, whose only globals are the optimiser's own tables.
  if (none_of(module, [](const Function &function) { return function.getName().starts_with("__body."); }))
    guardGlobals(module, runtime);
}
