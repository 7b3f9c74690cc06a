#pragma once

#include <span>
#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "lagrange/arc_lengths.hpp"
#include "lagrange/labelled_search.hpp"
#include "lagrange/multipliers.hpp"

namespace ndcl {

/// One thread's solver for a customer's term of the Lagrangean function: the shortest path from the root with
/// lengths d[t] * (c[a] + k[a] / u[a]) + w[t,a], plus what load cuts charge and less what mixed dicuts
/// reward, or else its penalty.
class PathOracle {
 public:
  /// A path that beat the caller's best, from the root down. The penalty arc is one too.
  struct Find {
    int customer;
    int first_arc;
    int last_arc;
  };

  PathOracle(const DualisedRows& rows, const ArcLengths& lengths);

  /// A lower bound on the term, whatever `best_known` is. It is the term itself, but for rounding, if that is
  /// the length of some path, or infinite. The search looks no further than that.
  [[nodiscard]] double solve(int customer, const Multipliers& multipliers, double best_known);

  void forget_finds() {
    finds_.clear();
    found_arcs_.clear();
  }
  [[nodiscard]] const std::vector<Find>& finds() const { return finds_; }
  [[nodiscard]] std::span<const int> arcs_of(const Find& find) const {
    return {found_arcs_.data() + find.first_arc, found_arcs_.data() + find.last_arc};
  }

  [[nodiscard]] double labels_settled() const { return labelled_.settled(); }
  [[nodiscard]] double work() const { return workspace_.work() + labelled_.work() + work_; }

 private:
  [[nodiscard]] double penalty_length(const Customer& customer, const RowMask& mixed,
                                      const Multipliers& multipliers) const;
  [[nodiscard]] double search(const Customer& customer, double limit);
  [[nodiscard]] double scan_sites(const Customer& customer, std::span<const LinkingMultiplier> linking,
                                  double limit);

  const DualisedRows& rows_;
  const Network& network_;
  const ArcLengths& lengths_;
  DijkstraWorkspace workspace_;
  LabelledSearch labelled_;
  ZeroedArray<double> linking_;       ///< By arc, and all zero between calls.
  std::vector<double> site_linking_;  ///< Likewise, by site.
  std::vector<Find> finds_;
  std::vector<int> found_arcs_;
  double work_ = 0;
};

}  // namespace ndcl
