#pragma once

// A set of nodes W needs its required demand to come in over the arcs into it, sites included. Suppose that
// some of those arcs, A, run full, and that b = demand(W) - capacity(A) is still missing. Then
//     the sum over the other arcs into W of min(1, capacity / b) * y >= 1.

#include <cstdint>
#include <memory>
#include <unordered_map>
#include <vector>

#include "lagrange/relaxation.hpp"
#include "model/random.hpp"

namespace ndcl {

/// Finds the dicuts that the averaged y violates, and keeps a pool of those that it has found.
class DicutFinder {
 public:
  explicit DicutFinder(const Network& network);

  [[nodiscard]] CutList find(const Relaxation& relaxation, int most_cuts);
  [[nodiscard]] double work() const { return work_; }

 private:
  /// An arc of the averaged design, seen from one end.
  struct Edge {
    int other;
    float open_in;  ///< The mean of y, if the arc enters this end and is not taken as full.
    float open_out;
    double full_in;  ///< Its capacity, if it enters this end and is taken as full.
    double full_out;
  };
  /// What changes if a node joins the set.
  struct Change {
    double open = 0;
    double missing = 0;
  };
  struct Candidate {
    double violation;
    std::shared_ptr<const Cut> cut;
  };

  void read_support(const Relaxation& relaxation);
  void toggle(int node);
  void walk(int seed, bool from_outside);
  void record(const Relaxation& relaxation);
  void clear_set();

  const Network& network_;
  Random random_{1};
  std::vector<std::vector<Edge>> edges_;
  std::vector<Change> alone_;  ///< For joining an empty set.
  std::vector<Change> change_;
  std::vector<bool> is_full_;
  std::vector<int> seeds_;

  std::vector<char> inside_;
  std::vector<int> near_;  ///< The set and its neighbours.
  std::vector<int> moved_at_;
  std::vector<char> is_near_;
  double open_ = 0;
  double missing_ = 0;
  std::uint64_t hash_ = 0;
  std::vector<std::uint64_t> keys_;
  std::unordered_map<std::uint64_t, bool> seen_;

  const Relaxation* relaxation_ = nullptr;
  std::unordered_map<std::uint64_t, std::shared_ptr<const Cut>> pool_;
  std::vector<Candidate> candidates_;
  double work_ = 0;
};

}  // namespace ndcl
