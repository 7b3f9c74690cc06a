#pragma once

#include <memory>
#include <vector>

#include "lagrange/commodity.hpp"
#include "lagrange/dual_point.hpp"

namespace ndcl {

/// The cuts that are dualised at the moment, each cut down to the arcs that are still free.
class CutRows {
 public:
  void clear();

  /// Returns false if the choices satisfy the cut.
  bool add(const DualPoint::CutRow& saved, const Network& network, const Choices& choices,
           double largest_scale);

  /// Takes the rows' prices off `reduced_cost`, and returns their term in the bound.
  double advance(const Move& move, std::vector<double>& reduced_cost);
  void observe(const std::vector<ArcState>& arcs, Moments& moments);

  /// Leaves out the rows that have no price and are slack.
  [[nodiscard]] std::vector<DualPoint::CutRow> save() const;

  [[nodiscard]] int size() const { return count_of(rows_); }
  [[nodiscard]] int term_count() const { return count_of(terms_); }

 private:
  struct Row {
    std::shared_ptr<const Cut> cut;
    Multiplier price;
    int first_term;
    int last_term;
  };

  std::vector<Row> rows_;
  std::vector<Cut::Term> terms_;
};

}  // namespace ndcl
