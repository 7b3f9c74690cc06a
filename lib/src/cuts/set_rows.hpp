#pragma once

#include <span>
#include <vector>

#include "lagrange/path_relaxation.hpp"

namespace ndcl {

/// The `marked` nodes, or all others if `is_complement`.
struct NodeSet {
  std::span<const int> marked;
  const std::vector<char>& is_marked;
  bool is_complement;
};

/// What the separators of node sets share: the row "the flow into a set meets its demand" at the averages,
/// and the choice among the cuts that they derive from it. The row holds with prizes, sizes and radiality.
class SetRows {
 public:
  explicit SetRows(const Network& network) : network_(network) {}

  /// Starts a round. A customer with a penalty is part of the demand if less than `most_unserved` of it goes
  /// unserved. Its penalty arc is then an entrance of its set.
  void load(const PathRelaxation& relaxation, double most_unserved, bool only_prizes = false);

  [[nodiscard]] double load_on(int a) const { return loads_[a]; }
  [[nodiscard]] const std::vector<double>& demands() const { return demands_; }
  [[nodiscard]] double total_demand() const { return total_demand_; }
  [[nodiscard]] bool is_entrance(int a) const { return is_entrance_[a] != 0; }
  /// What an arc can bring to any set.
  [[nodiscard]] double most_flow(int a) const { return most_flow_[a]; }

  /// Lists the entrances, and returns the demand.
  double open(const NodeSet& set);
  [[nodiscard]] const std::vector<int>& entrances() const { return entrances_; }

  /// The cut's terms and mixed arcs are among the set's entrances.
  void propose(const NodeSet& set, const Cut& cut, double violation);
  /// Moves the best proposals to `cuts`, but none that is like a better one.
  void choose(int most_cuts, CutList& cuts);

  [[nodiscard]] double work() const { return work_; }

 private:
  struct Proposal {
    double score;
    Cut cut;
  };

  const Network& network_;
  std::vector<double> loads_;
  std::vector<double> most_flow_;
  std::vector<double> demands_;  ///< By node.
  std::vector<char> is_entrance_;
  double total_demand_ = 0;
  std::vector<int> entrances_;
  std::vector<Proposal> proposals_;
  double work_ = 0;
};

}  // namespace ndcl
