#include "solve/infeasibility.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "graph/min_cost_flow.hpp"
#include "graph/reachability.hpp"
#include "model/text.hpp"

namespace ndcl {
namespace {

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t most_shown = 10;
  std::string text;
  for (std::size_t index = 0; index < std::min(items.size(), most_shown); ++index) {
    text += (index == 0 ? "" : ", ") + items[index];
  }
  if (items.size() > most_shown) text += " and " + std::to_string(items.size() - most_shown) + " more";
  return text;
}

std::string id_of(const Translation& translation, int node) {
  return quote(translation.instance().nodes[node - 1].id);
}

std::optional<std::string> find_unreachable(const Translation& translation, const Network& network) {
  std::vector<int> sites;
  for (const int a : network.sites()) sites.push_back(network.arc(a).head);
  const std::vector<bool> is_reached = reachable_from(network.forward_graph(), network.node_count(), sites);
  std::vector<std::string> cut_off;
  for (int node = 1; node < network.node_count(); ++node) {
    if (network.required(node) > 0 && !is_reached[node]) cut_off.push_back(id_of(translation, node));
  }
  if (cut_off.empty()) return std::nullopt;
  return (cut_off.size() == 1 ? "no site can reach the customer " : "no site can reach the customers ") +
         listed(cut_off);
}

std::string describe_starved(const Translation& translation, const Network& network, std::vector<int> nodes) {
  std::ranges::sort(nodes);
  const auto amount = [&](double whole) { return number_text(translation.units().amount(whole)); };
  double needed = 0;
  double available = 0;
  std::vector<std::string> customers;
  std::vector<std::string> limits;
  for (const int node : nodes) {
    needed += network.required(node);
    if (network.required(node) > 0) customers.push_back(id_of(translation, node));
    for (const int a : network.arcs_into(node)) {
      const FlowArc& arc = network.arc(a);
      if (arc.kind == ArcKind::penalty || std::ranges::binary_search(nodes, arc.tail)) continue;
      available += arc.capacity;
      const std::string name =
          arc.kind == ArcKind::link
              ? describe_arc(translation.instance(), translation.instance_arc(network.problem_arc(a)))
              : "site " + id_of(translation, node);
      limits.push_back(name + " with capacity " + amount(arc.capacity));
    }
  }
  return (customers.size() == 1 ? "the customer " + customers.front() + " needs "
                                : "the customers " + listed(customers) + " need ") +
         amount(needed) + " and can get " + amount(available) + ", limited by " + listed(limits);
}

}  // namespace

std::optional<std::string> find_shortage(const Translation& translation, const Deadline& deadline) {
  // Demand with a penalty is never short, so it is left out.
  Problem required = translation.problem();
  for (const FlowArc& arc : required.arcs) {
    if (arc.kind == ArcKind::penalty) required.demand[arc.head] = 0;
  }
  for (FlowArc& arc : required.arcs) {
    if (arc.kind == ArcKind::penalty) arc.capacity = 0;
  }
  const Network network(required);
  if (std::optional<std::string> cause = find_unreachable(translation, network)) return cause;

  std::vector<double> cost(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a)
    cost[a] = network.arc(a).kind == ArcKind::penalty ? infinity : 0;
  MinCostFlow flow(network, deadline);
  if (flow.solve(cost) != FlowResult::infeasible) return std::nullopt;
  std::vector<int> starved = flow.starved();
  // Nodes that no site reaches belong to the set, or the arcs from them would seem to help.
  for (int node = 1; node < network.node_count(); ++node) {
    if (flow.potential()[node] == infinity) starved.push_back(node);
  }
  return describe_starved(translation, network, std::move(starved));
}

std::string describe_site_limit(const Instance& instance) {
  const std::size_t limit = instance.max_sites.value_or(0);
  const std::string opening = "max_sites is " + std::to_string(limit) + ", but ";
  std::vector<std::string> forced;
  std::vector<double> capacities;
  double needed = 0;
  double available = 0;
  for (const Node& node : instance.nodes) {
    needed += node.penalty ? 0 : node.demand;
    if (!node.site || node.site->status == Status::closed) continue;
    if (node.site->status == Status::open) {
      forced.push_back(quote(node.id));
      available += node.site->capacity;
    } else {
      capacities.push_back(node.site->capacity);
    }
  }
  if (forced.size() > limit) return opening + "these sites are forced open: " + listed(forced);
  std::ranges::sort(capacities, std::greater{});
  capacities.resize(std::min(capacities.size(), limit - forced.size()));
  available = std::accumulate(capacities.begin(), capacities.end(), available);
  if (available < needed) {
    return opening + "the customers need " + number_text(needed) + " and that many sites can give " +
           number_text(available);
  }
  return opening + "no choice of that many sites can reach and supply all customers";
}

}  // namespace ndcl
