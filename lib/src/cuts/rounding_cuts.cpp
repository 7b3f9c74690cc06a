#include "cuts/rounding_cuts.hpp"

#include <algorithm>
#include <cmath>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct RoundingParameters {
  double least_violation = 0.05;  ///< Less may be noise in the averages.
  int most_nodes = 40;            ///< A few districts.
  int most_entrances = 150;       ///< Longer cuts slow every search, and gain little.
  int most_seeds = 20;            ///< In a round, and one more for each cut that it may add.
  int most_divisors = 3;
  Interval most_unserved{0.02, 0.5};  ///< Of a customer with a penalty that is taken as part of the demand.
  Interval pull_noise{0.6, 1.4};      ///< So that rounds find other sets.

  double least_pull = 0.02;  ///< In mean demands. Neighbours without a flow between them may still fit.
  double full_from = 0.95;   ///< For the average, and for the share of the capacity that is used.
  double least_gain_by_flow = 0.02;  ///< An arc that counts with its flow slows the searches, so it must pay.
} rounding_parameters;

/// A link that nothing but a site feeds has that site's capacity. Other links of one size seldom repay these
/// cuts.
bool gives_divisor(const Relaxation& relaxation, int a) {
  const Network& network = relaxation.network();
  const FlowArc& arc = network.arc(a);
  if (!relaxation.restriction().is_free(a) || arc.capacity == infinity) return false;
  const double average = relaxation.average(a);
  return std::min(average, 1 - average) > Relaxation::clearly_fractional &&
         (arc.kind == ArcKind::upgrade || arc.steps != nullptr ||
          std::ranges::all_of(network.arcs_into(arc.tail),
                              [&](int in) { return network.tail(in) == root_node; }));
}

}  // namespace

void RoundingCutSeparator::find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts) {
  std::vector<int> seeds;
  relaxation.restriction().for_each_free_arc([&](int a) {
    if (gives_divisor(relaxation, a)) seeds.push_back(network_.arc(a).head);
  });
  if (seeds.empty() || !relaxation.has_room_for_mixed_cuts()) return;
  random_.shuffle(seeds);
  seeds.resize(std::min(count_of(seeds), rounding_parameters.most_seeds + most_cuts));

  rows_.load(relaxation, random_.within(rounding_parameters.most_unserved));
  for (const int seed : seeds) grow_from(relaxation, seed);
  rows_.choose(most_cuts, cuts);
}

void RoundingCutSeparator::grow_from(const PathRelaxation& relaxation, int seed) {
  for (int node = seed; node != root_node;) {
    mark(node);
    if (!consider(relaxation) || count_of(marked_) == rounding_parameters.most_nodes) break;
    node = root_node;
    for (const int near : pulled_) node = is_marked_[near] == 0 && pull_[near] > pull_[node] ? near : node;
  }
  for (const int node : pulled_) pull_[node] = 0;
  for (const int node : marked_) is_marked_[node] = 0;
  pulled_.clear();
  marked_.clear();
}

void RoundingCutSeparator::mark(int node) {
  marked_.push_back(node);
  is_marked_[node] = 1;
  const auto pull = [&](int other, double load) {
    if (other == root_node) return;
    if (pull_[other] == 0) pulled_.push_back(other);
    pull_[other] += (load + rounding_parameters.least_pull * network_.mean_demand()) *
                    random_.within(rounding_parameters.pull_noise);
  };
  for (const int a : network_.arcs_into(node)) pull(network_.tail(a), rows_.load_on(a));
  for (const int a : network_.arcs_from(node)) pull(network_.arc(a).head, rows_.load_on(a));
  work_ += work::set_neighbour_rated * count_of(pulled_);
}

