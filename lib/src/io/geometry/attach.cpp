#include "io/geometry/attach.hpp"

#include "io/geometry/weld.hpp"
#include "support/union_find.hpp"

namespace ndcl::io {
namespace {

// Several, so that a tie is settled by our rule and not by the shape of the tree.
constexpr unsigned candidates = 4;

bool has_length(const Polyline& line) {
  return line.size() > 2 || !same_place(line.front(), line.back());
}

/// A point at a vertex needs no search, which would be slow among many long lines that fan out from one site.
void find_points_at_vertices(const PlaceMap<std::size_t>& point_at, std::span<const Polyline> streets,
                             std::vector<Attachment>& attachments) {
  for (std::size_t line = 0; line < streets.size(); ++line) {
    if (!has_length(streets[line])) continue;
    for (const Point vertex : streets[line]) {
      const auto found = point_at.find(vertex);
      if (found == point_at.end()) continue;
      attachments[found->second].foot = Foot{.line = line, .at = vertex};
      attachments[found->second].on_line = true;
    }
  }
}

/// Sets the foot of each point that is the first at its place, unless it has a nearer one. A closed line
/// takes only the points that lie on it.
void find_feet(const std::vector<std::optional<Point>>& positions, const Courses& courses, bool on_streets,
               bool on_closed, const Metric& metric, Checkpoint& checkpoint,
               std::vector<Attachment>& attachments) {
  const auto takes = [&](std::size_t line) {
    return (line < courses.street_count) == on_streets && courses.is_closed[line] == on_closed &&
           has_length(courses.lines[line]);
  };
  std::optional<SegmentIndex> index;
  for (std::size_t point = 0; point < positions.size(); ++point, checkpoint.tick()) {
    Attachment& attachment = attachments[point];
    if (!positions[point] || attachment.twin || attachment.on_line) continue;
    if (!on_streets && !attachment.cuts_named_lines) continue;
    if (!index) index.emplace(courses.lines, metric, takes);
    const std::vector<Foot> feet = index->nearest(*positions[point], candidates);
    if (feet.empty()) return;
    const bool on_line = feet.front().distance <= metric.tolerance();
    if ((on_closed && !on_line) || (attachment.foot && attachment.foot->distance <= feet.front().distance))
      continue;
    attachment.foot = feet.front();
    attachment.on_line = on_line;
  }
}

}  // namespace

std::vector<Attachment> attach_points(const std::vector<std::optional<Point>>& positions,
                                      const std::vector<std::pair<std::size_t, std::size_t>>& named_pairs,
                                      Courses& courses, const Metric& metric, Checkpoint& checkpoint) {
  const std::size_t count = positions.size();
  std::vector<Attachment> attachments(count);
  UnionFind groups(count);
  PlaceMap<std::size_t> first_at(count);
  for (std::size_t point = 0; point < count; ++point) {
    if (!positions[point]) continue;
    const auto [first, is_new] = first_at.try_emplace(*positions[point], point);
    if (is_new) continue;
    attachments[point].twin = first->second;
    groups.join(point, first->second);
  }
  for (const auto& [from, to] : named_pairs) groups.join(from, to);
  std::vector<bool> has_named_line(count, false);
  for (const auto& [from, to] : named_pairs) has_named_line[groups.leader(from)] = true;
  for (std::size_t point = 0; point < count; ++point) {
    attachments[point].cuts_named_lines = !has_named_line[groups.leader(point)];
  }

  find_points_at_vertices(first_at, std::span(courses.lines).first(courses.street_count), attachments);
  for (const bool on_streets : {true, false}) {
    for (const bool on_closed : {false, true}) {
      find_feet(positions, courses, on_streets, on_closed, metric, checkpoint, attachments);
    }
  }

  // Where named lines already lead to a street, a service arc would be a short cut that nobody drew.
  std::vector<bool> reaches_street(count, false);
  for (std::size_t point = 0; point < count; ++point) {
    if (attachments[point].on_line) reaches_street[groups.leader(point)] = true;
  }
  std::vector<Foot*> feet;
  for (std::size_t point = 0; point < count; ++point) {
    Attachment& attachment = attachments[point];
    if (!attachment.on_line && reaches_street[groups.leader(point)]) attachment.foot.reset();
    if (attachment.foot) feet.push_back(&*attachment.foot);
  }
  weld_feet(courses.lines, feet, metric, checkpoint,
            [&](std::size_t line) { return !courses.is_closed[line]; });
  return attachments;
}

}  // namespace ndcl::io
