#pragma once

// The Lagrangean function where a customer's cost c[t,j] at each site j is known beforehand. Let v[t] be the
// length of its shortest path. The best linking multipliers are then w[t,j] = max(0, v[t] - c[t,j]), so v
// stands for them all. For any v[t] that is at most the customer's cost without free sites,
//
//   L = the fixed costs of the built sites + sum v[t]
//     + the cheapest set of free sites, by r[j] = f[j] - sum w[t,j]                 (SiteSubproblem)
//
// is at most the cost of every design of the restriction.

#include <span>
#include <vector>

#include "graph/site_distances.hpp"
#include "lagrange/restriction.hpp"
#include "lagrange/site_subproblem.hpp"

namespace ndcl {

class AssignmentFunction {
 public:
  using Entry = SiteDistances::Entry;

  AssignmentFunction(const Restriction& restriction, const SiteDistances& distances);

  /// Call it after the fixings have changed.
  void reload();

  /// The customer's free sites, cheapest first, by their place in `Restriction::free_sites`. It has all that
  /// cost less than `radius`, and then one that does not or that has the place `no_site`. The cost of that
  /// one is the most that v[t] may be.
  [[nodiscard]] const Entry* sites_within(int customer, double radius) {
    if (lists_[customer].entries.back().cost < radius) extend(customer, radius);
    return lists_[customer].entries.data();
  }
  [[nodiscard]] int no_site() const { return count_of(restriction_.free_sites()); }

  /// It first lowers each v[t] to what it may be. Infinite if the restriction has no design.
  [[nodiscard]] double evaluate(std::span<double> lengths);

  // These speak of the last evaluation.
  [[nodiscard]] double reduced_cost(int a) const { return reduced_cost_[a]; }
  [[nodiscard]] const SiteSubproblem& sites() const { return sites_; }
  [[nodiscard]] SiteSubproblem& sites() { return sites_; }
  [[nodiscard]] double work() const { return work_; }

 private:
  /// Most of a customer's sites are too far to matter, so its list is made only as far as it is needed.
  struct List {
    std::vector<Entry> entries;
    std::size_t sites_read = 0;
  };

  void extend(int customer, double radius);
  void append_next(int customer);

  const Restriction& restriction_;
  const SiteDistances& distances_;
  std::vector<int> place_;  ///< By site of the network: its place, `no_site` if it is built, or -1.
  std::vector<List> lists_;
  std::vector<double> paid_;
  std::vector<double> reduced_cost_;  ///< By arc, for the free sites.
  SiteSubproblem sites_;
  double work_ = 0;
};

}  // namespace ndcl
