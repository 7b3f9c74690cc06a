#include "graph/network.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ndcl {

Network::Network(const Problem& problem)
    : demand_(problem.demand),
      required_(problem.demand),
      total_demand_(std::accumulate(demand_.begin(), demand_.end(), 0.0)),
      site_limit_(problem.site_limit) {
  index_arcs(problem);
  pair_twins();
  list_customers_and_sites();
}

void Network::index_arcs(const Problem& problem) {
  const int nodes = problem.node_count();
  std::vector<int> next(nodes + 1, 0);
  leaving_start_.assign(nodes + 1, 0);
  for (const Link& link : problem.links) {
    ++next[link.head + 1];
    ++leaving_start_[link.tail + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::partial_sum(leaving_start_.begin(), leaving_start_.end(), leaving_start_.begin());

  arcs_.resize(problem.links.size());
  link_of_.resize(arcs_.size());
  std::vector<std::pair<double, int>> order(arcs_.size());
  for (int index = 0; index < problem.link_count(); ++index) {
    order[next[problem.links[index].head]++] = {problem.links[index].unit, index};
  }
  for (int node = 1; node < nodes; ++node)
    std::sort(order.begin() + next[node - 1], order.begin() + next[node]);

  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) {
    Link& link = arcs_[a] = problem.links[link_of_[a] = order[a].second];
    if (link.kind != LinkKind::penalty && link.capacity >= total_demand_) link.capacity = infinity;
    edges[a] = {link.head, link.tail};
  }
  reversed_ = Graph(boost::edges_are_sorted, edges.begin(), edges.end(), static_cast<std::uint32_t>(nodes),
                    static_cast<std::uint32_t>(edges.size()));

  next = leaving_start_;
  leaving_.resize(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) leaving_[next[arcs_[a].tail]++] = a;
}

void Network::pair_twins() {
  twin_.assign(arcs_.size(), no_arc);
  // For each neighbour, a list of the unpaired arcs from it, so that parallel arcs pair up in order.
  std::vector<int> first_from(node_count(), no_arc);
  std::vector<int> next(arcs_.size(), no_arc);
  for (int node = 1; node < node_count(); ++node) {
    const auto entering = arcs_into(node);
    for (int a = *entering.end() - 1; a >= *entering.begin(); --a) {
      if (tail(a) > node) next[a] = std::exchange(first_from[tail(a)], a);
    }
    for (const int a : arcs_from(node)) {
      int& other = first_from[arcs_[a].head];
      if (other == no_arc) continue;
      twin_[a] = other;
      twin_[other] = a;
      other = next[other];
    }
    for (const int a : entering) first_from[tail(a)] = no_arc;
  }
}

void Network::list_customers_and_sites() {
  site_index_.assign(arcs_.size(), no_arc);
  int counted = 0;
  for (int a = 0; a < arc_count(); ++a) {
    const Link& link = arcs_[a];
    if (link.kind == LinkKind::penalty) {
      customers_.push_back({link.head, link.capacity, a});
      required_[link.head] -= link.capacity;
      continue;
    }
    has_unit_costs_ = has_unit_costs_ || link.unit > 0;
    if (link.kind == LinkKind::pipe) {
      has_fixed_pipes_ = has_fixed_pipes_ || link.fixed > 0;
      has_limited_pipes_ = has_limited_pipes_ || link.capacity < infinity;
    } else {
      has_limited_sites_ = has_limited_sites_ || link.capacity < infinity;
      site_index_[a] = count_of(sites_);
      sites_.push_back(a);
      counted += link.kind == LinkKind::site ? 1 : 0;
    }
  }
  if (counted <= site_limit_) site_limit_ = no_site_limit;
  for (int node = 1; node < node_count(); ++node) {
    if (required_[node] > 0) customers_.push_back({node, required_[node], no_arc});
    total_required_ += required_[node];
  }
}

Choices Network::initial_choices() const {
  Choices choices(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) choices[a] = is_decision(a) ? Choice::free : Choice::built;
  return choices;
}

double Network::cost_of(const Flow& flow) const {
  double cost = 0;
  for (int a = 0; a < arc_count(); ++a) {
    if (flow[a] > 0) cost += arcs_[a].fixed + arcs_[a].unit * flow[a];
  }
  return cost;
}

bool Network::within_site_limit(const Flow& flow) const {
  return std::ranges::count_if(sites_, [&](int a) { return counts_as_site(a) && flow[a] > 0; }) <=
         site_limit_;
}

double Network::cost_ceiling() const {
  double cost = 0;
  for (const Link& link : arcs_) cost += link.fixed + link.unit * std::min(link.capacity, total_demand_);
  return cost;
}

Flow Network::to_links(const Flow& by_arc) const {
  Flow by_link(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) by_link[link_of_[a]] = by_arc[a];
  return by_link;
}

Flow Network::to_arcs(const Flow& by_link) const {
  Flow by_arc(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) by_arc[a] = by_link[link_of_[a]];
  return by_arc;
}

Problem Network::restricted(const Choices& choices) const {
  Problem problem{demand_, arcs_, site_limit_};
  for (int a = 0; a < arc_count(); ++a) {
    Link& link = problem.links[a];
    if (choices[a] == Choice::closed) link.capacity = 0;
    if (choices[a] != Choice::built) continue;
    link.fixed = 0;
    if (counts_as_site(a)) --problem.site_limit;
    if (link.kind == LinkKind::site) link.kind = LinkKind::source;
  }
  return problem;
}

double Network::built_cost(const Choices& choices) const {
  double cost = 0;
  for (int a = 0; a < arc_count(); ++a) {
    if (choices[a] == Choice::built) cost += arcs_[a].fixed;
  }
  return cost;
}

}  // namespace ndcl
