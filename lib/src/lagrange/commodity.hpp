#pragma once

#include <vector>

#include "graph/frontier.hpp"
#include "graph/network.hpp"
#include "lagrange/multiplier.hpp"

namespace ndcl {

/// One row x[t,a] <= y[a] whose multiplier is, or may soon be, above zero. All others are not stored.
struct Share {
  int arc = 0;
  float used = 0;  ///< x[t,a] at the trial point.
  float mean = 0;  ///< Its average.
  float scale = 0;
  double best = 0;
  double trial = 0;
};

/// A shortest path to a customer from one site.
struct Route {
  double cost = 0;
  double taken = 0;  ///< The share of the demand that uses it.
  int site = no_arc;
  int first_arc = 0;  ///< Its arcs, in `Commodity::route_arcs`.
  int last_arc = 0;
};

/// A customer's part of the relaxation.
struct Commodity {
  int node = 0;
  int rank = 0;
  double demand = 0;
  double penalty = infinity;  ///< For its whole demand.
  Multiplier worth;           ///< Of its demand row, while sites choose their customers.
  double cost = 0;            ///< Its term in the bound.
  double radius = 0;          ///< Every route that costs less is listed.
  double margin = 0;          ///< How far beyond the cheapest route to look.
  std::vector<Share> shares;
  std::vector<Route> routes;
  std::vector<int> route_arcs;
};

/// What the y-part of the relaxation says of an arc.
struct ArcState {
  float built = 0;  ///< y[a] at the trial point.
  float mean = 0;   ///< Its average.
  float scale = 0;  ///< Zero unless the arc has shares.
  bool is_limited = false;
};

/// The lengths that all customers share. They are reduced by the distance from the nearest site, so that a
/// search heads straight for one, as in A*.
struct SharedLengths {
  std::vector<double> reduced;    ///< By arc, for one unit. Infinite for an arc that no route may use.
  std::vector<double> from_root;  ///< By node.
  /// By node. A route may start at any node of lower rank than its customer. That is only the root, unless
  /// nothing but connection matters: then it is enough to reach a customer of lower rank.
  std::vector<int> rank;
};

/// One thread's buffers for the customers' shortest paths.
class Router {
 public:
  explicit Router(const Network& network);

  /// Moves the customer's shares to the next trial point, and adds them to `charges`.
  void advance(Commodity& commodity, const Move& move, const std::vector<ArcState>& arcs);

  /// Lists the routes that cost less than `limit`, and at most `margin` more than the cheapest.
  void search(Commodity& commodity, const SharedLengths& lengths, double limit, double margin);

  /// Turns the routes taken into subgradients, and adds them to `moments` and `loads`.
  void observe(Commodity& commodity, const std::vector<ArcState>& arcs);

  [[nodiscard]] double work() const { return frontier_.work() + 0.2 * share_visits_; }

  std::vector<double> charges;  ///< By arc: the sum of its shares.
  std::vector<double> loads;    ///< By arc, if it is limited.
  Moments moments;

 private:
  struct Start {
    double cost;
    int arc;
  };

  void explore(const Commodity& commodity, const SharedLengths& lengths, double& limit, double margin);

  const Network& network_;
  Frontier frontier_;
  std::vector<double> scattered_;  ///< By arc, and all zero between calls.
  std::vector<Start> starts_;
  double share_visits_ = 0;
};

}  // namespace ndcl
