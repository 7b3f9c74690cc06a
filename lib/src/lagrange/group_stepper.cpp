#include "lagrange/group_stepper.hpp"

#include <cmath>
#include <utility>

#include "lagrange/subgradient_parameters.hpp"

namespace ndcl {

GroupStepper::GroupStepper(const Restriction& restriction, std::span<ArcState> arcs, CutStepper& cuts)
    : restriction_(restriction),
      network_(restriction.network()),
      arcs_(arcs),
      cuts_(cuts),
      feed_multiplier_(network_.is_radial() ? network_.node_count() : 0, 0) {}

void GroupStepper::settle_feeds(const std::vector<Derivatives>& derivatives, double limit_multiplier) {
  for (const int node : restriction_.contested_nodes()) {
    projection_.clear();
    restriction_.for_each_free_feed(node, [&](int a) {
      auto [gradient, curvature] = cuts_.with_cuts(a, derivatives[a]);
      gradient += network_.arc(a).fixed + (network_.counts_as_site(a) ? limit_multiplier : 0);
      double with_upgrades = gradient;
      for (const int upgrade : network_.upgrades_of(a)) {
        if (!restriction_.is_free(upgrade)) break;
        with_upgrades +=
            network_.arc(upgrade).fixed + cuts_.with_cuts(upgrade, derivatives[upgrade]).gradient;
        gradient = std::min(gradient, with_upgrades);
      }
      const double ease = 1 / (curvature + subgradient_parameters.damping * arcs_[a].step_length);
      projection_.add(arcs_[a].average - ease * gradient, ease);
    });
    projection_.set_multiplier(feed_multiplier_[node]);
    feed_multiplier_[node] = projection_.solve(1);
  }
}

void GroupStepper::move_sizes(const Restriction::Ladder& ladder,
                              const std::vector<Derivatives>& derivatives) {
  sizes_.assign(1, {no_arc, 1, 0, 0, 0});
  const auto add = [&](int decision) {
    const auto [gradient, curvature] =
        cuts_.with_cuts(decision, derivatives[decision], subgradient_parameters.nearly_active_cut);
    Size& below = sizes_.back();
    const double average = std::min(below.weight, static_cast<double>(arcs_[decision].average));
    below.weight -= average;
    sizes_.push_back({decision, average,
                      below.cost + network_.arc(decision).fixed + feed_multiplier(decision) + gradient,
                      below.root + std::sqrt(curvature),
                      below.damping + subgradient_parameters.damping * arcs_[decision].step_length});
  };
  if (restriction_.is_free(ladder.link)) add(ladder.link);
  for (int upgrade = ladder.first; upgrade < ladder.last; ++upgrade) add(upgrade);

  Size& best = *std::ranges::min_element(sizes_, {}, &Size::cost);
  double moved = 0;  // In the roots' units: it has made the best dearer.
  for (Size& size : sizes_) {
    if (&size == &best || size.weight == 0) continue;
    const double root = best.root - size.root;
    const double gain = size.cost - best.cost - std::max(0.0, root * moved);
    const double weight =
        std::clamp(gain / (root * root + std::abs(best.damping - size.damping)), 0.0, size.weight);
    size.weight -= weight;
    best.weight += weight;
    moved += root * weight;
  }

  double average = 0;
  for (int index = count_of(sizes_) - 1; index > 0; --index) {
    average += sizes_[index].weight;
    const int decision = sizes_[index].decision;
    const float kept = average < subgradient_parameters.least_average ? 0 : static_cast<float>(average);
    if (kept != arcs_[decision].average)
      cuts_.note_change(decision, static_cast<double>(kept) - std::exchange(arcs_[decision].average, kept));
  }
}

}  // namespace ndcl
