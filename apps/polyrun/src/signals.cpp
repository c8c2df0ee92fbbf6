#include "signals.hpp"

#include <atomic>
#include <chrono>
#include <cstdlib>

namespace polyrun::cli {
namespace {

using InterruptClock = std::chrono::steady_clock;

/// A second Ctrl-C is the way out of a run that is slow to stop. One that follows at once is an
/// echo instead: `timeout` and some launchers signal both a process and its group.
constexpr std::chrono::seconds echo_period{1};

// A signal handler can reach nothing but globals.
constinit std::atomic<Context*> interrupt_target = nullptr;
constinit std::atomic<InterruptClock::rep> first_interrupt = 0;
constinit std::atomic<bool> is_interrupted = false;

void on_interrupt(int signal) {
  const InterruptClock::duration now = InterruptClock::now().time_since_epoch();
  InterruptClock::rep first = 0;
  if (first_interrupt.compare_exchange_strong(first, now.count())) {
    is_interrupted = true;
    if (Context* context = interrupt_target.load()) context->cancel();
  } else if (now - InterruptClock::duration(first) > echo_period) {
    end_by_signal(signal);
  }
}

}  // namespace

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

void end_by_signal(int signal) {
  std::signal(signal, SIG_DFL);
  sigset_t just_this;
  sigemptyset(&just_this);
  sigaddset(&just_this, signal);
  sigprocmask(SIG_UNBLOCK, &just_this, nullptr);
  std::raise(signal);
  // The first process of a container is immune to signals it does not handle.
  std::_Exit(128 + signal);
}

CancelOnInterrupt::CancelOnInterrupt(Context& context) {
  interrupt_target = &context;
  first_interrupt = 0;
  is_interrupted = false;
  sigaction(SIGINT, nullptr, &previous_);
  // A shell starts background jobs with Ctrl-C ignored, and means it.
  if (previous_.sa_handler == SIG_IGN) return;
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  sigaction(SIGINT, &action, nullptr);
}

CancelOnInterrupt::~CancelOnInterrupt() {
  sigaction(SIGINT, &previous_, nullptr);
  interrupt_target = nullptr;
}

const std::atomic<bool>& CancelOnInterrupt::interrupted() {
  return is_interrupted;
}

}  // namespace polyrun::cli
