#include "support/suggest.h"
#include "llvm-native-c/Suggest.h"

using namespace llvm;

static int findNearest(StringRef name, ArrayRef<StringRef> candidates) {
  constexpr size_t maxNameLength = 200;
  if (name.size() > maxNameLength)
    return -1;
  int nearest = -1;
  unsigned bound = std::max<unsigned>(2, name.size() / 2) + 1;
  for (size_t i = 0; i < candidates.size(); ++i) {
    unsigned distance = name.edit_distance_insensitive(candidates[i], /*AllowReplacements=*/true, bound);
    if (distance < bound && distance < name.size()) {
      bound = distance;
      nearest = static_cast<int>(i);
    }
  }
  return nearest;
}

Error ext::unknownName(StringRef what, StringRef name, ArrayRef<StringRef> known) {
  int nearest = findNearest(name, known);
  std::string advice = nearest < 0 ? "" : "; did you mean '" + known[nearest].str() + "'?";
  return misuse("unknown " + what + " '" + name + "'" + advice);
}

int LLVMNativeFindNearestName(const char *name, const char *const *candidates, size_t count) {
  return findNearest(name, std::vector<StringRef>(candidates, candidates + count));
}
