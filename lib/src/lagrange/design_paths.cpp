#include "lagrange/design_paths.hpp"

#include <algorithm>
#include <vector>

#include "lagrange/arc_lengths.hpp"

namespace ndcl {
namespace {

/// Takes up to `amount` off one way from the root to the node, and returns how much. Zero on a cycle.
double take_way(const Network& network, int node, double amount, Flow& flow, std::vector<int>& way) {
  way.clear();
  for (; node != root_node && amount > 0; node = network.tail(way.back())) {
    const int largest = network.largest_inflow(node, flow);
    if (largest == no_arc || count_of(way) > network.node_count()) return 0;
    amount = std::min(amount, flow[largest]);
    way.push_back(largest);
  }
  for (const int a : way) flow[a] -= amount;
  return amount;
}

}  // namespace

void start_at_design(const Network& network, const Flow& design, WarmStart& point) {
  const std::vector<int> rank = connection_ranks(network);
  Flow left = design;
  point.averages.clear();
  for (int a = 0; a < network.arc_count(); ++a) {
    network.for_each_level(a, [&](int level, double from, double /*to*/) {
      if (design[a] > from) point.averages.push_back({level, 1});
    });
    if (network.arc(a).kind == ArcKind::penalty) left[a] = 0;
  }
  point.paths.clear();
  point.path_arcs.clear();
  std::vector<int> way;
  for (int index = 0; index < count_of(network.customers()); ++index) {
    const Customer& customer = network.customers()[index];
    const auto add_path = [&](double unit_cost, double amount) {
      point.paths.push_back({customer.demand * unit_cost, static_cast<float>(amount / customer.demand),
                             count_of(point.path_arcs)});
    };
    double wanted = customer.demand;
    if (customer.penalty_arc != no_arc && design[customer.penalty_arc] > 0) {
      point.path_arcs.push_back(customer.penalty_arc);
      add_path(network.arc(customer.penalty_arc).unit, design[customer.penalty_arc]);
      wanted -= design[customer.penalty_arc];
    }
    while (wanted > 0) {
      const double amount = take_way(network, customer.node, wanted, left, way);
      if (amount == 0) break;
      wanted -= amount;
      const auto connects = [&](int a) { return rank[network.tail(a)] < rank[customer.node]; };
      way.erase(std::ranges::find_if(way, connects) + 1, way.end());
      double unit_cost = 0;
      for (const int a : way) unit_cost += network.arc(a).unit;
      point.path_arcs.insert(point.path_arcs.end(), way.rbegin(), way.rend());
      add_path(unit_cost, amount);
    }
    point.ends[index].paths = count_of(point.paths);
  }
}

}  // namespace ndcl
