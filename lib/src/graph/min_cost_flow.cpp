#include "graph/min_cost_flow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "graph/distances.hpp"

namespace ndcl {
namespace {

/// A reduced cost, with rounding noise taken as zero.
double reduced_cost(double cost, double at_tail, double at_head) {
  const double reduced = cost + at_tail - at_head;
  return std::abs(reduced) <= 1e-14 * (std::abs(at_tail) + std::abs(at_head)) ? 0 : reduced;
}

}  // namespace

MinCostFlow::MinCostFlow(const Network& network, const Deadline& deadline)
    : network_(network),
      deadline_(deadline),
      workspace_(network.node_count()),
      flow_(network.arc_count(), 0),
      price_(network.arc_count(), 0) {}

FlowResult MinCostFlow::solve(const std::vector<double>& cost) {
  if (deadline_.expired()) return FlowResult::stopped;
  warm_start(cost);
  list_residual_arcs();
  double next_look = work() + 1e5;
  // The root comes last: it lacks flow only if old prices filled more sites than the demand needs.
  for (int needy = network_.node_count() - 1; needy >= 0; --needy) {
    while (excess_[needy] < 0) {
      const int supplier = find_supplier(needy, cost);
      if (supplier == DijkstraWorkspace::none) return FlowResult::infeasible;
      augment(supplier, needy);
      if (work() < next_look) continue;
      if (deadline_.expired()) return FlowResult::stopped;
      next_look = work() + 1e5;
    }
  }
  const double at_root = potential_[root_node];
  for (double& value : potential_) value -= at_root;
  for (const int a : usable_) {
    const FlowArc& arc = network_.arc(a);
    const bool full = flow_[a] == arc.capacity;
    price_[a] = full ? std::max(0.0, -reduced_cost(cost[a], potential_[arc.tail], potential_[arc.head])) : 0;
  }
  return FlowResult::optimal;
}

void MinCostFlow::warm_start(const std::vector<double>& cost) {
  usable_.clear();
  const auto priced_length = [&](int a) {
    if (cost[a] < infinity) usable_.push_back(a);
    return cost[a] + price_[a];
  };
  distances_from_root(network_, workspace_, priced_length, potential_);

  excess_.resize(network_.node_count());
  for (int node = 0; node < network_.node_count(); ++node) excess_[node] = -network_.demand(node);
  excess_[root_node] = network_.total_demand();

  // Flows that stay are set aside with a minus sign, so that one sweep clears all the others.
  for (const int a : usable_) {
    const FlowArc& arc = network_.arc(a);
    if (flow_[a] == 0 && price_[a] == 0) continue;
    const double reduced = reduced_cost(cost[a], potential_[arc.tail], potential_[arc.head]);
    double kept = reduced <= 0 ? flow_[a] : 0;
    if (reduced < 0 && price_[a] > 0) kept = arc.capacity;
    excess_[arc.tail] -= kept;
    excess_[arc.head] += kept;
    flow_[a] = -kept;
    price_[a] = 0;
  }
  for (double& amount : flow_) amount = amount < 0 ? -amount : 0;
  setup_work_ += 0.02 * network_.arc_count() + 0.3 * count_of(usable_);
}

void MinCostFlow::list_residual_arcs() {
  residual_start_.assign(network_.node_count() + 1, 0);
  for (const int a : usable_) {
    ++residual_start_[network_.arc(a).head];
    ++residual_start_[network_.arc(a).tail];
  }
  std::partial_sum(residual_start_.begin(), residual_start_.end(), residual_start_.begin());
  residual_arcs_.resize(2 * usable_.size());
  // Each node's steps upstream are listed last, nearest to the root at the very end. Ties go to the last
  // step, so a search walks straight to a site with room and does not flood the district first.
  for (const int a : usable_)
    residual_arcs_[--residual_start_[network_.arc(a).head]] = {network_.arc(a).tail, a};
  for (const int a : usable_)
    residual_arcs_[--residual_start_[network_.arc(a).tail]] = {network_.arc(a).head, ~a};
}

int MinCostFlow::find_supplier(int needy, const std::vector<double>& cost) {
  settled_.clear();
  workspace_.clear();
  workspace_.offer(needy, 0, no_arc);
  for (int node = workspace_.settle(); node != DijkstraWorkspace::none; node = workspace_.settle()) {
    const double distance = workspace_.distance(node);
    if (excess_[node] > 0) {
      for (const int nearer : settled_) potential_[nearer] += distance - workspace_.distance(nearer);
      return node;
    }
    settled_.push_back(node);
    setup_work_ += 0.1 * (residual_start_[node + 1] - residual_start_[node]);
    for (int index = residual_start_[node]; index < residual_start_[node + 1]; ++index) {
      const auto [from, arc] = residual_arcs_[index];
      if (room(arc) <= 0 || workspace_.settled(from)) continue;
      const double reduced =
          reduced_cost(arc >= 0 ? cost[arc] : -cost[~arc], potential_[from], potential_[node]);
      workspace_.offer(from, distance + std::max(0.0, reduced), arc);
    }
  }
  return DijkstraWorkspace::none;
}

void MinCostFlow::augment(int supplier, int needy) {
  const auto next = [&](int node) {
    const int arc = workspace_.via(node);
    return arc >= 0 ? network_.arc(arc).head : network_.arc(~arc).tail;
  };
  double amount = std::min(excess_[supplier], -excess_[needy]);
  for (int node = supplier; node != needy; node = next(node))
    amount = std::min(amount, room(workspace_.via(node)));
  for (int node = supplier; node != needy; node = next(node)) {
    const int arc = workspace_.via(node);
    if (arc >= 0) {
      flow_[arc] += amount;
    } else {
      flow_[~arc] -= amount;
    }
  }
  excess_[supplier] -= amount;
  excess_[needy] += amount;
}

}  // namespace ndcl
