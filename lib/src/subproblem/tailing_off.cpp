#include "subproblem/tailing_off.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {
namespace {

constexpr struct TailingOffParameters {
  // A branch is taken to close 1 / (base + rivals) of the gap, where the rivals are the other fractional
  // arcs.
  double base = 10;
  double rivals_of_a_site = 3;  ///< A branch on a site gains much, however many are fractional.
  double rivals_per_link = 0.4;
  /// Cuts found before the first branch on a link serve the whole subtree. From this many fractional links
  /// on, their worth grows with the square.
  double many_links = 40;
  /// They gain slowly but for long, and a branch settles only one arc.
  double root_threshold_with_load_cuts = 0.2;

  double least_gap = 0.01;  ///< Of the cutoff. Without a good design, the bound itself is the yardstick.
  /// While the averages cost more than the bound, it has further to go. This share of that counts as gained,
  /// and fades with each round.
  double promise = 0.3;
  double promise_kept_at_root = 0.95;
  double promise_kept_in_tree = 0.85;

  // The newest round's weight in the running average. Small gains are noisy, so they are averaged for longer.
  double weight_per_progress = 7;
  double least_weight = 0.25;
  double most_weight = 0.7;
  double root_head_start = 3;  ///< The first rounds after dual ascent often gain nothing.
  int most_reprieves = 4;      ///< Rounds granted because some multiplier is still gathering speed.
} tailing_off_parameters;

/// The share of the gap that a branch would close.
double gain_of_a_branch(const Relaxation& relaxation, const Effort& effort, bool has_dicuts) {
  const TailingOffParameters& parameters = tailing_off_parameters;
  const int sites = relaxation.fractional_count(relaxation.free_sites());
  const int links = relaxation.fractional_count(relaxation.free_links()) +
                    relaxation.fractional_count(relaxation.restriction().free_upgrades());
  double rivals = parameters.rivals_of_a_site;
  if (has_dicuts && relaxation.free_sites().empty()) {
    rivals = links *
             (effort.is_below_link_branch ? parameters.rivals_per_link : 1 + links / parameters.many_links);
  } else if (effort.is_root) {
    rivals = sites + links;
  }
  const Network& network = relaxation.network();
  const bool has_load_cuts = effort.is_root && (network.is_radial() || network.has_steps());
  return (has_load_cuts ? parameters.root_threshold_with_load_cuts : 1) * effort.threshold /
         (parameters.base + rivals);
}

}  // namespace

bool TailingOff::has_stalled(const Relaxation& relaxation, const Effort& effort, bool has_dicuts,
                             double before, double bound, double cutoff) {
  const TailingOffParameters& parameters = tailing_off_parameters;
  const double wanted = gain_of_a_branch(relaxation, effort, has_dicuts);
  const double gap = std::min(cutoff - before, std::max(before, parameters.least_gap * cutoff));
  const double kept = effort.is_root ? parameters.promise_kept_at_root : parameters.promise_kept_in_tree;
  const double promised =
      parameters.promise * (std::min(relaxation.estimate(), cutoff) - bound) * std::pow(kept, rounds_);
  const double gained = std::max(bound - before, promised) / gap;

  if (++rounds_ == 1) {
    progress_ = std::max(gained, wanted * (effort.is_root ? parameters.root_head_start : 1));
  } else {
    progress_ +=
        std::clamp(parameters.weight_per_progress * wanted, parameters.least_weight, parameters.most_weight) *
        (gained - progress_);
  }
  if (progress_ >= wanted) return false;
  return !relaxation.is_gathering_speed() || ++reprieves_ > parameters.most_reprieves;
}

}  // namespace ndcl
