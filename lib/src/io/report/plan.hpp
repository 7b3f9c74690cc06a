#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

/// A design spread over all of the instance's nodes and arcs, as tables and maps show it.
struct Plan {
  struct NodeResult {
    bool opened = false;
    double supply = 0;
    double unserved = 0;
    std::optional<std::size_t> served_by{};  ///< The site behind the largest inflow.
  };

  struct ArcResult {
    bool built = false;
    bool reversed = false;
    double flow = 0;
    std::optional<std::size_t> served_by{};
  };

  std::vector<NodeResult> nodes{};
  std::vector<ArcResult> arcs{};
};

/// None without a solution, or for a run that found no design.
[[nodiscard]] std::optional<Plan> make_plan(const Instance& instance, const Solution* solution);

}  // namespace ndcl::io
