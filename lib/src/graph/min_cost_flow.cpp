#include "graph/min_cost_flow.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "graph/distances.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr double work_between_looks = 1e5;  ///< At the clock: a few milliseconds.

}  // namespace

MinCostFlow::MinCostFlow(const Network& network, const Deadline& deadline)
    : network_(network),
      deadline_(deadline),
      workspace_(network.node_count()),
      flow_(network.arc_count(), 0),
      capacity_(network.arc_count()),
      price_(network.arc_count(), 0),
      is_reverse_listed_(network.arc_count()) {
  for (int a = 0; a < network.arc_count(); ++a) capacity_[a] = network.arc(a).capacity;
}

FlowResult MinCostFlow::solve(const std::vector<double>& cost) {
  if (deadline_.expired()) return FlowResult::stopped;
  warm_start(cost);
  list_residual_arcs();
  double next_look = work() + work_between_looks;
  // The root comes last: it lacks flow only if old prices filled more sites than the demand needs.
  for (int needy = network_.node_count() - 1; needy >= 0; --needy) {
    while (excess_[needy] < 0) {
      const int supplier = find_supplier(needy, cost);
      if (supplier == DijkstraWorkspace::none) return FlowResult::infeasible;
      augment(supplier, needy);
      if (work() < next_look) continue;
      if (deadline_.expired()) return FlowResult::stopped;
      next_look = work() + work_between_looks;
    }
  }
  const double at_root = potential_[root_node];
  for (double& value : potential_) value -= at_root;
  for (const int a : usable_) {
    const FlowArc& arc = network_.arc(a);
    const bool full = flow_[a] == capacity_[a];
    price_[a] =
        full ? std::max(0.0, -reduced_length(cost[a], potential_[arc.tail], potential_[arc.head])) : 0;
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
    const double reduced = reduced_length(cost[a], potential_[arc.tail], potential_[arc.head]);
    double kept = reduced <= 0 ? std::min(flow_[a], capacity_[a]) : 0;
    if (reduced < 0 && price_[a] > 0) kept = capacity_[a];
    excess_[arc.tail] -= kept;
    excess_[arc.head] += kept;
    flow_[a] = -kept;
    price_[a] = 0;
  }
  for (double& amount : flow_) amount = amount < 0 ? -amount : 0;
  setup_work_ += work::arc_cleared * network_.arc_count() + work::arc_loaded * count_of(usable_);
}

void MinCostFlow::list_residual_arcs() {
  residual_end_.assign(network_.node_count(), 0);
  for (const int a : usable_) {
    ++residual_end_[network_.arc(a).head];
    ++residual_end_[network_.arc(a).tail];
  }
  std::partial_sum(residual_end_.begin(), residual_end_.end(), residual_end_.begin());
  residual_arcs_.resize(2 * usable_.size());
  // The arcs that feed a node are listed last, nearest to the root at the very end. Ties go to the last one,
  // so a search walks straight to a site with room and does not flood the district first.
  residual_start_ = residual_end_;
  for (const int a : usable_) {
    residual_arcs_[--residual_start_[network_.arc(a).head]] = {network_.arc(a).tail, a};
    is_reverse_listed_[a] = 0;
  }
  for (const int a : usable_) {
    if (flow_[a] > 0) list_reverse(a);
  }
}

/// Most arcs never carry flow, and a site may have one to every customer.
void MinCostFlow::list_reverse(int a) {
  if (std::exchange(is_reverse_listed_[a], 1) == 0)
    residual_arcs_[--residual_start_[network_.tail(a)]] = {network_.arc(a).head, ~a};
}

/// The nearest node with a surplus, searched backwards in the residual network. It updates the potentials.
int MinCostFlow::find_supplier(int needy, const std::vector<double>& cost) {
  const GraphView residual(
      [&](int node) { return boost::irange(residual_start_[node], residual_end_[node]); },
      [&](int edge) {
        return Ends{receiver(residual_arcs_[edge].arc), residual_arcs_[edge].from};
      });
  const auto has_surplus = [&](int node, double /*distance*/) {
    if (excess_[node] > 0) return true;
    settled_.push_back(node);
    setup_work_ += work::residual_arc_scanned * (residual_end_[node] - residual_start_[node]);
    return false;
  };
  const auto length = [&](int edge) {
    const auto [from, arc] = residual_arcs_[edge];
    if (room(arc) <= 0 || workspace_.settled(from)) return infinity;
    return arc >= 0 ? cost[arc] : -cost[~arc];
  };
  settled_.clear();
  workspace_.start_at(needy);
  const int supplier = dijkstra(residual, workspace_, has_surplus,
                                by_length(length, [&](int node) { return potential_[node]; }));
  if (supplier == DijkstraWorkspace::none) return supplier;
  for (const int nearer : settled_)
    potential_[nearer] += workspace_.distance(supplier) - workspace_.distance(nearer);
  return supplier;
}

void MinCostFlow::augment(int supplier, int needy) {
  const auto arc_out_of = [&](int node) { return residual_arcs_[workspace_.via(node)].arc; };
  const auto next = [&](int node) { return receiver(arc_out_of(node)); };
  double amount = std::min(excess_[supplier], -excess_[needy]);
  for (int node = supplier; node != needy; node = next(node))
    amount = std::min(amount, room(arc_out_of(node)));
  for (int node = supplier; node != needy; node = next(node)) {
    const int arc = arc_out_of(node);
    if (arc >= 0) {
      flow_[arc] += amount;
      list_reverse(arc);
    } else {
      flow_[~arc] -= amount;
    }
  }
  excess_[supplier] -= amount;
  excess_[needy] += amount;
}

}  // namespace ndcl
