#include "interrupt.hpp"

#include <pthread.h>

#include <chrono>
#include <csignal>
#include <thread>

namespace ndcl::cli {
namespace {

using Clock = std::chrono::steady_clock;

/// `timeout` signals its child and then the whole process group. That is one request, not two.
constexpr std::chrono::milliseconds echo_time(50);

int next_signal(const sigset_t& signals) {
  int number = 0;
  sigwait(&signals, &number);
  return number;
}

void watch(const sigset_t& signals, std::stop_source& source) {
  next_signal(signals);
  const Clock::time_point first = Clock::now();
  source.request_stop();
  int number = 0;
  do {
    number = next_signal(signals);
  } while (Clock::now() < first + echo_time);
  // Dying of the signal tells the shell to stop its script too.
  std::signal(number, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(number);
}

}  // namespace

std::stop_token stop_on_interrupt() {
  // A handler may not request a stop, which takes a lock. So the signals are blocked, and a thread waits.
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  std::stop_source source;
  std::thread([signals, source]() mutable { watch(signals, source); }).detach();
  return source.get_token();
}

}  // namespace ndcl::cli
