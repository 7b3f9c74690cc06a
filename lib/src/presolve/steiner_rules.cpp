#include <algorithm>
#include <optional>
#include <vector>

#include "graph/dijkstra.hpp"
#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

/// The network as an undirected Steiner problem, with each node's nearest terminal.
struct SteinerView {
  std::vector<int> opposite;  ///< By arc.
  std::vector<int> terminal;  ///< By node: the nearest, or the root if none is in reach.
  std::vector<double> distance;
  std::vector<int> via;
};

/// Pairs the links of each piece in which the Steiner rules hold. Other links get `no_arc`.
std::vector<int> pair_steiner_links(const Presolver& presolver) {
  std::vector<int> opposite(presolver.arc_count(), no_arc);
  std::vector<int> arc_from(presolver.node_count(), no_arc);
  std::vector<int> sources(presolver.node_count(), 0);
  UnionFind pieces(presolver.node_count());
  for (int node = 1; node < presolver.node_count(); ++node) {
    for (const int arc : presolver.into(node)) arc_from[presolver.arc(arc).tail] = arc;
    for (const int arc : presolver.from(node)) {
      const FlowArc& link = presolver.arc(arc);
      pieces.join(node, link.head);
      const int back = arc_from[link.head];
      if (back != no_arc && presolver.arc(back).head == node && presolver.arc(back).fixed == link.fixed) {
        opposite[arc] = back;
      }
    }
  }
  for (int arc = 0; arc < presolver.arc_count(); ++arc) {
    if (!presolver.is_live(arc)) continue;
    const FlowArc& one = presolver.arc(arc);
    const bool is_plain = one.kind == ArcKind::link
                              ? one.unit == 0 && opposite[arc] != no_arc && opposite[opposite[arc]] == arc
                              : one.kind == ArcKind::source;
    int& count = sources[pieces.leader(one.head)];
    if (one.kind != ArcKind::link) ++count;
    if (!is_plain || !presolver.is_unlimited(arc)) count = 2;
  }
  for (int arc = 0; arc < presolver.arc_count(); ++arc) {
    if (sources[pieces.leader(presolver.arc(arc).head)] != 1) opposite[arc] = no_arc;
  }
  return opposite;
}

std::optional<SteinerView> view_as_steiner(const Presolver& presolver) {
  bool has_plain_link = false;
  for (int arc = 0; arc < presolver.arc_count() && !has_plain_link; ++arc) {
    has_plain_link =
        presolver.is_live(arc) && presolver.arc(arc).kind == ArcKind::link && presolver.arc(arc).unit == 0;
  }
  if (!has_plain_link || presolver.is_radial()) return std::nullopt;

  const int nodes = presolver.node_count();
  SteinerView view{pair_steiner_links(presolver), std::vector<int>(nodes, root_node),
                   std::vector<double>(nodes, infinity), std::vector<int>(nodes, no_arc)};
  DijkstraWorkspace workspace(nodes);
  for (const int arc : presolver.from(root_node)) workspace.offer(presolver.arc(arc).head, 0, no_arc);
  for (int node = 1; node < nodes; ++node) {
    if (presolver.demand(node) > 0) workspace.offer(node, 0, no_arc);
  }
  const auto note_terminal = [&](int node, double distance) {
    const int via = view.via[node] = workspace.via(node);
    view.terminal[node] = via == no_arc ? node : view.terminal[presolver.arc(via).tail];
    view.distance[node] = distance;
    return false;
  };
  const auto length = [&](int arc) {
    return view.opposite[arc] != no_arc ? presolver.arc(arc).fixed : infinity;
  };
  dijkstra(presolver.forward_graph(), workspace, note_terminal, by_length(length));
  return view;
}

