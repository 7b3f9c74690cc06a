#include "io/report/plan.hpp"

#include <utility>

#include "io/formats.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

std::pair<std::size_t, std::size_t> tail_and_head(const Arc& arc, bool reversed) {
  return reversed ? std::pair{arc.to, arc.from} : std::pair{arc.from, arc.to};
}

// Flows of several sites may mix, so a district is a convention: each node follows its largest inflow.
void assign_districts(const Instance& instance, const Solution& solution, Plan& plan) {
  const std::size_t count = instance.nodes.size();
  std::vector<double> largest_inflow(count, 0);
  std::vector<std::optional<std::size_t>> feeder(count);
  for (const SiteSupply& site : solution.sites) {
    largest_inflow[site.node] = site.supply;
    plan.nodes[site.node].served_by = site.node;
  }
  for (const ArcFlow& used : solution.arcs) {
    const auto [tail, head] = tail_and_head(instance.arcs[used.arc], used.reversed);
    if (used.flow > largest_inflow[head] && !plan.nodes[head].opened) {
      largest_inflow[head] = used.flow;
      feeder[head] = tail;
    }
  }

  std::vector<std::size_t> trail;
  for (std::size_t start = 0; start < count; ++start) {
    std::size_t node = start;
    // Taking each feeder away visits every node once, and ends the walk on a cycle.
    while (const std::optional<std::size_t> next = std::exchange(feeder[node], std::nullopt)) {
      trail.push_back(node);
      node = *next;
    }
    for (const std::size_t passed : trail) {
      plan.nodes[passed].served_by = plan.nodes[node].served_by;
    }
    trail.clear();
  }

  for (const ArcFlow& used : solution.arcs) {
    if (used.flow > 0) {
      const std::size_t tail = tail_and_head(instance.arcs[used.arc], used.reversed).first;
      plan.arcs[used.arc].served_by = plan.nodes[tail].served_by;
    }
  }
}

}  // namespace

double building_cost(const Instance& instance, const Arc& arc, std::optional<std::size_t> size) {
  return arc.fixed_cost + (size ? arc.length.value_or(0) * instance.sizes.at(*size).cost_per_length : 0);
}

std::optional<Plan> make_plan(const Instance& instance, const Solution* solution) {
  if (solution == nullptr || !solution->cost) {
    return std::nullopt;
  }
  Plan plan;
  plan.nodes.resize(instance.nodes.size());
  plan.arcs.resize(instance.arcs.size());
  for (const SiteSupply& site : solution->sites) {
    plan.nodes.at(site.node) = {.opened = true, .supply = site.supply};
  }
  for (const Shortfall& shortfall : solution->unserved) {
    plan.nodes.at(shortfall.node).unserved = shortfall.amount;
  }
  for (const ArcFlow& used : solution->arcs) {
    plan.arcs.at(used.arc) = {.built = true, .reversed = used.reversed, .flow = used.flow, .size = used.size};
  }
  assign_districts(instance, *solution, plan);
  return plan;
}

Plan require_plan(const Instance& instance, const Solution& solution) {
  require_indices_in_range(instance, solution);
  std::optional<Plan> plan = make_plan(instance, &solution);
  if (!plan) throw InputError("the solution has no design");
  return std::move(*plan);
}

bool is_left_out(const Node& node, const Plan::NodeResult& result) {
  constexpr double flow_tolerance = 1e-8;  // As in the checker.
  return node.demand > 0 && result.unserved >= node.demand * (1 - flow_tolerance);
}

}  // namespace ndcl::io
