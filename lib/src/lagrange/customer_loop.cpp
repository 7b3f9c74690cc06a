#include "lagrange/customer_loop.hpp"

#include <cstdint>
#include <numeric>

namespace ndcl {

CustomerLoop::CustomerLoop(const Network& network, const Deadline& deadline)
    : network_(network), deadline_(deadline), order_(network.customers().size()) {
  use_pool(nullptr);
}

void CustomerLoop::use_pool(ThreadPool* pool) {
  constexpr int runs_per_thread = 8;  // A thread then waits little for another's last run.
  constexpr int shortest_run = 16;
  pool_ = pool;
  const int wanted = pool != nullptr ? pool->size() : 1;
  if (wanted == threads()) return;

  const auto node_of = [&](int customer) { return network_.customers()[customer].node; };
  const int count = count_of(order_);
  std::iota(order_.begin(), order_.end(), 0);
  if (network_.has_penalties()) std::ranges::stable_sort(order_, {}, node_of);
  run_length_ =
      wanted == 1 ? longest_run : std::clamp(count / wanted / runs_per_thread, shortest_run, longest_run);
  districts_ = std::vector<District>(wanted);
  for (int thread = 0; thread < wanted; ++thread) {
    District& district = districts_[thread];
    district.first = thread > 0 ? districts_[thread - 1].last : 0;
    district.last = static_cast<int>(std::int64_t{count} * (thread + 1) / wanted);
    district.arcs.first = thread > 0 ? districts_[thread - 1].arcs.last : 0;
    district.arcs.last = district.last < count ? *network_.arcs_into(node_of(order_[district.last])).begin()
                                               : network_.decision_count();
  }
}

}  // namespace ndcl
