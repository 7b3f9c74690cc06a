#pragma once

#include <vector>

#include "lagrange/arc_lengths.hpp"
#include "lagrange/commodity.hpp"

namespace ndcl {

/// The shortest path of a customer inside mixed dicuts. A path pays a row's price when it first leaves the
/// row's set by an arc that the row does not count, so a node can have a label for each choice of sets left.
class LabelledSearch {
 public:
  LabelledSearch(const Network& network, const Roads& roads)
      : network_(network), roads_(roads), first_at_(network.node_count(), none) {}

  /// Lowers `limit` to a bound on the shortest path. If it finds such a path, it is in `path`, from the root.
  void search(const Commodity& commodity, RowMask rows, const std::vector<double>& own_price, double& limit,
              std::vector<int>& path);

  [[nodiscard]] double settled() const { return settled_; }
  [[nodiscard]] double work() const { return 4 * settled_; }

 private:
  static constexpr int none = -1;

  struct Label {
    double cost;
    double owed;  ///< The prices of the sets that it is still within.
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

  [[nodiscard]] double most_gain(const Commodity& commodity, const RowMask& rows,
                                 const std::vector<double>& own_price) const;
  [[nodiscard]] bool is_dominated(const Label& label, double demand) const;

  const Network& network_;
  const Roads& roads_;
  std::vector<Label> labels_;
  std::vector<Entry> heap_;
  std::vector<int> first_at_;  ///< By node: its settled labels.
  double settled_ = 0;
};

}  // namespace ndcl
