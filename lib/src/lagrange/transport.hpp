#pragma once

#include <vector>

#include "graph/frontier.hpp"
#include "lagrange/commodity.hpp"

namespace ndcl {

/// The transportation problem between open sites and customers, solved exactly from the last prices.
/// Successive shortest paths run over the sites alone: a step moves a customer from one site to another.
class Transport {
 public:
  explicit Transport(int sites);

  /// Route costs include the given `price` per unit. A customer may also go unserved at its `radius`.
  /// Sets each route's `taken` and each customer's `cost` over its routes, and leaves the optimal prices in
  /// `price`. Returns false if the demand cannot be met.
  bool solve(std::vector<Commodity>& commodities, const std::vector<double>& capacity,
             std::vector<double>& price);

  [[nodiscard]] double work() const { return frontier_.work() + 0.15 * scanned_; }

 private:
  struct Option {
    double cost;  ///< Per unit, at the old prices.
    double amount;
    int site;
    int commodity;
    bool is_listed;  ///< In its site's `served_`.
  };
  struct Hop {
    int from_site;
    int from_option;  ///< Or `no_arc`, to or from the pool of spare capacity.
    int to_option;
  };

  [[nodiscard]] bool assign_cheapest(const std::vector<Commodity>& commodities);
  void serve(int option, double amount);
  [[nodiscard]] int find_room(int crowded);
  void relax_from(int site, double distance);
  void shift(int crowded, int roomy);
  void report(std::vector<Commodity>& commodities, std::vector<double>& price);

  int unserved_;  ///< A site without a limit, for the customers' radii.
  int pool_;      ///< Takes up what the sites supply.
  Frontier frontier_;
  std::vector<Option> options_;
  std::vector<int> first_option_;
  std::vector<std::vector<int>> served_;
  std::vector<double> capacity_;
  std::vector<double> old_price_;
  std::vector<double> rise_;  ///< Of each price.
  std::vector<double> supplied_;
  std::vector<double> excess_;
  std::vector<Hop> hops_;
  std::vector<int> settled_;
  double scanned_ = 0;
};

}  // namespace ndcl
