// What the library and the runner say to each other. Both are built from the same sources, for the same machine.
#pragma once

#include "jit/runtime/fault.h"

namespace ext::jit::protocol {

/// The library's requests. The runner answers those that have an arrow, with 64-bit numbers.
enum class Order : uint64_t {
  /// size -> address or 0
  Reserve,
  /// checks
  StartChecks,
  /// names, each ended by a NUL -> an address or 0 for each
  Find,
  /// start, end, protection, content
  Write,
  /// the address of an .eh_frame section
  AddFrames,
  /// count, that many addresses, as many names
  Interpose,
  /// the mask of main's result, whether the program will ask, the plan of LLVMNativeJITStartProgram
  Run,
  /// what the program's question returns
  Answer,
};

/// What the runner sends as soon as it has started, so that the first link need not ask.
struct Greeting {
  int64_t processId;
  /// The answer to Reserve for `firstReservation` bytes.
  uint64_t reserved;
};

constexpr size_t firstReservation = size_t{1536} << 20;

struct Header {
  Order order;
  uint64_t size;
};

/// What a running program sends.
struct Question {
  uint64_t asker;
  int64_t number;
};

/// What the library finds when the program has ended.
struct Record {
  bool hasFault;
  Fault fault;
};

} // namespace ext::jit::protocol
