// The memory through which JS passes the arguments of a fast call. lib/native/frame.ts fills it, and fast.h reads it.
#pragma once

#include "core/realm.h"
#include "core/registry.h"

namespace addon {

struct Frame {
  /// Argument `i` is in slot `i`. That of an array holds its length, and its items are in row `i + 1`.
  static constexpr size_t rowLength = 16;
  /// The slot of a string holds its length. Its characters, which are ASCII and end in a NUL, are in text row `i`.
  static constexpr size_t textRowLength = 64;
  /// Stands for null.
  static constexpr double absent = -1;

  /// What a fast JS function knows of itself.
  struct Entry {
    Frame &frame;
    const Binding &binding;
  };

  /// Gives a binding a fast entry point too. Only a file's BINDINGS may call this.
  static void enlist(const Binding &binding, napi_callback entry);

  /// The `SharedFrame` of lib/native/frame.ts. It lasts as long as the realm.
  static Napi::Object open(Realm &realm);

  Realm &realm;
  double *slots;
  const char *text;
  std::deque<Entry> entries = {};
  Napi::ObjectReference memory = {};
};

} // namespace addon
