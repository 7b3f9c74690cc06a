#include "heuristics/flow_editor.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "support/work.hpp"

namespace ndcl {

FlowEditor::FlowEditor(const Network& network)
    : network_(network),
      workspace_(network.node_count()),
      prices_(network),
      has_potentials_(network.is_large() && network.has_unit_costs() && network.has_fixed_links()),
      flow_(network.arc_count(), 0),
      fixed_(network.arc_count()),
      need_(network.node_count(), 0),
      is_below_(network.node_count(), 0),
      way_start_(2, 0) {
  for (int a = 0; a < network.arc_count(); ++a) fixed_[a] = network.arc(a).fixed;
  for (int node = 1; node < network.node_count(); ++node) {
    for (const int a : network.arcs_from(node)) {
      if (network.twin(a) == no_arc) ways_.push_back(~a);
    }
    for (const int a : network.arcs_into(node)) ways_.push_back(a);
    way_start_.push_back(count_of(ways_));
  }
}

void FlowEditor::load(const Flow& flow) {
  std::ranges::fill(flow_, 0.0);
  std::ranges::fill(need_, 0.0);
  needy_.clear();
  prices_.forget();
  cost_ = peak_cost_ = 0;
  open_sites_ = 0;
  for (int a = 0; a < count_of(flow); ++a) {
    const double net = flow[a] - (network_.twin(a) != no_arc ? flow[network_.twin(a)] : 0);
    if (net > 0) add_flow(a, net);
  }
  edits_.clear();
  work_ += work::arc_scanned * network_.arc_count();
}

void FlowEditor::load_empty() {
  load({});
  for (int node = 1; node < network_.node_count(); ++node) {
    if (network_.demand(node) > 0) add_need(node, network_.demand(node));
  }
}

void FlowEditor::set_fixed_cost(int a, double fixed) {
  const double change = fixed - std::exchange(fixed_[a], fixed);
  if (flow_[a] > 0) add_cost(change);
}

void FlowEditor::add_flow(int a, double amount) {
  if (amount == 0) return;
  const double old_flow = flow_[a];
  edits_.push_back({a, old_flow});
  flow_[a] += amount;
  const int opened = (flow_[a] > 0 ? 1 : 0) - (old_flow > 0 ? 1 : 0);
  const FlowArc& arc = network_.arc(a);
  add_cost(amount * arc.unit + (opened != 0 ? opened * fixed_[a] : 0) +
           (cost_of_steps(arc.steps, flow_[a]) - cost_of_steps(arc.steps, old_flow)));
  if (opened > 0) prices_.note_feed(arc.head);
  if (opened != 0 && network_.counts_as_site(a)) open_sites_ += opened;
}

/// A huge cost that comes and goes takes the sum's last digits with it, and moves would then seem to gain for
/// ever.
void FlowEditor::add_cost(double change) {
  constexpr double most_cancelled = 1e-3;  // It leaves errors well below the least gain of a move.
  cost_ += change;
  peak_cost_ = std::max(peak_cost_, cost_);
  if (cost_ < most_cancelled * peak_cost_) cost_ = peak_cost_ = recounted_cost();
}

double FlowEditor::recounted_cost() const {
  double cost = 0;
  for (int a = 0; a < network_.arc_count(); ++a)
    cost += flow_[a] > 0
                ? fixed_[a] + flow_[a] * network_.arc(a).unit + cost_of_steps(network_.arc(a).steps, flow_[a])
                : 0;
  return cost;
}

bool FlowEditor::has_exact_cost() const {
  constexpr double drift = 1e-9;
  return std::abs(cost_ - recounted_cost()) <= drift * cost_;
}

void FlowEditor::add_need(int node, double amount) {
  if (node == root_node) return;
  if (need_[node] == 0) needy_.push_back(node);
  need_[node] += amount;
}

void FlowEditor::undo(Mark mark) {
  for (; edits_.size() > mark.edits; edits_.pop_back()) {
    const auto [a, old_flow] = edits_.back();
    if (network_.counts_as_site(a)) open_sites_ += (old_flow > 0 ? 1 : 0) - (flow_[a] > 0 ? 1 : 0);
    if (has_potentials_ && flow_[a] == 0) prices_.note_feed(network_.arc(a).head);
    flow_[a] = old_flow;
  }
  cost_ = peak_cost_ = mark.cost;
  for (const int node : needy_) need_[node] = 0;
  needy_.clear();
}

FlowEditor::Patch FlowEditor::patch_since(Mark mark) const {
  Patch patch;
  for (const auto& [a, old_flow] : edits_since(mark)) patch.emplace_back(a, flow_[a] - old_flow);
  // An arc's first edit has its whole change.
  std::ranges::stable_sort(patch, {}, &Patch::value_type::first);
  patch.erase(std::unique(patch.begin(), patch.end(),
                          [](const auto& a, const auto& b) { return a.first == b.first; }),
              patch.end());
  std::erase_if(patch, [](const auto& change) { return change.second == 0; });
  return patch;
}

void FlowEditor::replay(const Patch& patch) {
  for (const auto& [a, change] : patch) add_flow(a, change);
}

bool FlowEditor::apply(const Patch& patch) {
  const auto fits = [&](const auto& change) {
    const double amount = flow_[change.first] + change.second;
    return amount >= 0 && amount <= network_.arc(change.first).capacity;
  };
  if (!std::ranges::all_of(patch, fits)) return false;
  const Mark before = mark();
  replay(patch);
  for (const auto& [a, change] : patch) {
    const int twin = network_.twin(a);
    const double both_ways = twin != no_arc ? std::min(flow_[a], flow_[twin]) : 0;
    if (both_ways == 0) continue;
    add_flow(a, -both_ways);
    add_flow(twin, -both_ways);
  }
  assert(has_exact_cost());
  const auto adds_a_feed = [&](const auto& change) {
    return network_.is_radial() && network_.has_several_feeds(network_.arc(change.first).head, flow_);
  };
  if (cost_ < before.cost && open_sites_ <= network_.site_limit() && std::ranges::none_of(patch, adds_a_feed))
    return true;
  undo(before);
  return false;
}

void FlowEditor::shift(int a, double amount) {
  if (amount == 0) return;
  add_flow(a, amount);
  add_need(network_.arc(a).head, -amount);
  add_need(network_.tail(a), amount);
}

bool FlowEditor::cut(std::span<const int> arcs) {
  std::erase_if(needy_, [&](int node) { return need_[node] == 0; });
  for (const int a : arcs) shift(a, -flow_[a]);
  if (!std::ranges::all_of(needy_, [&](int node) { return withdraw(node); })) return false;
  std::erase_if(needy_, [&](int node) { return need_[node] == 0; });
  return true;
}

/// Sends a node's surplus back up the largest inflows, to the root or to a node with a need.
bool FlowEditor::withdraw(int node) {
  while (need_[node] < 0) {
    double amount = -need_[node];
    path_.clear();
    int at = node;
    for (; at != root_node && need_[at] <= 0; at = network_.tail(path_.back())) {
      if (count_of(path_) > network_.node_count()) return false;
      const int largest = network_.largest_inflow(at, flow_);
      if (largest == no_arc) return false;
      amount = std::min(amount, flow_[largest]);
      path_.push_back(largest);
    }
    if (at != root_node) {
      amount = std::min(amount, need_[at]);
      need_[at] -= amount;
    }
    need_[node] += amount;
    for (const int a : path_) add_flow(a, -amount);
    work_ += work::arc_withdrawn * count_of(path_);
  }
  return true;
}

}  // namespace ndcl
