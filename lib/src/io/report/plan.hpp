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
    std::optional<std::size_t> size{};
  };

  std::vector<NodeResult> nodes{};
  std::vector<ArcResult> arcs{};
};

/// The fixed cost of an arc that is built, and that of its size.
[[nodiscard]] double building_cost(const Instance& instance, const Arc& arc, std::optional<std::size_t> size);

/// None without a solution, or for a run that found no design.
[[nodiscard]] std::optional<Plan> make_plan(const Instance& instance, const Solution* solution);

/// Throws InputError unless the solution has a design within the instance.
[[nodiscard]] Plan require_plan(const Instance& instance, const Solution& solution);

/// Whether the customer gets nothing, but for rounding.
[[nodiscard]] bool is_left_out(const Node& node, const Plan::NodeResult& result);

}  // namespace ndcl::io
