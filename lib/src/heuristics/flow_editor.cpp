#include "heuristics/flow_editor.hpp"

#include <algorithm>

namespace ndcl {

FlowEditor::FlowEditor(const Network& network)
    : network_(network),
      workspace_(network.node_count()),
      flow_(network.arc_count(), 0),
      fixed_(network.arc_count()),
      need_(network.node_count(), 0),
      is_below_(network.node_count(), 0),
      lone_start_(2, 0) {
  for (int a = 0; a < network.arc_count(); ++a) fixed_[a] = network.arc(a).fixed;
  for (int node = 1; node < network.node_count(); ++node) {
    for (const int a : network.arcs_from(node)) {
      if (network.twin(a) == no_arc) lone_arcs_.push_back(a);
    }
    lone_start_.push_back(count_of(lone_arcs_));
  }
}

void FlowEditor::load(const Flow& flow) {
  std::ranges::fill(flow_, 0.0);
  std::ranges::fill(need_, 0.0);
  needy_.clear();
  cost_ = 0;
  open_sites_ = 0;
  for (int a = 0; a < count_of(flow); ++a) {
    const double net = flow[a] - (network_.twin(a) != no_arc ? flow[network_.twin(a)] : 0);
    if (net > 0) add_flow(a, net);
  }
  edits_.clear();
  arcs_seen_ += 0.3 * network_.arc_count();
}

void FlowEditor::load_empty() {
  load({});
  for (int node = 1; node < network_.node_count(); ++node) {
    if (network_.demand(node) > 0) add_need(node, network_.demand(node));
  }
}

void FlowEditor::set_fixed_cost(int a, double fixed) {
  if (flow_[a] > 0) cost_ += fixed - fixed_[a];
  fixed_[a] = fixed;
}

void FlowEditor::add_flow(int a, double amount) {
  if (amount == 0) return;
  const double old_flow = flow_[a];
  edits_.push_back({a, old_flow});
  flow_[a] += amount;
  cost_ += amount * network_.arc(a).unit;
  if (old_flow > 0 && flow_[a] > 0) return;
  cost_ += old_flow > 0 ? -fixed_[a] : fixed_[a];
  if (network_.counts_as_site(a)) open_sites_ += old_flow > 0 ? -1 : 1;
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
  cost_ = mark.cost;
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

bool FlowEditor::apply(const Patch& patch) {
  const auto fits = [&](const auto& change) {
    const double amount = flow_[change.first] + change.second;
    return amount >= 0 && amount <= network_.arc(change.first).capacity;
  };
  if (!std::ranges::all_of(patch, fits)) return false;
  const Mark before = mark();
  for (const auto& [a, change] : patch) add_flow(a, change);
  for (const auto& [a, change] : patch) {
    const int twin = network_.twin(a);
    const double both_ways = twin != no_arc ? std::min(flow_[a], flow_[twin]) : 0;
    if (both_ways == 0) continue;
    add_flow(a, -both_ways);
    add_flow(twin, -both_ways);
  }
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
      int largest = network_.arcs_into(at).front();
      for (const int a : network_.arcs_into(at)) largest = flow_[a] > flow_[largest] ? a : largest;
      if (flow_[largest] == 0) return false;
      amount = std::min(amount, flow_[largest]);
      path_.push_back(largest);
    }
    if (at != root_node) {
      amount = std::min(amount, need_[at]);
      need_[at] -= amount;
    }
    need_[node] += amount;
    for (const int a : path_) add_flow(a, -amount);
    arcs_seen_ += 2 * count_of(path_);
  }
  return true;
}

