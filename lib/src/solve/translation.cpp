#include "solve/translation.hpp"

#include <cmath>
#include <memory>
#include <numeric>
#include <optional>
#include <utility>

#include "graph/acyclic.hpp"
#include "solve/whole_service.hpp"

namespace ndcl {

Translation::Translation(const Instance& instance)
    : instance_(instance), units_(instance), price_list_(instance, units_) {
  if (instance.max_sites && *instance.max_sites < instance.nodes.size()) {
    problem_.site_limit = static_cast<int>(*instance.max_sites);
  }
  problem_.is_radial = instance.radial;
  add_nodes();
  add_arcs();
  simplify_without_capacities();
}

/// Some optimum is then a forest that serves each customer wholly or not at all, so a prize acts as a
/// penalty.
void Translation::simplify_without_capacities() {
  if (!has_prizes_ && !problem_.is_radial) return;
  const double total = std::accumulate(problem_.demand.begin(), problem_.demand.end(), 0.0);
  const auto can_bind = [&](const FlowArc& arc) {
    return arc.can_feed() && (arc.capacity < total || arc.steps != nullptr);
  };
  if (std::ranges::any_of(problem_.arcs, can_bind)) return;
  needs_forest_ = true;
  problem_.is_radial = false;
  for (FlowArc& arc : problem_.arcs) {
    if (!arc.can_feed()) arc.unit += std::exchange(arc.fixed, 0) / arc.capacity;
  }
}

void Translation::add_nodes() {
  problem_.demand.assign(1, 0);
  for (const Node& node : instance_.nodes) {
    const int head = problem_.node_count();
    const double demand = problem_.demand.emplace_back(units_.demand(node.demand));
    if (node.penalty && demand > 0) {
      problem_.arcs.push_back({root_node, head, 0, units_.per_unit(*node.penalty), demand, ArcKind::penalty});
    }
    if (node.prize && demand > 0) {
      problem_.arcs.push_back({root_node, head, *node.prize, 0, demand, ArcKind::penalty});
      has_prizes_ = true;
    }
    if (!node.site || node.site->status == Status::closed) continue;
    const Site& site = *node.site;
    FlowArc arc{
        root_node,    head, site.open_cost, units_.per_unit(site.supply_cost), units_.capacity(site.capacity),
        ArcKind::site};
    if (site.status == Status::open) {
      constant_ += std::exchange(arc.fixed, 0);
      arc.kind = ArcKind::source;
      if (problem_.site_limit != no_site_limit) --problem_.site_limit;
    }
    if (arc.capacity > 0) problem_.arcs.push_back(arc);
  }
  instance_arc_.resize(problem_.arcs.size());
}

void Translation::add_arcs() {
  problem_.arcs.reserve(problem_.arcs.size() + 2 * instance_.arcs.size());
  const auto steps = instance_.sizes.empty() ? nullptr : std::make_shared<StepStore>();
  problem_.step_store = steps;
  for (std::size_t index = 0; index < instance_.arcs.size(); ++index) {
    const Arc& given = instance_.arcs[index];
    FlowArc arc{static_cast<int>(given.from) + 1, static_cast<int>(given.to) + 1,  given.fixed_cost,
                units_.per_unit(given.unit_cost), units_.capacity(given.capacity), ArcKind::link};
    if (given.status == Status::open) constant_ += std::exchange(arc.fixed, 0);
    if (price_list_.applies_to(given)) price_list_.price(arc, given.length.value_or(0), *steps);
    if (given.status == Status::closed || given.from == given.to || arc.capacity == 0) continue;
    for (int direction = 0; direction < (given.two_way ? 2 : 1); ++direction) {
      problem_.arcs.push_back(arc);
      instance_arc_.push_back(index);
      std::swap(arc.tail, arc.head);
    }
  }
}

std::vector<bool> Translation::arcs_used_by(const Solution& plan) const {
  std::vector<bool> has_arc(instance_.arcs.size(), false);
  std::vector<bool> has_site(instance_.nodes.size(), false);
  for (const ArcFlow& row : plan.arcs) has_arc[row.arc] = true;
  for (const SiteSupply& row : plan.sites) has_site[row.node] = true;
  std::vector<bool> used(problem_.arcs.size(), true);
  for (int index = 0; index < problem_.arc_count(); ++index) {
    const FlowArc& arc = problem_.arcs[index];
    if (arc.kind == ArcKind::link && (arc.fixed > 0 || problem_.is_radial))
      used[index] = has_arc[instance_arc_[index]];
    if (arc.kind == ArcKind::site) used[index] = has_site[arc.head - 1];
  }
  return used;
}

/// Where demands were rounded, each node's inflows are rescaled to what it really needs, from the leaves up.
Flow Translation::real_amounts(Flow flow, const std::vector<int>& order) const {
  if (units_.is_exact()) {
    for (double& amount : flow) amount = units_.amount(amount);
    return flow;
  }
  std::vector<std::vector<int>> inflows(problem_.node_count());
  std::vector<double> needed(problem_.node_count(), 0);
  for (int node = 1; node < problem_.node_count(); ++node) needed[node] = instance_.nodes[node - 1].demand;
  for (int index = 0; index < problem_.arc_count(); ++index) {
    if (flow[index] == 0) continue;
    const FlowArc& arc = problem_.arcs[index];
    if (arc.kind == ArcKind::penalty) {
      const double demand = needed[arc.head];
      needed[arc.head] = demand * ((arc.capacity - flow[index]) / arc.capacity);
      flow[index] = demand * (flow[index] / arc.capacity);
    } else {
      inflows[arc.head].push_back(index);
    }
  }
  for (const int node : order) {
    double total = 0;
    for (const int arc : inflows[node]) total += flow[arc];
    for (const int arc : inflows[node]) {
      flow[arc] = needed[node] * (flow[arc] / total);
      needed[problem_.arcs[arc].tail] += flow[arc];
    }
  }
  return flow;
}

Solution Translation::design_of(Flow flow) const {
  if (needs_forest_) {
    reroute_as_forest(problem_, flow);
  } else if (has_prizes_) {
    leave_out_wholly(problem_, flow);
  }
  const std::vector<int> order = cancel_cycles(problem_, flow);
  std::vector<std::optional<std::size_t>> sizes(instance_.arcs.size());
  for (int index = 0; index < problem_.arc_count(); ++index) {
    const bool is_sized = problem_.arcs[index].kind == ArcKind::link &&
                          price_list_.applies_to(instance_.arcs[instance_arc_[index]]);
    if (is_sized && flow[index] > 0) sizes[instance_arc_[index]] = price_list_.size_for(flow[index]);
  }
  flow = real_amounts(std::move(flow), order);
  std::vector<double> supply(instance_.nodes.size(), 0);
  std::vector<double> carried(instance_.arcs.size(), 0);  // Negative against the arc's direction.
  Solution design;
  double cost = 0;
  for (int index = 0; index < problem_.arc_count(); ++index) {
    if (flow[index] == 0) continue;
    const FlowArc& arc = problem_.arcs[index];
    const auto node = static_cast<std::size_t>(arc.head - 1);
    if (arc.kind == ArcKind::link) {
      carried[instance_arc_[index]] =
          instance_.arcs[instance_arc_[index]].to == node ? flow[index] : -flow[index];
    } else if (arc.kind == ArcKind::penalty) {
      design.unserved.push_back({node, flow[index]});
      cost += instance_.nodes[node].prize.value_or(instance_.nodes[node].penalty.value_or(0) * flow[index]);
    } else {
      supply[node] = flow[index];
    }
  }
  for (std::size_t node = 0; node < supply.size(); ++node) {
    const std::optional<Site>& site = instance_.nodes[node].site;
    if (!site || (supply[node] == 0 && site->status != Status::open)) continue;
    design.sites.push_back({node, supply[node]});
    cost += site->open_cost + site->supply_cost * supply[node];
  }
  for (std::size_t index = 0; index < carried.size(); ++index) {
    const Arc& given = instance_.arcs[index];
    if (carried[index] == 0 && given.status != Status::open) continue;
    design.arcs.push_back({index, std::abs(carried[index]), carried[index] < 0, sizes[index]});
    if (const std::optional<std::size_t> size = sizes[index])
      cost += instance_.sizes[*size].cost_per_length * given.length.value_or(0);
    cost += given.fixed_cost + given.unit_cost * std::abs(carried[index]);
  }
  design.cost = cost;
  return design;
}

}  // namespace ndcl
