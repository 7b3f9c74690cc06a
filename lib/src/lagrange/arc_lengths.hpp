#pragma once

#include <array>
#include <span>
#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "lagrange/direct_links.hpp"
#include "lagrange/dualised_rows.hpp"
#include "lagrange/multipliers.hpp"

namespace ndcl {

/// By node. A path may start at any node of lower rank than its customer. That is only the root, unless
/// nothing but connection matters: then it is enough to reach a customer of lower rank.
[[nodiscard]] std::vector<int> connection_ranks(const Network& network);

/// The part of the Lagrangean lengths that all customers share, for one unit of flow.
class ArcLengths {
 public:
  struct Length {
    double unit;  ///< c[a].
    double
        priced;  ///< c[a] + k[a] / u[a], and what flow covers add. Infinite for an arc that no path may use.
  };

  explicit ArcLengths(const DualisedRows& rows);

  /// Call it after the fixings have changed.
  void reload();
  void update(const Multipliers& multipliers);

  [[nodiscard]] const Length& of(int a) const { return lengths_[a]; }
  /// At most the node's priced distance from the root. It leads a search straight to a site, as in A*.
  [[nodiscard]] double from_root(int node) const { return from_root_[node]; }
  [[nodiscard]] int rank(int node) const { return rank_[node]; }

  [[nodiscard]] const DirectLinks& direct_links() const { return direct_links_; }
  /// The priced lengths of the sites, if there are direct links.
  [[nodiscard]] std::span<const double> of_sites() const { return of_sites_; }

  [[nodiscard]] const MixedRows& mixed() const { return rows_.mixed(); }
  /// The mixed dicuts whose multiplier is above zero.
  [[nodiscard]] const RowMask& active_mixed() const { return active_mixed_; }
  /// What a unit of flow earns if these mixed dicuts count it.
  [[nodiscard]] double reward(int mixed_row) const { return reward_[mixed_row]; }
  [[nodiscard]] double reward(const RowMask& rows) const {
    double sum = 0;
    rows.for_each([&](int row) { sum += reward_[row]; });
    return sum;
  }

  /// The counting arcs whose rewards could outweigh the detour that they are, with that detour for a unit of
  /// flow.
  struct Detour {
    int arc;
    double length;
  };
  [[nodiscard]] const std::vector<Detour>& rewarding_arcs() const { return rewarding_arcs_; }

  [[nodiscard]] double work() const { return workspace_.work() + work_; }

 private:
  struct Onward {
    int arc;
    int head;
  };

  void find_distances();

  const DualisedRows& rows_;
  const Network& network_;
  std::vector<Length> lengths_;
  DirectLinks direct_links_;
  std::vector<double> of_sites_;
  std::vector<double> from_root_;
  bool has_distances_ = false;
  std::vector<int> rank_;
  RowMask active_mixed_;
  std::vector<Detour> rewarding_arcs_;
  std::array<double, RowMask::capacity> reward_{};
  std::vector<Onward> onward_;  ///< By tail: the arcs whose heads have a way out.
  std::vector<int> onward_start_;
  DijkstraWorkspace workspace_;
  double work_ = 0;
};

}  // namespace ndcl
