#include "io/geometry/network_builder.hpp"

#include <algorithm>
#include <numeric>

#include "io/geometry/attach.hpp"
#include "io/geometry/layer_checks.hpp"
#include "io/geometry/snap.hpp"
#include "io/geometry/weld.hpp"
#include "io/instance_builder.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

struct Vertex {
  std::size_t uses = 0;  ///< From 2 on, lines are cut here.
  std::optional<std::size_t> node{};
};

struct Piece {
  std::size_t from = 0;
  std::size_t to = 0;
  std::span<const Point> course{};
  double length = 0;
};

class NetworkBuilder {
 public:
  NetworkBuilder(Features features, const Metric& metric, ReadContext& context)
      : features_(std::move(features)),
        metric_(&metric),
        context_(&context),
        service_(RecordReader(context, {std::string(service_layer)}).arc({}, {})),
        checkpoint_(context.options) {}

  Instance build() {
    builder_.reserve(2 * features_.points.size(), features_.lines.size() + 2 * features_.points.size());
    std::vector<std::optional<Point>> positions;
    for (PointFeature& point : features_.points) {
      positions.push_back(point.auto_join ? point.node.position : std::nullopt);
      builder_.add_node(std::move(point.node), point.place);
    }
    first_course_.resize(features_.lines.size());
    collect_streets();
    const auto named_pairs = collect_named_lines();
    const std::vector<Attachment> attachments =
        attach_points(positions, named_pairs, courses_, *metric_, checkpoint_);
    warn_of_near_misses(std::span(courses_.lines).first(courses_.street_count), features_, *metric_,
                        *context_);
    mark_vertices(attachments);
    for (std::size_t line = 0; line < features_.lines.size(); ++line) add_line(line);
    for (std::size_t point = 0; point < attachments.size(); ++point)
      add_attachment(point, attachments[point]);
    return std::move(builder_.instance());
  }

 private:
  void add_course(Polyline course, const LineFeature& line) {
    drop_repeats(courses_.lines.emplace_back(std::move(course)));
    courses_.is_closed.push_back(line.record.arc.status == Status::closed);
  }

  void collect_streets() {
    for (std::size_t line = 0; line < features_.lines.size(); ++line) {
      if (features_.lines[line].names_its_ends()) continue;
      first_course_[line] = courses_.lines.size();
      for (Polyline& part : features_.lines[line].parts) add_course(std::move(part), features_.lines[line]);
    }
    courses_.street_count = courses_.lines.size();
    if (const double snap = context_->options.snap; snap > 0) {
      const std::size_t closed = snap_ends(courses_.lines, snap, *metric_, checkpoint_);
      std::ranges::for_each(courses_.lines, drop_repeats);
      context_->note("gaps that --snap closed: " + std::to_string(closed));
    }
    weld_ends(courses_.lines, *metric_, checkpoint_);
  }

  std::vector<std::pair<std::size_t, std::size_t>> collect_named_lines() {
    std::vector<std::pair<std::size_t, std::size_t>> pairs;
    for (std::size_t index = 0; index < features_.lines.size(); ++index, checkpoint_.tick()) {
      LineFeature& line = features_.lines[index];
      if (!line.names_its_ends()) continue;
      Arc& arc = line.record.arc;
      arc.from = named_end("from", line.record.from, line.place);
      arc.to = named_end("to", line.record.to, line.place);
      pairs.emplace_back(arc.from, arc.to);
      const std::optional<Point> from = position_of(arc.from);
      const std::optional<Point> to = position_of(arc.to);
      if (line.parts.empty()) {
        if (!arc.length && from && to) arc.length = metric_->distance(*from, *to);
        continue;
      }
      Polyline course;
      double length = 0;
      for (const Polyline& part : line.parts) {
        course.insert(course.end(), part.begin(), part.end());
        length += arc.length ? 0 : metric_->length(part);
      }
      arc.length = arc.length.value_or(length);
      if (from) orient(course, *from, *metric_);
      if (from && to) warn_of_far_ends(line, course, *from, *to, *metric_, *context_);
      line.parts.resize(1);
      first_course_[index] = courses_.lines.size();
      add_course(std::move(course), line);
      named_arcs_.push_back(&arc);
    }
    return pairs;
  }

  std::size_t named_end(const std::string& field, const std::string& id, const Place& place) const {
    if (const std::optional<std::size_t> node = builder_.find_node(id)) return *node;
    place.fail((id.empty() ? "the line names one end, but has no " + quote(field)
                           : field + " is " + quote(id) + ", but no point has that id") +
               " (to join lines by their geometry, say --column from= --column to=)");
  }

  std::optional<Point> position_of(std::size_t node) { return builder_.instance().nodes[node].position; }

  /// The node that a named line names, if the foot is at that end of it.
  [[nodiscard]] std::optional<std::size_t> named_end_at(const Foot& foot) const {
    if (foot.line < courses_.street_count) return std::nullopt;
    const Arc& named = *named_arcs_[foot.line - courses_.street_count];
    if (same_place(foot.at, courses_.lines[foot.line].back())) return named.to;
    return same_place(foot.at, courses_.lines[foot.line].front()) ? std::optional(named.from) : std::nullopt;
  }

