#include "support/thread_pool.hpp"

#include <utility>

namespace ndcl {
namespace {

/// Jobs can be a few microseconds apart, which is less than a sleep costs, so spin for a while first.
void await_change(const std::atomic<std::uint32_t>& value, std::uint32_t old) {
  constexpr int spins = 200000;
  constexpr int spins_per_yield = 4096;
  for (int spin = 1; spin <= spins; ++spin) {
    if (value.load(std::memory_order_acquire) != old) return;
    if (spin % spins_per_yield == 0) std::this_thread::yield();
  }
  value.wait(old);
}

}  // namespace

ThreadPool::~ThreadPool() {
  call_ = nullptr;
  ++generation_;
  generation_.notify_all();
  for (std::thread& thread : threads_) thread.join();
}

void ThreadPool::dispatch(const void* job, Call call) {
  for (int member = static_cast<int>(threads_.size()) + 1; member < size_; ++member) {
    threads_.emplace_back([this, member, seen = generation_.load()] { serve(member, seen); });
  }
  const auto start = std::chrono::steady_clock::now();
  job_ = job;
  call_ = call;
  running_ = size_ - 1;
  ++generation_;
  generation_.notify_all();
  perform(0);
  for (std::uint32_t left = running_; left != 0; left = running_) await_change(running_, left);
  time_in_jobs_ += std::chrono::steady_clock::now() - start;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::serve(int member, std::uint32_t seen) {
  for (;; ++seen) {
    await_change(generation_, seen);
    if (call_ == nullptr) return;
    perform(member);
    --running_;
    running_.notify_one();
  }
}

void ThreadPool::perform(int member) {
  try {
    call_(job_, member);
  } catch (...) {
    const std::scoped_lock lock(failure_mutex_);
    if (!failure_) failure_ = std::current_exception();
  }
}

}  // namespace ndcl