bool FlowEditor::find_path(int node, double amount, double budget, double surcharge) {
  const bool may_open_site = open_sites_ < network_.site_limit();
  const bool is_small = network_.node_count() < large_network_nodes;
  met_narrow_arc_ = false;
  workspace_.clear();
  workspace_.offer(node, 0, no_arc);
  for (int at = workspace_.settle(); at != DijkstraWorkspace::none && at != root_node;
       at = workspace_.settle()) {
    const double distance = workspace_.distance(at);
    // Turning flow back saves cost, and so draws a search across whole districts for nothing. In a large
    // network, that saving is believed only below the needy node.
    const bool is_below = at == node || is_below_[at] != 0;
    const double saving = is_below || is_small ? 1 : -1;
    const auto offer = [&](int from, double cost, double room, int via, bool turns_back) {
      if (cost >= budget || room <= 0) return;
      if (room < amount) {
        met_narrow_arc_ = true;
        cost += surcharge;
        if (cost >= budget) return;
      }
      if (workspace_.offer(from, cost, via)) is_below_[from] = is_below && turns_back ? 1 : 0;
    };
    for (int index = lone_start_[at]; index < lone_start_[at + 1]; ++index) {
      const int a = lone_arcs_[index];
      if (flow_[a] == 0) continue;
      const FlowArc& arc = network_.arc(a);
      offer(arc.head,
            distance - saving * std::min(amount, flow_[a]) * arc.unit - (flow_[a] == amount ? fixed_[a] : 0),
            flow_[a], ~a, true);
    }
    const auto entering = network_.arcs_into(at);
    arcs_seen_ += 0.3 * static_cast<double>(entering.size() + lone_start_[at + 1] - lone_start_[at]);
    for (const int a : entering) {
      const FlowArc& arc = network_.arc(a);
      const int twin = network_.twin(a);
      const double opposed = twin != no_arc ? flow_[twin] : 0;
      if (opposed == 0) {
        if (flow_[a] == 0 && !may_open_site && arc.kind == ArcKind::site) continue;
        offer(arc.tail, distance + amount * arc.unit + (flow_[a] > 0 ? 0 : fixed_[a]),
              arc.capacity - flow_[a], a, false);
        continue;
      }
      double cost = distance - saving * std::min(amount, opposed) * network_.arc(twin).unit;
      if (opposed <= amount) cost -= fixed_[twin];
      if (opposed < amount) cost += (amount - opposed) * arc.unit + fixed_[a];
      offer(arc.tail, cost, opposed + arc.capacity, a, true);
    }
  }
  return workspace_.settled(root_node);
}

void FlowEditor::augment(int node) {
  const auto next = [&](int at) {
    const int via = workspace_.via(at);
    return via >= 0 ? network_.arc(via).head : network_.tail(~via);
  };
  const auto opposed = [&](int a) { return network_.twin(a) != no_arc ? flow_[network_.twin(a)] : 0; };
  double amount = need_[node];
  for (int at = root_node; at != node; at = next(at)) {
    const int via = workspace_.via(at);
    amount =
        std::min(amount, via >= 0 ? opposed(via) + network_.arc(via).capacity - flow_[via] : flow_[~via]);
  }
  for (int at = root_node; at != node; at = next(at)) {
    const int via = workspace_.via(at);
    if (via < 0) {
      add_flow(~via, -amount);
      continue;
    }
    const double turned_back = std::min(amount, opposed(via));
    if (turned_back > 0) add_flow(network_.twin(via), -turned_back);
    if (turned_back < amount) add_flow(via, amount - turned_back);
  }
  need_[node] -= amount;
}

bool FlowEditor::supply_whole(int node, double limit) {
  if (need_[node] == 0) return true;
  if (!find_path(node, need_[node], limit - cost_, infinity)) return false;
  augment(node);
  return true;
}

bool FlowEditor::supply_in_parts(int node, double limit, double surcharge) {
  // Augmenting paths that are not shortest can be very many.
  for (int paths = 0; need_[node] > 0; ++paths) {
    if (paths > network_.arc_count() || !find_path(node, need_[node], limit - cost_, surcharge)) return false;
    augment(node);
  }
  return true;
}

}  // namespace ndcl
