#include <algorithm>
#include <vector>

#include "presolve/rules.hpp"

namespace ndcl {
namespace {

constexpr int several = -2;
constexpr int nobody = -1;

/// The one node at the given end of all these links, or `nobody`, or `several`.
int only_neighbour(const Workbench& bench, const std::vector<int>& links, int Link::*end) {
  if (links.empty()) return nobody;
  const int first = bench.link(links.front()).*end;
  return std::ranges::all_of(links, [&](int link) { return bench.link(link).*end == first; }) ? first
                                                                                              : several;
}

int remove_towards(Workbench& bench, const std::vector<int>& links, int Link::*end, int neighbour) {
  int removed = 0;
  for (int index = count_of(links) - 1; index >= 0; --index) {
    if (neighbour != nobody && bench.link(links[index]).*end != neighbour) continue;
    bench.remove(links[index]);
    ++removed;
  }
  return removed;
}

}  // namespace

int remove_dead_ends(Workbench& bench, int node) {
  int removed = 0;
  if (const int feeder = only_neighbour(bench, bench.into(node), &Link::tail);
      feeder != several && feeder != root_node) {
    removed += remove_towards(bench, bench.from(node), &Link::head, feeder);
  }
  if (bench.demand(node) > 0) return removed;
  if (const int taker = only_neighbour(bench, bench.from(node), &Link::head); taker != several) {
    removed += remove_towards(bench, bench.into(node), &Link::tail, taker);
  }
  return removed;
}

int merge_chain(Workbench& bench, int node) {
  const std::vector<int>& in = bench.into(node);
  const std::vector<int>& out = bench.from(node);
  if (bench.demand(node) > 0 || in.empty() || out.empty() || in.size() > 2 || out.size() != in.size())
    return 0;
  const auto tail = [&](int index) { return bench.link(in[index]).tail; };
  const auto head = [&](int index) { return bench.link(out[index]).head; };
  if (in.size() == 1) {
    if (tail(0) != head(0)) bench.add_series(in[0], out[0]);
  } else {
    const int onward = head(0) == tail(0) ? 1 : 0;
    if (tail(0) == tail(1) || head(onward) != tail(1) || head(1 - onward) != tail(0)) return 0;
    bench.add_series(in[0], out[onward]);
    bench.add_series(in[1], out[1 - onward]);
  }
  bench.remove_links_at(node);
  return 1;
}

int absorb_only_way_in(Workbench& bench, int node) {
  // Moving a long list of links again and again would take quadratic time.
  constexpr int most_links_moved = 8;
  if (bench.demand(node) == 0 || bench.into(node).size() != 1) return 0;
  const int way_in = bench.into(node).front();
  const Link link = bench.link(way_in);
  const int paid = bench.pay_for(way_in) ? 1 : 0;
  const bool has_room =
      bench.from(node).empty() ? link.capacity >= bench.demand(node) : bench.is_unlimited(way_in);
  if (link.kind != LinkKind::pipe || !has_room || count_of(bench.from(node)) > most_links_moved) return paid;

  for (const int onward : bench.from(node)) {
    if (bench.link(onward).head != link.tail) bench.add_series(way_in, onward);
  }
  bench.settle_flow(way_in, bench.demand(node));
  bench.clear_demand(node);
  bench.remove_links_at(node);
  return 1;
}

}  // namespace ndcl
