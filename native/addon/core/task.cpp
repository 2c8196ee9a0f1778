#include "core/task.h"

#include "core/binding.h"

#include <llvm-native-c/Guard.h>
#include <llvm-native-c/Monitor.h>

#include <atomic>
#include <chrono>
#include <mutex>

namespace addon {
namespace {

using Clock = std::chrono::steady_clock;

struct Progress {
  std::string step;
  std::string subject;
  size_t completed;
  size_t total;
};

class Task {
public:
  Task(Realm &realm, TaskPlan plan) : realm(realm.shared_from_this()), plan(std::move(plan)) {}
  Task(const Task &) = delete;

  ~Task() {
    if (error)
      LLVMConsumeError(error);
  }

  void acquire(std::string_view name) {
    operation = realm->ids.intern(std::string(name))->c_str();
    for (Resource *resource : plan.locks) {
      if (resource->kind == &contextKind && plan.deletes)
        resource->context->watchNewValues();
      Resources::lock(*resource, operation);
    }
    for (Resource *resource : plan.pins)
      Resources::pin(*resource);
  }

  void release() {
    if (LLVMNativeGetErrorKind(error) == Fatal)
      for (Resource *resource : plan.locks)
        realm->resources.abandon(*resource, "lost to a fatal error in LLVM");
    for (Resource *resource : std::exchange(plan.pins, {}))
      realm->resources.unpin(*resource);
    for (Resource *resource : std::exchange(plan.locks, {}))
      realm->resources.unlock(*resource, plan.deletionReason);
  }

  void work() {
    auto run = [](void *payload) {
      auto *task = static_cast<Task *>(payload);
      task->error = task->plan.work();
    };
    if (LLVMErrorRef fault = LLVMNativeRunGuarded(run, this))
      error = fault;
  }

  /// Releases what the task holds, and returns its result or throws its error.
  napi_value finish(Call &call) {
    release();
    if (error)
      throw Failure::from(std::exchange(error, nullptr), plan.kind);
    return plan.result ? plan.result(call) : nullptr;
  }

  void launch() {
    thread = std::thread([this] {
      LLVMNativeSetThreadMonitor(monitor, this);
      if (isCancelled)
        error = LLVMCreateStringError("the work was cancelled");
      else
        LLVMNativeRunOnLargeStack([](void *task) { static_cast<Task *>(task)->work(); }, this);
      notify(&thread);
    });
  }

  bool isIdle() const { return plan.isIdle; }

  std::optional<Progress> takeProgress() {
    std::scoped_lock lock(mutex);
    return std::exchange(progress, {});
  }

  std::shared_ptr<Realm> realm;
  napi_threadsafe_function listener = nullptr;
  bool wantsProgress = false;
  std::atomic<bool> isCancelled = false;
  /// Set when nothing is left to hear of the end.
  std::atomic<bool> isOrphaned = false;
  std::thread thread;

private:
  static constexpr auto progressInterval = std::chrono::milliseconds(10);

  /// `done` is null for progress.
  void notify(void *done) {
    if (!isOrphaned)
      napi_call_threadsafe_function(listener, done, napi_tsfn_nonblocking);
  }

  static LLVMBool monitor(void *payload, const LLVMNativeProgress *step) {
    auto *task = static_cast<Task *>(payload);
    if (step && task->wantsProgress)
      task->offer(*step);
    return !task->isCancelled;
  }

  /// Passes start by the hundred thousand, so JS hears only the latest, and only so often.
  void offer(const LLVMNativeProgress &step) {
    std::scoped_lock lock(mutex);
    const Clock::time_point now = Clock::now();
    if (now < nextProgress)
      return;
    nextProgress = now + progressInterval;
    const bool wasHeard = !progress;
    progress = {{step.Step, step.StepLength}, {step.Subject, step.SubjectLength}, step.Completed, step.Total};
    if (wasHeard)
      notify(nullptr);
  }

  TaskPlan plan;
  const char *operation = nullptr;
  LLVMErrorRef error = nullptr;
  std::mutex mutex;
  std::optional<Progress> progress;
  Clock::time_point nextProgress;
};

/// The tasks of one JS thread. They get threads of their own: in libuv's pool they would hold up file access, and
/// could not be cancelled when a worker is terminated.
class Scheduler {
public:
  static Scheduler &current() {
    thread_local Scheduler scheduler;
    return scheduler;
  }

  /// `process.exit` runs this before LLVM's static destructors, which no task may outlive.
  ~Scheduler() {
    stopAll();
    for (auto &entry : tasks)
      std::ignore = entry.second.release(); // Node may be gone, and what a task holds may call it when freed.
  }

