#include "io/instance_builder.hpp"

#include <algorithm>
#include <utility>

#include "io/values.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {

void InstanceBuilder::reserve(std::size_t nodes, std::size_t arcs) {
  nodes = std::min(instance_.nodes.size() + nodes, limits::max_nodes);
  instance_.nodes.reserve(nodes);
  index_of_.reserve(nodes);
  instance_.arcs.reserve(std::min(instance_.arcs.size() + arcs, limits::max_arcs));
}

std::size_t InstanceBuilder::add_node(Node node, const Place& place) {
  const std::size_t index = instance_.nodes.size();
  require_at_most(index + 1, limits::max_nodes, "nodes", place);
  if (node.id.empty()) place.fail("the node has no id");
  if (index_of_.add(node.id, instance_.nodes)) {
    place.fail("id " + quote(node.id) + " is repeated: an earlier node has it too" +
               (node.position ? "; if the column holds no ids, say --column id=" : ""));
  }
  instance_.nodes.push_back(std::move(node));
  return index;
}

void InstanceBuilder::add_arc(ArcRecord record, const Place& place) {
  record.arc.from = end_of_arc("from", record.from, place);
  record.arc.to = end_of_arc("to", record.to, place);
  add_arc(std::move(record.arc), place);
}

void InstanceBuilder::add_arc(Arc arc, const Place& place) {
  require_at_most(instance_.arcs.size() + 1, limits::max_arcs, "arcs", place);
  instance_.arcs.push_back(std::move(arc));
}

std::optional<std::size_t> InstanceBuilder::find_node(const std::string& id) const {
  auto found = index_of_.find(id, instance_.nodes);
  if (!found) found = index_of_.find(without_zero_fraction(id), instance_.nodes);
  if (!found && without_zero_fraction(id + ".0") == id) found = index_of_.find(id + ".0", instance_.nodes);
  return found;
}

std::size_t InstanceBuilder::end_of_arc(std::string_view field, const std::string& id,
                                        const Place& place) const {
  if (id.empty()) place.fail("the arc has no " + quote(field));
  const auto node = find_node(id);
  if (!node) place.fail(std::string(field) + " is " + quote(id) + ", but no node has that id");
  return *node;
}

}  // namespace ndcl::io
