#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace ndcl {

/// Runs one job on a fixed number of threads, the caller's among them. The others start at the first job,
/// so a solve that ends early never pays for them.
class ThreadPool {
 public:
  explicit ThreadPool(int size) : size_(size) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  [[nodiscard]] int size() const { return size_; }
  /// Of several threads. Benchmarks get the serial share from it.
  [[nodiscard]] double seconds_in_jobs() const { return time_in_jobs_.count(); }

  /// Calls `job(member)` for each member at once, waits for all, and passes on the first exception.
  template <class Job>
  void run(const Job& job) {
    if (size_ == 1) {
      job(0);
    } else {
      dispatch(&job, [](const void* erased, int member) { (*static_cast<const Job*>(erased))(member); });
    }
  }

 private:
  using Call = void (*)(const void*, int);

  void dispatch(const void* job, Call call);
  void serve(int member, std::uint32_t seen);
  void perform(int member);

  int size_;
  std::vector<std::thread> threads_;
  const void* job_ = nullptr;
  Call call_ = nullptr;
  std::atomic<std::uint32_t> generation_ = 0;
  std::atomic<std::uint32_t> running_ = 0;
  std::chrono::duration<double> time_in_jobs_{};
  std::mutex failure_mutex_;
  std::exception_ptr failure_;
};

}  // namespace ndcl
