#pragma once

// A price list makes a link's cost a staircase in its flow: the smallest size is part of its fixed cost, and
// each larger one is a step.

#include <deque>
#include <memory>
#include <utility>
#include <vector>

namespace ndcl {

struct Step {
  double above;  ///< A larger flow pays for it.
  double extra;
};

/// By `above`, which is above zero.
using Steps = std::vector<Step>;

[[nodiscard]] inline double cost_of_steps(const Steps* steps, double flow) {
  double cost = 0;
  if (steps == nullptr) return cost;
  for (const auto& [above, extra] : *steps) {
    if (flow <= above) break;
    cost += extra;
  }
  return cost;
}

/// Owns the staircases that arcs point to, and keeps alive those of the problem that it was derived from.
class StepStore {
 public:
  explicit StepStore(std::shared_ptr<const StepStore> earlier = nullptr) : earlier_(std::move(earlier)) {}

  /// Null for no steps.
  [[nodiscard]] const Steps* keep(Steps steps) {
    steps.shrink_to_fit();
    return steps.empty() ? nullptr : &lists_.emplace_back(std::move(steps));
  }

 private:
  std::shared_ptr<const StepStore> earlier_;
  std::deque<Steps> lists_;
};

}  // namespace ndcl
