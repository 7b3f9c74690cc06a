#pragma once

#include <atomic>
#include <functional>
#include <mutex>

#include "graph/network.hpp"

namespace ndcl {

struct Design {
  Flow flow;
  double cost = infinity;  ///< Infinite if there is none.
};

/// Whether a bound lies above a design's cost by more than rounding explains.
[[nodiscard]] bool refutes(double cost, double bound);

/// When a bound is close enough to a cost.
struct Tolerance {
  double gap = 0;
  double outside_cost = 0;  ///< This network's share of the costs that are already settled.
};

/// The best design of a network, for all threads, and the cutoff that follows from it.
class Incumbent {
 public:
  Incumbent(const Network& network, Tolerance tolerance);

  /// Keeps whatever parts of the design are cheaper, and returns whether there were any.
  /// A design without a flow only sets a cost to beat.
  bool offer(const Design& design);
  [[nodiscard]] bool is_of_interest(double cost) const;
  [[nodiscard]] Design design() const;
  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] double cost() const { return cost_; }

  /// A subproblem whose bound reaches this holds nothing worth finding.
  [[nodiscard]] double cutoff() const { return cutoff_; }

  /// Notes the bound of designs that the search has ruled out for reaching the cutoff.
  void exclude(double bound);

  /// The bound for the whole network, given one for all the designs that are not ruled out. The best design
  /// is among the ones or the others, so this is not held down to its cost: to pass it shows a fault.
  [[nodiscard]] double overall_bound(double open_bound) const;
  [[nodiscard]] bool refutes(double bound) const {
    return ndcl::refutes(cost_ + tolerance_.outside_cost, bound + tolerance_.outside_cost);
  }

 private:
  void keep(const Design& design);
  [[nodiscard]] double rounded_up(double bound) const;

  const Network& network_;
  Tolerance tolerance_;
  double granularity_;  ///< Some optimum is a multiple of this, if it is not zero.
  double ceiling_;
  mutable std::mutex mutex_;
  Design design_;
  double least_excluded_ = infinity;
  std::atomic<double> cost_ = infinity;
  std::atomic<double> cutoff_;
};

/// An Incumbent as seen from a reduced network, whose costs are lower by a constant.
class IncumbentView {
 public:
  explicit IncumbentView(Incumbent& incumbent) : incumbent_(&incumbent) {}

  /// For a network that is reduced once more. `lift` leads back to this one's flows.
  [[nodiscard]] IncumbentView reduced(double constant, const std::function<Flow(const Flow&)>& lift) const;

  [[nodiscard]] double cost() const { return incumbent_->cost() - offset_; }
  [[nodiscard]] double cutoff() const { return incumbent_->cutoff() - offset_; }
  [[nodiscard]] double offset() const { return offset_; }
  void exclude(double bound) const { incumbent_->exclude(bound + offset_); }
  bool offer(const Design& design) const;

 private:
  Incumbent* incumbent_;
  double offset_ = 0;
  std::function<Flow(const Flow&)> lift_;
};

}  // namespace ndcl
