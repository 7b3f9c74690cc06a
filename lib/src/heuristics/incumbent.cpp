#include "heuristics/incumbent.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "heuristics/crossover.hpp"

namespace ndcl {
namespace {

constexpr struct IncumbentParameters {
  double worth_crossing = 1.03;  ///< A design dearer than this, against the best, seldom has a better part.
  std::array<double, 5> decimal_scales{1, 1e1, 1e2, 1e3,
                                       1e4};  ///< Finer granules would add nothing to a bound.
  double largest_whole = 1e15;                ///< Beyond it, a double cannot tell.
  double cost_noise = 1e-14;                  ///< What rounding may have added to a cost,
  double bound_noise = 1e-11;                 ///< to a bound,
  double granule_noise = 1e-6;                ///< and to a count of granules.
  double refuting_excess = 1e-9;              ///< The finest gap that is ever proved.
  double ceiling_margin = 1.01;  ///< A bound this far above the dearest design proves that there is none.
} incumbent_parameters;

/// The largest decimal that divides all costs, or 0. Amounts are whole, so some optimal flow is whole too.
double cost_granularity(const Network& network) {
  for (const double scale : incumbent_parameters.decimal_scales) {
    std::int64_t divisor = 0;
    const auto is_whole = [&](double cost) {
      const double whole = std::round(cost * scale);
      if (whole > incumbent_parameters.largest_whole ||
          std::abs(cost * scale - whole) > incumbent_parameters.cost_noise * whole)
        return false;
      if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(whole));
      return true;
    };
    int a = 0;
    while (a < network.decision_count() && is_whole(network.arc(a).fixed) && is_whole(network.arc(a).unit))
      ++a;
    if (a == network.decision_count()) return static_cast<double>(divisor) / scale;
  }
  return 0;
}

double noise_in(double bound) {
  return incumbent_parameters.bound_noise * std::abs(bound);
}

}  // namespace

bool refutes(double cost, double bound) {
  return bound > cost * (1 + incumbent_parameters.refuting_excess);
}

Incumbent::Incumbent(const Network& network, Tolerance tolerance)
    : network_(network),
      tolerance_(tolerance),
      granularity_(cost_granularity(network)),
      ceiling_(incumbent_parameters.ceiling_margin * network.cost_ceiling() + 1),
      cutoff_(ceiling_) {}

bool Incumbent::is_of_interest(double cost) const {
  return network_.has_fixed_links() ? cost < incumbent_parameters.worth_crossing * cost_ : cost < cost_;
}

bool Incumbent::offer(const Design& design) {
  if (!is_of_interest(design.cost)) return false;
  const std::scoped_lock lock(mutex_);
  Design child;
  if (!design_.flow.empty() && !design.flow.empty()) {
    child.flow = cross(network_, design_.flow, design.flow);
    if (network_.admits(child.flow)) child.cost = network_.cost_of(child.flow);
  }
  const Design& best = child.cost < design.cost ? child : design;
  if (best.cost >= cost_) return false;
  keep(best);
  return true;
}

void Incumbent::keep(const Design& design) {
  assert(design.flow.empty() || network_.is_design(design.flow, design.cost));
  design_ = design;
  cost_ = design.cost;
  double cutoff = design.cost - tolerance_.gap * (design.cost + tolerance_.outside_cost);
  if (granularity_ > 0) {
    const double last_multiple_below = (std::ceil(cutoff / granularity_) - 1) * granularity_;
    cutoff = std::min(cutoff, last_multiple_below + 2 * (noise_in(design.cost) +
                                                         incumbent_parameters.granule_noise * granularity_));
  }
  cutoff_ = cutoff;
}

Design Incumbent::design() const {
  const std::scoped_lock lock(mutex_);
  return design_;
}

void Incumbent::exclude(double bound) {
  const std::scoped_lock lock(mutex_);
  least_excluded_ = std::min(least_excluded_, bound);
}

double Incumbent::rounded_up(double bound) const {
  if (granularity_ == 0 || bound == infinity) return bound;
  return std::max(bound,
                  std::ceil((bound - noise_in(bound)) / granularity_ - incumbent_parameters.granule_noise) *
                      granularity_);
}

double Incumbent::overall_bound(double open_bound) const {
  const std::scoped_lock lock(mutex_);
  const double bound = std::max(0.0, std::min(open_bound, least_excluded_));
  return bound >= ceiling_ ? infinity : rounded_up(bound);
}

IncumbentView IncumbentView::reduced(double constant, const std::function<Flow(const Flow&)>& lift) const {
  IncumbentView inner = *this;
  inner.offset_ += constant;
  inner.lift_ = lift;
  if (lift_) inner.lift_ = [outer = lift_, lift](const Flow& flow) { return outer(lift(flow)); };
  return inner;
}

bool IncumbentView::offer(const Design& design) const {
  if (!incumbent_->is_of_interest(design.cost + offset_)) return false;
  if (!lift_) return incumbent_->offer(design);
  Design lifted{lift_(design.flow), 0};
  lifted.cost = incumbent_->network().cost_of(lifted.flow);
  return incumbent_->offer(lifted);
}

}  // namespace ndcl
