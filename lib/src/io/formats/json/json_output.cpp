// Instances and solutions as JSON, with one item on each line, so that they compare well with diff.

#include <algorithm>
#include <cmath>

#include "io/format_version.hpp"
#include "io/formats.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace io {
namespace {

std::string start_document(int version) {
  return "{\"format_version\": " + std::to_string(version);
}

std::string& start_member(std::string& out, std::string_view name) {
  append_json_string(out += ",\n ", name);
  return out += ": ";
}

std::string number_or_null(std::optional<double> value) {
  return value && std::isfinite(*value) ? number_text(*value) : "null";
}

template <typename Item, typename Fill>
void append_list(std::string& out, std::string_view name, const std::vector<Item>& items, Fill fill) {
  start_member(out, name) += '[';
  for (const Item& item : items) {
    out += &item == items.data() ? "\n  " : ",\n  ";
    JsonObject object(out);
    fill(object, item);
    object.close();
  }
  out += ']';
}

void fill_node(JsonObject& object, const Node& node, int version) {
  object.text("id", node.id);
  if (node.position) object.number("x", node.position->x).number("y", node.position->y);
  if (node.demand != 0) object.number("demand", node.demand);
  if (node.penalty) object.number("penalty", *node.penalty);
  if (node.prize) object.number("prize", *node.prize);
  if (const auto& site = node.site) {
    object.number("capacity", site->capacity);
    // Without it, a customer's capacity would look like a column of the user's own.
    if (site->open_cost != 0 || node.demand > 0) object.number("open_cost", site->open_cost);
    if (site->supply_cost != 0) object.number("supply_cost", site->supply_cost);
    if (site->status != Status::free) object.text("status", status_name(site->status));
  }
  for (Attribute attribute : node.attributes) {
    if (version > 1) attribute.name = name_apart_from_prize(attribute.name, node.attributes);
    object.attribute(attribute);
  }
}

bool is_straight(const Instance& instance, const Arc& arc) {
  const auto is_at = [&](const Point& point, std::size_t node) {
    const auto& position = instance.nodes[node].position;
    return position && position->x == point.x && position->y == point.y;
  };
  return arc.geometry.empty() || (arc.geometry.size() == 2 && is_at(arc.geometry.front(), arc.from) &&
                                  is_at(arc.geometry.back(), arc.to));
}

std::string geometry_text(const std::vector<Point>& points) {
  std::string text = "[";
  for (const Point& point : points) {
    append_number(text += &point == points.data() ? "[" : ", [", point.x);
    append_number(text += ", ", point.y);
    text += ']';
  }
  return text + ']';
}

void fill_arc(JsonObject& object, const Instance& instance, const Arc& arc) {
  if (!arc.id.empty()) object.text("id", arc.id);
  object.text("from", instance.nodes[arc.from].id).text("to", instance.nodes[arc.to].id);
  if (arc.fixed_cost != 0) object.number("fixed_cost", arc.fixed_cost);
  if (arc.unit_cost != 0) object.number("unit_cost", arc.unit_cost);
  if (arc.capacity != unlimited) object.number("capacity", arc.capacity);
  if (arc.two_way) object.literal("two_way", "true");
  if (arc.status != Status::free) object.text("status", status_name(arc.status));
  if (arc.length) object.number("length", *arc.length);
  const bool has_geometry = !is_straight(instance, arc);
  for (const Attribute& attribute : arc.attributes) {
    if (!has_geometry || attribute.name != "geometry") object.attribute(attribute);
  }
  if (has_geometry) object.literal("geometry", geometry_text(arc.geometry));
}

void append_design(std::string& out, const Instance& instance, const Solution& solution) {
  append_list(out, "sites", solution.sites, [&](JsonObject& object, const SiteSupply& site) {
    object.text("id", instance.nodes[site.node].id).number("supply", site.supply);
  });
  append_list(out, "arcs", solution.arcs, [&](JsonObject& object, const ArcFlow& built) {
    const Arc& arc = instance.arcs[built.arc];
    object.number("index", static_cast<double>(built.arc));
    if (!arc.id.empty()) object.text("id", arc.id);
    object.text("from", instance.nodes[built.reversed ? arc.to : arc.from].id);
    object.text("to", instance.nodes[built.reversed ? arc.from : arc.to].id).number("flow", built.flow);
    if (built.size) object.text("size", instance.sizes[*built.size].id);
  });
  append_list(out, "unserved", solution.unserved, [&](JsonObject& object, const Shortfall& shortfall) {
    object.text("id", instance.nodes[shortfall.node].id).number("amount", shortfall.amount);
  });
}

}  // namespace