bool RoundingCutSeparator::consider(const PathRelaxation& relaxation) {
  const RoundingParameters& parameters = rounding_parameters;
  const NodeSet set{marked_, is_marked_, false};
  const double demand = rows_.open(set);
  if (count_of(rows_.entrances()) > parameters.most_entrances) return false;

  entrances_.clear();
  std::vector<double> divisors;
  for (const int a : rows_.entrances()) {
    const double capacity = rows_.most_flow(a);
    bool is_free = false;
    network_.for_each_level(a, [&](int level, double from, double to) {
      is_free = is_free || relaxation.restriction().is_free(level);
      if (!gives_divisor(relaxation, level)) return;
      for (const double divisor : {std::min(to, capacity), from}) {
        if (divisor > 0 && divisor < demand && count_of(divisors) < parameters.most_divisors &&
            std::ranges::count(divisors, divisor) == 0)
          divisors.push_back(divisor);
      }
    });
    const bool is_full = network_.arc(a).can_feed() &&
                         (!is_free || relaxation.average(a) > parameters.full_from) &&
                         (network_.tail(a) == root_node ? capacity < demand
                                                        : rows_.load_on(a) > parameters.full_from * capacity);
    entrances_.push_back({a, capacity, is_free, rows_.load_on(a), is_full});
  }

  Rounding best{.violation = parameters.least_violation};
  for (const double divisor : divisors) {
    for (const bool takes_free_as_full : {false, true}) {
      Rounding rounding{divisor, takes_free_as_full};
      rounding.violation = round(relaxation, demand, rounding, nullptr);
      // On a tie, the cut that asks for more of the same arcs is the stronger.
      if (rounding.violation > best.violation + (takes_free_as_full ? parameters.least_violation : 0))
        best = rounding;
      work_ += work::cut_term_built * count_of(entrances_);
    }
  }
  if (best.divisor == 0) return true;
  Cut cut{{}, 0, Cut::Family::rounding};
  round(relaxation, demand, best, &cut);
  rows_.propose(set, cut, best.violation);
  return true;
}

double RoundingCutSeparator::round(const PathRelaxation& relaxation, double demand, const Rounding& rounding,
                                   Cut* cut) const {
  const auto is_full = [&](const Entrance& entrance) {
    return entrance.is_full && (rounding.takes_free_as_full || !entrance.is_free);
  };
  double missing = demand;
  for (const Entrance& entrance : entrances_) missing -= is_full(entrance) ? entrance.capacity : 0;
  if (missing <= 0) return 0;

  // All amounts are whole, so this is exact.
  const double divisor = rounding.divisor;
  const double rest = std::fmod(missing - 1, divisor) + 1;
  const double least = (missing - rest) / divisor + 1;
  const auto weight_of = [&](double capacity) {
    if (capacity >= missing) return least;
    const double beyond = std::fmod(capacity, divisor);
    return (capacity - beyond) / divisor + std::min(1.0, beyond / rest);
  };

  double violation = least;
  for (const Entrance& entrance : entrances_) {
    if (is_full(entrance) || (cut == nullptr && entrance.is_free && relaxation.average(entrance.arc) == 0))
      continue;
    const auto for_each_term = [&](const auto& visit) {
      network_.for_each_level(entrance.arc, [&](int level, double from, double to) {
        const double weight =
            weight_of(std::min(to, entrance.capacity)) - weight_of(std::min(from, entrance.capacity));
        if (weight > 0) visit(level, weight);
      });
    };
    double by_choice = entrance.is_free ? 0 : infinity;
    if (entrance.is_free)
      for_each_term([&](int level, double weight) { by_choice += weight * relaxation.average(level); });
    const bool by_flow = entrance.load / rest < by_choice - rounding_parameters.least_gain_by_flow;
    violation -= by_flow ? entrance.load / rest : by_choice;
    if (cut == nullptr) continue;
    if (by_flow) {
      cut->mixed.arcs.push_back(entrance.arc);
    } else {
      for_each_term([&](int level, double weight) { cut->terms.push_back({level, weight}); });
    }
  }
  if (cut != nullptr) {
    cut->least = least;
    cut->mixed.missing = rest;
  }
  return violation;
}

}  // namespace ndcl
