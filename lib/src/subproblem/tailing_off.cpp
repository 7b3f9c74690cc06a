#include "subproblem/tailing_off.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {
namespace {

/// The more fractional arcs there are, the less a branch on one gains. Sites gain much however many there
/// are, and without dicuts more rounds have nothing to add.
double least_progress(const Relaxation& relaxation, const Effort& effort, bool has_dicuts) {
  const int sites = relaxation.fractional_count(relaxation.free_sites());
  const int links = relaxation.fractional_count(relaxation.free_links());
  double rivals = 3;
  if (has_dicuts && relaxation.free_sites().empty()) {
    // Cuts found before the first branch on a link serve the whole subtree, so they are worth the most time.
    rivals = effort.is_below_link_branch ? 0.4 * links : links * (1 + links / 40.0);
  } else if (effort.is_root) {
    rivals = sites + links;
  }
  return effort.threshold / (10 + rivals);
}

}  // namespace

bool TailingOff::has_stalled(const Relaxation& relaxation, const Effort& effort, bool has_dicuts,
                             double before, double bound, double cutoff) {
  constexpr int most_reprieves = 4;
  const double least = least_progress(relaxation, effort, has_dicuts);
  const double gap = std::min(cutoff - before, std::max(before, 0.01 * cutoff));
  // While the averages cost much more than the bound, it has further to go. That promise fades.
  const double promise = 0.3 * (std::min(relaxation.optimiser().estimate(), cutoff) - bound) *
                         std::pow(effort.is_root ? 0.95 : 0.85, rounds_);
  const double gained = std::max(bound - before, promise) / gap;
  // Small gains are noisy, so they are averaged over more rounds.
  const double weight = std::clamp(7 * least, 0.25, 0.7);
  progress_ = ++rounds_ == 1 ? std::max(gained, least * (effort.is_root ? 3 : 1))
                             : progress_ + weight * (gained - progress_);
  return !(progress_ >= least) &&
         !(relaxation.optimiser().is_gathering_speed() && ++reprieves_ <= most_reprieves);
}

}  // namespace ndcl
