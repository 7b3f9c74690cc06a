#pragma once

#include <optional>
#include <vector>

#include "io/report/plan.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// What goes into layers for a GIS. A plan is laid over the planner's own streets, so it holds only the arcs
/// that are built, their ends, and all sites and customers.
struct MapLayers {
  std::vector<bool> nodes{};
  std::vector<bool> arcs{};
  /// False where reading the layers again would add a service arc, or join two nodes that only share a place.
  std::vector<bool> auto_join{};
};

[[nodiscard]] MapLayers choose_map_layers(const Instance& instance, const std::optional<Plan>& plan,
                                          const MessageHandler& on_message);

}  // namespace ndcl::io