  void mark_vertices(const std::vector<Attachment>& attachments) {
    for (std::size_t course = 0; course < courses_.street_count; ++course, checkpoint_.tick()) {
      for (const Point point : courses_.lines[course]) ++vertices_[point].uses;
    }
    for (std::size_t point = 0; point < attachments.size(); ++point) {
      const std::optional<Foot>& foot = attachments[point].foot;
      if (!foot || named_end_at(*foot)) continue;
      if (attachments[point].cuts_named_lines && !named_arcs_.empty()) named_cuts_.insert(foot->at);
      Vertex& vertex = vertices_[foot->at];
      vertex.uses = 2;
      if (attachments[point].on_line && !vertex.node) vertex.node = point;
    }
  }

  std::size_t node_at(Point point, const Place& place) {
    std::optional<std::size_t>& node = vertices_[point].node;
    while (!node) {
      std::string id = 'j' + std::to_string(++junctions_);
      if (!builder_.has_id(id)) node = builder_.add_node({.id = std::move(id), .position = point}, place);
    }
    return *node;
  }

  void cut(const LineFeature& line, std::size_t course, std::vector<Piece>& pieces) {
    const std::span<const Point> points = courses_.lines[course];
    const bool named = line.names_its_ends();
    std::size_t from = named ? line.record.arc.from : node_at(points.front(), line.place);
    for (std::size_t start = 0, end = 1; end < points.size(); ++end, checkpoint_.tick()) {
      const bool is_last = end + 1 == points.size();
      if (!is_last && !(named ? named_cuts_.contains(points[end]) : vertices_[points[end]].uses > 1))
        continue;
      const std::size_t to = named && is_last ? line.record.arc.to : node_at(points[end], line.place);
      const std::span<const Point> stretch = points.subspan(start, end - start + 1);
      pieces.push_back({from, to, stretch, metric_->length(stretch)});
      from = to;
      start = end;
    }
  }

  void add_line(std::size_t index) {
    LineFeature& line = features_.lines[index];
    if (line.parts.empty()) return add_priced(std::move(line.record), line.place);
    std::vector<Piece> pieces;
    for (std::size_t part = 0; part < line.parts.size(); ++part)
      cut(line, first_course_[index] + part, pieces);
    const double total = std::accumulate(pieces.begin(), pieces.end(), 0.0,
                                         [](double sum, const Piece& piece) { return sum + piece.length; });
    for (const Piece& piece : pieces) {
      const double share = total > 0 ? piece.length / total : 1 / static_cast<double>(pieces.size());
      ArcRecord record = line.record;
      Arc& arc = record.arc;
      arc.from = piece.from;
      arc.to = piece.to;
      arc.length = arc.length ? *arc.length * share : piece.length;
      arc.fixed_cost *= share;
      arc.unit_cost *= share;
      if (!is_straight(piece)) arc.geometry.assign(piece.course.begin(), piece.course.end());
      add_priced(std::move(record), line.place);
    }
  }

  bool is_straight(const Piece& piece) {
    const std::optional<Point> from = position_of(piece.from);
    const std::optional<Point> to = position_of(piece.to);
    return piece.course.size() == 2 && from && to && same_place(*from, piece.course.front()) &&
           same_place(*to, piece.course.back());
  }

  void add_attachment(std::size_t point, const Attachment& attachment) {
    checkpoint_.tick();
    const Place& place = features_.points[point].place;
    const bool is_service = attachment.foot && !attachment.on_line;
    ArcRecord record = is_service ? service_ : ArcRecord{};
    Arc& arc = record.arc;
    arc.from = attachment.twin.value_or(point);
    arc.to = point;
    arc.two_way = arc.two_way || !record.has_two_way;
    if (!is_service) arc.length = 0;
    if (attachment.foot) {
      const std::optional<std::size_t> end = named_end_at(*attachment.foot);
      arc.from = end ? *end : node_at(attachment.foot->at, place);
    }
    if (arc.from == point) return;
    if (is_service) {
      const Node& node = builder_.instance().nodes[point];
      if (!arc.length) arc.length = metric_->distance(attachment.foot->at, node.position.value_or(Point{}));
      arc.id = std::string(service_arc_prefix) + node.id;
    }
    add_priced(std::move(record), place);
  }

  void add_priced(ArcRecord record, const Place& place) {
    apply_prices(record, place, *context_);
    builder_.add_arc(std::move(record.arc), place);
  }

  Features features_;
  const Metric* metric_;
  ReadContext* context_;
  ArcRecord service_;  ///< What the defaults give to every service arc.
  Checkpoint checkpoint_;
  InstanceBuilder builder_;
  Courses courses_;
  std::vector<std::size_t> first_course_;  ///< For each line feature.
  std::vector<const Arc*> named_arcs_;     ///< For each course after the streets.
  PlaceMap<Vertex> vertices_;
  PlaceSet named_cuts_;  ///< A named line is cut only where a point joins it.
  std::size_t junctions_ = 0;
};

}  // namespace

Instance build_network(Features features, const Metric& metric, ReadContext& context) {
  return NetworkBuilder(std::move(features), metric, context).build();
}

}  // namespace ndcl::io
