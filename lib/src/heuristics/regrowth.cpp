#include "heuristics/regrowth.hpp"

#include <algorithm>
#include <functional>
#include <unordered_set>

#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct RegrowthParameters {
  Interval length_noise{0.7, 1.3};  ///< So that each forest is another.
  /// Seeds compete for the streets, and each needs room for a district.
  double share_of_sites_as_seeds = 0.3;
  int nodes_around_a_site = 2000;
  /// Under capacities, a unit of flow is at times charged up to this share of the mean penalty, which gives
  /// smaller and richer subtrees.
  double most_scarcity = 0.5;
  double least_gain = 1e-11;  ///< Of the cost. Less may be rounding.
} regrowth_parameters;

}  // namespace

Regrowth::Regrowth(FlowEditor& editor, Random& random)
    : editor_(editor),
      network_(editor.network()),
      random_(random),
      workspace_(network_.node_count()),
      branches_(network_.node_count()) {}

void Regrowth::walk_design() {
  order_.assign(1, root_node);
  for (int index = 0; index < count_of(order_); ++index) {
    const int node = order_[index];
    for (const int a : network_.arcs_from(node)) {
      const FlowArc& arc = network_.arc(a);
      const double flow = editor_.flow()[a];
      if (flow == 0 || !arc.can_feed()) continue;
      if (network_.has_several_feeds(arc.head, editor_.flow())) branches_[node].is_pinned = true;
      if (editor_.feed_of(arc.head) != a) continue;
      branches_[arc.head] = {
          .feed = a,
          .price = branches_[node].price + arc.unit + cost_of_steps(arc.steps, flow) / flow,
          .worth = -arc.fixed,
          .is_pinned =
              network_.required(arc.head) > 0 || network_.has_several_feeds(arc.head, editor_.flow())};
      order_.push_back(arc.head);
    }
  }
  work_ += work::arc_updated * network_.arc_count();
}

void Regrowth::prune() {
  walk_design();
  for (int index = count_of(order_) - 1; index > 0; --index) {
    Branch& branch = branches_[order_[index]];
    for (const int a : network_.arcs_into(order_[index])) {
      const FlowArc& arc = network_.arc(a);
      const double unserved = editor_.flow()[a];
      if (!arc.can_feed())
        branch.worth +=
            arc.cost_at(arc.capacity) - arc.cost_at(unserved) - (arc.capacity - unserved) * branch.price;
    }
    if (branch.worth < 0 && !branch.is_pinned) drop(order_[index]);
    if (editor_.flow()[branch.feed] == 0) continue;
    Branch& parent = branches_[network_.tail(branch.feed)];
    parent.worth += branch.worth;
    parent.is_pinned = parent.is_pinned || branch.is_pinned;
  }
}

void Regrowth::drop(int top) {
  const FlowEditor::Mark before = editor_.mark();
  bool is_met = editor_.cut({&branches_[top].feed, 1});
  subtree_.assign(1, top);
  for (int index = 0; index < count_of(subtree_) && is_met; ++index) {
    const int node = subtree_[index];
    for (const int a : network_.arcs_from(node)) {
      if (editor_.flow()[a] > 0) subtree_.push_back(network_.arc(a).head);
      editor_.shift(a, -editor_.flow()[a]);
    }
    for (const int a : network_.arcs_into(node)) {
      if (!network_.arc(a).can_feed())
        editor_.shift(a, std::min(editor_.need(node), network_.arc(a).capacity - editor_.flow()[a]));
    }
    is_met = editor_.need(node) == 0;
  }
  work_ += count_of(subtree_);
  if (!is_met || editor_.cost() >= before.cost * (1 - regrowth_parameters.least_gain)) editor_.undo(before);
}

void Regrowth::grow() {
  walk_design();
  workspace_.clear();
  for (const int node : order_) {
    if (node != root_node) workspace_.offer(node, 0, no_arc);
  }
  for (const int a : network_.sites()) {
    if (!network_.is_decision(a) || random_.chance(regrowth_parameters.share_of_sites_as_seeds))
      workspace_.offer(network_.arc(a).head, 0, a);
  }
  grow_forest(network_.node_count());
}

void Regrowth::grow_from(int site) {
  if (editor_.feed_of(network_.arc(site).head) != no_arc) return;
  workspace_.clear();
  workspace_.offer(network_.arc(site).head, 0, site);
  grow_forest(regrowth_parameters.nodes_around_a_site);
}

