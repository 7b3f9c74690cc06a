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
  // The root is a site that is always open, and each link that counts as a site starts at a site of its own.
  Instance instance;
  for (const double demand : problem.demand) instance.nodes.push_back({.demand = demand});
  instance.nodes[root_node].site = Site{.status = Status::open};
  if (problem.site_limit != no_site_limit) instance.max_sites = problem.site_limit + 1;
  for (const Link& link : problem.links) {
    if (link.capacity == 0) continue;
    Arc arc{static_cast<std::size_t>(link.tail), static_cast<std::size_t>(link.head), link.fixed, link.unit,
            link.capacity};
    if (link.kind == LinkKind::site) {
      arc.from = instance.nodes.size();
      instance.nodes.push_back({.site = Site{.open_cost = std::exchange(arc.fixed_cost, 0)}});
    }
    const auto twin = std::ranges::find_if(instance.arcs, [&](const Arc& other) {
      return !other.two_way && other.from == arc.to && other.to == arc.from &&
             other.fixed_cost == arc.fixed_cost && other.unit_cost == arc.unit_cost &&
             other.capacity == arc.capacity;
    });
    if (twin != instance.arcs.end()) {
      twin->two_way = true;
    } else {
      instance.arcs.push_back(arc);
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
  for (int index = 0; index < problem.link_count(); ++index) {
    const Link& link = problem.links[index];
    if (flow[index] < 0 || flow[index] > link.capacity) return infinity;
    if (flow[index] == 0) continue;
    received[link.head] += flow[index];
    received[link.tail] -= flow[index];
    cost += link.fixed + link.unit * flow[index];
    sites += link.kind == LinkKind::site ? 1 : 0;
  }
  received[root_node] = 0;
  return received == problem.demand && sites <= problem.site_limit ? cost : infinity;
}

bool nearly_equal(double a, double b) {
  return a == b || std::abs(a - b) <= 1e-9 * std::max(1.0, std::min(a, b));
}

}  // namespace ndcl::test
