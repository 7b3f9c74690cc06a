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
  Interval most_unserved{0.02, 0.5};  ///< Of a customer with a penalty that is taken as part of the demand.
  double least_gain_by_flow = 0.05;  ///< An arc that counts with its flow slows the searches, so it must pay.
  double share_of_mixed_rounds = 0.8;  ///< The other rounds find the simple dicuts that mixed ones hide.
  double share_of_customers_as_seeds = 0.2;  ///< Neighbouring seeds mostly find the same sets.
} dicut_parameters;

}  // namespace

/// Takes the limited arcs that are mostly built as full. The thresholds vary, so that calls find other sets.
void DicutSeparator::weigh_arcs(const PathRelaxation& relaxation, bool mixed) {
  const double full_from = random_.within(dicut_parameters.full_from);
  const double typical_shortfall =
      network_.mean_demand() * random_.within(dicut_parameters.typical_shortfall);

  weights_.assign(network_.arc_count(), {});
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    double average = network_.is_decision(a) ? relaxation.average(a) : 1;
    if (!rows_.is_entrance(a) || average < dicut_parameters.least_average) continue;
    if (arc.capacity < infinity && arc.kind != ArcKind::penalty && average > full_from &&
        (!mixed || arc.tail == root_node || rows_.load_on(a) > dicut_parameters.full_load * arc.capacity)) {
      weights_[a].supply = arc.capacity;
    } else {
      weights_[a].open = mixed ? std::min(average, rows_.load_on(a) / typical_shortfall) : average;
    }
  }
}

void DicutSeparator::consider(const PathRelaxation& relaxation, const NodeSet& set, bool mixed) {
  double missing = rows_.open(set);
  for (const int a : rows_.entrances()) missing -= weights_[a].supply;
  if (missing <= 0) return;

  cut_.terms.clear();
  cut_.mixed.arcs.clear();
  double violation = 1;
  for (const int a : rows_.entrances()) {
    if (weights_[a].supply > 0) continue;
    const double weight = std::min(1.0, rows_.most_flow(a) / missing);
    const double by_choice = network_.is_decision(a) ? weight * relaxation.average(a) : infinity;
    const double by_flow = mixed ? rows_.load_on(a) / missing : infinity;
    if (by_flow < by_choice - dicut_parameters.least_gain_by_flow) {
      cut_.mixed.arcs.push_back(a);
      violation -= by_flow;
    } else {
      cut_.terms.push_back({a, weight});
      violation -= by_choice;
    }
  }
  cut_.mixed.missing = missing;
  if (violation >= dicut_parameters.least_violation) rows_.propose(set, cut_, violation);
}

void DicutSeparator::find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts,
                          Cut::Family family) {
  cut_.family = family;
  const bool mixed =
      relaxation.has_room_for_mixed_cuts() && random_.chance(dicut_parameters.share_of_mixed_rounds);
  rows_.load(relaxation, random_.within(dicut_parameters.most_unserved), !mixed);
  if (rows_.total_demand() == 0) return;
  weigh_arcs(relaxation, mixed);
  set_search_.set_weights(weights_, rows_.demands());
  double spare = -rows_.total_demand();
  for (const int a : network_.sites()) spare += weights_[a].supply;
  const auto visit = [&](const NodeSet& set) { consider(relaxation, set, mixed); };
  const double most_open = 1 - dicut_parameters.least_violation;
  for (int node = 1; node < network_.node_count(); ++node) {
    double supply = 0;
    for (const int a : network_.arcs_into(node)) supply += weights_[a].supply;
    const bool is_customer = rows_.demands()[node] > 0;
    if (supply > 0 || (is_customer && random_.chance(dicut_parameters.share_of_customers_as_seeds)))
      set_search_.grow(node, SetSearch::Side::inside, most_open, visit);
    // Where supply is scarce, a site's surplus must find a way out.
    if (supply > spare && supply > 0) set_search_.grow(node, SetSearch::Side::outside, most_open, visit);
  }

  rows_.choose(most_cuts, cuts);
}

}  // namespace ndcl
