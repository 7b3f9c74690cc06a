#pragma once

#include <span>
#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"
#include "lagrange/arc_lengths.hpp"
#include "lagrange/labelled_search.hpp"

namespace ndcl {

/// One thread's buffers for the customers' shortest paths.
class Router {
 public:
  Router(const Network& network, const Roads& roads);

  /// Finds the customer's shortest path at its prices, and adds it to its routes with no weight.
  void search(Commodity& commodity, std::span<const CapacityRow> rows);

  /// Adds a route along these arcs, from the root down. Call `open` before and `close` after a customer's
  /// routes.
  void open(const Commodity& commodity);
  void add_route(Commodity& commodity, std::span<const int> arcs, double cost, double weight);
  void close(const Commodity& commodity);

  [[nodiscard]] double labels_settled() const { return labelled_.settled(); }
  [[nodiscard]] double work() const { return workspace_.work() + labelled_.work() + 0.15 * scanned_; }

 private:
  [[nodiscard]] double cheapest_known(const Commodity& commodity, std::span<const CapacityRow> rows) const;
  /// Looks for a path that costs less than `limit`, and lowers that.
  void explore(const Commodity& commodity, double& limit);
  [[nodiscard]] bool is_in_mixed_rows(const Commodity& commodity) const {
    return roads_.mixed.count > 0 && commodity.penalty == infinity;
  }
  void drop_idle(Commodity& commodity);

  const Network& network_;
  const Roads& roads_;
  DijkstraWorkspace workspace_;
  LabelledSearch labelled_;
  std::vector<double> own_price_;  ///< By arc, and all zero between calls.
  std::vector<int> slot_;          ///< By arc: the place of its share, or `no_arc`.
  std::vector<int> path_;
  std::vector<int> moved_;
  double scanned_ = 0;
};

}  // namespace ndcl
