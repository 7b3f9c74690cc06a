#include "solve/reporter.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/problem.hpp"

namespace ndcl {

Reporter::Reporter(Deadline& deadline, std::function<void(const Progress&)> callback)
    : deadline_(deadline), callback_(std::move(callback)) {
  if (!callback_) return;
  deadline.set_heartbeat([this] {
    const std::scoped_lock lock(mutex_);
    call();
  });
}

void Reporter::call() {
  latest_.seconds = deadline_.seconds();
  if (!callback_ || failure_) return;
  try {
    callback_(latest_);
  } catch (...) {
    failure_ = std::current_exception();
    deadline_.halt();
  }
}

void Reporter::report(double cost, double bound) {
  const std::scoped_lock lock(mutex_);
  const Progress before = latest_;
  if (cost < latest_.cost.value_or(infinity)) latest_.cost = cost;
  bound = std::min(bound, latest_.cost.value_or(infinity));
  if (std::isfinite(bound) && bound > latest_.lower_bound.value_or(0)) latest_.lower_bound = bound;
  if (latest_.cost == before.cost && latest_.lower_bound == before.lower_bound) return;
  call();
  // Rows are thinned to about fifty for each tenfold of time. The first design keeps its own.
  constexpr double time_ratio = 1.1;
  const std::size_t rows = history_.size();
  if (rows >= 2 && history_[rows - 2].cost && latest_.seconds < time_ratio * history_[rows - 2].seconds)
    history_.pop_back();
  history_.push_back(latest_);
}

std::vector<Progress> Reporter::conclude(std::optional<double> cost, std::optional<double> bound) {
  report(cost.value_or(infinity), bound.value_or(0));
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  // Sums taken in another order can differ in their last digits, and the history must not overshoot.
  for (Progress& row : history_) {
    if (row.cost && cost) row.cost = std::max(*row.cost, *cost);
    if (row.lower_bound)
      row.lower_bound = bound ? std::optional(std::min(*row.lower_bound, *bound)) : std::nullopt;
  }
  const Progress last = history_.empty() ? Progress{} : history_.back();
  if (last.cost != cost || last.lower_bound != bound) history_.push_back({deadline_.seconds(), cost, bound});
  return history_;
}

}  // namespace ndcl
