#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "cuts/set_rows.hpp"
#include "graph/network.hpp"
#include "support/random.hpp"

namespace ndcl {

/// A tabu search for sets of nodes that lack supply, and that the averaged design barely enters.
class SetSearch {
 public:
  /// How an arc counts if it enters the set: as a part of an entrance, or as a supply.
  struct Weight {
    double open = 0;
    double supply = 0;
  };
  using Visit = std::function<void(const NodeSet&)>;

  SetSearch(const Network& network, Random& random);

  /// `weights` are by arc, and `demands` by node.
  void set_weights(const std::vector<Weight>& weights, const std::vector<double>& demands);

  /// What the nodes that are grown together stand for.
  enum class Side : std::uint8_t {
    inside,   ///< The set that lacks supply.
    outside,  ///< Its complement.
    surplus,  ///< A set with supply to spare, whose exits count in place of entrances.
  };
  /// Grows from a node, and visits each new set with less than `most_open` entrances.
  void grow(int seed, Side side, double most_open, const Visit& visit);

  [[nodiscard]] double work() const { return work_; }

 private:
  static constexpr int none = -1;

  /// Its entrances and what it lacks, or the change in those if a node is marked.
  struct Balance {
    double open = 0;
    double missing = 0;
  };
  struct Edge {
    int other;
    Weight weight;
  };

  /// The marked nodes and their neighbours. Each move rates them all, so they lie side by side, in floats.
  struct Near {
    std::vector<int> node;
    std::vector<float> open;  ///< The change in the balance if the node is toggled.
    std::vector<float> missing;
    std::vector<int> tabu_until;
    std::vector<std::uint32_t> key;
  };

  int bring_near(int node, const std::vector<Balance>& alone);
  void toggle(int place, const std::vector<Balance>& alone);
  /// A place among the near nodes, or none.
  [[nodiscard]] int best_toggle(int move, double spare_malus);

  const Network& network_;
  Random& random_;
  std::vector<std::vector<Edge>> edges_;
  std::vector<Balance> alone_inside_;
  std::vector<Balance> alone_outside_;
  Balance whole_;

  std::vector<char> is_marked_;
  std::vector<int> place_;  ///< By node: where it is in `near_`, or none.
  Near near_;
  std::vector<float> scores_;
  std::vector<int> marked_;
  Balance balance_;
  std::vector<std::uint64_t> keys_;
  std::uint64_t hash_ = 0;
  std::vector<std::uint64_t> seen_;  ///< A cache of hashes; a set that drops out is only visited again.
  int rounds_ = 0;
  double work_ = 0;
};

}  // namespace ndcl
