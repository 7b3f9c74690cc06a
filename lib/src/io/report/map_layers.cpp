#include "io/report/map_layers.hpp"

#include "io/geometry/geometry.hpp"
#include "io/source.hpp"

namespace ndcl::io {

MapLayers choose_map_layers(const Instance& instance, const std::optional<Plan>& plan,
                            const MessageHandler& on_message) {
  MapLayers layers;
  std::vector<bool> has_arc(instance.nodes.size(), false);
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    layers.arcs.push_back(!plan || plan->arcs[arc].built);
    if (layers.arcs.back()) has_arc.at(instance.arcs[arc].from) = has_arc.at(instance.arcs[arc].to) = true;
  }
  PlaceMap<std::size_t> nodes_at;
  for (const Node& node : instance.nodes) {
    if (node.position) ++nodes_at[*node.position];
  }
  if (nodes_at.empty())
    report(on_message, Severity::note, "the nodes have no positions, so the features have no geometry");
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    const Node& node = instance.nodes[index];
    layers.nodes.push_back(!plan || has_arc[index] || node.site || node.demand > 0);
    layers.auto_join.push_back(has_arc[index] && (!node.position || nodes_at[*node.position] == 1));
  }
  return layers;
}

}  // namespace ndcl::io
