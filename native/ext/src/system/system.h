// All that differs by operating system. A folder beside this header implements it for each, and none includes LLVM.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ext::system {

// ---- Memory. Addresses and sizes are multiples of the page size.

enum Protection : unsigned { Readable = 1, Writable = 2, Executable = 4 };

size_t pageSize();

/// Addresses that cannot be accessed yet, at `hint` if that is free. Returns 0 if there are not enough.
uintptr_t reserveMemory(size_t size, uintptr_t hint = 0);
bool protectMemory(uintptr_t start, size_t size, unsigned protection);
/// Frees the pages, and keeps the addresses reserved.
void decommitMemory(uintptr_t start, size_t size);
/// Frees the pages, which then read as zero.
void clearMemory(uintptr_t start, size_t size);
void releaseMemory(uintptr_t start, size_t size);

/// Readable and writable addresses, far more than there is memory for. Only the pages that are written take any.
/// Returns 0 if the system refuses.
uintptr_t reserveSparseMemory(size_t size);

// ---- Memory of any address and size.

/// Whether a few bytes, at most a page of them, can be read without a fault.
bool canRead(uintptr_t start, size_t size);

/// The bytes of memory and swap space, beyond which the C library refuses a block.
size_t totalMemory();

/// How many bytes a block of the C library's `malloc` can hold, or 0 if no such block starts at the address.
size_t sizeOfMallocBlock(uintptr_t address);

/// The bytes on each side of a block that hold no other object.
struct Margins {
  size_t before;
  size_t after;
};

/// The margins of readable memory, if it is certain to be one whole block of `malloc`. Otherwise they are 0.
Margins marginsOfMallocBlock(uintptr_t start, size_t size);

// ---- Stacks

/// Where `callOnStack` left the caller's stack.
struct Continuation {
  uintptr_t sp;
};

/// Calls `function(a, b)` on the stack that grows down from `top`, or on this one if that is 0. It trusts nothing on
/// that stack. Returns true if the call was abandoned.
bool callOnStack(Continuation &from, uintptr_t top, void (*function)(void *, void *), void *a,
                 void *b) asm("llvm_native_call_on_stack");
[[noreturn]] void abandonCall(const Continuation &from) asm("llvm_native_abandon_call");

/// The size of stack that the main thread may have.
size_t stackLimit();
void raiseStackLimit(size_t size);
/// A place for a further stack that lies above those of all threads, or 0.
uintptr_t addressAboveStacks();

/// What a trace starts from.
struct Registers {
  /// An address within the current instruction.
  uintptr_t pc;
  uintptr_t sp;
  /// Those that a call preserves, and the return address where that is a register.
  std::array<uintptr_t, 12> others;
};

/// The registers of the caller, which stay good for as long as its frame is not overwritten.
void captureRegisters(Registers &registers) asm("llvm_native_capture_registers");

/// Visits an address within each active call, up to `callOnStack` or until `visit` returns false. It may allocate and
/// take locks, and faults if the stack is damaged.
void walkStack(const Registers &registers, bool (*visit)(void *payload, uintptr_t address), void *payload);

/// Shows the unwinder the .eh_frame section of loaded code.
void registerFrames(uintptr_t section);
void deregisterFrames(uintptr_t section);
/// Has the unwinder index all that was registered, so that `walkStack` need not allocate.
void indexFrames();

/// An address within the innermost active call that belongs to no loaded binary, or 0.
uintptr_t findGeneratedCaller();

/// Whether the calling thread has a frame at `address` other than that of the function around `code` whose frame
/// pointer is `framePointer`.
bool isInOtherFrame(uintptr_t address, uintptr_t code, uintptr_t framePointer);

/// The rounding mode and the other settings of floating-point arithmetic.
struct FloatMode {
  bool operator==(const FloatMode &) const = default;

#if defined(__x86_64__)
  static FloatMode current() {
    FloatMode mode;
    asm volatile("stmxcsr %0\n fnstcw %1" : "=m"(mode.sse), "=m"(mode.x87));
    mode.sse &= ~uint32_t{0x3F}; // The flags of past exceptions.
    return mode;
  }
  void install() const { asm volatile("fnclex\n ldmxcsr %0\n fldcw %1" : : "m"(sse), "m"(x87)); }

  uint32_t sse;
  uint16_t x87;
#elif defined(__aarch64__)
  static FloatMode current() {
    FloatMode mode;
    asm volatile("mrs %0, fpcr" : "=r"(mode.control));
    return mode;
  }
  void install() const { asm volatile("msr fpcr, %0" : : "r"(control)); }

  uint64_t control;
#endif
};

// ---- Faults and timers

