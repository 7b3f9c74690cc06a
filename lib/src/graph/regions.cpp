#include "graph/regions.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

namespace ndcl {

/// Each node goes to the nearest of some random seeds. The lengths are small whole numbers, so a ring of
/// buckets does for a queue.
std::vector<std::vector<int>> split_into_regions(const Network& network, const Flow& design, int count,
                                                 Random& random) {
  constexpr int unbuilt_length = 7;  // A built link has length 1.
  struct Claim {
    int node;
    int region;
  };
  std::array<std::vector<Claim>, unbuilt_length + 1> ring;
  const std::int64_t nodes = network.node_count() - 1;
  for (int region = 0; region < count; ++region)
    ring[0].push_back(
        {1 + static_cast<int>((region * nodes + random.below(static_cast<int>(nodes))) / count), region});

  std::vector<std::vector<int>> regions(count);
  std::vector<char> is_taken(network.node_count(), 0);
  is_taken[root_node] = 1;
  for (std::size_t distance = 0, furthest = 0; distance <= furthest; ++distance) {
    std::vector<Claim>& bucket = ring[distance % ring.size()];
    for (const Claim& claim : bucket) {
      if (std::exchange(is_taken[claim.node], 1) != 0) continue;
      regions[claim.region].push_back(claim.node);
      const auto reach = [&](int a, int node) {
        if (is_taken[node] != 0) return;
        const bool is_built = design[a] > 0 || (network.twin(a) != no_arc && design[network.twin(a)] > 0);
        const std::size_t further = distance + (is_built ? 1 : unbuilt_length);
        ring[further % ring.size()].push_back({node, claim.region});
        furthest = std::max(furthest, further);
      };
      for (const int a : network.arcs_into(claim.node)) reach(a, network.tail(a));
      for (const int a : network.arcs_from(claim.node)) {
        if (network.twin(a) == no_arc) reach(a, network.arc(a).head);
      }
    }
    bucket.clear();
  }
  // A site limit can hold pieces together that no link joins.
  for (int node = 1; node < network.node_count(); ++node) {
    if (is_taken[node] == 0) regions[(node - 1) * std::int64_t{count} / nodes].push_back(node);
  }
  std::erase_if(regions, [](const std::vector<int>& region) { return region.empty(); });
  return regions;
}

}  // namespace ndcl