  Id add(std::unique_ptr<Task> task) { return tasks.emplace(++lastId, std::move(task)).first->first; }

  auto find(Call &call) {
    auto found = tasks.find(call.readId(call.next()));
    if (found == tasks.end())
      throw Failure{Usage, "the task has ended"};
    return found;
  }

  std::unique_ptr<Task> take(Call &call) { return std::move(tasks.extract(find(call)).mapped()); }

  void start(Task &task) {
    // Hooks run in reverse, so this one comes before those that end the listener and the realm.
    napi_add_env_cleanup_hook(task.realm->env, abandon, &task);
    if (task.isIdle())
      return task.launch();
    waiting.push_back(&task);
    launchWaiting();
  }

  void cancel(Task &task) {
    task.isCancelled = true;
    if (std::erase(waiting, &task))
      launch(task);
  }

  void join(Task &task) {
    if (task.thread.joinable()) {
      task.thread.join();
      running -= !task.isIdle();
    }
    napi_remove_env_cleanup_hook(task.realm->env, abandon, &task);
    napi_release_threadsafe_function(task.listener, napi_tsfn_abort);
    launchWaiting();
  }

private:
  void launch(Task &task) {
    task.launch();
    ++running;
  }

  void launchWaiting() {
    static const unsigned maxRunning = std::max(4U, std::thread::hardware_concurrency());
    for (; !waiting.empty() && running < maxRunning; waiting.pop_front())
      launch(*waiting.front());
  }

  void stopAll() {
    waiting.clear();
    for (auto &entry : tasks)
      entry.second->isOrphaned = entry.second->isCancelled = true;
    for (auto &entry : tasks)
      if (entry.second->thread.joinable())
        entry.second->thread.join();
    running = 0;
  }

  /// The environment is ending with the task still pending.
  static void abandon(void *pointer) {
    auto *task = static_cast<Task *>(pointer);
    current().stopAll();
    task->realm->isClosing = true;
    task->realm->resources.captureStack = nullptr;
    task->release();
    std::erase_if(current().tasks, [&](const auto &entry) { return entry.second.get() == task; });
  }

  std::map<Id, std::unique_ptr<Task>> tasks;
  std::deque<Task *> waiting;
  Id lastId = 0;
  unsigned running = 0;
};

/// Only plain Node-API calls here: they fail harmlessly in a worker that is being terminated.
void callListener(napi_env env, napi_value listener, void *, void *done) {
  napi_value receiver = nullptr;
  napi_value isDone = nullptr;
  if (env && napi_get_undefined(env, &receiver) == napi_ok && napi_get_boolean(env, done, &isDone) == napi_ok)
    napi_call_function(env, receiver, listener, 1, &isDone, nullptr);
}

napi_value runTask(Call &call) {
  const std::unique_ptr<Task> task = Scheduler::current().take(call);
  task->acquire("a call that has not returned");
  task->work();
  return task->finish(call);
}

napi_value startTask(Call &call) {
  Task &task = *Scheduler::current().find(call)->second;
  napi_value name = call.next();
  const Text operation(call, name);
  task.wantsProgress = Bool::fromJs<bool>(call, call.next());
  call.check(napi_create_threadsafe_function(call.env, call.next(), nullptr, name, 0, 1, nullptr, nullptr, nullptr,
                                             callListener, &task.listener));
  task.acquire(operation.view());
  Scheduler::current().start(task);
  return nullptr;
}

napi_value cancelTask(Call &call) {
  Scheduler::current().cancel(*Scheduler::current().find(call)->second);
  return nullptr;
}

napi_value takeTaskProgress(Call &call) {
  const std::optional<Progress> progress = Scheduler::current().find(call)->second->takeProgress();
  if (!progress)
    return nullptr;
  const std::array parts{makeString(call, progress->step.data(), progress->step.size()),
                         makeString(call, progress->subject.data(), progress->subject.size()),
                         Int::toJs(call, progress->completed), Int::toJs(call, progress->total)};
  return makeTuple(call, parts.data(), parts.size());
}

napi_value finishTask(Call &call) {
  const std::unique_ptr<Task> task = Scheduler::current().take(call);
  Scheduler::current().join(*task);
  return task->finish(call);
}

} // namespace

napi_value makeTask(Call &call, TaskPlan plan) {
  return call.makeId(Scheduler::current().add(std::make_unique<Task>(call.realm, std::move(plan))));
}

BINDINGS {
  RUNTIME(runTask, 1);
  RUNTIME(startTask, 4);
  RUNTIME(cancelTask, 1);
  RUNTIME(takeTaskProgress, 1);
  RUNTIME(finishTask, 1);
}

} // namespace addon