/// A thread that a fault or its timer has stopped. The methods are safe in a handler.
class Interruption {
public:
  enum class Kind : uint8_t { Memory, Arithmetic, Trap, Abort, Timer };

  Interruption(Kind kind, uintptr_t address, void *context) : kind(kind), address(address), context(context) {}

  Registers registers() const;
  /// Whether the thread was waiting in a system call.
  bool wasBlocked() const;
  /// Whether the C library faulted in its own code, or gave up with a message.
  bool isFailureOfCLibrary() const;
  /// Whether a function returned to `callOnStack` with registers that it should have preserved.
  bool isDamagedReturn() const;
  /// The register that holds a return address, or null if they are all on the stack.
  uintptr_t *linkRegister() const;
  /// Undoes a call whose target could not be run. It reads the top of the stack.
  void returnToCaller() const;
  /// Makes the thread go on with `abandonCall` once the handler has returned.
  void abandonCall(const Continuation &from) const;

  const Kind kind;
  /// That of a bad access.
  const uintptr_t address;

private:
  void *context;
};

/// Returns false to pass the fault on to whoever handled it before.
using InterruptionHandler = bool (*)(const Interruption &);

/// Sets the process's one handler.
void handleInterruptions(InterruptionHandler handler);
/// Puts the handler back in front of any that has replaced it.
void reclaimInterruptions();

/// Lets the handler run after this thread's stack has overflowed, and gives it `data`. It lasts as long as the thread.
void prepareThread(void *data);
/// Null if the thread is not prepared. Unlike a thread-local, it allocates nothing.
void *threadData();

/// Nanoseconds on a clock that never goes back.
int64_t now();
constexpr int64_t millisecond = 1'000'000;
constexpr int64_t second = 1000 * millisecond;

/// Interrupts this prepared thread at the deadline, and every `interval` after. Returns false if there is no timer.
bool startTimer(int64_t deadline, int64_t interval);
void stopTimer();

/// Writes to standard error, and allocates nothing.
void writeError(std::string_view text);
/// Ends the process as `abort` does, but runs no handler.
[[noreturn]] void abortProcess();

// ---- Threads

/// Stands in for the system's function that starts a thread, under the name `threadStarter`.
using ThreadRoutine = void *(*)(void *);
constexpr const char *threadStarter = "pthread_create";
int startThread(void *thread, const void *attributes, ThreadRoutine routine, void *argument);
size_t threadStackSize(const void *attributes);

void yieldProcessor();

/// Stands in for the system's function that adds handlers for a fork, under the name `forkHandlerAdder`.
constexpr const char *forkHandlerAdder = "pthread_atfork";
int addForkHandlers(void (*before)(), void (*inParent)(), void (*inChild)(), void *owner);
void removeForkHandlers(void *owner);

// ---- Libraries

/// Returns null, and says why in `problem`, if the library cannot be loaded. It is never unloaded.
void *loadLibrary(const char *path, std::string &problem);

/// The definition of a name in a library or in those that it needs, except the runtime. That of a thread-local is this
/// thread's.
void *findInLibrary(void *library, const char *name);

/// The definition of a name in the C and C++ runtime. The host's own exports are not searched.
void *findInRuntime(const char *name);

/// Whether an address lies in the C or maths library.
bool isInCLibrary(const void *address);
bool isInLoadedBinary(uintptr_t address);
/// Whether this code is part of the process's main program, and not of a library.
bool isMainProgram();
/// Whether an address lies in this thread's native thread-locals.
bool isThreadLocal(const void *address);

/// A place in a library that holds the address of a name, or of something within it.
struct Reference {
  const char *name;
  uintptr_t *slot;
  uintptr_t addend;
  /// Whether it is the first value of a variable, which the library may have changed since.
  bool isVariable;
};

/// Visits a library's references, or with null those of the loaded C and C++ runtime.
void forEachReference(void *library, void (*visit)(void *payload, const Reference &), void *payload);
/// Returns false if the slot cannot be written.
bool redirect(const Reference &reference, uintptr_t address);

/// A number that grows whenever a library is loaded.
uint64_t countLibraryLoads();
/// These two visit all the loaded libraries, except the binary that holds this code.
void forEachLibrary(void (*visit)(void *payload, void *library), void *payload);
void forEachLibraryData(void (*visit)(void *payload, uintptr_t start, uintptr_t end), void *payload);

/// Whether code that uses this name asks where its thread's stack is, as a conservative collector does.
bool locatesStack(std::string_view name);

char **environment();
/// The first argument of an ifunc's resolver.
uint64_t processorCapabilities();

// ---- C streams

