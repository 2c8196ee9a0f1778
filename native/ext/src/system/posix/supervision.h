// What the process that starts a program agrees on with the supervisor. The supervisor is the started process, and the
// program is its child. It sends an Ending and the record on the control socket, and ends everything when that closes.
#pragma once

namespace ext::system {

constexpr int channelDescriptor = 3;
constexpr int controlDescriptor = 4;

/// The bytes that the starter sends on the control socket.
constexpr char interruptOrder = 'i';
constexpr char killOrder = 'k';

} // namespace ext::system
