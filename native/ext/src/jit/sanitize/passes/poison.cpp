// Follows poison from the instruction that makes it to one that must not be given it. Beside each value that may be
// poison, the code computes whether it is, which rule was broken, and with which operands. A vector or an aggregate
// has such a record for each of its scalars, here called lanes.
#include "jit/sanitize/passes/passes.h"
#include "jit/sanitize/passes/poison-rules.h"

#include <llvm/ADT/PostOrderIterator.h>
#include <llvm/Analysis/VectorUtils.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/IntrinsicInst.h>

using namespace llvm;

namespace ext::jit::sanitizer {
namespace {

/// The record of a lane. All is null if it is never poison.
struct Lane {
  Value *isPoison = nullptr;
  /// An index into the function's causes.
  Value *cause = nullptr;
  Value *first = nullptr;
  Value *second = nullptr;

  explicit operator bool() const { return isPoison; }
  bool operator==(const Lane &) const = default;
};
constexpr std::array laneFields{&Lane::isPoison, &Lane::cause, &Lane::first, &Lane::second};
using Lanes = SmallVector<Lane, 1>;

/// A value with more lanes is not followed.
constexpr uint64_t maxLanes = 256;

uint64_t countLanes(Type *type) {
  if (type->isStructTy()) {
    uint64_t count = 0;
    for (Type *field : type->subtypes())
      count = SaturatingAdd(count, countLanes(field));
    return count;
  }
  if (type->isArrayTy())
    return SaturatingMultiply(type->getArrayNumElements(), countLanes(type->getArrayElementType()));
  if (auto *vector = dyn_cast<VectorType>(type))
    return isa<FixedVectorType>(vector) ? vector->getElementCount().getFixedValue() : UINT64_MAX;
  return type->isVoidTy() || type->isTokenTy() ? 0 : 1;
}

uint64_t firstLaneOf(Type *type, ArrayRef<unsigned> indices) {
  uint64_t lane = 0;
  for (unsigned index : indices) {
    if (type->isArrayTy())
      lane += index * countLanes(type->getArrayElementType());
    else
      for (Type *field : type->subtypes().take_front(index))
        lane += countLanes(field);
    type = ExtractValueInst::getIndexedType(type, index);
  }
  return lane;
}

bool isReduction(const IntrinsicInst &call) {
  return call.getCalledFunction()->getName().starts_with("llvm.vector.reduce.");
}

/// Whether poison in an operand reaches the result, rather than being stopped or used.
bool passesOn(const Instruction &instruction) {
  if (const auto *call = dyn_cast<IntrinsicInst>(&instruction))
    return isTriviallyVectorizable(call->getIntrinsicID()) || isa<WithOverflowInst>(call) || isReduction(*call) ||
           is_contained({Intrinsic::expect, Intrinsic::expect_with_probability}, call->getIntrinsicID());
  return isa<BinaryOperator, UnaryOperator, CastInst, CmpInst, GetElementPtrInst, SelectInst, PHINode,
             ExtractElementInst, InsertElementInst, ShuffleVectorInst, ExtractValueInst, InsertValueInst>(instruction);
}

std::optional<PoisonUse> classify(const Use &use) {
  const auto &user = *cast<Instruction>(use.getUser());
  const unsigned index = use.getOperandNo();
  if (isa<BranchInst, SwitchInst, IndirectBrInst>(user))
    return PoisonUse::Branch;
  if (isa<ReturnInst>(user))
    return PoisonUse::Result;
  if (isa<AllocaInst>(user))
    return PoisonUse::Size;
  if (isa<StoreInst>(user))
    return index == 0 ? PoisonUse::Store : PoisonUse::Address;
  if (isa<LoadInst, AtomicRMWInst, AtomicCmpXchgInst>(user))
    return index == 0 ? PoisonUse::Address : PoisonUse::Store;
  if (user.isIntDivRem() && index == 1)
    return PoisonUse::Divisor;
  const auto *call = dyn_cast<CallBase>(&user);
  if (!call || call->isBundleOperand(&use))
    return std::nullopt;
  // Other intrinsics are arithmetic or hints, or ignore some lanes.
  if (isa<IntrinsicInst>(call) && !isa<MemIntrinsic>(call))
    return std::nullopt;
  return call->isCallee(&use) ? PoisonUse::Address : PoisonUse::Argument;
}

class Tracker {
public:
  Tracker(Function &function, Runtime &runtime)
      : function(function), runtime(runtime), builder(function.getContext()) {}

