#include "heuristics/lagrangean_heuristic.hpp"

#include <algorithm>

namespace ndcl {

void LagrangeanHeuristic::look(const Relaxation& relaxation, PrimalHeuristics& heuristics,
                               const IncumbentView& best) {
  constexpr std::size_t most_remembered = 1'000'000;
  if (credit_ < 0 && best.cost() < infinity) return;
  const Network& network = relaxation.network();
  const Guide guide = guide_by_averages(relaxation, ++looks_ % 4 < 2);
  credit_ -= 0.03 * network.arc_count();
  if (!network.has_fixed_links()) {
    // The sites alone then settle the design.
    std::uint64_t hash = 0;
    for (const int a : network.sites()) hash += guide[a] > 0 ? Random(a).next() : 0;
    if (tried_sites_.size() > most_remembered) tried_sites_.clear();
    if (!tried_sites_.insert(hash).second) return;
  }
  const double before = heuristics.work();
  misses_ = best.offer(heuristics.guided(guide)) ? 0 : misses_ + 1;
  // Each miss makes the next look dearer, since the best design has probably been found.
  credit_ -= std::min(5.0, 0.3 + 0.2 * misses_) * (heuristics.work() - before);
}

}  // namespace ndcl
