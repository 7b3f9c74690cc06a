#include <algorithm>
#include <cmath>

#include "io/report/plan.hpp"
#include "model/required_only.hpp"
#include "ndcl/bill.hpp"
#include "ndcl/check.hpp"

namespace ndcl {
namespace io {
namespace {

std::optional<Gain> gain_of(const Instance& instance, const Solution& solution) {
  if (std::ranges::none_of(instance.nodes, is_optional_customer)) return std::nullopt;
  const double cost = check(instance, solution).cost();
  const std::optional<Solution> stripped = serve_required_only(instance, solution);
  if (!stripped) return std::nullopt;
  Gain gain{.baseline = stripped->cost.value_or(0)};
  gain.has_required_customers = std::ranges::any_of(
      instance.nodes, [](const Node& node) { return node.demand > 0 && !is_optional_customer(node); });
  // The same design, summed in another order, must gain exactly nothing.
  constexpr double rounding = 1e-12;
  const auto over = [&](double other) {
    return std::abs(gain.baseline - other) <= rounding * cost ? 0 : gain.baseline - other;
  };
  gain.amount = over(cost);
  if (solution.lower_bound) gain.bound = over(std::min(*solution.lower_bound, cost));
  return gain;
}

}  // namespace
}  // namespace io

Coverage coverage(const Instance& instance, const Solution& solution) {
  const io::Plan plan = io::require_plan(instance, solution);
  Coverage result{.gain = io::gain_of(instance, solution)};
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    const Node& node = instance.nodes[index];
    if (node.demand == 0) continue;
    ++result.customers;
    result.demand += node.demand;
    if (io::is_left_out(node, plan.nodes[index])) continue;
    ++result.customers_served;
    result.demand_served += node.demand - plan.nodes[index].unserved;
  }
  return result;
}

}  // namespace ndcl
