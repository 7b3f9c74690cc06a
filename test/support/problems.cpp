#include "support/problems.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "solve/translation.hpp"
#include "support/enumerate.hpp"

namespace ndcl::test {

Problem random_problem(std::uint64_t seed, const RandomShape& shape) {
  RandomShape whole = shape;
  whole.fractions = false;
  const Instance instance = random_instance(seed, whole);
  return Translation(instance).problem();
}

double optimum_of(const Problem& problem) {
  if (problem.site_limit < 0) return infinity;
  // The root is a site that is always open, and each arc that counts as a site starts at a site of its own.
  Instance instance;
  for (const double demand : problem.demand) instance.nodes.push_back({.demand = demand});
  instance.nodes[root_node].site = Site{.status = Status::open};
  if (problem.site_limit != no_site_limit) instance.max_sites = problem.site_limit + 1;
  for (const FlowArc& arc : problem.arcs) {
    if (arc.capacity == 0) continue;
    Arc given{static_cast<std::size_t>(arc.tail), static_cast<std::size_t>(arc.head), arc.fixed, arc.unit,
              arc.capacity};
    if (arc.kind == ArcKind::site) {
      given.from = instance.nodes.size();
      instance.nodes.push_back({.site = Site{.open_cost = std::exchange(given.fixed_cost, 0)}});
    }
    const auto twin = std::ranges::find_if(instance.arcs, [&](const Arc& other) {
      return !other.two_way && other.from == given.to && other.to == given.from &&
             other.fixed_cost == given.fixed_cost && other.unit_cost == given.unit_cost &&
             other.capacity == given.capacity;
    });
    if (twin != instance.arcs.end()) {
      twin->two_way = true;
    } else {
      instance.arcs.push_back(given);
    }
  }
  for (std::size_t node = 0; node < instance.nodes.size(); ++node)
    instance.nodes[node].id = std::to_string(node);
  return enumerate_optimum(instance).value_or(infinity);
}

double checked_cost(const Problem& problem, const Flow& flow) {
  std::vector<double> received(problem.node_count(), 0);
  double cost = 0;
  int sites = 0;
  for (int index = 0; index < problem.arc_count(); ++index) {
    const FlowArc& arc = problem.arcs[index];
    if (flow[index] < 0 || flow[index] > arc.capacity) return infinity;
    if (flow[index] == 0) continue;
    received[arc.head] += flow[index];
    received[arc.tail] -= flow[index];
    cost += arc.fixed + arc.unit * flow[index];
    sites += arc.kind == ArcKind::site ? 1 : 0;
  }
  received[root_node] = 0;
  return received == problem.demand && sites <= problem.site_limit ? cost : infinity;
}

bool nearly_equal(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-9 * std::max(1.0, std::min(a, b));
}

}  // namespace ndcl::test
