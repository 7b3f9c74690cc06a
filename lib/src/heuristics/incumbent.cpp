#include "heuristics/incumbent.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>

#include "heuristics/crossover.hpp"

namespace ndcl {
namespace {

/// The largest decimal that divides all costs, or 0. Amounts are whole, so some optimal flow is whole too.
double cost_granularity(const Network& network) {
  for (const double scale : {1.0, 1e1, 1e2, 1e3, 1e4}) {
    std::int64_t divisor = 0;
    const auto is_whole = [&](double cost) {
      const double whole = std::round(cost * scale);
      if (whole > 1e15 || std::abs(cost * scale - whole) > 1e-14 * whole) return false;
      if (divisor != 1) divisor = std::gcd(divisor, static_cast<std::int64_t>(whole));
      return true;
    };
    int a = 0;
    while (a < network.arc_count() && is_whole(network.arc(a).fixed) && is_whole(network.arc(a).unit)) ++a;
    if (a == network.arc_count()) return static_cast<double>(divisor) / scale;
  }
  return 0;
}

/// What rounding errors may have added to a bound.
double noise_in(double bound) {
  return 1e-11 * std::abs(bound);
}

}  // namespace

Incumbent::Incumbent(const Network& network, Tolerance tolerance)
    : network_(network),
      tolerance_(tolerance),
      granularity_(cost_granularity(network)),
      ceiling_(1.01 * network.cost_ceiling() + 1),
      cutoff_(ceiling_) {}

bool Incumbent::is_of_interest(double cost) const {
  constexpr double worth_crossing = 1.03;
  return network_.has_fixed_links() ? cost < worth_crossing * cost_ : cost < cost_;
}

bool Incumbent::offer(const Design& design) {
  if (!is_of_interest(design.cost)) return false;
  const std::scoped_lock lock(mutex_);
  Design child;
  if (!design_.flow.empty() && !design.flow.empty()) {
    child.flow = cross(network_, design_.flow, design.flow);
    if (network_.within_site_limit(child.flow)) child.cost = network_.cost_of(child.flow);
  }
  const Design& best = child.cost < design.cost ? child : design;
  if (best.cost >= cost_) return false;
  keep(best);
  return true;
}

void Incumbent::keep(const Design& design) {
  design_ = design;
  cost_ = design.cost;
  double cutoff = design.cost - tolerance_.gap * (design.cost + tolerance_.outside_cost);
  if (granularity_ > 0) {
    const double last_multiple_below = (std::ceil(cutoff / granularity_) - 1) * granularity_;
    cutoff = std::min(cutoff, last_multiple_below + 2 * (noise_in(design.cost) + 1e-6 * granularity_));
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
  return std::max(bound, std::ceil((bound - noise_in(bound)) / granularity_ - 1e-6) * granularity_);
}

double Incumbent::overall_bound(double open_bound) const {
  const std::scoped_lock lock(mutex_);
  const double bound = std::max(0.0, std::min(open_bound, least_excluded_));
  return std::min(bound >= ceiling_ ? infinity : rounded_up(bound), design_.cost);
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
