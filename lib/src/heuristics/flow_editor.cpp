#include "heuristics/flow_editor.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {

FlowEditor::FlowEditor(const Network& network)
    : network_(network),
      workspace_(network.node_count()),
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
  add_cost(amount * network_.arc(a).unit + (opened != 0 ? opened * fixed_[a] : 0));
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
    cost += flow_[a] > 0 ? fixed_[a] + flow_[a] * network_.arc(a).unit : 0;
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
  if (cost_ < before.cost && open_sites_ <= network_.site_limit()) return true;
  undo(before);
  return false;
}

bool FlowEditor::cut(std::span<const int> arcs) {
  std::erase_if(needy_, [&](int node) { return need_[node] == 0; });
  for (const int a : arcs) {
    const double amount = flow_[a];
    if (amount == 0) continue;
    add_flow(a, -amount);
    add_need(network_.arc(a).head, amount);
    add_need(network_.tail(a), -amount);
  }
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

/// What it costs to bring `amount` by a way, on top of `cost`, and how much it can bring. `saving` is 1 if
/// flow that is turned back saves its unit cost, and -1 if it counts as if it were sent.
FlowEditor::Offer FlowEditor::offer_of(int way, double amount, double cost, double saving) const {
  if (way < 0) {
    const int a = ~way;
    if (flow_[a] == 0) return {};
    return {cost - saving * std::min(amount, flow_[a]) * network_.arc(a).unit -
                (flow_[a] == amount ? fixed_[a] : 0),
            flow_[a]};
  }
  const FlowArc& arc = network_.arc(way);
  const double turned = opposed(way);
  if (turned == 0) {
    if (flow_[way] == 0 && arc.kind == ArcKind::site && !may_open(way)) return {};
    return {cost + amount * arc.unit + (flow_[way] > 0 ? 0 : fixed_[way]), arc.capacity - flow_[way]};
  }
  const int twin = network_.twin(way);
  cost -= saving * std::min(amount, turned) * network_.arc(twin).unit;
  if (turned <= amount) cost -= fixed_[twin];
  if (turned < amount) cost += (amount - turned) * arc.unit + fixed_[way];
  return {cost, turned + arc.capacity};
}

bool FlowEditor::find_path(int node, double amount, double budget, double surcharge) {
  const GraphView residual(
      [&](int at) { return std::span(ways_.data() + way_start_[at], ways_.data() + way_start_[at + 1]); },
      [&](int way) {
        return Ends{receiver(way), way >= 0 ? network_.tail(way) : network_.arc(~way).head};
      });
  double saving = 1;
  const auto is_root = [&](int at, double /*distance*/) {
    if (at == root_node) return true;
    work_ += work::arc_scanned * (way_start_[at + 1] - way_start_[at]);
    if (!network_.is_large()) return false;
    // Turning flow back saves cost, and so draws a search across whole districts for nothing. In a large
    // network, that saving is believed only below the needy node.
    const int way = workspace_.via(at);
    is_below_[at] = at == node || (is_below_[receiver(way)] != 0 && (way < 0 || opposed(way) > 0)) ? 1 : 0;
    saving = is_below_[at] != 0 ? 1 : -1;
    return false;
  };
  const auto extend = [&](int way, int /*at*/, int /*from*/, double distance) {
    const auto [cost, room] = offer_of(way, amount, distance, saving);
    if (cost >= budget || room <= 0) return infinity;
    if (room >= amount) return cost;
    met_narrow_arc_ = true;
    return cost + surcharge < budget ? cost + surcharge : infinity;
  };
  met_narrow_arc_ = false;
  workspace_.start_at(node);
  return dijkstra(residual, workspace_, is_root, extend) == root_node;
}

void FlowEditor::augment(int node) {
  const auto next = [&](int at) { return receiver(workspace_.via(at)); };
  double amount = need_[node];
  for (int at = root_node; at != node; at = next(at)) {
    const int way = workspace_.via(at);
    amount =
        std::min(amount, way >= 0 ? opposed(way) + network_.arc(way).capacity - flow_[way] : flow_[~way]);
  }
  for (int at = root_node; at != node; at = next(at)) {
    const int way = workspace_.via(at);
    if (way < 0) {
      add_flow(~way, -amount);
      continue;
    }
    const double turned_back = std::min(amount, opposed(way));
    if (turned_back > 0) add_flow(network_.twin(way), -turned_back);
    if (turned_back < amount) add_flow(way, amount - turned_back);
  }
  need_[node] -= amount;
}

bool FlowEditor::supply_whole(int node, double limit) {
  if (need_[node] == 0) return true;
  if (!find_path(node, need_[node], limit - cost_, infinity)) return false;
  augment(node);
  return true;
}

bool FlowEditor::supply_in_parts(int node, double limit, double surcharge, int most_paths) {
  for (int paths = 0; need_[node] > 0; ++paths) {
    if (paths == most_paths || !find_path(node, need_[node], limit - cost_, surcharge)) return false;
    augment(node);
  }
  return true;
}

}  // namespace ndcl
