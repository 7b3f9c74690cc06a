#include "heuristics/local_search.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <span>
#include <utility>

namespace ndcl {
namespace {

constexpr struct LocalSearchParameters {
  double least_gain = 1e-11;  ///< Of the cost. Less may be rounding, and a move could then repeat for ever.
  /// A descent ends when a pass gains less than this share. A pass over a large network is dear, so it must
  /// gain more.
  Interval pass_gain{1e-4, 1e-2};
  double pass_gain_per_node = 1e-6;
  std::size_t most_requeued = 12;  ///< A new arc wakes its head's neighbours, unless it has more than these.
  std::size_t dense_degree = 8;    ///< More than streets and meshes have.
  /// In typical fixed costs, for a path that can carry only a part: the rest will need another.
  Interval narrow_surcharge{0, 3};
  int most_paths_in_an_exchange = 3;  ///< Each is a wide search, and a need in many pieces seldom gains.
  /// At a time. Nodes are numbered by place, so the searches of one stretch share the cache.
  std::size_t needs_shuffled = 10000;
  int sampled_arcs = 500;  ///< Enough for the median of the fixed costs.
  /// Of the radial insertions. It packs well, but gives little variety.
  double share_of_largest_first = 0.5;
  int near_arcs = 3;  ///< In a dense graph, a ball also takes one of a node's few cheapest ways in.

  // A perturbation is a few kicks in one small area, so that they can build on each other.
  int nodes_perturbed = 30;
  int kicks_in_a_perturbation = 10;
  double uphill = 0.3;  ///< In typical fixed costs: the most that a kick may lose.
  WholeInterval nodes_rebuilt{2, 11};
  Interval rebuilding_noise{0.5, 1.15};  ///< On fixed costs. Mostly down, so that new arcs get a chance.
  double share_of_site_kicks = 0.3;
  int nodes_near_a_site = 3;      ///< A site kick takes a site among so many nodes,
  int districts_of_a_site = 2;    ///< and reconsiders its own nodes and as many of its neighbours',
  int most_nodes_of_a_site = 60;  ///< but no more than these.
  int nodes_tempted = 10;         ///< By a new site. Each that moves wakes its neighbours.
  int draws_for_a_node = 4;       ///< Then the design is sparse, and a customer serves.

  double work_between_looks = 2e4;  ///< At the clock: under a millisecond.
} local_parameters;

}  // namespace

LocalSearch::LocalSearch(FlowEditor& editor, Random& random, const Deadline& deadline)
    : editor_(editor),
      network_(editor.network()),
      random_(random),
      deadline_(deadline),
      radial_(editor, random),
      is_queued_(network_.node_count(), 0),
      in_ball_(network_.node_count(), 0) {
  if (network_.has_penalties() && network_.has_fixed_links()) regrowth_.emplace(editor, random);
  std::vector<double> prices;
  for (int a = 0; a < network_.arc_count(); a += 1 + network_.arc_count() / local_parameters.sampled_arcs) {
    if (network_.arc(a).kind == ArcKind::link) prices.push_back(network_.arc(a).fixed);
  }
  if (prices.empty()) return;
  const auto middle = prices.begin() + count_of(prices) / 2;
  std::ranges::nth_element(prices, middle);
  typical_fixed_cost_ = *middle;
}

bool LocalSearch::has_time() {
  if (editor_.work() >= work_limit_) return false;
  if (editor_.work() < next_look_) return true;
  if (deadline_.expired()) return false;
  next_look_ = editor_.work() + local_parameters.work_between_looks;
  return true;
}

bool LocalSearch::insert_needy() {
  order_ = editor_.needy();
  const std::size_t stretch = local_parameters.needs_shuffled;
  for (std::size_t first = 0; first < order_.size(); first += stretch)
    random_.shuffle(std::span(order_).subspan(first, std::min(stretch, order_.size() - first)));
  const double surcharge = typical_fixed_cost_ * random_.within(local_parameters.narrow_surcharge);
  if (network_.is_radial()) {
    // The large needs go first, while there is room.
    if (random_.chance(local_parameters.share_of_largest_first))
      std::ranges::stable_sort(order_, {}, [&](int node) { return editor_.need(node); });
    return radial_.insert(order_, surcharge, [this] { return has_time(); });
  }
  return std::ranges::all_of(order_, [&](int node) {
    return has_time() && editor_.supply_in_parts(node, infinity, surcharge, network_.arc_count());
  });
}

bool LocalSearch::is_fed(int node) const {
  return std::ranges::any_of(network_.arcs_into(node), [&](int a) { return editor_.flow()[a] > 0; });
}

bool LocalSearch::is_key(int node) const {
  if (network_.demand(node) > 0) return true;
  const auto carries = [&](int a) { return editor_.flow()[a] > 0; };
  int degree = 0;
  for (const int a : network_.arcs_into(node)) degree += carries(a) ? 1 : 0;
  return degree > 0 && degree + std::ranges::count_if(network_.arcs_from(node), carries) > 2;
}

bool LocalSearch::supply_past_narrow_arcs(int node, double limit) {
  return network_.is_radial()
             ? radial_.supply_by_ejection(node, limit)
             : editor_.supply_in_parts(node, limit, 0, local_parameters.most_paths_in_an_exchange);
}

bool LocalSearch::exchange(int a) {
  const FlowEditor::Mark before = editor_.mark();
  const double limit = before.cost - local_parameters.least_gain * std::abs(before.cost);
  const int head = network_.arc(a).head;
  const bool found =
      editor_.cut({&a, 1}) && (editor_.supply_whole(head, limit) ||
                               (editor_.met_narrow_arc() && supply_past_narrow_arcs(head, limit)));
  if (found && editor_.cost() < limit) {
    assert(editor_.has_exact_cost());
    enqueue_changes(before);
    return true;
  }
  editor_.undo(before);
  return false;
}

void LocalSearch::enqueue(int node) {
  if (node == root_node || is_queued_[node] != 0) return;
  is_queued_[node] = 1;
  queue_.push_back(node);
}

void LocalSearch::enqueue_changes(FlowEditor::Mark since) {
  // An arc's first edit tells whether it was built; later ones only make the list a little longer.
  for (const auto& [a, old_flow] : editor_.edits_since(since)) {
    if ((old_flow > 0) == (editor_.flow()[a] > 0)) continue;
    const FlowArc& arc = network_.arc(a);
    enqueue(arc.tail);
    enqueue(arc.head);
    if (old_flow > 0 || network_.arcs_from(arc.head).size() > local_parameters.most_requeued) continue;
    for (const int onward : network_.arcs_from(arc.head)) enqueue(network_.arc(onward).head);
  }
}

void LocalSearch::drain_queue() {
  bool in_time = true;
  for (int index = 0; index < count_of(queue_); ++index) {
    const int node = queue_[index];
    is_queued_[node] = 0;
    in_time = in_time && has_time();
    if (!in_time || !is_key(node)) continue;
    for (const int a : network_.arcs_into(node)) {
      if (editor_.flow()[a] > 0) exchange(a);
    }
  }
  queue_.clear();
}

void LocalSearch::descend() {
  const double least_gain = std::clamp(local_parameters.pass_gain_per_node * network_.node_count(),
                                       local_parameters.pass_gain.low, local_parameters.pass_gain.high);
  for (double before = infinity; editor_.cost() < before * (1 - least_gain) && has_time();) {
    before = editor_.cost();
    if (regrowth_) {
      regrowth_->prune();
      regrowth_->grow();
    }
    for (int node = 1; node < network_.node_count(); ++node) enqueue(node);
    random_.shuffle(queue_);
    drain_queue();
    editor_.forget_edits();
  }
}

int LocalSearch::random_node() {
  for (int attempt = 0; attempt < local_parameters.draws_for_a_node; ++attempt) {
    const int node = 1 + random_.below(network_.node_count() - 1);
    if (is_fed(node)) return node;
  }
  return network_.customers()[random_.below(count_of(network_.customers()))].node;
}

const std::vector<int>& LocalSearch::ball(int centre, int size) {
  ball_.assign(1, centre);
  in_ball_[centre] = 1;
  const auto reach = [&](int node) {
    if (node == root_node || in_ball_[node] != 0) return;
    in_ball_[node] = 1;
    ball_.push_back(node);
  };
  int taken = 0;
  for (; taken < count_of(ball_) && size > 0; ++taken) {
    // A little disorder gives balls of many shapes.
    const int fixing = taken + random_.below(std::min(count_of(ball_) - taken, 1 + taken / 2));
    std::swap(ball_[taken], ball_[fixing]);
    const int node = ball_[taken];
    size -= is_fed(node) ? 1 : 0;
    // In a dense graph, all nodes are near; only the design tells them apart.
    const bool is_dense = network_.arcs_from(node).size() > local_parameters.dense_degree ||
                          network_.arcs_into(node).size() > local_parameters.dense_degree;
    const auto entering = network_.arcs_into(node);
    const int near = is_dense && network_.has_unit_costs()
                         ? *entering.begin() + random_.below(local_parameters.near_arcs)
                         : no_arc;
    for (const int a : entering) {
      if (!is_dense || a == near || editor_.flow()[a] > 0) reach(network_.tail(a));
    }
    for (const int a : network_.arcs_from(node)) {
      if (!is_dense || editor_.flow()[a] > 0) reach(network_.arc(a).head);
    }
  }
  for (const int node : ball_) in_ball_[node] = 0;
  ball_.resize(taken);
  return ball_;
}

bool LocalSearch::rebuild_around(int centre) {
  arcs_.clear();
  for (const int node : ball(centre, random_.within(local_parameters.nodes_rebuilt))) {
    for (const int a : network_.arcs_into(node)) arcs_.push_back(a);
  }
  if (!editor_.cut(arcs_)) return false;
  for (const int a : arcs_)
    editor_.set_fixed_cost(a, network_.arc(a).fixed * random_.within(local_parameters.rebuilding_noise));
  const bool repaired = insert_needy();
  for (const int a : arcs_) editor_.restore_fixed_cost(a);
  return repaired;
}

bool LocalSearch::change_sites(int site) {
  const FlowEditor::Mark before = editor_.mark();
  const int head = network_.arc(site).head;
  bool repaired = true;
  if (editor_.flow()[site] > 0) {
    repaired = editor_.cut({&site, 1});
    editor_.set_fixed_cost(site, infinity);
    repaired = repaired && insert_needy();
    for (const auto& [a, old_flow] : editor_.edits_since(before)) enqueue(network_.arc(a).head);
  } else {
    editor_.set_fixed_cost(site, 0);
    editor_.look_out_for(site);
  }
  if (repaired) {
    const int district =
        std::min(local_parameters.most_nodes_of_a_site,
                 local_parameters.districts_of_a_site * network_.node_count() / count_of(network_.sites()));
    for (const int node : ball(head, district)) enqueue(node);
    drain_queue();
  }
  editor_.restore_fixed_cost(site);
  editor_.look_out_for(no_arc);
  // The neighbours of a new site may have become too small to pay.
  for (const auto& [a, old_flow] : editor_.edits_since(before)) {
    if (a != site && network_.tail(a) == root_node) enqueue(network_.arc(a).head);
  }
  return repaired;
}

const std::vector<int>& LocalSearch::district_of(int site) {
  ball_.assign(1, network_.arc(site).head);
  in_ball_[ball_.front()] = 1;
  for (int index = 0; index < count_of(ball_); ++index) {
    for (const int a : network_.arcs_from(ball_[index])) {
      const int head = network_.arc(a).head;
      if (editor_.flow()[a] > 0 && std::exchange(in_ball_[head], 1) == 0) ball_.push_back(head);
    }
  }
  for (const int node : ball_) in_ball_[node] = 0;
  return ball_;
}

bool LocalSearch::move_site(int closing, int opening) {
  editor_.open_only(opening);
  editor_.look_out_for(opening);
  if (opening != no_arc) editor_.set_fixed_cost(opening, 0);
  bool repaired = true;
  if (closing != no_arc) {
    const std::vector<int> district = district_of(closing);
    repaired = editor_.cut({&closing, 1}) && insert_needy();
    if (repaired) std::ranges::for_each(district, [&](int node) { enqueue(node); });
  }
  if (repaired && opening != no_arc) {
    const int head = network_.arc(opening).head;
    if (regrowth_) regrowth_->grow_from(opening);
    for (const int node : ball(head, local_parameters.nodes_tempted)) enqueue(node);
    for (const int a : network_.arcs_from(head)) {
      const int customer = network_.arc(a).head;
      const int present = network_.largest_inflow(customer, editor_.flow());
      if (present != no_arc && network_.arc(a).unit < network_.arc(present).unit) enqueue(customer);
    }
  }
  drain_queue();
  if (opening != no_arc) editor_.restore_fixed_cost(opening);
  editor_.open_only(std::nullopt);
  editor_.look_out_for(no_arc);
  return repaired;
}

void LocalSearch::kick(int centre, double tolerance) {
  const FlowEditor::Mark before = editor_.mark();
  int site = no_arc;
  if (random_.chance(local_parameters.share_of_site_kicks)) {
    for (const int node : ball(centre, local_parameters.nodes_near_a_site)) {
      for (const int a : network_.arcs_into(node)) {
        if (network_.site_index(a) != no_arc && network_.is_decision(a)) site = a;
      }
    }
  }
  const bool repaired = site != no_arc ? change_sites(site) : rebuild_around(centre);
  if (repaired) {
    enqueue_changes(before);
    drain_queue();
  }
  assert(editor_.has_exact_cost());
  if (!repaired || editor_.cost() > before.cost + tolerance) editor_.undo(before);
}

void LocalSearch::perturb() {
  const std::vector<int> area = ball(random_node(), local_parameters.nodes_perturbed);
  FlowEditor::Mark best = editor_.mark();
  for (int count = 0; count < local_parameters.kicks_in_a_perturbation; ++count) {
    kick(area[random_.below(count_of(area))],
         local_parameters.uphill * typical_fixed_cost_ * random_.uniform());
    if (editor_.cost() <= best.cost) best = editor_.mark();
  }
  editor_.undo(best);
}

}  // namespace ndcl
