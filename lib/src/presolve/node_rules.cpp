#include <algorithm>
#include <vector>

#include "presolve/rules.hpp"

namespace ndcl {
namespace {

constexpr int several = -2;
constexpr int nobody = -1;

/// The one node at the given end of all these arcs, or `nobody`, or `several`. A penalty passes nothing on.
int only_neighbour(const Presolver& presolver, const std::vector<int>& arcs, int FlowArc::*end) {
  int only = nobody;
  for (const int arc : arcs) {
    if (!presolver.arc(arc).can_feed()) continue;
    if (only != nobody && presolver.arc(arc).*end != only) return several;
    only = presolver.arc(arc).*end;
  }
  return only;
}

int remove_towards(Presolver& presolver, const std::vector<int>& arcs, int FlowArc::*end, int neighbour) {
  int removed = 0;
  for (int index = count_of(arcs) - 1; index >= 0; --index) {
    if (neighbour != nobody && presolver.arc(arcs[index]).*end != neighbour) continue;
    presolver.remove(arcs[index]);
    ++removed;
  }
  return removed;
}

}  // namespace

int remove_dead_ends(Presolver& presolver, int node) {
  int removed = 0;
  if (const int feeder = only_neighbour(presolver, presolver.into(node), &FlowArc::tail);
      feeder != several && feeder != root_node) {
    removed += remove_towards(presolver, presolver.from(node), &FlowArc::head, feeder);
  }
  if (presolver.demand(node) > 0) return removed;
  if (const int taker = only_neighbour(presolver, presolver.from(node), &FlowArc::head); taker != several) {
    removed += remove_towards(presolver, presolver.into(node), &FlowArc::tail, taker);
  }
  return removed;
}

int merge_chain(Presolver& presolver, int node) {
  const std::vector<int>& in = presolver.into(node);
  const std::vector<int>& out = presolver.from(node);
  if (presolver.demand(node) > 0 || in.empty() || out.empty() || in.size() > 2 || out.size() != in.size())
    return 0;
  const auto tail = [&](int index) { return presolver.arc(in[index]).tail; };
  const auto head = [&](int index) { return presolver.arc(out[index]).head; };
  if (in.size() == 1) {
    if (tail(0) == root_node && presolver.arc(out[0]).steps != nullptr) return 0;
    if (tail(0) != head(0)) presolver.add_series(in[0], out[0]);
  } else {
    const int onward = head(0) == tail(0) ? 1 : 0;
    if (tail(0) == tail(1) || head(onward) != tail(1) || head(1 - onward) != tail(0)) return 0;
    presolver.add_series(in[0], out[onward]);
    presolver.add_series(in[1], out[1 - onward]);
  }
  presolver.remove_arcs_at(node);
  return 1;
}

int fold_prize(Presolver& presolver, int node) {
  const std::vector<int>& in = presolver.into(node);
  if (in.size() != 2 || !presolver.from(node).empty()) return 0;
  const int first = presolver.arc(in[0]).kind == ArcKind::link ? 0 : 1;
  const int link = in[first];
  const int prize = in[1 - first];
  const FlowArc lost = presolver.arc(prize);
  const double demand = presolver.demand(node);
  const bool is_whole_prize = lost.kind == ArcKind::penalty && lost.unit == 0 && lost.capacity == demand;
  // Every look at the tail goes through all its prizes.
  constexpr int most_arcs_at_tail = 64;
  if (presolver.arc(link).kind != ArcKind::link || !is_whole_prize ||
      count_of(presolver.into(presolver.arc(link).tail)) > most_arcs_at_tail)
    return 0;

  if (presolver.arc(link).capacity >= demand && presolver.arc(link).cost_at(demand) < lost.fixed) {
    presolver.add_prize_before(link, prize);
  } else {
    presolver.pay_for(prize);
    presolver.serve(prize, demand);
  }
  presolver.clear_demand(node);
  presolver.remove_arcs_at(node);
  return 1;
}

int absorb_only_way_in(Presolver& presolver, int node) {
  // Moving a long list of arcs again and again would take quadratic time.
  constexpr int most_arcs_moved = 8;
  if (presolver.demand(node) == 0 || presolver.into(node).size() != 1) return 0;
  const int way_in = presolver.into(node).front();
  const FlowArc arc = presolver.arc(way_in);
  const int paid = presolver.pay_for(way_in) ? 1 : 0;
  const bool has_room =
      presolver.from(node).empty() ? arc.capacity >= presolver.demand(node) : presolver.is_unlimited(way_in);
  if (arc.kind != ArcKind::link || !has_room || count_of(presolver.from(node)) > most_arcs_moved) return paid;

  for (const int onward : presolver.from(node)) {
    if (presolver.arc(onward).head != arc.tail) presolver.add_series(way_in, onward);
  }
  presolver.settle_flow(way_in, presolver.demand(node));
  presolver.clear_demand(node);
  presolver.remove_arcs_at(node);
  return 1;
}

}  // namespace ndcl
