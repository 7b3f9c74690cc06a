#include "tabu/site_map.hpp"

#include <algorithm>
#include <span>

#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {

SiteMap::SiteMap(const Network& network)
    : network_(network), workspace_(network.node_count()), link_start_(2, 0), near_(network.sites().size()) {
  for (int node = 1; node < network.node_count(); ++node) {
    for (const int a : network.arcs_into(node)) {
      if (network.tail(a) != root_node) links_.push_back(~a);
    }
    for (const int a : network.arcs_from(node)) {
      if (network.twin(a) == no_arc) links_.push_back(a);
    }
    link_start_.push_back(count_of(links_));
  }
}

/// A link is as long as it would cost a typical customer.
template <class IsGoal>
void SiteMap::search(const IsGoal& is_goal) {
  const GraphView graph(
      [&](int node) {
        return std::span(links_.data() + link_start_[node], links_.data() + link_start_[node + 1]);
      },
      [&](int a) {
        return a >= 0 ? Ends{network_.tail(a), network_.arc(a).head}
                      : Ends{network_.arc(~a).head, network_.tail(~a)};
      });
  const double demand = network_.mean_demand();
  const auto length = [&](int a) {
    const FlowArc& arc = network_.arc(std::max(a, ~a));
    work_ += work::arc_scanned;
    return arc.fixed + demand * arc.unit;
  };
  dijkstra(graph, workspace_, is_goal, by_length(length));
}

const std::vector<int>& SiteMap::sites_near(int site) {
  constexpr int wanted = 10;  // A ring of neighbours, even where few sites are open.
  std::vector<int>& near = near_[network_.site_index(site)];
  if (!near.empty()) return near;
  workspace_.start_at(network_.arc(site).head);
  search([&](int node, double /*distance*/) {
    for (const int a : network_.arcs_into(node)) {
      if (a != site && network_.site_index(a) != no_arc && network_.is_decision(a)) near.push_back(a);
    }
    return count_of(near) >= wanted;
  });
  return near;
}

std::vector<int> SiteMap::nodes_around(const std::vector<int>& nodes, int count) {
  std::vector<int> found;
  workspace_.clear();
  for (const int node : nodes) workspace_.offer(node, 0, no_arc);
  search([&](int node, double distance) {
    if (count_of(found) >= count && distance > 0) return true;
    found.push_back(node);
    return false;
  });
  return found;
}

}  // namespace ndcl
