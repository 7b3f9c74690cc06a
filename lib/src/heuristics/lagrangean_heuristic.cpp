#include "heuristics/lagrangean_heuristic.hpp"

#include <algorithm>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct LookParameters {
  int looks_with_one_guide = 2;  ///< So each of the two guides meets each of the two constructions.
  // What a unit of work costs in credit. Each miss makes it dearer, since the best design has probably been
  // found.
  double least_charge = 0.3;
  double charge_per_miss = 0.2;
  double most_charge = 5;
  std::size_t most_remembered = 1'000'000;  ///< Configurations: a few tens of megabytes.
} look_parameters;

}  // namespace

void LagrangeanHeuristic::look(const Relaxation& relaxation, PrimalHeuristics& heuristics,
                               const IncumbentView& best) {
  const LookParameters& parameters = look_parameters;
  if (credit_ < 0 && best.cost() < infinity) return;
  const Network& network = relaxation.network();
  const Guide guide = guide_by_averages(relaxation, ++looks_ / parameters.looks_with_one_guide % 2 == 0);
  credit_ -= work::arc_rated * network.arc_count();
  if (!network.has_fixed_links()) {
    // The sites alone then settle the design.
    std::uint64_t hash = 0;
    for (const int a : network.sites()) hash += guide[a] > 0 ? Random(a).next() : 0;
    if (tried_sites_.size() > parameters.most_remembered) tried_sites_.clear();
    if (!tried_sites_.insert(hash).second) return;
  }
  const double before = heuristics.work();
  misses_ = best.offer(heuristics.guided(guide)) ? 0 : misses_ + 1;

  credit_ -=
      std::min(parameters.most_charge, parameters.least_charge + parameters.charge_per_miss * misses_) *
      (heuristics.work() - before);
}

}  // namespace ndcl
