// Boruvka's algorithm on the pieces: in each round, those in need take the shortest gap to another.

#include <algorithm>
#include <map>

#include "io/geometry/additions.hpp"
#include "io/geometry/network_builder.hpp"
#include "io/geometry/spatial_index.hpp"
#include "io/geometry/streets.hpp"
#include "model/text.hpp"
#include "support/union_find.hpp"

namespace ndcl::io {
namespace {

struct Island {
  bool has_site = false;
  std::vector<std::size_t> lines{};
};

/// The pieces with a customer or a site. A link costs what a street costs, so no other piece shortens one.
std::map<std::size_t, Island> find_islands(const Instance& instance, const Streets& streets,
                                           const std::vector<std::size_t>& piece_of) {
  std::map<std::size_t, Island> islands;
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    const Node& node = instance.nodes[index];
    if (node.demand > 0) islands.try_emplace(piece_of[index]);
    if (node.site && node.site->status != Status::closed) islands[piece_of[index]].has_site = true;
  }
  for (std::size_t line = 0; line < streets.lines.size(); ++line) {
    const auto island = islands.find(piece_of[streets.ends[line].from]);
    if (island != islands.end()) island->second.lines.push_back(line);
  }
  std::erase_if(islands, [](const auto& entry) { return entry.second.lines.empty(); });
  return islands;
}

/// The largest waits while others are in need: one of them will probably reach it, and with less work.
std::vector<std::size_t> islands_to_link(const std::map<std::size_t, Island>& islands) {
  std::vector<std::size_t> needy;
  for (const auto& [piece, island] : islands) {
    if (!island.has_site && islands.size() > 1) needy.push_back(piece);
  }
  if (needy.size() > 1) {
    needy.erase(std::ranges::max_element(needy, {},
                                         [&](std::size_t piece) { return islands.at(piece).lines.size(); }));
  }
  return needy;
}

/// The two ends of each link, one after the other.
std::vector<Foot> find_links(const Instance& instance, const Streets& streets, ReadContext& context) {
  const std::vector<std::size_t> piece_of = find_pieces(instance);
  std::map<std::size_t, Island> islands = find_islands(instance, streets, piece_of);
  const auto piece_at = [&](std::size_t line) { return piece_of[streets.ends[line].from]; };
  if (islands_to_link(islands).empty()) return {};
  const GapFinder finder(streets.lines, streets.metric,
                         [&](std::size_t line) { return islands.contains(piece_at(line)); });
  Checkpoint checkpoint(context.options);
  UnionFind joined(instance.nodes.size());
  std::vector<Foot> feet;
  for (std::size_t before = 0; islands.size() != before;) {
    before = islands.size();
    const std::vector<std::size_t> needy = islands_to_link(islands);
    if (needy.empty()) break;
    std::vector<GapFinder::Group> groups;
    groups.reserve(needy.size());
    for (const std::size_t piece : needy) groups.emplace_back(islands[piece].lines);
    for (const std::optional<Gap>& gap : finder.shortest_gaps(groups, checkpoint)) {
      if (gap && joined.join(piece_at(gap->from.line), piece_at(gap->to.line)))
        feet.insert(feet.end(), {gap->from, gap->to});
    }
    std::map<std::size_t, Island> merged;
    for (auto& [piece, island] : islands) {
      Island& whole = merged[joined.leader(piece)];
      whole.has_site = whole.has_site || island.has_site;
      whole.lines.insert(whole.lines.end(), island.lines.begin(), island.lines.end());
    }
    islands = std::move(merged);
  }
  return feet;
}

/// The prices per length of a street without properties. Where there is none, the mean of the streets.
ArcRecord link_prices(const Instance& instance, ReadContext& context) {
  ArcRecord link{.fixed_cost_per_length = context.options.fixed_cost_per_length,
                 .unit_cost_per_length = context.options.unit_cost_per_length};
  for (const LayerName& layer : context.street_layers) {
    const ArcRecord street = RecordReader(context, layer).arc({}, {});
    if (street.arc.status != Status::free) continue;
    link.fixed_cost_per_length = street.fixed_cost_per_length;
    link.unit_cost_per_length = street.unit_cost_per_length;
    break;
  }
  double fixed_cost = 0;
  double unit_cost = 0;
  double length = 0;
  for (const Arc& arc : instance.arcs) {
    if (!arc.length || arc.status != Status::free || is_service_arc(arc)) continue;
    fixed_cost += arc.fixed_cost;
    unit_cost += arc.unit_cost;
    length += *arc.length;
  }
  if (length > 0 && !link.fixed_cost_per_length) link.fixed_cost_per_length = fixed_cost / length;
  if (length > 0 && !link.unit_cost_per_length) link.unit_cost_per_length = unit_cost / length;
  return link;
}

}  // namespace

void connect_pieces(Instance& instance, ReadContext& context) {
  Streets streets(instance);
  if (streets.lines.empty()) return context.warn("--connect is not used: the nodes have no positions");
  const std::vector<Foot> feet = find_links(instance, streets, context);
  if (feet.empty()) return;
  const ArcRecord prices = link_prices(instance, context);
  Checkpoint checkpoint(context.options);
  const std::vector<std::size_t> nodes = streets.cut(feet, checkpoint);
  double longest = 0;
  for (std::size_t end = 0; end < feet.size(); end += 2) {
    if (nodes[end] == nodes[end + 1]) continue;
    const double length = streets.metric.distance(feet[end].at, feet[end + 1].at);
    longest = std::max(longest, length);
    ArcRecord link = prices;
    link.arc = {.from = nodes[end],
                .to = nodes[end + 1],
                .two_way = true,
                .id = "link " + std::to_string(end / 2 + 1),
                .length = length};
    apply_prices(link, {}, context);
    instance.arcs.push_back(std::move(link.arc));
  }
  context.note("links to pieces without a site: " + std::to_string(feet.size() / 2) + "; the longest is " +
               rounded_text(longest) + " long");
}

}  // namespace ndcl::io