void Regrowth::grow_forest(int most_nodes) {
  order_.clear();
  std::unordered_set<int> fed;
  const auto is_fed = [&](int node) {
    return fed.contains(node) || (editor_.feed_of(node) != no_arc && fed.insert(node).second);
  };
  const auto note = [&](int node, double /*distance*/) {
    if (const int a = workspace_.via(node); a != no_arc) {
      branches_[node] = {.feed = a, .price = branches_[network_.tail(a)].price + network_.arc(a).unit};
      order_.push_back(node);
    }
    return count_of(order_) >= most_nodes;
  };
  const auto extend = [&](int a, int /*tail*/, int head, double distance) {
    work_ += work::arc_scanned;
    // A node that has a label was looked at already: it is unfed, or a seed.
    if (workspace_.settled(head) || (!workspace_.reached(head) && is_fed(head))) return infinity;
    return distance +
           network_.arc(a).cost_at(network_.mean_demand()) * random_.within(regrowth_parameters.length_noise);
  };
  dijkstra(network_.forward_graph(), workspace_, note, extend);
  value_forest();

  std::vector<int> tops;
  for (const int node : order_) {
    const int tail = network_.tail(branches_[node].feed);
    if (branches_[node].worth > 0 && (tail == root_node || workspace_.via(tail) == no_arc))
      tops.push_back(node);
  }
  std::ranges::sort(tops, std::greater{}, [&](int node) { return branches_[node].worth; });
  for (const int top : tops) add(top);
}

void Regrowth::value_forest() {
  const double scarcity = network_.has_capacities() && random_.chance(0.5)
                              ? regrowth_parameters.most_scarcity * random_.uniform()
                              : 0;
  for (int index = count_of(order_) - 1; index >= 0; --index) {
    Branch& branch = branches_[order_[index]];
    for (const int a : network_.arcs_into(order_[index])) {
      const FlowArc& arc = network_.arc(a);
      const double unserved = arc.can_feed() ? 0 : editor_.flow()[a];
      const double gain = (1 - scarcity) * arc.cost_at(unserved) - unserved * branch.price;
      if (gain <= 0) continue;
      branch.worth += gain;
      branch.amount += unserved;
    }
    const FlowArc& feed = network_.arc(branch.feed);
    branch.worth = branch.amount <= feed.capacity
                       ? branch.worth - feed.fixed - cost_of_steps(feed.steps, branch.amount)
                       : 0;
    if (branch.worth <= 0 || feed.tail == root_node) continue;
    Branch& parent = branches_[feed.tail];
    parent.worth += branch.worth;
    parent.amount += branch.amount;
  }
  work_ += work::arc_loaded * count_of(order_);
}

/// From the leaves up, so that each arc gets what the nodes below it need.
void Regrowth::add(int top) {
  subtree_.assign(1, top);
  for (int index = 0; index < count_of(subtree_); ++index) {
    // An earlier subtree's way may have led through this one.
    if (editor_.feed_of(subtree_[index]) != no_arc) return;
    for (const int a : network_.arcs_from(subtree_[index])) {
      const int head = network_.arc(a).head;
      if (workspace_.settled(head) && workspace_.via(head) == a && branches_[head].worth > 0)
        subtree_.push_back(head);
    }
  }
  const FlowEditor::Mark before = editor_.mark();
  bool fits = true;
  for (int index = count_of(subtree_) - 1; index >= 0; --index) {
    const int node = subtree_[index];
    for (const int a : network_.arcs_into(node)) {
      const FlowArc& arc = network_.arc(a);
      const double unserved = editor_.flow()[a];
      if (!arc.can_feed() && arc.cost_at(unserved) > unserved * branches_[node].price)
        editor_.shift(a, -unserved);
    }
    if (node == top) break;
    fits = fits && editor_.need(node) <= network_.arc(branches_[node].feed).capacity;
    editor_.shift(branches_[node].feed, editor_.need(node));
  }
  work_ += count_of(subtree_);
  const double limit = before.cost * (1 - regrowth_parameters.least_gain);
  if (!fits || !editor_.supply_whole(top, limit) || editor_.cost() >= limit) editor_.undo(before);
}

}  // namespace ndcl
