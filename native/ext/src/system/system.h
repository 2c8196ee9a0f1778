// All that differs by operating system. The folders beside this header implement it, and none includes LLVM.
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

/// Binds a function to its definition in assembly.
#ifdef __APPLE__
#define ASSEMBLY_NAME(name) asm("_llvm_native_" #name)
#else
#define ASSEMBLY_NAME(name) asm("llvm_native_" #name)
#endif

namespace ext::system {

enum class Name : uint8_t { Glibc, Musl, MacOS, Windows };

#if defined(_WIN32)
constexpr Name host = Name::Windows;
#elif defined(__APPLE__)
constexpr Name host = Name::MacOS;
#elif defined(__GLIBC__)
constexpr Name host = Name::Glibc;
#else
constexpr Name host = Name::Musl;
#endif

constexpr bool isLinux = host == Name::Glibc || host == Name::Musl;

// ---- Memory. Addresses and sizes are multiples of the page size.

enum Protection : unsigned { Readable = 1, Writable = 2, Executable = 4 };

size_t pageSize();

/// Addresses that cannot be accessed yet. Returns 0 if there are not enough.
uintptr_t reserveMemory(size_t size);
bool protectMemory(uintptr_t start, size_t size, unsigned protection);
/// Frees the pages, and keeps the addresses reserved.
void decommitMemory(uintptr_t start, size_t size);
/// Frees the pages, which then read as zero.
void clearMemory(uintptr_t start, size_t size);
/// Takes the whole of one reservation.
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

/// Another allocator's blocks. `sizeOf` returns 0 for any other address.
struct ForeignHeap {
  size_t (*sizeOf)(uintptr_t address);
  void (*free)(uintptr_t address);
  uintptr_t (*reallocate)(uintptr_t address, size_t size);
};

/// Makes the C library's `free` and `realloc` hand such blocks over. Only macOS has it, where `redirect` cannot reach
/// the system's own libraries.
void addForeignHeap(const ForeignHeap &heap);

// ---- Stacks

/// A further stack for the calling thread, above those of all threads if there is room. Returns its lowest address, or
/// 0. The size is a multiple of 1 MiB, and as much on each side of it cannot be accessed.
uintptr_t createStack(size_t size);
void destroyStack(uintptr_t start, size_t size);

/// The bytes below such a stack that a handler can add to it after an overflow.
constexpr size_t stackReserve = size_t{256} << 10;
bool openStackReserve(uintptr_t start);
void closeStackReserve(uintptr_t start);

/// Where `callOnStack` left the caller's stack.
struct Continuation {
  uintptr_t sp;
};

/// Calls `function(a, b)` on the stack that grows down from `top`, or on this one if that is 0. It trusts nothing on
/// that stack. Returns true if the call was abandoned.
bool callOnStack(Continuation &from, uintptr_t top, void (*function)(void *, void *), void *a, void *b)
    ASSEMBLY_NAME(call_on_stack);
[[noreturn]] void abandonCall(const Continuation &from) ASSEMBLY_NAME(abandon_call);

/// The size of stack that the main thread may have.
size_t stackLimit();
void raiseStackLimit(size_t size);

/// What a trace starts from.
struct Registers {
  /// An address within the current instruction.
  uintptr_t pc;
  uintptr_t sp;
  /// Those that a call preserves, and the return address where that is a register.
  std::array<uintptr_t, 12> others;
};

/// The registers of the caller, which stay good for as long as its frame is not overwritten.
void captureRegisters(Registers &registers) ASSEMBLY_NAME(capture_registers);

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

/// Returns false to pass the fault on to whoever handled it before. On Windows, the handler of a timer runs on another
/// thread, for which `threadData` and the timer's functions act as they would on the stopped one.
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

/// These take what `pthread_create` takes. On Windows, they take a place for a handle, and WindowsThreadOptions.
using ThreadRoutine = void *(*)(void *);
int startThread(void *thread, const void *attributes, ThreadRoutine routine, void *argument);
size_t threadStackSize(const void *attributes);

/// `asThreadStarter` gives a function like `startThread` the signature of the system's own, `threadStarter`.
#ifdef _WIN32
struct WindowsThreadOptions {
  void *security;
  size_t stackSize;
  unsigned flags;
  unsigned *id;
};

constexpr const char *threadStarter = "CreateThread";

template <auto start>
void *asThreadStarter(void *security, size_t size, ThreadRoutine routine, void *argument, unsigned flags,
                      unsigned *id) {
  const WindowsThreadOptions options{security, size, flags, id};
  void *thread = nullptr;
  start(&thread, &options, routine, argument);
  return thread;
}
#else
constexpr const char *threadStarter = "pthread_create";

template <auto start> constexpr auto asThreadStarter = start;
#endif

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

/// The name that Linux has for a function or variable of the runtime, such as "write" for "_write" on Windows.
std::string_view plainName(std::string_view name);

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

/// Whether a stream calls its end on the thread that uses it. If not, a thread of the stream's own does so, later.
constexpr bool streamsAreSynchronous = host != Name::Windows;

/// Returns null if the system refuses.
FILE *openStream(StreamEnd &end, bool isInput);
/// Drops what the stream has buffered, and closes it.
void discardStream(FILE *stream);
/// Waits until the end has all that was flushed. Only streams that are not synchronous have it.
void awaitStream(FILE *stream);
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
  /// How long a call waits for the other side, or 0 for ever. `Process::start` sets it.
  int64_t patience = 0;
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
  /// That of the channel.
  int64_t patience;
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

/// The path of the runner, which lies beside the binary that holds this code.
std::string runnerPath();

// ---- Helpers: processes that run a function of this binary, and keep none of this process's files open.
//
// On Linux a helper is a fork. A lock that another thread holds during the fork is never released in the copy, so that
// may stand still for ever. Elsewhere it is the runner, which loads this binary. So the function can rely neither on
// the state of this process, nor on its pointers.

/// A helper that answers requests. It ends when its channel closes.
class HelperServer {
public:
  enum class End : uint8_t { Unknown, OutOfTime, Crashed };

