#pragma once

// The one problem that the engine solves: a fixed-charge flow out of a root.
// Amounts are whole numbers below 2^53, so sums and comparisons of flows are exact.

#include <cstdint>
#include <limits>
#include <memory>
#include <vector>

#include "graph/steps.hpp"

namespace ndcl {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr int root_node = 0;
inline constexpr int no_arc = -1;
inline constexpr int no_site_limit = std::numeric_limits<int>::max();

enum class ArcKind : std::uint8_t {
  link,    ///< Between two real nodes.
  site,    ///< From the root. Using it counts towards the site limit.
  source,  ///< From the root, and outside the site limit: a site that is open already.
  /// From the root. Its capacity is the part of its head's demand that may go unserved. A fixed cost on it is
  /// a prize: a design that pays that has no use for serving any of this demand.
  penalty,
  upgrade,  ///< No arc of a Problem. It is a Network's name for the decision to pay for a step.
};

struct FlowArc {
  int tail = 0;
  int head = 0;
  double fixed = 0;
  double unit = 0;
  double capacity = infinity;
  ArcKind kind = ArcKind::link;
  const Steps* steps = nullptr;  ///< Only links have any.

  [[nodiscard]] double cost_at(double flow) const {
    return flow > 0 ? fixed + unit * flow + cost_of_steps(steps, flow) : 0;
  }
  /// Whether it is a feed of its head when it carries flow.
  [[nodiscard]] bool can_feed() const { return kind != ArcKind::penalty; }
};

struct Problem {
  std::vector<double> demand;  ///< By node, the root included.
  std::vector<FlowArc> arcs;
  int site_limit = no_site_limit;
  bool is_radial = false;  ///< No node has two feeds.
  std::shared_ptr<const StepStore> step_store{};

  [[nodiscard]] int node_count() const { return static_cast<int>(demand.size()); }
  [[nodiscard]] int arc_count() const { return static_cast<int>(arcs.size()); }
};

/// An amount for each arc of a Problem or a Network, in its order.
using Flow = std::vector<double>;

template <class Container>
[[nodiscard]] int count_of(const Container& items) {
  return static_cast<int>(items.size());
}

}  // namespace ndcl
