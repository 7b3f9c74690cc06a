#pragma once

// Every bound is a value of this function, and rests on nothing else. For any multipliers w, k, m >= 0,
//
//   L = the fixed costs of the built arcs
//     + for each customer, its shortest path or its penalty                         (PathOracle)
//     + the cheapest choice of free links, by r[a] = f[a] - sum w[t,a] - k[a] - sum m g[a]
//     (link_subproblem.hpp)
//     + the cheapest set of free sites, by r                                        (SiteSubproblem)
//     + sum m h - the k[a] of the built arcs
//
// is at most the cost of every design of the restriction. docs/method.md says why.

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "lagrange/arc_lengths.hpp"
#include "lagrange/arc_sums.hpp"
#include "lagrange/customer_loop.hpp"
#include "lagrange/dualised_rows.hpp"
#include "lagrange/multipliers.hpp"
#include "lagrange/path_oracle.hpp"
#include "lagrange/site_subproblem.hpp"

namespace ndcl {

class LagrangeanFunction {
 public:
  LagrangeanFunction(const DualisedRows& rows, CustomerLoop& customers);

  /// Call it after the fixings have changed.
  void reload() { lengths_.reload(); }

  /// Infinite if the restriction has no design, and nothing if time ran out. `best_known` is by customer, and
  /// shortens the searches: a wrong value there can only lower the result.
  [[nodiscard]] std::optional<double> evaluate(const Multipliers& multipliers,
                                               std::span<const double> best_known);

  // These speak of the last evaluation.
  [[nodiscard]] double reduced_cost(int a) const { return reduced_cost_[a]; }
  [[nodiscard]] const SiteSubproblem& sites() const { return sites_; }
  [[nodiscard]] SiteSubproblem& sites() { return sites_; }

  /// It holds the paths that a thread found.
  [[nodiscard]] const PathOracle& oracle(int thread) const { return *oracles_[thread]; }

  [[nodiscard]] const DirectLinks& direct_links() const { return lengths_.direct_links(); }
  [[nodiscard]] double labels_settled() const;
  [[nodiscard]] double work() const;

 private:
  [[nodiscard]] std::optional<double> customer_terms(const Multipliers& multipliers,
                                                     std::span<const double> best_known);
  [[nodiscard]] double link_terms(const Multipliers& multipliers);
  [[nodiscard]] double charge_cuts(const Multipliers& multipliers, bool implied);

  const DualisedRows& rows_;
  const Restriction& restriction_;
  const Network& network_;
  CustomerLoop& customers_;
  ArcLengths lengths_;
  std::vector<std::unique_ptr<PathOracle>> oracles_;  ///< By thread.
  std::vector<double> customer_term_;
  ArcSums<double> paid_;              ///< The sums of w[t,a].
  std::vector<double> reduced_cost_;  ///< By arc, for the free ones.
  SiteSubproblem sites_;

  double work_ = 0;
};

}  // namespace ndcl