  void run() {
    const SmallPtrSet<Instruction *, 32> followed = findFollowed();
    if (followed.empty())
      return;
    SmallVector<Instruction *> order;
    for (BasicBlock *block : ReversePostOrderTraversal(&function))
      append_range(order, make_pointer_range(*block));

    for (Instruction *instruction : order) {
      noteUses(*instruction);
      if (followed.contains(instruction))
        follow(*instruction);
    }
    for (auto &[phi, lanes] : phis)
      completePhis(*phi, lanes);
    for (const Check &check : reverse(checks))
      buildCheck(check);
    buildSharedReports();
  }

private:
  struct Cause {
    std::string text;
    DebugLoc place;
  };

  struct Check {
    Instruction *user;
    PoisonUse use;
    Lanes lanes;
  };

  /// The instructions that may give poison, and whose result may come to be used.
  SmallPtrSet<Instruction *, 32> findFollowed() {
    SmallPtrSet<Instruction *, 32> tainted, followed;
    SmallVector<Instruction *> work, used;
    auto taint = [&](Instruction *instruction) {
      if (countLanes(instruction->getType()) - 1 < maxLanes && tainted.insert(instruction).second)
        work.push_back(instruction);
    };
    unsigned widest = 64;
    for (Instruction &instruction : instructions(function))
      if (makesPoison(instruction) && !instruction.hasMetadata(LLVMContext::MD_nosanitize)) {
        taint(&instruction);
        if (Type *type = instruction.getOperand(0)->getType();
            type->isIntOrIntVectorTy() && type->getScalarSizeInBits() > 64)
          widest = widestShownOperand;
      }
    operandType = builder.getIntNTy(widest);
    while (!work.empty()) {
      Instruction *value = work.pop_back_val();
      for (Use &use : value->uses())
        if (classify(use))
          used.push_back(value);
        else if (auto *user = cast<Instruction>(use.getUser()); passesOn(*user))
          taint(user);
    }
    while (!used.empty())
      if (Instruction *value = used.pop_back_val(); tainted.contains(value) && followed.insert(value).second)
        for (Value *operand : value->operands())
          if (auto *source = dyn_cast<Instruction>(operand))
            used.push_back(source);
    return followed;
  }

  Lanes lanesOf(Value *value) const {
    const auto found = known.find(value);
    return found != known.end() ? found->second : Lanes(std::min(countLanes(value->getType()), maxLanes));
  }

  Lane sound() { return {builder.getFalse(), builder.getInt32(0), zero(), zero()}; }
  Constant *zero() const { return Constant::getNullValue(operandType); }

  /// `isPoison` is that of the result, and `condition` picks the other fields.
  Lane pick(Value *isPoison, Value *condition, const Lane &ifTrue, const Lane &ifFalse) {
    Lane lane = ifTrue ? ifTrue : ifFalse;
    if (ifTrue && ifFalse)
      for (auto field : drop_begin(laneFields))
        if (ifTrue.*field != ifFalse.*field)
          lane.*field = builder.CreateSelect(condition, ifTrue.*field, ifFalse.*field);
    lane.isPoison = isPoison;
    return lane;
  }

  /// If both are poison, the first is to blame.
  Lane either(const Lane &a, const Lane &b) {
    if (!a || !b || a == b)
      return a ? a : b;
    return pick(builder.CreateOr(a.isPoison, b.isPoison), a.isPoison, a, b);
  }

  Lane anyOf(ArrayRef<Lane> lanes) {
    Lane all;
    for (const Lane &lane : lanes)
      all = either(all, lane);
    return all;
  }

  Lane choose(Value *condition, const Lane &ifTrue, const Lane &ifFalse) {
    if (const auto *fixed = dyn_cast<ConstantInt>(condition); fixed || ifTrue == ifFalse)
      return fixed && fixed->isZero() ? ifFalse : ifTrue;
    auto flagOf = [&](const Lane &lane) { return lane ? lane.isPoison : builder.getFalse(); };
    condition = builder.CreateFreeze(condition);
    return pick(builder.CreateSelect(condition, flagOf(ifTrue), flagOf(ifFalse)), condition, ifTrue, ifFalse);
  }

  Value *elementOf(Value *value, unsigned lane) {
    return value->getType()->isVectorTy() ? builder.CreateExtractElement(value, lane) : value;
  }

  Value *isIndex(Value *index, unsigned lane) {
    return builder.CreateICmpEQ(builder.CreateZExtOrTrunc(index, builder.getInt64Ty()), builder.getInt64(lane));
  }

