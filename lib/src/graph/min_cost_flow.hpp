#pragma once

#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"
#include "support/deadline.hpp"

namespace ndcl {

enum class FlowResult { optimal, infeasible, stopped };

/// Successive shortest paths, searched backwards from each node that lacks flow, so that a search stays in
/// its district. A solve starts from the capacity prices of the last one, and from its flow where that is
/// still on shortest paths.
class MinCostFlow {
 public:
  MinCostFlow(const Network& network, const Deadline& deadline);

  /// `cost` is per unit and not negative. An arc of infinite cost is absent.
  FlowResult solve(const std::vector<double>& cost);

  /// For later solves. It starts as the network has it.
  void set_capacity(int a, double capacity) { capacity_[a] = capacity; }

  /// Makes the next solve start cold, so that huge prices from the past cannot blur small costs.
  void forget_prices() { price_.assign(price_.size(), 0); }

  [[nodiscard]] const Flow& flow() const { return flow_; }

  /// The certificate: an arc with room has `cost + potential[tail] - potential[head] >= 0`, and one with
  /// flow has `<= 0`. A node out of reach is at infinity.
  [[nodiscard]] const std::vector<double>& potential() const { return potential_; }

  /// What one more unit of an arc's capacity would save.
  [[nodiscard]] double price(int a) const { return price_[a]; }

  /// After `infeasible`: nodes whose demand exceeds the capacity of the arcs into them.
  [[nodiscard]] const std::vector<int>& starved() const { return settled_; }

  [[nodiscard]] double work() const { return workspace_.work() + setup_work_; }

 private:
  /// A way to bring flow to a node: along `arc`, or by taking flow off `~arc`.
  struct ResidualArc {
    int from;
    int arc;
  };

  void warm_start(const std::vector<double>& cost);
  void list_residual_arcs();
  void list_reverse(int a);
  [[nodiscard]] int find_supplier(int needy, const std::vector<double>& cost);
  void augment(int supplier, int needy);
  [[nodiscard]] int receiver(int arc) const {
    return arc >= 0 ? network_.arc(arc).head : network_.tail(~arc);
  }
  [[nodiscard]] double room(int arc) const { return arc >= 0 ? capacity_[arc] - flow_[arc] : flow_[~arc]; }

  const Network& network_;
  const Deadline& deadline_;
  DijkstraWorkspace workspace_;
  Flow flow_;
  std::vector<double> capacity_;
  std::vector<double> price_;
  std::vector<double> potential_;
  std::vector<double> excess_;
  std::vector<int> usable_;
  std::vector<ResidualArc> residual_arcs_;
  std::vector<int> residual_start_;  ///< By node. There is room before it for the reverses of its arcs.
  std::vector<int> residual_end_;
  std::vector<char> is_reverse_listed_;
  std::vector<int> settled_;
  double setup_work_ = 0;
};

}  // namespace ndcl
