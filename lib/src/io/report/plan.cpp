#include "io/report/plan.hpp"

#include <utility>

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
    plan.arcs.at(used.arc) = {.built = true, .reversed = used.reversed, .flow = used.flow};
  }
  assign_districts(instance, *solution, plan);
  return plan;
}

}  // namespace ndcl::io
