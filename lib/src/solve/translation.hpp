#pragma once

#include <cstddef>
#include <vector>

#include "graph/problem.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"
#include "solve/price_list.hpp"
#include "solve/units.hpp"

namespace ndcl {

/// An instance as the engine's Problem. Node i becomes node i + 1, a site or a penalty an arc from the root,
/// and a two-way arc two links. What is forced open goes into a constant.
class Translation {
 public:
  explicit Translation(const Instance& instance);

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] const PriceList& price_list() const { return price_list_; }
  [[nodiscard]] double constant() const { return constant_; }

  /// The instance's arc behind a link.
  [[nodiscard]] std::size_t instance_arc(int arc) const { return instance_arc_[arc]; }

  /// The arcs that a plan uses, in either direction, and those that cost nothing to build.
  [[nodiscard]] std::vector<bool> arcs_used_by(const Solution& plan) const;

  /// The design and cost of a flow, in the user's terms.
  [[nodiscard]] Solution design_of(Flow flow) const;

 private:
  void add_nodes();
  void add_arcs();
  void simplify_without_capacities();
  [[nodiscard]] Flow real_amounts(Flow flow, const std::vector<int>& order) const;

  const Instance& instance_;
  Units units_;
  PriceList price_list_;
  Problem problem_;
  std::vector<std::size_t> instance_arc_;
  double constant_ = 0;
  /// The problem leaves out prizes or radiality, which a forest gives for nothing.
  bool needs_forest_ = false;
  bool has_prizes_ = false;
};

}  // namespace ndcl
