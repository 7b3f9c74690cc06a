#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "graph/problem.hpp"
#include "ndcl/instance.hpp"
#include "solve/units.hpp"

namespace ndcl {

/// The sizes that are worth having: each carries more than the one before, and costs more.
class PriceList {
 public:
  PriceList(const Instance& instance, const Units& units);

  [[nodiscard]] bool applies_to(const Arc& arc) const {
    return !sizes_.empty() && arc.status == Status::free && arc.length.value_or(0) > 0;
  }

  /// Adds the sizes' costs and their limit to a link.
  void price(FlowArc& link, double length, StepStore& store) const;

  /// The cheapest size for a flow in whole units, as an index into `Instance::sizes`.
  [[nodiscard]] std::size_t size_for(double flow) const;
  [[nodiscard]] std::size_t largest() const { return sizes_.back().index; }

 private:
  struct Entry {
    std::size_t index;
    double capacity;  ///< In whole units.
    double cost_per_length;
  };

  std::vector<Entry> sizes_;
};

}  // namespace ndcl
