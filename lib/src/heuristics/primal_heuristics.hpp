#pragma once

#include <cstdint>
#include <vector>

#include "graph/min_cost_flow.hpp"
#include "heuristics/flow_editor.hpp"
#include "heuristics/guide.hpp"
#include "heuristics/incumbent.hpp"
#include "heuristics/local_search.hpp"

namespace ndcl {

/// One thread's ways to build designs on one network.
class PrimalHeuristics {
 public:
  PrimalHeuristics(const Network& network, std::uint64_t seed, const Deadline& deadline);

  /// A design from nothing, as soon as possible. It is not yet improved.
  [[nodiscard]] Design first();

  /// Shortest-path insertion, with fixed costs lowered as the guide says, and then a descent.
  [[nodiscard]] Design by_insertion(const Guide& guide);

  /// Slope scaling: min-cost flows in which a fixed cost is spread over the last flow. Then a descent.
  [[nodiscard]] Design by_slopes(const Guide& guide);

  /// Whichever of the two suits the network, or each in turn.
  [[nodiscard]] Design guided(const Guide& guide);

  /// Descends, and finds the best flow on the arcs that are built.
  [[nodiscard]] Design improved(const Flow& flow);

  /// The cheapest flow if every arc that is not closed were there for nothing.
  FlowResult route_freely(const Fixings& fixings);
  [[nodiscard]] double capacity_price(int a) const { return min_cost_flow_.price(a); }
  [[nodiscard]] const Flow& routed() const { return min_cost_flow_.flow(); }

  [[nodiscard]] double work() const {
    return editor_.work() + search_.work() + min_cost_flow_.work() + sweep_work_;
  }

 private:
  [[nodiscard]] Design priced(const Flow& flow);
  [[nodiscard]] double fixed_cost_of(int a) const;
  [[nodiscard]] Guide guide_to_largest_sites();
  [[nodiscard]] bool insert_all(const Guide& guide, double site_surcharge = 0);
  [[nodiscard]] Design descended();
  template <class Capacity>
  FlowResult route(const Capacity& capacity_of);
  FlowResult route();

  const Network& network_;
  Random random_;
  FlowEditor editor_;
  LocalSearch search_;
  MinCostFlow min_cost_flow_;
  std::vector<double> slopes_;
  double sweep_work_ = 0;
  double least_cost_ = infinity;  ///< Of its designs so far.
  int turn_ = 0;
};

}  // namespace ndcl
