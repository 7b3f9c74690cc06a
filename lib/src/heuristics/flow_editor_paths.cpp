// The shortest-path step of the FlowEditor. flow_editor.cpp keeps the books.

#include "heuristics/flow_editor.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {

/// What it costs to bring `amount` by a way, on top of `cost`, and how much it can bring. `saving` is 1 if
/// flow that is turned back saves its unit cost, and -1 if it counts as if it were sent.
inline FlowEditor::Offer FlowEditor::offer_of(int way, double amount, double cost, double saving) const {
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

double FlowEditor::change_in_steps(int way, double amount, double saving) const {
  const auto change = [&](int a, double by) {
    const Steps* steps = network_.arc(a).steps;
    return cost_of_steps(steps, flow_[a] + by) - cost_of_steps(steps, flow_[a]);
  };
  if (way < 0) return saving * change(~way, -amount);
  const double turned = std::min(amount, opposed(way));
  return change(way, amount - turned) + (turned > 0 ? saving * change(network_.twin(way), -turned) : 0);
}

/// The feed that a node still has, if the path by which the search reached it takes `amount`.
int FlowEditor::feed_left(int node, double amount) const {
  const int feed = feed_of(node);
  if (feed == no_arc) return feed;
  const int way = workspace_.via(node);
  const int turned = way >= 0 ? network_.twin(way) : ~way;
  return turned == feed && flow_[feed] <= amount ? no_arc : feed;
}

bool FlowEditor::keeps_one_feed(int way, int feed, double amount) const {
  return feed == no_arc || way == feed || way < 0 || !network_.arc(way).can_feed() || opposed(way) >= amount;
}

/// It takes the best path so far, unless that spends a place within the site limit. With only a penalty, or
/// with no path if it need not succeed, it gives up later on.
bool FlowEditor::may_end_early(int settled, double budget) const {
  constexpr int patiences_before_giving_up = 4;
  const bool is_late = settled > patiences_before_giving_up * patience_;
  if (!workspace_.reached(root_node)) return is_late && budget < infinity;
  const int first = workspace_.via(root_node);
  return network_.arc(first).can_feed() ? flow_[first] > 0 || !network_.counts_as_site(first) : is_late;
}

template <bool IsPlain, bool IsLed>
bool FlowEditor::search(int node, double budget, double surcharge, bool may_overload) {
  const GraphView residual(
      [&](int at) { return std::span(ways_.data() + way_start_[at], ways_.data() + way_start_[at + 1]); },
      [&](int way) {
        return Ends{receiver(way), way >= 0 ? network_.tail(way) : network_.arc(~way).head};
      });
  const double amount = need_[node];
  // A label includes this estimate of the way still to go.
  const auto to_go = [&](int at) { return IsLed ? amount * prices_.at(at) : 0; };
  int settled = 0;
  double saving = 1;
  int feed = no_arc;
  const auto ends_at = [&](int at, double /*distance*/) {
    if (at == root_node) return true;
    work_ += work::arc_scanned * (way_start_[at + 1] - way_start_[at]);
    if (!IsPlain && network_.is_radial()) feed = at == node ? feed_of(at) : feed_left(at, amount);
    if (!network_.is_large()) return false;
    if (++settled > patience_ && may_end_early(settled, budget)) return true;
    // Turning flow back saves cost, and so draws a search across whole districts for nothing. In a large
    // network, that saving is believed only below the needy node.
    const int way = workspace_.via(at);
    is_below_[at] = at == node || (is_below_[receiver(way)] != 0 && (way < 0 || opposed(way) > 0)) ? 1 : 0;
    saving = is_below_[at] != 0 ? 1 : -1;
    return false;
  };
  const auto extend = [&](int way, int at, int from, double distance) {
    if (!IsPlain && !keeps_one_feed(way, feed, amount)) return infinity;
    // An overloaded arc must lie on the node's own way from the root, where its caller looks for it.
    if (!IsPlain && may_overload && (way < 0 || opposed(way) >= amount || !network_.arc(way).can_feed()))
      return infinity;
    auto [cost, room] =
        offer_of(way, amount, IsLed ? distance + (to_go(from) - to_go(at)) : distance, saving);
    if (!IsPlain && network_.has_steps()) cost += change_in_steps(way, amount, saving);
    if (cost >= budget) return infinity;
    if (room >= amount) return cost;
    const bool can_be_relieved =
        !IsPlain && way >= 0 && network_.arc(way).can_feed() && network_.arc(way).capacity >= amount;
    met_narrow_arc_ = met_narrow_arc_ || room > 0 || can_be_relieved;
    if (may_overload ? !can_be_relieved : room <= 0) return infinity;
    return cost + surcharge < budget ? cost + surcharge : infinity;
  };
  met_narrow_arc_ = false;
  workspace_.start_at(node, to_go(node));
  dijkstra(residual, workspace_, ends_at, extend);
  return workspace_.reached(root_node);
}

bool FlowEditor::find_path(int node, double budget, double surcharge, bool may_overload) {
  const bool is_plain = !network_.is_radial() && !network_.has_steps();
  if (!has_potentials_ || (awaited_site_ != no_arc && flow_[awaited_site_] == 0))
    return is_plain ? search<true, false>(node, budget, surcharge, may_overload)
                    : search<false, false>(node, budget, surcharge, may_overload);
  prices_.update(flow_, fixed_, workspace_);
  return is_plain ? search<true, true>(node, budget, surcharge, may_overload)
                  : search<false, true>(node, budget, surcharge, may_overload);
}

double FlowEditor::room_on_path(int node) const {
  double room = infinity;
  for (int at = root_node; at != node; at = receiver(workspace_.via(at))) {
    const int way = workspace_.via(at);
    room = std::min(room, way >= 0 ? opposed(way) + network_.arc(way).capacity - flow_[way] : flow_[~way]);
  }
  return room;
}

void FlowEditor::augment(int node, double amount) {
  for (int at = root_node; at != node; at = receiver(workspace_.via(at))) {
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
  if (!find_path(node, limit - cost_, infinity)) return false;
  augment(node, need_[node]);
  return true;
}

bool FlowEditor::supply_by_force(int node, double limit, double surcharge) {
  if (!find_path(node, limit - cost_, surcharge, true)) return false;
  augment(node, need_[node]);
  return true;
}

bool FlowEditor::supply_in_parts(int node, double limit, double surcharge, int most_paths) {
  for (int paths = 0; need_[node] > 0; ++paths) {
    if (paths == most_paths || !find_path(node, limit - cost_, surcharge)) return false;
    augment(node, std::min(need_[node], room_on_path(node)));
  }
  return true;
}

}  // namespace ndcl
