#pragma once

#include <atomic>
#include <vector>

#include "graph/problem.hpp"
#include "support/deadline.hpp"
#include "support/thread_pool.hpp"

namespace ndcl {

/// Shares the customers among threads. Each keeps its own from pass to pass, and so in its cache.
class CustomerLoop {
 public:
  CustomerLoop(int customers, const Deadline& deadline) : count_(customers), deadline_(deadline) {
    use_pool(nullptr);
  }

  /// Without a pool, the caller's thread does all.
  void use_pool(ThreadPool* pool) {
    // Neighbours in memory stay together, so threads seldom share a cache line.
    constexpr int run_length = 8;
    pool_ = pool;
    customers_.assign(pool != nullptr ? pool->size() : 1, {});
    for (int customer = 0; customer < count_; ++customer)
      customers_[customer / run_length % threads()].push_back(customer);
  }

  [[nodiscard]] int threads() const { return count_of(customers_); }
  /// In the order of their visits.
  [[nodiscard]] std::vector<int>& customers_of(int thread) { return customers_[thread]; }

  template <class Job>
  void for_each_thread(const Job& job) const {
    if (pool_ == nullptr) return job(0);
    pool_->run(job);
  }

  /// Calls `visit(thread, customer)`. Returns false if time ran out.
  template <class Visit>
  [[nodiscard]] bool for_each(const Visit& visit, int visits_between_looks = 256) const {
    std::atomic<bool> in_time = true;
    for_each_thread([&](int thread) {
      int visits = 0;
      for (const int customer : customers_[thread]) {
        visit(thread, customer);
        if (++visits % visits_between_looks != 0 || !deadline_.expired()) continue;
        in_time = false;
        return;
      }
    });
    return in_time;
  }

 private:
  int count_;
  const Deadline& deadline_;
  ThreadPool* pool_ = nullptr;
  std::vector<std::vector<int>> customers_;
};

}  // namespace ndcl
