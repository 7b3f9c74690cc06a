#pragma once

#include <cstddef>
#include <cstdint>

#include "graph/network.hpp"
#include "ndcl/generate.hpp"
#include "solve/translation.hpp"

namespace ndcl::bench {

/// Up to 100 nodes, an instance of the paper with dear arcs. Beyond that, a town.
inline Instance sample_instance(std::int64_t nodes) {
  const auto count = static_cast<std::size_t>(nodes);
  if (nodes > 100) return generate({.layout = Layout::town, .nodes = count});
  return generate({.nodes = count, .degree = 4, .cost_ratio = 100});
}

/// Without presolve, so that a baseline gets the same network.
inline Network sample_network(std::int64_t nodes) {
  const Instance instance = sample_instance(nodes);
  return Network(Translation(instance).problem());
}

}  // namespace ndcl::bench
