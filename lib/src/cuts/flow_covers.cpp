#include "cuts/flow_covers.hpp"

#include <algorithm>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct FlowCoverParameters {
  double least_violation = 0.05;     ///< Less may be noise in the averages.
  double least_average = 0.003;      ///< Likewise; such arcs are left out of the search for sets.
  Interval full_from{0.3, 0.9};      ///< The average from which a limited arc is taken as full,
  double full_load = 0.5;            ///< if it carries this share of its capacity.
  Interval typical_surplus{0.3, 2};  ///< In mean demands: what the search expects of a set.
  /// The other rounds find the covers of sites alone, which a link that is only half full would spoil.
  double share_of_rounds_with_links = 0.5;
  /// Of a mean demand, and of the cover's capacity. A smaller surplus would need a huge multiplier.
  double least_surplus = 0.03;
  double least_surplus_share = 1e-3;
  double margin = 1e-12;  ///< Of the cover's capacity, against the rounding of the weights.
} flow_cover_parameters;

}  // namespace

/// What a site leaves unused counts against a set as an exit does. The thresholds vary, so that calls find
/// other sets.
void FlowCoverSeparator::weigh_arcs(const PathRelaxation& relaxation) {
  const FlowCoverParameters& parameters = flow_cover_parameters;
  const double full_from = random_.within(parameters.full_from);
  const double typical_surplus = network_.mean_demand() * random_.within(parameters.typical_surplus);
  covers_links_ = random_.chance(parameters.share_of_rounds_with_links);
  weights_.assign(network_.arc_count(), {});
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    const double average = network_.is_decision(a) ? relaxation.average(a) : 1;
    if (average < parameters.least_average) continue;
    if (average > full_from && rows_.load_on(a) > parameters.full_load * arc.capacity) {
      const double unused = std::max(0.0, average * arc.capacity - rows_.load_on(a));
      weights_[a] = {arc.tail == root_node ? -unused / typical_surplus : 0, arc.capacity};
    } else if (arc.tail != root_node) {
      weights_[a].open = average;
    }
  }
}

bool FlowCoverSeparator::can_cover(int a) const {
  return weights_[a].supply > 0 && (covers_links_ || network_.tail(a) == root_node);
}

double FlowCoverSeparator::open(const Restriction& restriction, const NodeSet& set) {
  Cut::Cover& cover = cut_.cover;
  cover.arcs.clear();
  cover.most_flow = 0;
  exits_.clear();
  double demand = 0;
  for (const int node : set.marked) {
    demand += rows_.demands()[node];
    for (const int a : network_.arcs_into(node)) {
      if (!can_cover(a) || set.is_marked[network_.tail(a)] != 0) continue;
      cover.arcs.push_back(a);
      cover.most_flow += weights_[a].supply;
    }
    for (const int a : network_.arcs_from(node)) {
      if (set.is_marked[network_.arc(a).head] != 0 || restriction.is_closed(a)) continue;
      demand += weights_[a].supply;
      if (weights_[a].supply == 0) exits_.push_back(a);
    }
  }
  work_ += work::set_member_listed * count_of(set.marked) + work::cut_term_built * count_of(exits_);
  return demand;
}

void FlowCoverSeparator::consider(const PathRelaxation& relaxation, const NodeSet& set) {
  const FlowCoverParameters& parameters = flow_cover_parameters;
  const double demand = open(relaxation.restriction(), set);
  Cut::Cover& cover = cut_.cover;
  const double surplus = cover.surplus = cover.most_flow - demand;
  if (surplus < std::max(parameters.least_surplus * network_.mean_demand(),
                         parameters.least_surplus_share * cover.most_flow))
    return;

  cut_.terms.clear();
  cut_.least = -(demand + parameters.margin * cover.most_flow) / surplus;
  double sum = 0;
  const auto add_term = [&](int a, double weight) {
    if (relaxation.restriction().is_free(a)) {
      cut_.terms.push_back({a, weight});
      sum += weight * relaxation.average(a);
    } else {
      cut_.least -= weight;
    }
  };
  for (const int a : exits_) {
    const double most = std::min(surplus, rows_.most_flow(a));
    network_.for_each_level(a, [&](int level, double from, double to) {
      if (from < most) add_term(level, (std::min(to, most) - from) / surplus);
    });
  }
  for (const int a : cover.arcs) {
    sum -= rows_.load_on(a) / surplus;
    const double weight = weights_[a].supply / surplus - 1;
    if (weight <= 0) continue;
    cut_.least += weight;
    add_term(a, weight);
  }
  std::ranges::sort(cover.arcs);
  if (cut_.least - sum >= parameters.least_violation && !cut_.terms.empty())
    rows_.propose(set, cut_, cut_.least - sum);
}

void FlowCoverSeparator::find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts,
                              Cut::Family family) {
  cut_.family = family;
  rows_.load(relaxation, infinity);  // Any customer may take its whole demand.
  weigh_arcs(relaxation);
  std::vector<int> seeds;
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (can_cover(a) && network_.arc(a).can_feed()) seeds.push_back(network_.arc(a).head);
  }
  if (seeds.empty()) return;
  set_search_.set_weights(weights_, rows_.demands());
  for (const int seed : seeds) {
    set_search_.grow(seed, SetSearch::Side::surplus, 1 - flow_cover_parameters.least_violation,
                     [&](const NodeSet& set) { consider(relaxation, set); });
  }
  rows_.choose(most_cuts, cuts);
}

}  // namespace ndcl
