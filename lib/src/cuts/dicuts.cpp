#include "cuts/dicuts.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct DicutParameters {
  double least_violation = 0.03;  ///< Less may be noise in the averages.
  double least_average = 0.003;   ///< Likewise; such arcs are left out of the search for sets.
  Interval full_from{0.3, 0.9};   ///< The average from which a limited arc is taken as full.
  double full_load = 0.5;         ///< In a mixed dicut, it must also carry this share of its capacity.
  Interval typical_shortfall{0.05, 0.6};  ///< In mean demands: what the search expects a set to miss.
  /// A mixed dicut that misses less than this share of a mean demand would need huge multipliers.
  double least_mixed_shortfall = 0.06;
  double least_gain_by_flow = 0.05;  ///< An arc that counts with its flow slows the searches, so it must pay.
  double share_of_mixed_rounds = 0.8;  ///< The other rounds find the simple dicuts that mixed ones hide.
  double share_of_customers_as_seeds = 0.2;  ///< Neighbouring seeds mostly find the same sets.
  double most_overlap = 0.7;                 ///< Cuts that share more of their arcs do the same work.
} dicut_parameters;

}  // namespace

/// Takes the limited arcs that are mostly built as full. The thresholds vary, so that calls find other sets.
void DicutSeparator::weigh_arcs(const PathRelaxation& relaxation, bool mixed) {
  const double full_from = random_.within(dicut_parameters.full_from);
  const double typical_shortfall =
      network_.mean_required() * random_.within(dicut_parameters.typical_shortfall);
  if (mixed) relaxation.optimiser().average_loads(loads_);
  weights_.assign(network_.arc_count(), {});
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    double average = network_.is_decision(a) ? relaxation.average(a) : 1;
    if (arc.kind == ArcKind::penalty || average < dicut_parameters.least_average) continue;
    if (arc.capacity < infinity && average > full_from &&
        (!mixed || arc.tail == root_node || loads_[a] > dicut_parameters.full_load * arc.capacity)) {
      weights_[a].supply = arc.capacity;
    } else {
      weights_[a].open = mixed ? std::min(average, loads_[a] / typical_shortfall) : average;
    }
  }
}

void DicutSeparator::list_entrances(const SetSearch::Found& set) {
  entrances_.clear();
  const auto add_if_crossing = [&](int a, int other_end) {
    if (set.is_marked[other_end] == 0 && network_.arc(a).kind != ArcKind::penalty) entrances_.push_back(a);
  };
  for (const int node : set.marked) {
    if (set.is_complement) {
      for (const int a : network_.arcs_from(node)) add_if_crossing(a, network_.arc(a).head);
    } else {
      for (const int a : network_.arcs_into(node)) add_if_crossing(a, network_.tail(a));
    }
  }
  if (set.is_complement) {
    for (const int a : network_.sites()) add_if_crossing(a, network_.arc(a).head);
  }
  work_ += work::set_member_listed * count_of(set.marked) + work::cut_term_built * count_of(entrances_);
}

void DicutSeparator::consider(const PathRelaxation& relaxation, const SetSearch::Found& set, bool mixed) {
  list_entrances(set);
  double missing = 0;
  for (const int node : set.marked) missing += network_.required(node);
  if (set.is_complement) missing = network_.total_required() - missing;
  for (const int a : entrances_) missing -= weights_[a].supply;
  if (missing <= 0) return;

  cut_.terms.clear();
  cut_.mixed.arcs.clear();
  double violation = 1;
  for (const int a : entrances_) {
    if (weights_[a].supply > 0 || relaxation.fixings()[a] == Fixing::closed) continue;
    const int head = network_.arc(a).head;
    const double most_flow = std::min(network_.arc(a).capacity,
                                      network_.arcs_from(head).empty() ? network_.demand(head) : infinity);
    const double weight = std::min(1.0, most_flow / missing);
    const double by_choice = network_.is_decision(a) ? weight * relaxation.average(a) : infinity;
    const double by_flow = mixed ? loads_[a] / missing : infinity;
    if (by_flow < by_choice - dicut_parameters.least_gain_by_flow) {
      cut_.mixed.arcs.push_back(a);
      violation -= by_flow;
    } else {
      cut_.terms.push_back({a, weight});
      violation -= by_choice;
    }
  }
  if (violation < dicut_parameters.least_violation) return;
  const bool is_mixed = !cut_.mixed.arcs.empty();
  if (is_mixed && missing < dicut_parameters.least_mixed_shortfall * network_.total_required() /
                                count_of(network_.customers()))
    return;
  // Short cuts spread their multiplier over few arcs, which makes it go further.
  const double score = violation / std::sqrt(count_of(cut_.terms) + count_of(cut_.mixed.arcs) + 1);
  Cut& cut = candidates_.emplace_back(Candidate{score, cut_}).cut;
  std::ranges::sort(cut.terms, {}, &Cut::Term::arc);
  if (!is_mixed) return;
  cut.mixed.nodes.assign(set.marked.begin(), set.marked.end());
  cut.mixed.is_complement = set.is_complement;
  cut.mixed.missing = missing;
  std::ranges::sort(cut.mixed.nodes);
  std::ranges::sort(cut.mixed.arcs);
}

void DicutSeparator::find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts) {
  if (network_.total_required() == 0) return;
  candidates_.clear();
  const bool mixed =
      relaxation.has_room_for_mixed_cuts() && random_.chance(dicut_parameters.share_of_mixed_rounds);
  weigh_arcs(relaxation, mixed);
  set_search_.set_weights(weights_);
  double spare = -network_.total_required();
  for (const int a : network_.sites()) spare += weights_[a].supply;
  const auto visit = [&](const SetSearch::Found& set) { consider(relaxation, set, mixed); };
  const double most_open = 1 - dicut_parameters.least_violation;
  for (int node = 1; node < network_.node_count(); ++node) {
    double supply = 0;
    for (const int a : network_.arcs_into(node)) supply += weights_[a].supply;
    const bool is_customer = network_.required(node) > 0;
    if (supply > 0 || (is_customer && random_.chance(dicut_parameters.share_of_customers_as_seeds)))
      set_search_.grow(node, false, most_open, visit);
    // Where supply is scarce, a site's surplus must find a way out.
    if (supply > spare && supply > 0) set_search_.grow(node, true, most_open, visit);
  }

  std::ranges::stable_sort(candidates_, std::greater{}, &Candidate::score);
  const auto first = static_cast<std::ptrdiff_t>(cuts.size());
  for (Candidate& candidate : candidates_) {
    if (count_of(cuts) - first == most_cuts) break;

    const auto is_alike = [&](const std::shared_ptr<const Cut>& other) {
      int common = 0;
      for (const Cut::Term& term : candidate.cut.terms)
        common += std::ranges::binary_search(other->terms, term.arc, {}, &Cut::Term::arc) ? 1 : 0;
      return common >=
             dicut_parameters.most_overlap * std::max(count_of(other->terms), count_of(candidate.cut.terms));
    };
    if (std::none_of(cuts.begin() + first, cuts.end(), is_alike))
      cuts.push_back(std::make_shared<const Cut>(std::move(candidate.cut)));
  }
}

}  // namespace ndcl