  /// The lanes that an instruction takes over from its operands.
  Lanes inherit(Instruction &instruction) {
    Lanes lanes(countLanes(instruction.getType()));
    if (none_of(instruction.operands(), [&](Value *operand) { return known.contains(operand); }))
      return lanes;
    auto operand = [&](unsigned index) { return lanesOf(instruction.getOperand(index)); };
    const Lanes first = operand(0);
    if (auto *select = dyn_cast<SelectInst>(&instruction)) {
      const Lanes ifTrue = operand(1), ifFalse = operand(2);
      for (auto [i, lane] : enumerate(lanes))
        lane = either(first[i % first.size()], choose(elementOf(select->getCondition(), i), ifTrue[i], ifFalse[i]));
    } else if (auto *shuffle = dyn_cast<ShuffleVectorInst>(&instruction)) {
      const Lanes second = operand(1);
      for (auto [lane, index] : zip(lanes, shuffle->getShuffleMask()))
        if (index >= 0)
          lane = (static_cast<size_t>(index) < first.size() ? first : second)[index % first.size()];
    } else if (auto *extract = dyn_cast<ExtractElementInst>(&instruction)) {
      for (auto [i, element] : enumerate(first))
        lanes[0] = choose(isIndex(extract->getIndexOperand(), i), element, lanes[0]);
      lanes[0] = either(operand(1)[0], lanes[0]);
    } else if (isa<InsertElementInst>(instruction)) {
      for (auto [i, lane] : enumerate(lanes))
        lane = either(operand(2)[0], choose(isIndex(instruction.getOperand(2), i), operand(1)[0], first[i]));
    } else if (auto *extract = dyn_cast<ExtractValueInst>(&instruction)) {
      const uint64_t start = firstLaneOf(extract->getAggregateOperand()->getType(), extract->getIndices());
      copy(ArrayRef(first).slice(start, lanes.size()), lanes.begin());
    } else if (auto *insert = dyn_cast<InsertValueInst>(&instruction)) {
      lanes = first;
      copy(operand(1), lanes.begin() + firstLaneOf(insert->getType(), insert->getIndices()));
    } else {
      for (Use &use : instruction.operands())
        if (known.contains(use) && !classify(use))
          spread(lanesOf(use), lanes, instruction.getType()->isStructTy());
    }
    return lanes;
  }

  /// Each lane takes those that cover the same part of the operand. With `repeats`, each field of a struct does.
  void spread(ArrayRef<Lane> from, MutableArrayRef<Lane> to, bool repeats) {
    for (auto [i, lane] : enumerate(to)) {
      const size_t start = repeats ? i % from.size() : i * from.size() / to.size();
      const size_t end = repeats ? start + 1 : divideCeil((i + 1) * from.size(), to.size());
      lane = either(lane, anyOf(from.slice(start, end - start)));
    }
  }

  Value *shown(Instruction &instruction, const PoisonRule &rule, unsigned index, unsigned lane) {
    if (index >= rule.formats.size())
      return zero();
    Value *operand = elementOf(instruction.getOperand(index), lane);
    if (rule.formats[index] == 'f')
      operand = builder.CreateBitCast(builder.CreateFPCast(operand, builder.getDoubleTy()), builder.getInt64Ty());
    return builder.CreateIntCast(operand, operandType, rule.formats[index] == 's');
  }

  void follow(Instruction &instruction) {
    if (auto *phi = dyn_cast<PHINode>(&instruction))
      return startPhis(*phi);
    builder.SetInsertPoint(instruction.getNextNode());
    builder.SetCurrentDebugLocation(instruction.getDebugLoc());
    Lanes lanes = inherit(instruction);
    SmallVector<PoisonRule, 3> rules;
    const bool isSource = makesPoison(instruction) && !instruction.hasMetadata(LLVMContext::MD_nosanitize);
    Value *result = isSource ? buildRules(builder, instruction, rules) : &instruction;
    for (const PoisonRule &rule : rules) {
      if (auto *fixed = dyn_cast<Constant>(rule.isBroken); fixed && fixed->isNullValue())
        continue;
      // An operand may be undefined for another reason, and the program must not become so by this test.
      Value *isBroken = builder.CreateFreeze(rule.isBroken);
      Value *cause = builder.getInt32(causes.size());
      causes.push_back({rule.text, instruction.getDebugLoc()});
      for (auto [i, lane] : enumerate(lanes))
        lane = either(lane,
                      {elementOf(isBroken, i), cause, shown(instruction, rule, 0, i), shown(instruction, rule, 1, i)});
    }
    known[result] = std::move(lanes);
  }

  void startPhis(PHINode &phi) {
    builder.SetInsertPoint(&phi);
    Lanes lanes(countLanes(phi.getType()));
    for (Lane &lane : lanes)
      for (auto field : laneFields)
        lane.*field = builder.CreatePHI((sound().*field)->getType(), phi.getNumIncomingValues());
    known[&phi] = lanes;
    phis.emplace_back(&phi, std::move(lanes));
  }

  void completePhis(PHINode &phi, const Lanes &lanes) {
    for (auto [value, block] : zip(phi.incoming_values(), phi.blocks())) {
      const Lanes given = lanesOf(value);
      for (auto [lane, incoming] : zip(lanes, given))
        for (auto field : laneFields) {
          // The other fields of a sound lane do not matter.
          Value *unused = field == &Lane::isPoison ? builder.getFalse()
                                                   : static_cast<Value *>(UndefValue::get((lane.*field)->getType()));
          cast<PHINode>(lane.*field)->addIncoming(incoming ? incoming.*field : unused, block);
        }
    }
  }

