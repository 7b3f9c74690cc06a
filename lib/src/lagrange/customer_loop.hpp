#pragma once

#include <algorithm>
#include <atomic>
#include <span>
#include <vector>

#include "graph/network.hpp"
#include "support/deadline.hpp"
#include "support/thread_pool.hpp"

namespace ndcl {

/// Shares the customers among threads. Nodes are numbered by place, so each thread gets a district, and keeps
/// it in its cache from pass to pass. One that is done early helps the others.
class CustomerLoop {
 public:
  struct ArcRange {
    int first = 0;
    int last = 0;
  };

  CustomerLoop(const Network& network, const Deadline& deadline);

  /// Without a pool, the caller's thread does all.
  void use_pool(ThreadPool* pool);

  [[nodiscard]] int threads() const { return count_of(districts_); }
  /// The arcs into a thread's district. The ranges cover all decisions.
  [[nodiscard]] ArcRange arcs_of(int thread) const { return districts_[thread].arcs; }

  template <class Job>
  void for_each_thread(const Job& job) const {
    if (pool_ == nullptr) return job(0);
    pool_->run(job);
  }

  /// Calls `visit(thread, run)` for runs of neighbouring customers, which it may reorder. A thread stops when
  /// it returns false.
  template <class Visit>
  void for_each_run(const Visit& visit) {
    for (District& district : districts_) district.next.store(district.first, std::memory_order_relaxed);
    for_each_thread([&](int thread) {
      for (int offset = 0; offset < threads(); ++offset) {
        District& district = districts_[(thread + offset) % threads()];
        for (std::span<int> run = take_run(district); !run.empty(); run = take_run(district)) {
          if (!visit(thread, run)) return;
        }
      }
    });
  }

  /// Calls `visit(thread, customer)`, whatever the time.
  template <class Visit>
  void for_all(const Visit& visit) {
    for_each_run([&](int thread, std::span<int> run) {
      for (const int customer : run) visit(thread, customer);
      return true;
    });
  }

  /// The same, but it returns false if time ran out.
  template <class Visit>
  [[nodiscard]] bool for_each(const Visit& visit, int visits_between_looks = longest_run) {
    std::atomic<bool> in_time = true;
    for_each_run([&](int thread, std::span<int> run) {
      int visits_left = visits_between_looks;
      for (const int customer : run) {
        visit(thread, customer);
        if (--visits_left > 0) continue;
        visits_left = visits_between_looks;
        if (deadline_.expired()) return in_time = false;
      }
      return visits_left == visits_between_looks || is_in_time() || (in_time = false);
    });
    return in_time;
  }

  /// After a run. It does not look at the clock if all the customers take no longer than a run.
  [[nodiscard]] bool is_in_time() const { return count_of(order_) <= longest_run || !deadline_.expired(); }

 private:
  static constexpr int longest_run = 256;  ///< Their multipliers and arcs fit a core's cache.
  static constexpr int cache_line = 64;

  struct alignas(cache_line) District {
    int first = 0;
    int last = 0;
    std::atomic<int> next = 0;
    ArcRange arcs;
  };

  [[nodiscard]] std::span<int> take_run(District& district) {
    const int first =
        std::min(district.last, district.next.fetch_add(run_length_, std::memory_order_relaxed));
    return std::span(order_).subspan(first, std::min(run_length_, district.last - first));
  }

  const Network& network_;
  const Deadline& deadline_;
  ThreadPool* pool_ = nullptr;
  std::vector<int> order_;
  std::vector<District> districts_;  ///< By thread.
  int run_length_ = longest_run;
};

}  // namespace ndcl
