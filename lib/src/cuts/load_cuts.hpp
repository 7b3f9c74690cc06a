#pragma once

// Rows about the customers that share one arc.
//
// Size cuts: customers T, of demand D, load a link with no more than that, however large its size. So
//     the sum over T of d[t] * x[t,a] <= the sum over the sizes of min(capacity, D) * y[size].
// Where T is all that a link carries, this rounds its size up. It holds with prizes and radiality too.
//
// Packing cuts: in a radial network, a customer without a penalty by the unit uses an arc wholly or not at
// all. So those that use it are a knapsack's solution. They hold with prizes and sizes, but only in a radial
// network.

#include <span>
#include <vector>

#include "cuts/cover_separator.hpp"
#include "lagrange/path_relaxation.hpp"

namespace ndcl {

class LoadCutSeparator {
 public:
  explicit LoadCutSeparator(const Network& network) : network_(network) {}

  void find(const PathRelaxation& relaxation, CutList& cuts);
  [[nodiscard]] double work() const { return covers_.work() + work_; }

 private:
  /// A customer that knows a path over the arc.
  struct User {
    int customer;
    double average;  ///< Of x.
  };

  void list_users(const PathRelaxation& relaxation);
  void find_size_cut(const PathRelaxation& relaxation, int a, CutList& cuts);
  void find_packing_cuts(const PathRelaxation& relaxation, int a, CutList& cuts);
  void lift(Cut& cut, double capacity);
  [[nodiscard]] bool is_whole(const User& user) const;
  [[nodiscard]] double demand_of(const User& user) const {
    return network_.customers()[user.customer].demand;
  }

  const Network& network_;
  std::vector<std::vector<User>>
      users_;  ///< By arc, for those with a capacity. The largest averages come first.
  CoverSeparator covers_;
  CoverKnapsack knapsack_;
  double work_ = 0;
};

}  // namespace ndcl
