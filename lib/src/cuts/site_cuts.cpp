#include "cuts/site_cuts.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct SiteCutParameters {
  double least_depth = 0.01;   ///< The distance by which a cut must miss y. Less may be noise.
  int most_divisors = 8;       ///< Capacities of fractional sites to round by. Further ones seldom do better.
  double nearly_whole = 0.02;  ///< An average this near to 0 or 1 gives no divisor.
  double least_fraction = 1e-3;  ///< Rounding up a smaller one would magnify the errors of the weights.
  int most_projections = 40;     ///< Each solves a knapsack, and they converge slowly.
  double least_headroom = 1.2;   ///< They end when no cut can be this many times as deep as the best.
} site_cut_parameters;

}  // namespace

void SiteCutSeparator::find(const Relaxation& relaxation, CutList& cuts) {
  const double need = relaxation.restriction().uncovered();
  if (need <= 0 || !relaxation.network().has_limited_sites()) return;
  cover_.items.clear();
  target_.clear();
  point_.clear();
  for (int index = 0; index < count_of(relaxation.free_sites()); ++index) {
    const int a = relaxation.free_sites()[index];
    cover_.items.push_back({0, std::min(relaxation.network().arc(a).capacity, need)});
    target_.push_back(relaxation.average(a));
    point_.push_back(relaxation.sites().is_picked(index) ? 1 : 0);
  }
  if (auto cut = by_rounding(relaxation.free_sites(), need))
    cuts.push_back(std::make_shared<const Cut>(std::move(*cut)));
  if (auto cut = by_projection(relaxation.free_sites(), need))
    cuts.push_back(std::make_shared<const Cut>(std::move(*cut)));
}

/// Mixed-integer rounding of the cover row, with the sites that are mostly open complemented.
std::optional<Cut> SiteCutSeparator::by_rounding(const std::vector<int>& sites, double need) {
  const int count = count_of(target_);
  std::optional<Cut> best;
  double best_depth = site_cut_parameters.least_depth;
  Cut cut{{}, 0, Cut::Family::implied};
  int divisors = 0;
  for (int pivot = 0; pivot < count && divisors < site_cut_parameters.most_divisors; ++pivot) {
    if (target_[pivot] < site_cut_parameters.nearly_whole ||
        target_[pivot] > 1 - site_cut_parameters.nearly_whole)
      continue;
    ++divisors;
    const double divisor = cover_.items[pivot].size;
    for (const double open_from :
         {0.5, 1 - site_cut_parameters.nearly_whole, target_[pivot], std::nextafter(target_[pivot], 0.0)}) {
      double rest = need;
      for (int site = 0; site < count; ++site)
        rest -= target_[site] > open_from ? cover_.items[site].size : 0;
      const double fraction = rest / divisor - std::floor(rest / divisor);
      const bool rounds = fraction > site_cut_parameters.least_fraction;
      const auto rounded = [&](double size) {
        const double whole = std::floor(size / divisor);
        return rounds ? whole + std::min(1.0, (size / divisor - whole) / fraction) : size / divisor;
      };
      cut.terms.clear();
      cut.least = rounds ? std::ceil(rest / divisor) : rest / divisor;
      double reached = 0;
      double squared = 0;
      for (int site = 0; site < count; ++site) {
        const bool is_open = target_[site] > open_from;
        const double weight = is_open ? -rounded(-cover_.items[site].size) : rounded(cover_.items[site].size);
        cut.least += is_open ? weight : 0;
        reached += weight * target_[site];
        squared += weight * weight;
        if (weight > 0) cut.terms.push_back({sites[site], weight});
      }
      work_ += work::cut_term_built * count;
      if (cut.terms.empty() || cut.least - reached <= best_depth * std::sqrt(squared)) continue;
      best_depth = (cut.least - reached) / std::sqrt(squared);
      best = cut;
    }
  }
  return best;
}

/// Walks towards y within the hull of the covers, with the knapsack as its oracle, as Fenchel cuts do.
std::optional<Cut> SiteCutSeparator::by_projection(const std::vector<int>& sites, double need) {
  const int count = count_of(target_);
  Cut best{{}, 0, Cut::Family::implied};
  double best_depth = site_cut_parameters.least_depth;
  for (int iteration = 0; iteration < site_cut_parameters.most_projections; ++iteration) {
    double squared = 0;
    double at_target = 0;
    for (int site = 0; site < count; ++site) {
      const double weight = cover_.items[site].cost = std::max(0.0, point_[site] - target_[site]);
      squared += weight * weight;
      at_target += weight * target_[site];
    }
    const double distance = std::sqrt(squared);
    if (distance <= site_cut_parameters.least_headroom * best_depth) break;
    const double least = cover_.solve(need);
    work_ += work::knapsack_item * count;
    if (least == infinity) break;
    if (least - at_target > best_depth * distance) {
      best_depth = (least - at_target) / distance;
      best.least = least / distance;
      best.terms.clear();
      for (int site = 0; site < count; ++site) {
        if (cover_.items[site].cost > 0)
          best.terms.push_back({sites[site], cover_.items[site].cost / distance});
      }
    }
    // Sites without weight come free with any cover; only as many as it needs are worth moving to.
    double spare = -need;
    for (const CoverKnapsack::Item& item : cover_.items) spare += item.picked ? item.size : 0;
    double slope = 0;
    double curvature = 0;
    for (int site = 0; site < count; ++site) {
      CoverKnapsack::Item& item = cover_.items[site];
      if (item.cost == 0 && target_[site] < 0.5 && spare >= item.size) {
        item.picked = false;
        spare -= item.size;
      }
      const double change = (item.picked ? 1 : 0) - point_[site];
      slope += item.cost * change;
      curvature += item.cost > 0 || (change > 0 && target_[site] < 1) ? change * change : 0;
    }
    if (slope >= 0) break;
    const double share = std::min(1.0, -slope / curvature);
    for (int site = 0; site < count; ++site)
      point_[site] += share * ((cover_.items[site].picked ? 1 : 0) - point_[site]);
  }
  return best.terms.empty() ? std::nullopt : std::optional(std::move(best));
}

}  // namespace ndcl