/// Where the bytes of a stream come from or go to.
struct StreamEnd {
  virtual size_t read(std::span<char> bytes) = 0;
  virtual void write(std::string_view bytes) = 0;
  /// The stream is gone.
  virtual void close() = 0;

protected:
  ~StreamEnd() = default;
};

FILE *openStream(StreamEnd &end, bool isInput);
/// Drops what a stream has buffered.
void purgeStream(FILE *stream);
/// Flushes a stream, whoever has locked it.
void flushUnlocked(FILE *stream);
/// Lets go of a stream that this thread had locked when a fault ended its call.
void releaseStreamLock(FILE *stream);

// ---- A program in a process of its own: this side starts it.

/// Carries requests and answers between the two processes. Both calls return false once the other side is gone.
struct Channel {
  bool send(std::string_view bytes) const;
  bool receive(void *bytes, size_t size) const;

  intptr_t handle = -1;
};

struct Launch {
  std::string path;
  /// The program's name comes first.
  std::vector<std::string> arguments;
  /// Each is "NAME=value".
  std::vector<std::string> environment;
  /// Empty for this process's.
  std::string folder;
  std::string input;
  /// What the program passes to `superviseProgram`.
  size_t recordSize;
};

struct Ending {
  int exitCode;
  /// The name of the signal that ended the program, or empty.
  std::array<char, 16> signal;
};

/// A program and all the processes that it starts. They end with this object, or with this process.
class Process {
public:
  /// Returns null, and says why in `problem`, if the system refuses.
  static std::unique_ptr<Process> start(Launch launch, std::string &problem);
  virtual ~Process() = default;

  virtual const Channel &channel() const = 0;

  /// Waits for something to happen, up to the deadline, and moves input and output. Returns true if the channel has a
  /// request.
  virtual bool exchange(int64_t deadline) = 0;

  /// Raises an interruption of the kind Timer in the program.
  virtual void interrupt() = 0;
  /// Ends all the processes. `exchange` still gets what they wrote.
  virtual void kill() = 0;

  /// Standard output and standard error, so far.
  std::array<std::string, 2> output;
  /// Whether the program has ended. `ending` and `record` are then known.
  bool hasEnded = false;
  Ending ending{};
  std::string record;
  /// Whether no process can write any more.
  bool isDrained = false;
};

/// The folder of the binary that holds this code.
std::string ownFolder();

// ---- Forks: copies of this process, which keep none of its files open. A lock that another thread holds during the
// fork is never released in the copy, so that may stand still for ever.

/// A fork that answers requests. It ends when its channel closes.
class ForkedServer {
public:
  enum class End : uint8_t { Unknown, OutOfTime, Crashed };

  ForkedServer() = default;
  ForkedServer(const ForkedServer &) = delete;
  ~ForkedServer() { stop(); }

  /// Runs `serve` in a new fork, with the other end of the channel. Returns false if the system refuses.
  bool start(void (*serve)(const Channel &));
  bool isRunning() const { return process > 0; }
  /// Closes the channel, and waits for the fork to end.
  End stop();

  /// In the fork: runs `work`, whose allocations fail past `bytes`. The fork ends if it takes more than `cpuSeconds`.
  static void runLimited(uint64_t cpuSeconds, uint64_t bytes, const std::function<void()> &work);
  /// In the fork: returns false if no request comes in time.
  static bool awaitRequest(int64_t timeout);

  Channel channel;

private:
  intptr_t process = 0;
};

struct ForkResult {
  enum class Status : uint8_t { Succeeded, Failed, Crashed, Killed, SystemError };

  Status status;
  /// The name of the fault that crashed it, or what the system refused.
  std::string problem;
  /// What it wrote to standard output and standard error.
  std::string output;
};

/// Runs `work` in a fork, where it may exit, crash, leak and change global state. It leaves only the files that it
/// writes, each of less than 2 GiB. It is killed once it is cancelled, or has not run at all for `stallTimeout`.
ForkResult runInFork(const std::function<bool()> &work, int64_t stallTimeout, bool (*isCancelled)());

// ---- A program in a process of its own: this side is started.

struct Supervised {
  Channel channel;
  /// Zeroed memory that the starter gets when the program has ended, however it did.
  void *record;
};

/// Returns in a process that can be the program. Another watches over it, and over the process that started it.
Supervised superviseProgram(size_t recordSize);

/// Frees the channel's descriptor for the program. With `isKept`, the channel moves out of the program's way.
void hideChannel(Channel &channel, bool isKept);

/// Runs a function where no signal handler of the program's can interrupt it.
void withoutSignals(void (*function)(void *), void *payload);

/// Ends this process in a second, whatever it does meanwhile.
void limitRemainingTime();

int processId();

} // namespace ext::system
