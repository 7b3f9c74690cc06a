#pragma once

#include <vector>

#include "lagrange/arc_lengths.hpp"
#include "support/work.hpp"

namespace ndcl {

/// The shortest path of a customer inside mixed dicuts. A path pays a row's reward when it first leaves the
/// row's set by an arc that the row does not count, so a node can have a label for each choice of sets left.
class LabelledSearch {
 public:
  LabelledSearch(const Network& network, const ArcLengths& lengths)
      : network_(network), lengths_(lengths), first_at_(network.node_count(), none) {}

  /// A lower bound on the shortest path, of at most `limit`. If it finds a path below that, it appends it to
  /// `path`, from the root down.
  [[nodiscard]] double search(const Customer& customer, RowMask rows, const ZeroedArray<double>& linking,
                              double limit, std::vector<int>& path);

  [[nodiscard]] double settled() const { return settled_; }
  [[nodiscard]] double work() const { return work::label_settled * settled_; }

 private:
  static constexpr int none = -1;

  struct Label {
    double cost;
    double owed;  ///< The rewards of the sets that it is still within.
    RowMask within;
    int node;
    int came_from;
    int arc;
    int parent;
    int next_at_node;
  };
  struct Entry {
    double cost;
    int label;
    bool operator>(const Entry& other) const { return cost > other.cost; }
  };

  [[nodiscard]] double most_gain(const Customer& customer, const RowMask& rows,
                                 const ZeroedArray<double>& linking) const;
  [[nodiscard]] bool is_dominated(const Label& label, double demand) const;

  const Network& network_;
  const ArcLengths& lengths_;
  std::vector<Label> labels_;
  std::vector<Entry> heap_;
  std::vector<int> first_at_;  ///< By node: its settled labels.
  double settled_ = 0;
};

}  // namespace ndcl