  void noteUses(Instruction &user) {
    for (Use &operand : user.operands())
      if (const auto found = known.find(operand); found != known.end())
        if (const std::optional<PoisonUse> use = classify(operand);
            use && any_of(found->second, [](Lane lane) { return lane.isPoison; }))
          checks.push_back({&user, *use, found->second});
  }

  void buildCheck(const Check &check) {
    builder.SetInsertPoint(check.user);
    Value *isPoison = nullptr;
    for (const Lane &lane : check.lanes)
      if (lane)
        isPoison = isPoison ? builder.CreateOr(isPoison, lane.isPoison) : lane.isPoison;
    branchIfRare(builder, isPoison, /*returns=*/false);
    const Lane lane = anyOf(check.lanes);
    const auto *fixed = dyn_cast<ConstantInt>(lane.cause);
    const DebugLoc place = check.user->getDebugLoc();
    const bool isElsewhere = place && (!fixed || causes[fixed->getZExtValue()].place != place);
    const Finding finding{builder.getInt32(static_cast<unsigned>(check.use)),
                          isElsewhere ? runtime.call(builder, symbols::locate, {}, builder.getInt64Ty())
                                      : static_cast<Value *>(builder.getInt64(0)),
                          lane.cause, lane.first, lane.second};
    if (fixed)
      buildReport(causes[fixed->getZExtValue()], finding);
    else
      undecided.emplace_back(builder.GetInsertBlock(), finding);
  }

  /// The use, its place, the cause and the two operands.
  using Finding = std::array<Value *, 5>;

  /// The report has the place of the instruction that made the poison.
  void buildReport(const Cause &cause, const Finding &finding) {
    builder.SetCurrentDebugLocation(cause.place);
    SmallVector<Value *> arguments{runtime.text(cause.text), finding[0], finding[1]};
    const bool isWide = operandType->getIntegerBitWidth() > 64;
    for (Value *operand : {finding[3], finding[4]}) {
      arguments.push_back(builder.CreateTrunc(operand, builder.getInt64Ty()));
      if (isWide)
        arguments.push_back(builder.CreateTrunc(builder.CreateLShr(operand, 64), builder.getInt64Ty()));
    }
    runtime.report(builder, isWide ? symbols::reportWidePoison : symbols::reportPoison, arguments);
  }

  /// The checks whose cause is known only when the code runs share one switch, so that the code stays linear in size.
  void buildSharedReports() {
    if (undecided.empty())
      return;
    LLVMContext &context = function.getContext();
    BasicBlock *shared = BasicBlock::Create(context, "", &function);
    builder.SetInsertPoint(shared);
    builder.SetCurrentDebugLocation({});
    Finding merged;
    for (auto [field, example] : zip(merged, undecided.front().second))
      field = builder.CreatePHI(example->getType(), undecided.size());
    SmallVector<Value *> work;
    for (auto &[block, finding] : undecided) {
      block->getTerminator()->eraseFromParent();
      BranchInst::Create(shared, block);
      for (auto [field, value] : zip(merged, finding))
        cast<PHINode>(field)->addIncoming(value, block);
      work.push_back(finding[2]);
    }

    SwitchInst *dispatch = nullptr;
    SmallPtrSet<Value *, 16> seen;
    while (!work.empty()) {
      Value *cause = work.pop_back_val();
      if (!seen.insert(cause).second)
        continue;
      if (auto *choice = dyn_cast<Instruction>(cause))
        append_range(work, drop_begin(choice->operand_values(), isa<SelectInst>(choice) ? 1 : 0));
      auto *index = dyn_cast<ConstantInt>(cause);
      if (!index)
        continue;
      BasicBlock *block = BasicBlock::Create(context, "", &function);
      if (dispatch)
        dispatch->addCase(index, block);
      else
        dispatch = SwitchInst::Create(merged[2], block, 0, shared);
      builder.SetInsertPoint(block);
      buildReport(causes[index->getZExtValue()], merged);
      builder.CreateUnreachable();
    }
    if (!dispatch)
      new UnreachableInst(context, shared);
  }

  Function &function;
  Runtime &runtime;
  IRBuilder<> builder;
  IntegerType *operandType = nullptr;
  DenseMap<Value *, Lanes> known;
  std::vector<Cause> causes;
  std::vector<Check> checks;
  std::vector<std::pair<PHINode *, Lanes>> phis;
  std::vector<std::pair<BasicBlock *, Finding>> undecided;
};

} // namespace

void insertPoisonChecks(Function &function, Runtime &runtime) { Tracker(function, runtime).run(); }

} // namespace ext::jit::sanitizer
