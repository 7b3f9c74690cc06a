#include "io/format_version.hpp"

#include <algorithm>

#include "io/columns.hpp"

namespace ndcl::io {

bool has_prizes(const Instance& instance) {
  return std::ranges::any_of(instance.nodes, [](const Node& node) { return node.prize.has_value(); });
}

int format_version_of(const Instance& instance) {
  return instance.radial || !instance.sizes.empty() || has_prizes(instance) ? 2 : 1;
}

int format_version_of(const Solution& solution) {
  return std::ranges::any_of(solution.arcs, [](const ArcFlow& row) { return row.size.has_value(); }) ? 2 : 1;
}

std::string name_apart_from_prize(const std::string& name, const std::vector<Attribute>& all) {
  if (read_header(name).field != FieldId::prize) return name;
  std::string renamed = "original_" + name;
  while (std::ranges::count(all, renamed, &Attribute::name) > 0) renamed.insert(0, "original_");
  return renamed;
}

}  // namespace ndcl::io
