#include "subproblem/neighbourhood.hpp"

#include <algorithm>
#include <map>

namespace ndcl {

FlowEditor::Patch Neighbourhood::patch_for(const Flow& flow) const {
  std::map<int, double> changes(removal.begin(), removal.end());
  for (int local = 0; local < count_of(arcs); ++local) {
    if (flow[local] > 0) changes[arcs[local]] += flow[local];
  }
  std::erase_if(changes, [](const auto& change) { return change.second == 0; });
  return {changes.begin(), changes.end()};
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
  if (network.site_limit() != no_site_limit)
    neighbourhood.problem.site_limit = network.site_limit() - editor_.open_site_count();

  members_.clear();
  for (const int node : nodes) include(node);
  for (const auto& [a, change] : neighbourhood.removal) include(network.arc(a).head);
  for (const int a : freed) include_way_to(network.tail(a));

  for (const int node : members_) {
    neighbourhood.problem.demand.push_back(editor_.need(node));
    for (const int a : network.arcs_into(node)) {
      FlowArc arc = network.arc(a);
      const double staying = editor_.flow()[a];
      const bool is_opposed = network.twin(a) != no_arc && editor_.flow()[network.twin(a)] > 0;
      if (is_opposed || (arc.tail != root_node && local_[arc.tail] == root_node)) continue;
      arc = {local_[arc.tail], local_[node],           staying > 0 ? 0 : arc.fixed,
             arc.unit,         arc.capacity - staying, arc.kind};
      if (staying > 0 && arc.kind == ArcKind::site) arc.kind = ArcKind::source;
      if (arc.kind == ArcKind::penalty && local_[node] > count_of(nodes)) continue;
      neighbourhood.problem.arcs.push_back(arc);
      neighbourhood.arcs.push_back(a);
    }
  }
  for (const int node : members_) local_[node] = root_node;
  editor_.undo(before);
  return neighbourhood;
}

}  // namespace ndcl
