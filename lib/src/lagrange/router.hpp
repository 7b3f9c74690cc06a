#pragma once

#include <span>
#include <vector>

#include "graph/frontier.hpp"
#include "graph/network.hpp"
#include "lagrange/commodity.hpp"

namespace ndcl {

/// What the customers share while they look for routes.
struct Roads {
  struct Length {
    double unit;
    double priced;  ///< With the price of its capacity. Infinite for an arc that no route may use.
  };
  std::vector<Length> length;
  /// By node: at most its priced distance from the root. It leads a search straight to a site, as in A*.
  std::vector<double> from_root;
  /// By node. A route may start at any node of lower rank than its customer. That is only the root, unless
  /// nothing but connection matters: then it is enough to reach a customer of lower rank.
  std::vector<int> rank;
  std::vector<ArcState> arcs;
  std::vector<int> capacity_row;  ///< By arc, or `no_arc`.
};

/// One thread's buffers for the customers' shortest paths.
class Router {
 public:
  Router(const Network& network, const Roads& roads);

  /// Finds the customer's shortest path at its prices, and adds it to its routes with no weight.
  void search(Commodity& commodity, std::span<const CapacityRow> rows);

  /// Adds a route along these arcs. Call `open` before and `close` after a customer's routes.
  void open(const Commodity& commodity);
  void add_route(Commodity& commodity, std::span<const int> arcs, double cost, double weight);
  void close(const Commodity& commodity);

  [[nodiscard]] double work() const { return frontier_.work() + 0.15 * scanned_; }

 private:
  /// Returns the first arc of a path that costs less than `limit`, which it lowers.
  [[nodiscard]] int explore(const Commodity& commodity, double& limit);
  void drop_idle(Commodity& commodity);

  const Network& network_;
  const Roads& roads_;
  Frontier frontier_;
  std::vector<double> own_price_;  ///< By arc, and all zero between calls.
  std::vector<int> slot_;          ///< By arc: the place of its share, or `no_arc`.
  std::vector<int> path_;
  std::vector<int> moved_;
  double scanned_ = 0;
};

}  // namespace ndcl
