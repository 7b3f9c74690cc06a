#include "solve/infeasibility.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

#include "graph/dijkstra.hpp"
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

std::string describe_capacity(const Translation& translation, int problem_arc) {
  const Instance& instance = translation.instance();
  const FlowArc& arc = translation.problem().arcs[problem_arc];
  if (arc.kind == ArcKind::link) {
    const Arc& given = instance.arcs[translation.instance_arc(problem_arc)];
    if (translation.price_list().applies_to(given)) {
      const Size& largest = instance.sizes[translation.price_list().largest()];
      if (largest.capacity < given.capacity)
        return ", where the largest size, " + quote(largest.id) + ", carries " +
               number_text(largest.capacity);
    }
  }
  return " with capacity " + number_text(translation.units().amount(arc.capacity));
}

std::string describe_limit(const Translation& translation, const Network& network, int a) {
  const int problem_arc = network.problem_arc(a);
  const std::string name = network.arc(a).kind == ArcKind::link
                               ? describe_arc(translation.instance(), translation.instance_arc(problem_arc))
                               : "site " + id_of(translation, network.arc(a).head);
  return name + describe_capacity(translation, problem_arc);
}

/// In a radial plan a customer has one path, and all its demand must fit on that.
std::optional<std::string> find_too_large(const Translation& translation, const Network& network) {
  DijkstraWorkspace workspace(network.node_count());
  const auto narrowest = [&](int a, int /*tail*/, int /*head*/, double negated_width) {
    return network.arc(a).can_feed()
               ? std::max(negated_width, -std::min(network.arc(a).capacity, network.total_demand()))
               : infinity;
  };
  workspace.start_at(root_node, -network.total_demand());
  dijkstra(
      network.forward_graph(), workspace, [](int /*node*/, double /*distance*/) { return false; }, narrowest);
  for (int node = 1; node < network.node_count(); ++node) {
    if (network.required(node) == 0 || network.required(node) <= -workspace.distance(node)) continue;
    int a = workspace.via(node);
    while (network.arc(a).capacity != -workspace.distance(node)) a = workspace.via(network.tail(a));
    return "the customer " + id_of(translation, node) + " needs " +
           number_text(translation.units().amount(network.required(node))) +
           " by one path, since the plan is radial, and its widest is limited by " +
           describe_limit(translation, network, a);
  }
  return std::nullopt;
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
      limits.push_back(describe_limit(translation, network, a));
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
  if (flow.solve(cost) != FlowResult::infeasible)
    return required.is_radial ? find_too_large(translation, network) : std::nullopt;
  std::vector<int> starved = flow.starved();
  // Nodes that no site reaches belong to the set, or the arcs from them would seem to help.
  for (int node = 1; node < network.node_count(); ++node) {
    if (flow.potential()[node] == infinity) starved.push_back(node);
  }
  return describe_starved(translation, network, std::move(starved));
}

std::string describe_no_choice(const Instance& instance) {
  if (!instance.max_sites)
    return "the demand can be met, but not with one feed for each node, as a radial plan must";
  const std::size_t limit = instance.max_sites.value_or(0);
  const std::string opening = "max_sites is " + std::to_string(limit) + ", but ";
  std::vector<std::string> forced;
  std::vector<double> capacities;
  double needed = 0;
  double available = 0;
  for (const Node& node : instance.nodes) {
    needed += node.penalty || node.prize ? 0 : node.demand;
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
  return opening + "no choice of that many sites can reach and supply all customers" +
         (instance.radial ? " in a radial plan" : "");
}

}  // namespace ndcl
