#pragma once

// A set of nodes needs its demand to come in, and capacity comes in lumps. Take some entrances as full, and
// let b be the demand that is then missing. For a divisor u, let k = ceil(b / u) and r = b - (k - 1) u. Then
//
//     the sum over the other entrances of min(k, floor(c / u) + min(1, (c mod u) / r)) * y >= k,
//
// where c is an entrance's capacity. It may count with its flow / r instead. That is mixed-integer rounding;
// with sites of one size, it says that a district has enough of them or draws on its neighbours. Each size of
// a link counts with its own capacity.

#include <vector>

#include "cuts/set_rows.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Grows sets along the averaged flow from the limited sites that are open in part, and rounds their rows.
class RoundingCutSeparator {
 public:
  explicit RoundingCutSeparator(const Network& network)
      : network_(network),
        rows_(network),
        is_marked_(network.node_count(), 0),
        pull_(network.node_count(), 0) {}

  void find(const PathRelaxation& relaxation, int most_cuts, CutList& cuts);

  [[nodiscard]] double work() const { return rows_.work() + work_; }

 private:
  struct Entrance {
    int arc;
    double capacity;
    bool is_free;  ///< It, or one of its upgrades.
    double load;
    bool is_full;  ///< It is as good as built, and loaded.
  };

  struct Rounding {
    double divisor = 0;
    bool takes_free_as_full = false;
    double violation = 0;
  };

  void grow_from(const PathRelaxation& relaxation, int seed);
  void mark(int node);
  /// Returns false if the set has too many entrances to grow on.
  bool consider(const PathRelaxation& relaxation);
  /// Returns the violation, and with `cut` also builds it.
  double round(const PathRelaxation& relaxation, double demand, const Rounding& rounding, Cut* cut) const;

  const Network& network_;
  Random random_{1};
  SetRows rows_;
  std::vector<int> marked_;
  std::vector<char> is_marked_;
  std::vector<double> pull_;  ///< By node: the flow between it and the set.
  std::vector<int> pulled_;
  std::vector<Entrance> entrances_;
  double work_ = 0;
};

}  // namespace ndcl
