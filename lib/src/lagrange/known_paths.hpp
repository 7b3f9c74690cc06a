#pragma once

#include <span>
#include <vector>

#include "lagrange/dualised_rows.hpp"
#include "lagrange/multipliers.hpp"
#include "support/zeroed_array.hpp"

namespace ndcl {

/// A customer's recent shortest paths. Their weighted mix is its part x[t,·] of the averaged primal.
struct KnownPaths {
  struct Path {
    double cost = 0;  ///< Without any multipliers.
    double weight = 0;
    int slots = 0;  ///< Where each of its three lists starts in `entries`.
    int rows = 0;
    int arcs = 0;
    int end = 0;
    int idle = 0;   ///< Evaluations since it last had weight.
    int sleep = 0;  ///< Steps that will pass it over.
  };

  /// The places of its free arcs among the customer's linking multipliers.
  [[nodiscard]] std::span<const int> slots_of(const Path& path) const {
    return between(path.slots, path.rows);
  }
  /// The rows that count its flow, by the numbers that DualisedRows gives those.
  [[nodiscard]] std::span<const int> rows_of(const Path& path) const { return between(path.rows, path.arcs); }
  /// From the root down.
  [[nodiscard]] std::span<const int> arcs_of(const Path& path) const { return between(path.arcs, path.end); }
  [[nodiscard]] std::span<const int> between(int first, int last) const {
    return {entries.data() + first, entries.data() + last};
  }

  std::vector<Path> paths;
  std::vector<int> entries;
  std::vector<float> average;  ///< Of x[t,a], for each of the customer's linking multipliers.
};

/// One thread's means to keep known paths, and the list of linking multipliers in step with them. It only
/// adds and removes multipliers that are zero.
class PathKeeper {
 public:
  explicit PathKeeper(const DualisedRows& rows);

  /// Paths are added between `open` and `close`.
  void open(const std::vector<LinkingMultiplier>& linking);
  void add(int customer, std::span<const int> arcs, double cost, double weight,
           std::vector<LinkingMultiplier>& linking, KnownPaths& known);
  /// The place of a listed arc among the open customer's multipliers.
  [[nodiscard]] int slot_of(int a) const { return place_[a] - 1; }
  void close(const std::vector<LinkingMultiplier>& linking);

  /// Forgets the paths that have long had no weight, and the multipliers that only they needed.
  void drop_idle(std::vector<LinkingMultiplier>& linking, KnownPaths& known);

  /// The least Lagrangean length of the customer's paths.
  [[nodiscard]] double shortest(int customer, const Multipliers& multipliers, const KnownPaths& known);
  /// Their mean, by their weights.
  [[nodiscard]] double averaged_length(int customer, const Multipliers& multipliers, const KnownPaths& known);

  /// By row that counts flow: what the customer's whole demand adds to its violation. It holds for the rows
  /// of that customer's paths, until the next call.
  [[nodiscard]] auto violations_by(int customer) {
    load_weight_.resize(rows_.load_cut_rows().size());
    for (const DualisedRows::LoadTerm& term : rows_.load_terms(customer))
      load_weight_[term.row] = term.weight;
    return [this, first = rows_.first_load_row(),
            demand = rows_.restriction().network().customers()[customer].demand](int row) {
      return row < first ? demand * rows_.per_unit(row) : load_weight_[row - first];
    };
  }

  [[nodiscard]] double work() const { return work_; }

 private:
  template <class Visit>
  void for_each_length(int customer, const Multipliers& multipliers, const KnownPaths& known,
                       const Visit& visit);

  const DualisedRows& rows_;
  ZeroedArray<int> place_;  ///< By arc: its place among the open customer's multipliers, from 1, or else 0.
  ZeroedArray<char> is_on_path_;
  int patience_;
  std::vector<double> load_weight_;
  std::vector<int> moved_;
  double work_ = 0;
};

}  // namespace ndcl