  HelperServer() = default;
  HelperServer(const HelperServer &) = delete;
  ~HelperServer() { stop(); }

  /// Runs `serve` in a new helper, with the other end of the channel. Returns false if the system refuses.
  bool start(void (*serve)(const Channel &));
  bool isRunning() const { return process != 0; }
  /// Closes the channel, and waits for the helper to end.
  End stop();

  /// In the helper: runs `work`. The helper ends if that takes more than `cpuSeconds`. Past `bytes`, its allocations
  /// fail, or it crashes.
  static void runLimited(uint64_t cpuSeconds, uint64_t bytes, const std::function<void()> &work);
  /// In the helper: returns false, or ends the helper, if no request comes in time.
  static bool awaitRequest(int64_t timeout);

  Channel channel;

private:
  intptr_t process = 0;
};

struct HelperResult {
  enum class Status : uint8_t { Succeeded, Failed, Crashed, Killed, SystemError };

  Status status;
  /// The name of the fault that crashed it, or what the system refused.
  std::string problem;
  /// What it wrote to standard output and standard error.
  std::string output;
};

using HelperWork = bool (*)(std::span<const std::string> words);

/// Runs `work(words)` in a helper, where it may exit, crash, leak and change global state. It leaves only the files
/// that it writes. It is killed once it is cancelled, or if it is a fork that has not run at all for `stallTimeout`.
HelperResult runInHelper(HelperWork work, std::span<const std::string> words, int64_t stallTimeout,
                         bool (*isCancelled)());

// ---- A program in a process of its own: this side is started.

struct Supervised {
  Channel channel;
  /// Zeroed memory that the starter gets when the program has ended, however it did.
  void *record;
};

/// Returns in a process that can be the program. Another watches over it, and over the process that started it.
Supervised superviseProgram(size_t recordSize);

/// Does a helper's work and exits, if the process was started as one. `name` is its first argument. Linux lacks it.
void serveIfHelper(const char *name, const Channel &channel);

/// Frees the channel's descriptor for the program. With `isKept`, the channel moves out of the program's way.
void hideChannel(Channel &channel, bool isKept);

/// Runs a function where no signal handler of the program's can interrupt it.
void withoutSignals(void (*function)(void *), void *payload);

/// Ends this process in a second, whatever it does meanwhile.
void limitRemainingTime();

int processId();

} // namespace ext::system
