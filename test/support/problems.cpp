#include "support/problems.hpp"

#include <algorithm>
#include <cmath>

#include <vector>

#include "solve/translation.hpp"

namespace ndcl::test {

Problem random_problem(std::uint64_t seed, const RandomShape& shape) {
  RandomShape whole = shape;
  whole.fractions = false;
  const Instance instance = random_instance(seed, whole);
  return Translation(instance).problem();
}

double checked_cost(const Problem& problem, const Flow& flow) {
  std::vector<double> received(problem.node_count(), 0);
  std::vector<int> feeds(problem.node_count(), 0);
  double cost = 0;
  int sites = 0;
  for (int index = 0; index < problem.arc_count(); ++index) {
    const FlowArc& arc = problem.arcs[index];
    if (flow[index] < 0 || flow[index] > arc.capacity) return infinity;
    if (flow[index] == 0) continue;
    received[arc.head] += flow[index];
    received[arc.tail] -= flow[index];
    cost += arc.cost_at(flow[index]);
    if (problem.is_radial && arc.can_feed() && ++feeds[arc.head] > 1) return infinity;
    sites += arc.kind == ArcKind::site ? 1 : 0;
  }
  received[root_node] = 0;
  return received == problem.demand && sites <= problem.site_limit ? cost : infinity;
}

bool nearly_equal(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-9 * std::max(1.0, std::min(a, b));
}

}  // namespace ndcl::test