/// Merges the tail of `arc` into its head.
void contract(Presolver& presolver, int arc, int opposite) {
  const int gone = presolver.arc(arc).tail;
  const int kept = presolver.arc(arc).head;
  presolver.pay_for_either(arc, opposite);
  for (const int in : presolver.into(gone)) {
    if (presolver.arc(in).tail != kept) presolver.add_series(in, arc);
  }
  for (const int out : presolver.from(gone)) {
    if (presolver.arc(out).head != kept) presolver.add_series(opposite, out);
  }
  presolver.settle_flow(opposite, presolver.demand(gone));
  presolver.clear_demand(gone);
  presolver.remove_arcs_at(gone);
}

}  // namespace

int remove_long_edges(Presolver& presolver) {
  const std::optional<SteinerView> view = view_as_steiner(presolver);
  if (!view) return 0;
  struct Edge {
    double key;
    int arc;
  };
  std::vector<Edge> by_price;
  std::vector<Edge> by_stretch;  // Between the terminals nearest to its ends.
  for (int arc = 0; arc < presolver.arc_count(); ++arc) {
    const FlowArc& link = presolver.arc(arc);
    if (view->opposite[arc] < arc || view->terminal[link.tail] == root_node) continue;
    if (view->via[link.head] == arc || view->via[link.tail] == view->opposite[arc]) continue;
    const double at_tail = view->distance[link.tail];
    const double at_head = view->distance[link.head];
    if (std::max(at_tail, at_head) <= link.fixed) by_price.push_back({link.fixed, arc});
    if (view->terminal[link.tail] != view->terminal[link.head]) {
      by_stretch.push_back({at_tail + link.fixed + at_head, arc});
    }
  }
  std::ranges::sort(by_price, {}, &Edge::key);
  std::ranges::sort(by_stretch, {}, &Edge::key);

  // Kruskal's algorithm on the terminals. The walks use only its tree and the ways to the nearest terminals,
  // and those stay, so ties are safe.
  UnionFind joined(presolver.node_count());
  const auto group = [&](int node) { return joined.leader(view->terminal[node]); };
  std::vector<bool> in_tree(presolver.arc_count(), false);
  auto next = by_stretch.begin();
  int removed = 0;
  for (const auto& [price, arc] : by_price) {
    for (; next != by_stretch.end() && next->key <= price; ++next) {
      const FlowArc& link = presolver.arc(next->arc);
      if (group(link.tail) == group(link.head)) continue;
      joined.join(group(link.tail), group(link.head));
      in_tree[next->arc] = true;
    }
    if (in_tree[arc] || group(presolver.arc(arc).tail) != group(presolver.arc(arc).head)) continue;
    presolver.remove(arc);
    presolver.remove(view->opposite[arc]);
    ++removed;
  }
  return removed;
}

int contract_nearest(Presolver& presolver) {
  const std::optional<SteinerView> view = view_as_steiner(presolver);
  if (!view) return 0;
  // A contraction outdates the view around the terminals that it involves.
  std::vector<bool> outdated(presolver.node_count(), false);
  const auto is_paired = [&](int arc) {
    return arc < count_of(view->opposite) && view->opposite[arc] != no_arc;
  };
  int contracted = 0;
  for (int node = 1; node < presolver.node_count(); ++node) {
    if (view->terminal[node] != node || outdated[node] || presolver.from(node).size() < 2) continue;
    int cheapest = no_arc;
    double first = infinity;
    double second = infinity;
    for (const int arc : presolver.from(node)) {
      const double price = presolver.arc(arc).fixed;
      second = std::min(second, std::max(first, price));
      if (price < first) cheapest = arc;
      first = std::min(first, price);
    }
    if (!is_paired(cheapest)) continue;
    const int neighbour = presolver.arc(cheapest).head;
    const int beyond = view->terminal[neighbour];
    if (beyond == node || outdated[neighbour] || second < first + view->distance[neighbour]) continue;
    // The way on to `beyond` may now end in a merged node, but that is still a terminal other than this one.
    outdated[node] = outdated[neighbour] = true;
    const int back = view->opposite[cheapest];
    if (presolver.from(node).size() <= presolver.from(neighbour).size()) {
      contract(presolver, cheapest, back);
    } else {
      contract(presolver, back, cheapest);
    }
    ++contracted;
  }
  return contracted;
}

}  // namespace ndcl
