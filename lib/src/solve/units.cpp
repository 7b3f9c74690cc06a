#include "solve/units.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {
namespace {

constexpr struct UnitParameters {
  // Totals of demand, in whole units. Both leave sums of a few such flows exact.
  double largest_exact_total = 0x1p50;
  double grid_total = 0x1p48;
  int most_doublings = 900;       ///< The scale must stay finite for the tiniest demands.
  int most_digits = 22;           ///< Larger powers of ten are not exact.
  double largest_decimal = 1e12;  ///< With more digits, any number would pass for a decimal.
  double decimal_noise = 1e-15;
  /// In grid units. A capacity may be exceeded by a few, which must stay within the checker's tolerance.
  double least_capacity = 1e9;
  double rounding_allowance = 1e-14;
} unit_parameters;

/// The least power of ten that makes the amount whole, but for a few roundings, or infinity.
double decimal_scale(double amount) {
  if (amount == std::floor(amount)) return 1;
  double scale = 1;
  for (int digits = 0;
       digits <= unit_parameters.most_digits && amount * scale < unit_parameters.largest_decimal;
       ++digits, scale *= 10) {
    const double scaled = amount * scale;
    if (std::abs(scaled - std::round(scaled)) <= unit_parameters.decimal_noise * scaled) return scale;
  }
  return unlimited;
}

}  // namespace

Units::Units(const Instance& instance) {
  for (const Node& node : instance.nodes) total_demand_ += node.demand;
  double smallest_demand = unlimited;
  double smallest_capacity = unlimited;
  const auto note = [&](double amount, double& smallest) {
    if (amount == 0 || !can_bind(amount)) return;
    scale_ = std::max(scale_, decimal_scale(amount));
    smallest = std::min(smallest, amount);
  };
  for (const Node& node : instance.nodes) {
    note(node.demand, smallest_demand);
    if (node.site) note(node.site->capacity, smallest_capacity);
  }
  for (const Arc& arc : instance.arcs) note(arc.capacity, smallest_capacity);
  for (const Size& size : instance.sizes) note(size.capacity, smallest_capacity);
  smallest_ = std::min(smallest_demand, smallest_capacity);

  is_exact_ = total_demand_ * scale_ <= unit_parameters.largest_exact_total;
  if (is_exact_) return;
  scale_ = std::ldexp(unit_parameters.grid_total,
                      std::min(unit_parameters.most_doublings, -std::ilogb(total_demand_)));
  keeps_bounds_valid_ =
      smallest_demand * scale_ >= 1 && smallest_capacity * scale_ >= unit_parameters.least_capacity;
}

double Units::demand(double amount) const {
  if (is_exact_) return std::round(amount * scale_);
  if (amount == 0) return 0;
  return keeps_bounds_valid_ ? std::floor(amount * scale_) : std::max(1.0, std::ceil(amount * scale_));
}

double Units::capacity(double amount) const {
  if (!can_bind(amount)) return unlimited;
  if (is_exact_) return std::round(amount * scale_);
  // The allowance lets three thirds fit into one.
  const double allowed =
      amount * scale_ * (1 + (keeps_bounds_valid_ ? unit_parameters.rounding_allowance : tolerated_excess));
  return keeps_bounds_valid_ ? std::ceil(allowed) : std::floor(allowed);
}

}  // namespace ndcl
