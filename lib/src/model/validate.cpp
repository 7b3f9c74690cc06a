#include <cmath>
#include <map>
#include <string_view>

#include "model/id_index.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"
#include "ndcl/instance.hpp"

namespace ndcl {
namespace {

/// Checks the fields of one item. It is described only on a fault, which keeps the usual path fast.
class Fields {
 public:
  using Describe = std::string (*)(const Instance&, std::size_t);

  Fields(const Instance& instance, std::size_t index, Describe describe)
      : instance_(instance), index_(index), describe_(describe) {}

  void amount(std::string_view field, double value) const {
    if (!(value >= 0 && value <= limits::max_magnitude)) refuse(field, value, rule_broken_by(value));
  }

  void capacity(double value) const {
    if (!(value >= 0)) refuse("capacity", value, rule_broken_by(value));
  }

  void point(const Point& point) const {
    if (!(std::abs(point.x) <= limits::max_magnitude))
      refuse("x", point.x, rule_broken_by(std::abs(point.x)));
    if (!(std::abs(point.y) <= limits::max_magnitude))
      refuse("y", point.y, rule_broken_by(std::abs(point.y)));
  }

  void status(Status status) const {
    if (status != Status::free && status != Status::open && status != Status::closed)
      refuse("status", static_cast<int>(status), "must be free, open or closed");
  }

 private:
  static std::string rule_broken_by(double value) {
    if (std::isnan(value)) return "must be a number";
    if (value < 0) return "must not be negative";
    if (std::isinf(value)) return "must be finite";
    return "must be no larger than " + number_text(limits::max_magnitude);
  }

  [[noreturn]] void refuse(std::string_view field, double value, const std::string& rule) const {
    throw InputError(describe_(instance_, index_) + ": " + std::string(field) + " is " + number_text(value) +
                     ", but " + rule);
  }

  const Instance& instance_;
  std::size_t index_;
  Describe describe_;
};

void validate_count(const std::string& items, std::size_t count, std::size_t limit) {
  if (count > limit)
    throw InputError("the instance has " + std::to_string(count) + " " + items + ", but the limit is " +
                     std::to_string(limit));
}

void validate_node(const Instance& instance, std::size_t index) {
  const Node& node = instance.nodes[index];
  const Fields fields(instance, index, describe_node);
  fields.amount("demand", node.demand);
  if (node.penalty) fields.amount("penalty", *node.penalty);
  if (node.prize) fields.amount("prize", *node.prize);
  if (node.prize && node.penalty) {
    throw InputError(describe_node(instance, index) + ": prize is " + number_text(*node.prize) +
                     " and penalty is " + number_text(*node.penalty) + ", but it may have only one of them");
  }
  if (node.position) fields.point(*node.position);
  if (!node.site) return;
  fields.capacity(node.site->capacity);
  fields.amount("open_cost", node.site->open_cost);
  fields.amount("supply_cost", node.site->supply_cost);
  fields.status(node.site->status);
}

void validate_arc(const Instance& instance, std::size_t index) {
  const Arc& arc = instance.arcs[index];
  const std::size_t nodes = instance.nodes.size();
  if (arc.from >= nodes || arc.to >= nodes) {
    const std::string end =
        arc.from >= nodes ? "from is " + std::to_string(arc.from) : "to is " + std::to_string(arc.to);
    throw InputError("arc " + std::to_string(index) + ": " + end +
                     ", but must be below the number of nodes, " + std::to_string(nodes));
  }
  const Fields fields(instance, index, describe_arc);
  fields.amount("fixed_cost", arc.fixed_cost);
  fields.amount("unit_cost", arc.unit_cost);
  fields.capacity(arc.capacity);
  fields.status(arc.status);
  if (arc.length) fields.amount("length", *arc.length);
  for (const Point& point : arc.geometry) fields.point(point);
}

std::string describe_size(const Instance& instance, std::size_t index) {
  return "size " + quote(instance.sizes[index].id);
}

void validate_sizes(const Instance& instance) {
  std::map<std::string_view, std::size_t> index_of;
  for (std::size_t index = 0; index < instance.sizes.size(); ++index) {
    const Size& size = instance.sizes[index];
    if (size.id.empty()) throw InputError("size " + std::to_string(index) + " has no id");
    if (const auto [first, is_new] = index_of.emplace(size.id, index); !is_new) {
      throw InputError("the id " + quote(size.id) + " is used twice, by sizes " +
                       std::to_string(first->second) + " and " + std::to_string(index));
    }
    const Fields fields(instance, index, describe_size);
    fields.capacity(size.capacity);
    fields.amount("cost_per_length", size.cost_per_length);
  }
}

void validate_unique_ids(const std::vector<Node>& nodes) {
  IdIndex index;
  index.reserve(nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    if (const auto earlier = index.add(nodes[node].id, nodes))
      throw InputError("the id " + quote(nodes[node].id) + " is used twice, by nodes " +
                       std::to_string(*earlier) + " and " + std::to_string(node));
  }
}

}  // namespace

void validate(const Instance& instance) {
  validate_count("nodes", instance.nodes.size(), limits::max_nodes);
  validate_count("arcs", instance.arcs.size(), limits::max_arcs);
  validate_count("sizes", instance.sizes.size(), limits::max_sizes);
  validate_sizes(instance);
  validate_unique_ids(instance.nodes);
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) validate_node(instance, node);
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) validate_arc(instance, arc);
}

}  // namespace ndcl
