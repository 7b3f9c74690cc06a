#include "graph/network.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace ndcl {

Network::Network(const Problem& problem, const SizeThresholds& thresholds)
    : step_store_(problem.step_store),
      demand_(problem.demand),
      required_(problem.demand),
      total_demand_(std::accumulate(demand_.begin(), demand_.end(), 0.0)),
      site_limit_(problem.site_limit),
      is_large_(node_count() > thresholds.large_network_nodes) {
  index_arcs(problem);
  pair_twins();
  add_upgrades();
  if (problem.is_radial) {
    feed_count_.assign(node_count(), 0);
    for (const FlowArc& arc : problem.arcs) feed_count_[arc.head] += arc.can_feed() ? 1 : 0;
    is_radial_ = std::ranges::max(feed_count_) > 1;
  }
  list_customers_and_sites();
}

void Network::index_arcs(const Problem& problem) {
  const int nodes = problem.node_count();
  std::vector<int> next(nodes + 1, 0);
  leaving_start_.assign(nodes + 1, 0);
  for (const FlowArc& arc : problem.arcs) {
    ++next[arc.head + 1];
    ++leaving_start_[arc.tail + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::partial_sum(leaving_start_.begin(), leaving_start_.end(), leaving_start_.begin());

  arcs_.resize(problem.arcs.size());
  problem_arc_.resize(arcs_.size());
  std::vector<std::pair<double, int>> order(arcs_.size());
  for (int index = 0; index < problem.arc_count(); ++index) {
    order[next[problem.arcs[index].head]++] = {problem.arcs[index].unit, index};
  }
  for (int node = 1; node < nodes; ++node)
    std::sort(order.begin() + next[node - 1], order.begin() + next[node]);

  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges(arcs_.size());
  for (int a = 0; a < arc_count(); ++a) {
    FlowArc& arc = arcs_[a] = problem.arcs[problem_arc_[a] = order[a].second];
    if (arc.steps != nullptr && arc.steps->front().above >= std::min(arc.capacity, total_demand_))
      arc.steps = nullptr;
    if (arc.kind != ArcKind::penalty && arc.capacity >= total_demand_)
      arc.capacity = arc.steps != nullptr ? total_demand_ : infinity;
    edges[a] = {arc.head, arc.tail};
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

void Network::add_upgrades() {
  if (std::ranges::none_of(arcs_, &FlowArc::steps)) return;
  for (int a = 0; a < arc_count(); ++a) {
    upgrade_start_.push_back(decision_count());
    const FlowArc link = arcs_[a];
    if (link.steps == nullptr) continue;
    for (auto step = link.steps->begin(); step != link.steps->end() && step->above < link.capacity; ++step) {
      const double top =
          step + 1 != link.steps->end() ? std::min(step[1].above, link.capacity) : link.capacity;
      arcs_.push_back({link.tail, link.head, step->extra, 0, top - step->above, ArcKind::upgrade});
      link_of_.push_back(a);
    }
  }
  upgrade_start_.push_back(decision_count());
  arcs_.shrink_to_fit();
  twin_.resize(arcs_.size(), no_arc);
}

double Network::capacity_under(const Fixings& fixings, int a) const {
  double capacity = 0;
  for_each_level(a, [&](int level, double /*from*/, double to) {
    capacity = fixings[level] != Fixing::closed ? to : capacity;
  });
  return capacity;
}

void Network::list_customers_and_sites() {
  site_index_.assign(arcs_.size(), no_arc);
  int counted = 0;
  for (int a = 0; a < arc_count(); ++a) {
    const FlowArc& arc = arcs_[a];
    const bool is_site = arc.tail == root_node && arc.can_feed();
    has_priced_links_ = has_priced_links_ || (!is_site && (arc.fixed > 0 || arc.steps != nullptr));
    if (arc.kind == ArcKind::penalty) {
      customers_.push_back({arc.head, arc.capacity, a});
      required_[arc.head] -= arc.capacity;
      continue;
    }
    has_unit_costs_ = has_unit_costs_ || arc.unit > 0;
    if (arc.kind == ArcKind::link) {
      has_limited_links_ = has_limited_links_ || arc.capacity < infinity;
    } else {
      has_limited_sites_ = has_limited_sites_ || arc.capacity < infinity;
      site_index_[a] = count_of(sites_);
      sites_.push_back(a);
      counted += arc.kind == ArcKind::site ? 1 : 0;
    }
  }
  has_fixed_links_ = has_priced_links_ || is_radial_;
  if (counted <= site_limit_) site_limit_ = no_site_limit;
  has_site_decisions_ = std::ranges::any_of(sites_, [&](int a) { return is_decision(a); });
  for (int node = 1; node < node_count(); ++node) {
    if (required_[node] > 0) customers_.push_back({node, required_[node], no_arc});
    total_required_ += required_[node];
  }
}

Fixings Network::initial_fixings() const {
  Fixings fixings(arcs_.size());
  for (int a = 0; a < decision_count(); ++a) fixings[a] = is_decision(a) ? Fixing::free : Fixing::built;
  return fixings;
}

double Network::cost_of(const Flow& flow) const {
  double cost = 0;
  for (int a = 0; a < arc_count(); ++a) {
    if (flow[a] > 0) cost += arcs_[a].cost_at(flow[a]);
  }
  return cost;
}

bool Network::within_site_limit(const Flow& flow) const {
  return std::ranges::count_if(sites_, [&](int a) { return counts_as_site(a) && flow[a] > 0; }) <=
         site_limit_;
}

bool Network::has_several_feeds(int node, const Flow& flow) const {
  int feeds = 0;
  for (const int a : arcs_into(node)) feeds += flow[a] > 0 && arcs_[a].can_feed() ? 1 : 0;
  return feeds > 1;
}

bool Network::admits(const Flow& flow) const {
  for (int node = 1; is_radial_ && node < node_count(); ++node) {
    if (has_several_feeds(node, flow)) return false;
  }
  return within_site_limit(flow);
}

bool Network::is_design(const Flow& flow, double cost) const {
  constexpr double summing_noise = 1e-9;
  std::vector<double> received(node_count(), 0);
  for (int a = 0; a < arc_count(); ++a) {
    if (!(flow[a] >= 0 && flow[a] <= arcs_[a].capacity)) return false;
    received[arcs_[a].head] += flow[a];
    if (arcs_[a].tail != root_node) received[arcs_[a].tail] -= flow[a];
  }
  return received == demand_ && admits(flow) && std::abs(cost_of(flow) - cost) <= summing_noise * cost;
}

double Network::cost_ceiling() const {
  double cost = 0;
  for (const FlowArc& arc : arcs_) cost += arc.fixed + arc.unit * std::min(arc.capacity, total_demand_);
  return cost;
}

Flow Network::in_problem_order(const Flow& by_arc) const {
  Flow by_problem_arc(arc_count());
  for (int a = 0; a < arc_count(); ++a) by_problem_arc[problem_arc_[a]] = by_arc[a];
  return by_problem_arc;
}

Flow Network::in_network_order(const Flow& by_problem_arc) const {
  Flow by_arc(arc_count());
  for (int a = 0; a < arc_count(); ++a) by_arc[a] = by_problem_arc[problem_arc_[a]];
  return by_arc;
}

Problem Network::restricted(const Fixings& fixings) const {
  Problem problem = this->problem();
  for (int a = 0; a < arc_count(); ++a) {
    FlowArc& arc = problem.arcs[a];
    if (fixings[a] == Fixing::closed) arc.capacity = 0;
    if (fixings[a] != Fixing::built) continue;
    arc.fixed = 0;
    if (counts_as_site(a)) --problem.site_limit;
    if (arc.kind == ArcKind::site) arc.kind = ArcKind::source;
  }
  return problem;
}

double Network::built_cost(const Fixings& fixings) const {
  double cost = 0;
  for (int a = 0; a < arc_count(); ++a) {
    if (fixings[a] == Fixing::built) cost += arcs_[a].fixed;
  }
  return cost;
}

}  // namespace ndcl