void require_indices_in_range(const Instance& instance, const Solution& solution) {
  const auto require = [](std::size_t index, std::size_t count, const char* item) {
    if (index < count) return;
    throw InputError(std::string("the solution names ") + item + ' ' + std::to_string(index) +
                     ", but the instance has only " + std::to_string(count));
  };
  for (const SiteSupply& site : solution.sites) require(site.node, instance.nodes.size(), "node");
  for (const Shortfall& shortfall : solution.unserved) require(shortfall.node, instance.nodes.size(), "node");
  for (const ArcFlow& built : solution.arcs) {
    require(built.arc, instance.arcs.size(), "arc");
    if (built.size) require(*built.size, instance.sizes.size(), "size");
    require(std::max(instance.arcs[built.arc].from, instance.arcs[built.arc].to), instance.nodes.size(),
            "node");
  }
}

std::string render_json(const Instance& instance) {
  const int version = format_version_of(instance);
  std::string out = start_document(version);
  if (!instance.name.empty()) append_json_string(start_member(out, "name"), instance.name);
  if (!instance.crs.empty()) append_json_string(start_member(out, "crs"), instance.crs);
  if (!instance.length_unit.empty())
    append_json_string(start_member(out, "length_unit"), instance.length_unit);
  if (!instance.credit.empty()) append_json_string(start_member(out, "credit"), instance.credit);
  if (instance.max_sites) start_member(out, "max_sites") += std::to_string(*instance.max_sites);
  if (instance.radial) start_member(out, "radial") += "true";
  if (!instance.sizes.empty())
    append_list(out, "sizes", instance.sizes,
                [](JsonObject& object, const Size& size) { object.size(size); });
  append_list(out, "nodes", instance.nodes,
              [&](JsonObject& object, const Node& node) { fill_node(object, node, version); });
  append_list(out, "arcs", instance.arcs,
              [&](JsonObject& object, const Arc& arc) { fill_arc(object, instance, arc); });
  out += "}\n";
  return out;
}

}  // namespace io

std::string to_json(const Instance& instance) {
  validate(instance);
  return io::render_json(instance);
}

std::string to_json(const Instance& instance, const Solution& solution) {
  io::require_indices_in_range(instance, solution);
  std::string out = io::start_document(io::format_version_of(solution));
  io::append_json_string(io::start_member(out, "status"), io::outcome_name(solution.status));
  io::append_json_string(io::start_member(out, "stopped_by"), io::stop_reason_name(solution.stopped_by));
  if (!solution.cause.empty()) io::append_json_string(io::start_member(out, "cause"), solution.cause);
  io::start_member(out, "cost") += io::number_or_null(solution.cost);
  io::start_member(out, "lower_bound") += io::number_or_null(solution.lower_bound);
  io::start_member(out, "gap") += io::number_or_null(solution.gap);
  io::start_member(out, "seconds") += io::number_or_null(solution.seconds);
  io::append_design(out, instance, solution);
  io::append_list(out, "history", solution.history, [](io::JsonObject& object, const Progress& row) {
    object.number("seconds", row.seconds).literal("cost", io::number_or_null(row.cost));
    object.literal("lower_bound", io::number_or_null(row.lower_bound));
  });
  out += "}\n";
  return out;
}

}  // namespace ndcl
