#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lagrange/customer_stepper.hpp"
#include "lagrange/cut_stepper.hpp"
#include "lagrange/limit_projection.hpp"
#include "lagrange/restriction.hpp"

namespace ndcl {

/// Moves the averages of the groups in which at most one is built: a link's sizes, and a node's feeds.
class GroupStepper {
 public:
  GroupStepper(const Restriction& restriction, std::span<ArcState> arcs, CutStepper& cuts);

  /// Finds, for each contested node, the multiplier that keeps the averages of its feeds within one.
  /// `derivatives` are by decision, without its cost and its cuts.
  void settle_feeds(const std::vector<Derivatives>& derivatives, double limit_multiplier);
  /// That multiplier, for one of the feeds.
  [[nodiscard]] double feed_multiplier(int a) const {
    return network_.has_rivals(a) ? feed_multiplier_[network_.arc(a).head] : 0;
  }
  void forget_feeds() { std::ranges::fill(feed_multiplier_, 0.0); }

  /// Shifts weight from each size, and from not building the link, to the one that is cheapest at the
  /// look-ahead.
  void move_sizes(const Restriction::Ladder& ladder, const std::vector<Derivatives>& derivatives);

 private:
  /// A size: it is built with this decision and all before it.
  struct Size {
    int decision;
    double weight;
    double cost;     ///< The sum of their gradients,
    double root;     ///< of the roots of their curvatures, whose square bounds that of moving them together,
    double damping;  ///< and of their damping.
  };

  const Restriction& restriction_;
  const Network& network_;
  std::span<ArcState> arcs_;
  CutStepper& cuts_;
  LimitProjection projection_;
  std::vector<double> feed_multiplier_;  ///< By node.
  std::vector<Size> sizes_;
};

}  // namespace ndcl
