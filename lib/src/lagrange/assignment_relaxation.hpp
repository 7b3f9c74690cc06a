#pragma once

// The subgradient of the assignment function in v[t] is 1 less the number of picked sites within v[t]. As in
// subgradient.hpp, we step along it at the averaged y instead:
//
//   1. Each y[j] moves against its reduced cost, within the site limit. Twice that is its look-ahead.
//   2. v[t] <- v[t] + s[t] * (1 - the look-ahead y[j] of the sites within the new v[t]).
//
// That is the primal-dual method of Chambolle and Pock, with their diagonal step lengths: s[t] is a
// customer's scale over its number of partly open sites, and a site's is one over the scales of the customers
// that pay it.

#include <memory>
#include <optional>
#include <vector>

#include "lagrange/assignment_function.hpp"
#include "lagrange/limit_projection.hpp"
#include "lagrange/relaxation.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// The relaxation of a network that has SiteDistances, with one multiplier for each customer.
class AssignmentRelaxation final : public Relaxation {
 public:
  AssignmentRelaxation(const Network& network, std::shared_ptr<const SiteDistances> distances,
                       double typical_cost, const Deadline& deadline);

  [[nodiscard]] WarmStart cold_start(const Fixings& fixings) override;
  void start_at(const Flow& design, WarmStart& start) const override;
  void load(const Fixings& fixings, const WarmStart& start) override;
  [[nodiscard]] WarmStart save() const override;

  [[nodiscard]] std::optional<double> evaluate() override;
  bool step() override;

  [[nodiscard]] double reduced_cost(int a) const override { return function_.reduced_cost(a); }
  [[nodiscard]] SiteSubproblem& sites() override { return function_.sites(); }
  [[nodiscard]] const SiteSubproblem& sites() const override { return function_.sites(); }
  [[nodiscard]] double average(int a) const override { return site_average_[network().site_index(a)]; }
  [[nodiscard]] double estimate() const override { return estimate_; }
  [[nodiscard]] double work() const override { return function_.work() + work_; }

 private:
  struct Payments {
    double paid = 0;
    double scales = 0;  ///< Of the customers that pay.
  };

  void move_averages();
  [[nodiscard]] double stepped_length(int customer);
  void pay(int customer);
  [[nodiscard]] double cost_of_averages();

  std::shared_ptr<const SiteDistances> distances_;
  const Deadline& deadline_;
  AssignmentFunction function_;
  double typical_cost_;

  // By customer.
  std::vector<double> lengths_;
  std::vector<double> scale_;
  std::vector<int> open_within_;  ///< Sites with a look-ahead, at the last step.

  std::vector<double> site_average_;  ///< By site of the network.
  // By free site.
  std::vector<double> look_ahead_;
  std::vector<Payments> payments_;

  LimitProjection limit_;
  double least_scale_ = 0;
  double estimate_ = 0;
  double work_ = 0;
};

}  // namespace ndcl
