#include <algorithm>
#include <optional>
#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "presolve/rules.hpp"
#include "support/union_find.hpp"

namespace ndcl {
namespace {

/// The network as an undirected Steiner problem, with each node's nearest terminal.
struct SteinerView {
  std::vector<int> opposite;  ///< By link.
  std::vector<int> terminal;  ///< By node: the nearest, or the root if none is in reach.
  std::vector<double> distance;
  std::vector<int> via;
};

/// Pairs the pipes of each piece in which the Steiner rules hold. Other pipes get `no_arc`.
std::vector<int> pair_steiner_pipes(const Workbench& bench) {
  std::vector<int> opposite(bench.link_count(), no_arc);
  std::vector<int> link_from(bench.node_count(), no_arc);
  std::vector<int> sources(bench.node_count(), 0);
  UnionFind pieces(bench.node_count());
  for (int node = 1; node < bench.node_count(); ++node) {
    for (const int link : bench.into(node)) link_from[bench.link(link).tail] = link;
    for (const int link : bench.from(node)) {
      const Link& pipe = bench.link(link);
      pieces.join(node, pipe.head);
      const int back = link_from[pipe.head];
      if (back != no_arc && bench.link(back).head == node && bench.link(back).fixed == pipe.fixed) {
        opposite[link] = back;
      }
    }
  }
  for (int link = 0; link < bench.link_count(); ++link) {
    if (!bench.is_live(link)) continue;
    const Link& one = bench.link(link);
    const bool is_plain = one.kind == LinkKind::pipe
                              ? one.unit == 0 && opposite[link] != no_arc && opposite[opposite[link]] == link
                              : one.kind == LinkKind::source;
    int& count = sources[pieces.leader(one.head)];
    if (one.kind != LinkKind::pipe) ++count;
    if (!is_plain || !bench.is_unlimited(link)) count = 2;
  }
  for (int link = 0; link < bench.link_count(); ++link) {
    if (sources[pieces.leader(bench.link(link).head)] != 1) opposite[link] = no_arc;
  }
  return opposite;
}

std::optional<SteinerView> view_as_steiner(const Workbench& bench) {
  bool has_plain_pipe = false;
  for (int link = 0; link < bench.link_count() && !has_plain_pipe; ++link) {
    has_plain_pipe =
        bench.is_live(link) && bench.link(link).kind == LinkKind::pipe && bench.link(link).unit == 0;
  }
  if (!has_plain_pipe) return std::nullopt;

  const int nodes = bench.node_count();
  SteinerView view{pair_steiner_pipes(bench), std::vector<int>(nodes, root_node),
                   std::vector<double>(nodes, infinity), std::vector<int>(nodes, no_arc)};
  Frontier frontier(nodes);
  for (const int link : bench.from(root_node)) frontier.offer(bench.link(link).head, 0, no_arc);
  for (int node = 1; node < nodes; ++node) {
    if (bench.demand(node) > 0) frontier.offer(node, 0, no_arc);
  }
  for (int node = frontier.settle(); node != Frontier::none; node = frontier.settle()) {
    const int via = view.via[node] = frontier.via(node);
    view.terminal[node] = via == no_arc ? node : view.terminal[bench.link(via).tail];
    view.distance[node] = frontier.distance(node);
    for (const int link : bench.from(node)) {
      if (view.opposite[link] == no_arc) continue;
      frontier.offer(bench.link(link).head, view.distance[node] + bench.link(link).fixed, link);
    }
  }
  return view;
}

/// Merges the tail of `link` into its head.
void contract(Workbench& bench, int link, int opposite) {
  const int gone = bench.link(link).tail;
  const int kept = bench.link(link).head;
  bench.pay_for_either(link, opposite);
  for (const int in : bench.into(gone)) {
    if (bench.link(in).tail != kept) bench.add_series(in, link);
  }
  for (const int out : bench.from(gone)) {
    if (bench.link(out).head != kept) bench.add_series(opposite, out);
  }
  bench.settle_flow(opposite, bench.demand(gone));
  bench.clear_demand(gone);
  bench.remove_links_at(gone);
}

}  // namespace

int remove_long_edges(Workbench& bench) {
  const std::optional<SteinerView> view = view_as_steiner(bench);
  if (!view) return 0;
  struct Edge {
    double key;
    int link;
  };
  std::vector<Edge> by_price;
  std::vector<Edge> by_stretch;  // Between the terminals nearest to its ends.
  for (int link = 0; link < bench.link_count(); ++link) {
    const Link& pipe = bench.link(link);
    if (view->opposite[link] < link || view->terminal[pipe.tail] == root_node) continue;
    if (view->via[pipe.head] == link || view->via[pipe.tail] == view->opposite[link]) continue;
    const double at_tail = view->distance[pipe.tail];
    const double at_head = view->distance[pipe.head];
    if (std::max(at_tail, at_head) <= pipe.fixed) by_price.push_back({pipe.fixed, link});
    if (view->terminal[pipe.tail] != view->terminal[pipe.head]) {
      by_stretch.push_back({at_tail + pipe.fixed + at_head, link});
    }
  }
  std::ranges::sort(by_price, {}, &Edge::key);
  std::ranges::sort(by_stretch, {}, &Edge::key);

  // Kruskal's algorithm on the terminals. The walks use only its tree and the ways to the nearest terminals,
  // and those stay, so ties are safe.
  UnionFind joined(bench.node_count());
  const auto group = [&](int node) { return joined.leader(view->terminal[node]); };
  std::vector<bool> in_tree(bench.link_count(), false);
  auto next = by_stretch.begin();
  int removed = 0;
  for (const auto& [price, link] : by_price) {
    for (; next != by_stretch.end() && next->key <= price; ++next) {
      const Link& pipe = bench.link(next->link);
      if (group(pipe.tail) == group(pipe.head)) continue;
      joined.join(group(pipe.tail), group(pipe.head));
      in_tree[next->link] = true;
    }
    if (in_tree[link] || group(bench.link(link).tail) != group(bench.link(link).head)) continue;
    bench.remove(link);
    bench.remove(view->opposite[link]);
    ++removed;
  }
  return removed;
}

int contract_nearest(Workbench& bench) {
  const std::optional<SteinerView> view = view_as_steiner(bench);
  if (!view) return 0;
  // A contraction outdates the view around the terminals that it involves.
  std::vector<bool> outdated(bench.node_count(), false);
  const auto is_paired = [&](int link) {
    return link < count_of(view->opposite) && view->opposite[link] != no_arc;
  };
  int contracted = 0;
  for (int node = 1; node < bench.node_count(); ++node) {
    if (view->terminal[node] != node || outdated[node] || bench.from(node).size() < 2) continue;
    int cheapest = no_arc;
    double first = infinity;
    double second = infinity;
    for (const int link : bench.from(node)) {
      const double price = bench.link(link).fixed;
      second = std::min(second, std::max(first, price));
      if (price < first) cheapest = link;
      first = std::min(first, price);
    }
    if (!is_paired(cheapest)) continue;
    const int neighbour = bench.link(cheapest).head;
    const int beyond = view->terminal[neighbour];
    if (beyond == node || outdated[neighbour] || second < first + view->distance[neighbour]) continue;
    // The way on to `beyond` may now end in a merged node, but that is still a terminal other than this one.
    outdated[node] = outdated[neighbour] = true;
    const int back = view->opposite[cheapest];
    if (bench.from(node).size() <= bench.from(neighbour).size()) {
      contract(bench, cheapest, back);
    } else {
      contract(bench, back, cheapest);
    }
    ++contracted;
  }
  return contracted;
}

}  // namespace ndcl
