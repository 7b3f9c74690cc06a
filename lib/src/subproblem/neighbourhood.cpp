#include "subproblem/neighbourhood.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace ndcl {

namespace {

/// An arc as further flow finds it, if `staying` is on it already.
FlowArc beyond(FlowArc arc, double staying, StepStore* store) {
  arc.capacity -= staying;
  if (staying > 0) arc.fixed = 0;
  if (staying > 0 && arc.kind == ArcKind::site) arc.kind = ArcKind::source;
  if (arc.steps == nullptr) return arc;
  Steps steps;
  for (const auto& [above, extra] : *arc.steps) {
    if (above == staying) arc.fixed += extra;
    if (above > staying) steps.push_back({above - staying, extra});
  }
  arc.steps = store->keep(std::move(steps));
  return arc;
}

}  // namespace

FlowEditor::Patch Neighbourhood::patch_for(const Flow& flow) const {
  FlowEditor::Patch changes = removal;
  for (int local = 0; local < count_of(arcs); ++local) {
    if (flow[local] == 0) continue;
    const auto old =
        std::ranges::lower_bound(removal, arcs[local], {}, &FlowEditor::Patch::value_type::first);
    if (old != removal.end() && old->first == arcs[local]) {
      changes[old - removal.begin()].second += flow[local];
    } else {
      changes.emplace_back(arcs[local], flow[local]);
    }
  }
  std::erase_if(changes, [](const auto& change) { return change.second == 0; });
  std::ranges::sort(changes);
  return changes;
}

void NeighbourhoodCutter::include(int node) {
  if (node == root_node || local_[node] != root_node) return;
  members_.push_back(node);
  local_[node] = count_of(members_);
}

/// Includes a node and the way by which it is fed, so that the neighbourhood may draw on it.
void NeighbourhoodCutter::include_way_to(int node) {
  const Network& network = editor_.network();
  while (node != root_node && local_[node] == root_node) {
    include(node);
    int feeder = root_node;
    for (const int a : network.arcs_into(node)) feeder = editor_.flow()[a] > 0 ? network.tail(a) : feeder;
    node = feeder;
  }
}

std::optional<Neighbourhood> NeighbourhoodCutter::cut(const std::vector<int>& nodes) {
  const Network& network = editor_.network();
  const FlowEditor::Mark before = editor_.mark();
  std::vector<int> freed;
  for (const int node : nodes) {
    for (const int a : network.arcs_into(node)) freed.push_back(a);
  }
  if (!editor_.cut(freed)) {
    editor_.undo(before);
    return std::nullopt;
  }
  Neighbourhood neighbourhood;
  neighbourhood.removal = editor_.patch_since(before);
  neighbourhood.present_cost = before.cost - editor_.cost();
  neighbourhood.problem.demand.push_back(0);
  neighbourhood.problem.is_radial = network.is_radial();
  const auto steps = network.has_steps() ? std::make_shared<StepStore>() : nullptr;
  neighbourhood.problem.step_store = steps;
  if (network.site_limit() != no_site_limit)
    neighbourhood.problem.site_limit = network.site_limit() - editor_.open_site_count();

  members_.clear();
  for (const int node : nodes) include(node);
  for (const auto& [a, change] : neighbourhood.removal) include(network.arc(a).head);
  for (const int a : freed) include_way_to(network.tail(a));

  for (const int node : members_) {
    neighbourhood.problem.demand.push_back(editor_.need(node));
    const int only_feed = network.is_radial() ? editor_.feed_of(node) : no_arc;
    for (const int a : network.arcs_into(node)) {
      const FlowArc& arc = network.arc(a);
      const bool is_opposed = network.twin(a) != no_arc && editor_.flow()[network.twin(a)] > 0;
      if (is_opposed || editor_.flow()[a] == arc.capacity ||
          (arc.tail != root_node && local_[arc.tail] == root_node))
        continue;
      if (arc.can_feed() ? only_feed != no_arc && a != only_feed : local_[node] > count_of(nodes)) continue;
      FlowArc& local = neighbourhood.problem.arcs.emplace_back(beyond(arc, editor_.flow()[a], steps.get()));
      local.tail = local_[arc.tail];
      local.head = local_[node];
      neighbourhood.arcs.push_back(a);
      neighbourhood.present_flow.push_back(-editor_.flow()[a]);
    }
  }
  for (const int node : members_) local_[node] = root_node;
  editor_.undo(before);
  Flow& present = neighbourhood.present_flow;
  for (int local = 0; local < count_of(present); ++local)
    present[local] += editor_.flow()[neighbourhood.arcs[local]];
  if (std::ranges::count_if(present, [](double flow) { return flow > 0; }) <
      std::ssize(neighbourhood.removal))
    present.clear();
  return neighbourhood;
}

}  // namespace ndcl
