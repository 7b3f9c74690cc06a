#include "subproblem/neighbourhood.hpp"

#include <algorithm>
#include <map>

namespace ndcl {

FlowEditor::Patch Window::patch_for(const Flow& flow) const {
  std::map<int, double> changes(removal.begin(), removal.end());
  for (int link = 0; link < count_of(arcs); ++link) {
    if (flow[link] > 0) changes[arcs[link]] += flow[link];
  }
  std::erase_if(changes, [](const auto& change) { return change.second == 0; });
  return {changes.begin(), changes.end()};
}

void WindowCutter::include(int node) {
  if (node == root_node || local_[node] != root_node) return;
  members_.push_back(node);
  local_[node] = count_of(members_);
}

/// Includes a node and the way by which it is fed, so that the window may draw on it.
void WindowCutter::include_way_to(int node) {
  const Network& network = editor_.network();
  while (node != root_node && local_[node] == root_node) {
    include(node);
    int feeder = root_node;
    for (const int a : network.arcs_into(node)) feeder = editor_.flow()[a] > 0 ? network.tail(a) : feeder;
    node = feeder;
  }
}

std::optional<Window> WindowCutter::cut(const std::vector<int>& nodes) {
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
  Window window;
  window.removal = editor_.patch_since(before);
  window.present_cost = before.cost - editor_.cost();
  window.problem.demand.push_back(0);
  if (network.site_limit() != no_site_limit)
    window.problem.site_limit = network.site_limit() - editor_.open_site_count();

  members_.clear();
  for (const int node : nodes) include(node);
  for (const auto& [a, change] : window.removal) include(network.arc(a).head);
  for (const int a : freed) include_way_to(network.tail(a));

  for (const int node : members_) {
    window.problem.demand.push_back(editor_.need(node));
    for (const int a : network.arcs_into(node)) {
      Link link = network.arc(a);
      const double staying = editor_.flow()[a];
      const bool is_opposed = network.twin(a) != no_arc && editor_.flow()[network.twin(a)] > 0;
      if (is_opposed || (link.tail != root_node && local_[link.tail] == root_node)) continue;
      link = {local_[link.tail],       local_[node], staying > 0 ? 0 : link.fixed, link.unit,
              link.capacity - staying, link.kind};
      if (staying > 0 && link.kind == LinkKind::site) link.kind = LinkKind::source;
      if (link.kind == LinkKind::penalty && local_[node] > count_of(nodes)) continue;
      window.problem.links.push_back(link);
      window.arcs.push_back(a);
    }
  }
  for (const int node : members_) local_[node] = root_node;
  editor_.undo(before);
  return window;
}

}  // namespace ndcl
