#include "io/geometry/streets.hpp"

#include <algorithm>
#include <charconv>

#include "io/geometry/network_builder.hpp"
#include "io/geometry/weld.hpp"
#include "support/union_find.hpp"

namespace ndcl::io {

std::vector<std::size_t> find_pieces(const Instance& instance) {
  const std::size_t count = instance.nodes.size();
  UnionFind groups(count);
  for (const Arc& arc : instance.arcs) {
    if (arc.status != Status::closed) groups.join(arc.from, arc.to);
  }
  std::vector<std::size_t> first(count);
  for (std::size_t node = count; node-- > 0;) first[groups.leader(node)] = node;
  std::vector<std::size_t> pieces(count);
  for (std::size_t node = 0; node < count; ++node) pieces[node] = first[groups.leader(node)];
  return pieces;
}

Polyline course_of(const Instance& instance, const Arc& arc) {
  if (arc.geometry.size() >= 2) return arc.geometry;
  const std::optional<Point>& from = instance.nodes[arc.from].position;
  const std::optional<Point>& to = instance.nodes[arc.to].position;
  return from && to ? Polyline{*from, *to} : Polyline();
}

Streets::Streets(Instance& instance) : metric(guess_metric(instance)), instance_(&instance) {
  std::vector<bool> is_reached(instance.nodes.size(), false);
  for (std::size_t index = 0; index < instance.arcs.size(); ++index) {
    const Arc& arc = instance.arcs[index];
    Polyline course = course_of(instance, arc);
    if (course.empty() || arc.status == Status::closed) continue;
    is_reached[arc.to] = true;
    if (is_service_arc(arc)) continue;
    drop_repeats(course);
    // The arc that joins two points at one place is no street either, and the first of them stands for both.
    if (course.size() == 2 && same_place(course.front(), course.back())) continue;
    is_reached[arc.from] = true;
    lines.push_back(std::move(course));
    ends.push_back({arc.from, arc.to, index});
  }
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
    const std::optional<Point>& position = instance.nodes[node].position;
    if (is_reached[node] || !position) continue;
    lines.push_back({*position, *position});
    ends.push_back({node, node});
  }
}

std::string Streets::new_id(char letter) {
  const auto [last, is_first] = last_number_.try_emplace(letter, 0);
  for (std::size_t node = 0; is_first && node < instance_->nodes.size(); ++node) {
    const std::string& id = instance_->nodes[node].id;
    std::uint32_t number = 0;
    if (id.starts_with(letter)) std::from_chars(id.data() + 1, id.data() + id.size(), number);
    last->second = std::max<std::size_t>(last->second, number);
  }
  return letter + std::to_string(++last->second);
}

std::vector<std::size_t> Streets::cut(std::vector<Foot> feet, Checkpoint& checkpoint) {
  const auto end_at = [&](const Foot& foot) -> std::optional<std::size_t> {
    if (same_place(foot.at, lines[foot.line].front())) return ends[foot.line].from;
    return same_place(foot.at, lines[foot.line].back()) ? std::optional(ends[foot.line].to) : std::nullopt;
  };
  std::vector<Foot*> inner;
  for (Foot& foot : feet) {
    if (!end_at(foot)) inner.push_back(&foot);
  }
  // A line that only crosses there, as on a bridge, is joined too: the gap to it is 0.
  weld_feet(lines, inner, metric, checkpoint);
  PlaceMap<std::optional<std::size_t>> junctions;
  for (const Foot* foot : inner) {
    if (!end_at(*foot)) junctions[foot->at];
  }
  for (std::size_t line = 0; line < lines.size(); ++line, checkpoint.tick()) cut_line(line, junctions);
  std::vector<std::size_t> nodes;
  nodes.reserve(feet.size());
  for (const Foot& foot : feet) nodes.push_back(end_at(foot).value_or(junctions[foot.at].value_or(0)));
  return nodes;
}

void Streets::cut_line(std::size_t line, PlaceMap<std::optional<std::size_t>>& junctions) {
  const Polyline& course = lines[line];
  const auto is_junction = [&](Point vertex) { return junctions.contains(vertex); };
  if (!ends[line].arc || std::none_of(course.begin() + 1, course.end() - 1, is_junction)) return;
  const std::size_t index = *ends[line].arc;
  const Arc whole = instance_->arcs[index];
  const double total = metric.length(course);
  std::size_t from = whole.from;
  for (auto start = course.begin(); start + 1 != course.end();) {
    const auto stop = std::find_if(start + 1, course.end() - 1, is_junction);
    Arc part = whole;
    part.from = from;
    if (stop + 1 != course.end()) {
      std::optional<std::size_t>& node = junctions[*stop];
      if (!node) {
        node = instance_->nodes.size();
        instance_->nodes.push_back({.id = new_id('j'), .position = *stop});
      }
      from = part.to = *node;
    }
    part.geometry.assign(start, stop + 1);
    const double share = total > 0 ? metric.length(part.geometry) / total : 0;
    if (part.length) *part.length *= share;
    part.fixed_cost *= share;
    part.unit_cost *= share;
    (start == course.begin() ? instance_->arcs[index] : instance_->arcs.emplace_back()) = std::move(part);
    start = stop;
  }
}

}  // namespace ndcl::io
