#include "marshal/scalars.h"

#include <cmath>

namespace addon {
namespace {

bool readSafeInteger(Call &call, napi_value value, int64_t &result) {
  double number = 0;
  if (napi_get_value_double(call.env, value, &number) != napi_ok || !(std::fabs(number) < 0x1p53))
    return false;
  result = static_cast<int64_t>(number);
  return static_cast<double>(result) == number;
}

} // namespace

int64_t readSigned(Call &call, napi_value value, int64_t min, int64_t max) {
  int64_t result = 0;
  bool exact = readSafeInteger(call, value, result);
  if (!exact)
    napi_get_value_bigint_int64(call.env, value, &result, &exact);
  if (!exact || result < min || result > max)
    call.refuse("an integer from " + std::to_string(min) + " to " + std::to_string(max), value);
  return result;
}

uint64_t readUnsigned(Call &call, napi_value value, uint64_t max) {
  int64_t small = 0;
  bool exact = readSafeInteger(call, value, small) && small >= 0;
  auto result = static_cast<uint64_t>(small);
  if (!exact)
    napi_get_value_bigint_uint64(call.env, value, &result, &exact);
  if (!exact || result > max)
    call.refuse("an integer from 0 to " + std::to_string(max), value);
  return result;
}

} // namespace addon
