#include "cuts/cover_separator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/problem.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct CoverParameters {
  double least_depth = 0.01;     ///< The distance by which a cut must miss the target. Less may be noise.
  int most_divisors = 8;         ///< Sizes of fractional items to round by. Further ones seldom do better.
  double nearly_whole = 0.02;    ///< An average this near to 0 or 1 gives no divisor.
  double least_fraction = 1e-3;  ///< Rounding up a smaller one would magnify the errors of the weights.
  int most_projections = 40;     ///< Each solves a knapsack, and they converge slowly.
  double least_headroom = 1.2;   ///< They end when no cut can be this many times as deep as the best.
} cover_parameters;

}  // namespace

void CoverSeparator::clear() {
  labels_.clear();
  cover_.items.clear();
  target_.clear();
  point_.clear();
}

void CoverSeparator::add(int label, double size, double target, bool is_in_a_cover) {
  labels_.push_back(label);
  cover_.items.push_back({0, size});
  target_.push_back(target);
  point_.push_back(is_in_a_cover ? 1 : 0);
}

std::vector<Cut> CoverSeparator::find(double need) {
  std::vector<Cut> cuts;
  if (std::optional<Cut> cut = by_rounding(need)) cuts.push_back(std::move(*cut));
  if (std::optional<Cut> cut = by_projection(need)) cuts.push_back(std::move(*cut));
  return cuts;
}

/// Mixed-integer rounding of the cover row, with the items that are mostly in complemented.
std::optional<Cut> CoverSeparator::by_rounding(double need) {
  const int count = count_of(target_);
  std::optional<Cut> best;
  double best_depth = cover_parameters.least_depth;
  Cut cut{{}, 0};
  int divisors = 0;
  for (int pivot = 0; pivot < count && divisors < cover_parameters.most_divisors; ++pivot) {
    if (target_[pivot] < cover_parameters.nearly_whole || target_[pivot] > 1 - cover_parameters.nearly_whole)
      continue;
    ++divisors;
    const double divisor = cover_.items[pivot].size;
    for (const double in_from :
         {0.5, 1 - cover_parameters.nearly_whole, target_[pivot], std::nextafter(target_[pivot], 0.0)}) {
      double rest = need;
      for (int item = 0; item < count; ++item) rest -= target_[item] > in_from ? cover_.items[item].size : 0;
      const double fraction = rest / divisor - std::floor(rest / divisor);
      const bool rounds = fraction > cover_parameters.least_fraction;
      const auto rounded = [&](double size) {
        const double whole = std::floor(size / divisor);
        return rounds ? whole + std::min(1.0, (size / divisor - whole) / fraction) : size / divisor;
      };
      cut.terms.clear();
      cut.least = rounds ? std::ceil(rest / divisor) : rest / divisor;
      double reached = 0;
      double squared = 0;
      for (int item = 0; item < count; ++item) {
        const bool is_in = target_[item] > in_from;
        const double weight = is_in ? -rounded(-cover_.items[item].size) : rounded(cover_.items[item].size);
        cut.least += is_in ? weight : 0;
        reached += weight * target_[item];
        squared += weight * weight;
        if (weight > 0) cut.terms.push_back({labels_[item], weight});
      }
      work_ += work::cut_term_built * count;
      if (cut.terms.empty() || cut.least - reached <= best_depth * std::sqrt(squared)) continue;
      best_depth = (cut.least - reached) / std::sqrt(squared);
      best = cut;
    }
  }
  return best;
}

/// Walks towards the target within the hull of the covers, with the knapsack as its oracle, as Fenchel cuts
/// do.
std::optional<Cut> CoverSeparator::by_projection(double need) {
  const int count = count_of(target_);
  Cut best{{}, 0};
  double best_depth = cover_parameters.least_depth;
  for (int iteration = 0; iteration < cover_parameters.most_projections; ++iteration) {
    double squared = 0;
    double at_target = 0;
    for (int item = 0; item < count; ++item) {
      const double weight = cover_.items[item].cost = std::max(0.0, point_[item] - target_[item]);
      squared += weight * weight;
      at_target += weight * target_[item];
    }
    const double distance = std::sqrt(squared);
    if (distance <= cover_parameters.least_headroom * best_depth) break;
    const double least = cover_.solve(need);
    work_ += work::knapsack_item * count;
    if (least == infinity) break;
    if (least - at_target > best_depth * distance) {
      best_depth = (least - at_target) / distance;
      best.least = least / distance;
      best.terms.clear();
      for (int item = 0; item < count; ++item) {
        if (cover_.items[item].cost > 0)
          best.terms.push_back({labels_[item], cover_.items[item].cost / distance});
      }
    }
    // Items without weight come free with any cover; only as many as it needs are worth moving to.
    double spare = -need;
    for (const CoverKnapsack::Item& item : cover_.items) spare += item.picked ? item.size : 0;
    double slope = 0;
    double curvature = 0;
    for (int item = 0; item < count; ++item) {
      CoverKnapsack::Item& own = cover_.items[item];
      if (own.cost == 0 && target_[item] < 0.5 && spare >= own.size) {
        own.picked = false;
        spare -= own.size;
      }
      const double change = (own.picked ? 1 : 0) - point_[item];
      slope += own.cost * change;
      curvature += own.cost > 0 || (change > 0 && target_[item] < 1) ? change * change : 0;
    }
    if (slope >= 0) break;
    const double share = std::min(1.0, -slope / curvature);
    for (int item = 0; item < count; ++item)
      point_[item] += share * ((cover_.items[item].picked ? 1 : 0) - point_[item]);
  }
  return best.terms.empty() ? std::nullopt : std::optional(std::move(best));
}

}  // namespace ndcl
