#include "io/geometry/attach.hpp"

#include "support/union_find.hpp"

namespace ndcl::io {
namespace {

// Several, so that a tie is settled by our rule and not by the shape of the tree.
constexpr unsigned candidates = 4;

/// A point at a vertex needs no search, which would be slow among many long lines that fan out from one site.
void find_points_at_vertices(const PlaceMap<std::size_t>& point_at, std::span<const Polyline> streets,
                             std::vector<Attachment>& attachments) {
  for (std::size_t line = 0; line < streets.size(); ++line) {
    for (const Point vertex : streets[line]) {
      const auto found = point_at.find(vertex);
      if (found != point_at.end())
        attachments[found->second] = {.foot = Foot{.line = line, .at = vertex}, .on_line = true};
    }
  }
}

/// Sets the foot of each point that is the first at its place and for which `wanted` holds, unless it has a
/// nearer one. `lines` start at the index `first_line` of all lines.
template <class Wanted>
void find_feet(const std::vector<std::optional<Point>>& positions, std::span<const Polyline> lines,
               std::size_t first_line, const Metric& metric, Checkpoint& checkpoint, Wanted wanted,
               std::vector<Attachment>& attachments) {
  if (lines.empty()) return;
  std::optional<SegmentIndex> index;
  for (std::size_t point = 0; point < positions.size(); ++point, checkpoint.tick()) {
    Attachment& attachment = attachments[point];
    if (!positions[point] || attachment.twin || attachment.on_line || !wanted(point)) continue;
    if (!index) index.emplace(lines, metric);
    Foot foot = index->nearest(*positions[point], candidates).front();
    if (attachment.foot && attachment.foot->distance <= foot.distance) continue;
    foot.line += first_line;
    attachment.foot = foot;
    attachment.on_line = foot.distance <= metric.tolerance();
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

  const std::span<const Polyline> lines = courses.lines;
  const auto any = [](std::size_t) { return true; };
  const auto unnamed = [&](std::size_t point) { return !has_named_line[groups.leader(point)]; };
  find_points_at_vertices(first_at, lines.first(courses.street_count), attachments);
  find_feet(positions, lines.first(courses.street_count), 0, metric, checkpoint, any, attachments);
  find_feet(positions, lines.subspan(courses.street_count), courses.street_count, metric, checkpoint, unnamed,
            attachments);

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
  insert_feet(courses.lines, std::move(feet), metric);
  return attachments;
}

}  // namespace ndcl::io
