#include "support/monitor.h"

ext::Monitor &ext::Monitor::current() {
  thread_local Monitor monitor;
  return monitor;
}

void LLVMNativeSetThreadMonitor(LLVMNativeMonitorCallback callback, void *payload) {
  ext::Monitor::current() = {callback, payload};
}
