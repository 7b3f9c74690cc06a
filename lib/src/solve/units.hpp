#pragma once

#include "ndcl/instance.hpp"

namespace ndcl {

/// Turns an instance's amounts into whole numbers, so that the engine needs no tolerance for flows.
///
/// Decimal amounts are scaled exactly. Others get a fine grid, on which demands are rounded down and
/// capacities up, so that bounds stay valid. If some amount is too small for that grid, they are rounded the
/// other way, so that designs stay valid instead.
class Units {
 public:
  explicit Units(const Instance& instance);

  [[nodiscard]] double demand(double amount) const;
  [[nodiscard]] double capacity(double amount) const;
  [[nodiscard]] double per_unit(double cost) const { return cost / scale_; }
  [[nodiscard]] double amount(double whole) const { return whole / scale_; }

  [[nodiscard]] bool is_exact() const { return is_exact_; }
  [[nodiscard]] bool keeps_bounds_valid() const { return keeps_bounds_valid_; }
  [[nodiscard]] double smallest() const { return smallest_; }
  [[nodiscard]] double total_demand() const { return total_demand_; }

 private:
  static constexpr double tolerated_excess = 1e-9;  ///< Of a capacity: well within the checker's tolerance.

  [[nodiscard]] bool can_bind(double capacity) const {
    return capacity < total_demand_ * (1 + tolerated_excess);
  }

  double total_demand_ = 0;
  double smallest_ = unlimited;
  double scale_ = 1;
  bool is_exact_ = true;
  bool keeps_bounds_valid_ = true;
};

}  // namespace ndcl
