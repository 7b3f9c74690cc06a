#include "heuristics/radial_moves.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace ndcl {
namespace {

constexpr struct RadialParameters {
  int evictions_tried = 4;  ///< For one exchange. Each is a search.
  /// An insertion gives up after this many repairs for each node, and so many more: it is then going in
  /// circles.
  int repairs_per_node = 2;
  int least_repairs = 30;
} radial_parameters;

}  // namespace

bool RadialMoves::cut_rival_feeds() {
  arcs_.clear();
  for (int node = 1; node < network_.node_count(); ++node) {
    if (!network_.has_several_feeds(node, editor_.flow())) continue;
    for (const int a : network_.arcs_into(node)) {
      if (network_.arc(a).can_feed()) arcs_.push_back(a);
    }
  }
  return editor_.cut(arcs_);
}

bool RadialMoves::insert(std::vector<int> nodes, double surcharge, const std::function<bool()>& has_time) {
  int repairs = radial_parameters.least_repairs + radial_parameters.repairs_per_node * count_of(nodes);
  while (!nodes.empty()) {
    const int node = nodes.back();
    nodes.pop_back();
    if (!has_time()) return false;
    if (editor_.supply_whole(node, infinity)) continue;
    if (--repairs < 0) return false;
    nodes.push_back(node);
    if (!break_up(node, nodes) && !leave_out(node) && !push_in(node, surcharge, nodes)) return false;
  }
  return true;
}

/// Cuts a node from the subtrees below it, or else from its full feed.
bool RadialMoves::break_up(int node, std::vector<int>& nodes) {
  arcs_.clear();
  for (const int a : network_.arcs_from(node)) {
    if (editor_.flow()[a] == 0) continue;
    arcs_.push_back(a);
    nodes.push_back(network_.arc(a).head);
  }
  if (const int feed = editor_.feed_of(node); feed != no_arc) arcs_.push_back(feed);
  return !arcs_.empty() && editor_.cut(arcs_);
}

bool RadialMoves::leave_out(int node) {
  for (const int a : network_.arcs_into(node)) {
    if (network_.arc(a).can_feed() || excess_on(a) == 0 || editor_.is_barred(a)) continue;
    editor_.shift(a, std::min(editor_.need(node), -excess_on(a)));
    return true;
  }
  return false;
}

bool RadialMoves::force(int node, double limit, double surcharge) {
  if (!editor_.supply_by_force(node, limit, surcharge)) return false;
  way_.clear();
  for (int a = editor_.feed_of(node); a != no_arc; a = editor_.feed_of(network_.tail(a))) way_.push_back(a);
  return true;
}

int RadialMoves::overloaded_arc() const {
  const auto found = std::ranges::find_if(way_, [&](int a) { return excess_on(a) > 0; });
  return found != way_.end() ? *found : no_arc;
}

void RadialMoves::list_evictions(int overloaded) {
  arcs_.assign(1, overloaded);
  for (int index = 0; index < count_of(arcs_); ++index) {
    for (const int a : network_.arcs_from(network_.arc(arcs_[index]).head)) {
      if (editor_.flow()[a] > 0) arcs_.push_back(a);
    }
  }
  std::vector<int> kept = way_;
  std::ranges::sort(kept);
  std::erase_if(arcs_, [&](int a) { return std::ranges::binary_search(kept, a); });
  random_.shuffle(arcs_);
  const double excess = excess_on(overloaded);
  std::ranges::stable_sort(arcs_, {}, [&](int a) {
    return std::pair(editor_.flow()[a] < excess, std::abs(editor_.flow()[a] - excess));
  });
}

bool RadialMoves::push_in(int node, double surcharge, std::vector<int>& nodes) {
  if (!force(node, infinity, surcharge)) return false;
  for (int overloaded = overloaded_arc(); overloaded != no_arc; overloaded = overloaded_arc()) {
    list_evictions(overloaded);
    if (arcs_.empty()) return false;
    const int evicted =
        arcs_[random_.below(1 + random_.below(std::min(count_of(arcs_), radial_parameters.evictions_tried)))];
    if (!editor_.cut({&evicted, 1})) return false;
    nodes.push_back(network_.arc(evicted).head);
  }
  return true;
}

bool RadialMoves::supply_by_ejection(int node, double limit) {
  if (!force(node, limit, 0)) return false;
  const int overloaded = overloaded_arc();
  if (overloaded == no_arc) return true;
  list_evictions(overloaded);
  const FlowEditor::Mark forced = editor_.mark();
  for (int tried = 0; tried < std::min(count_of(arcs_), radial_parameters.evictions_tried); ++tried) {
    const int evicted = arcs_[tried];
    if (editor_.cut({&evicted, 1}) && overloaded_arc() == no_arc &&
        editor_.supply_whole(network_.arc(evicted).head, limit) && editor_.cost() < limit)
      return true;
    editor_.undo(forced);
  }
  return false;
}

}  // namespace ndcl
