#include "io/geometry/layer_checks.hpp"

#include <algorithm>
#include <cmath>

#include "io/geometry/snap.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

/// Slack and slopes explain less than this factor between two lengths, and the closest units, feet and
/// metres, more.
constexpr double length_factor = 2;

/// Lengths in whole metres may be off by a factor on a short line.
constexpr double length_slack_metres = 2;

/// A line may stop at a plot's edge, short of its point: by so many metres, or by this share of its length.
constexpr double plot_metres = 25;
constexpr double plot_share = 0.25;

/// A wider gap than this is more often a wall or a kerb than a slip of the mouse.
constexpr double near_miss_metres = 2;

/// Rounded up to one significant digit.
double covering(double gap, const Metric& metric) {
  const double step = std::pow(10.0, std::floor(std::log10(gap)));
  return std::ceil((gap - metric.tolerance() / 2) / step) * step;
}

}  // namespace

void warn_of_stated_lengths(const Features& features, const Metric& metric, ReadContext& context) {
  std::string first;
  std::size_t count = 0;
  for (const LineFeature& line : features.lines) {
    if (!line.record.arc.length || line.parts.empty()) continue;
    const double stated = *line.record.arc.length;
    double drawn = 0;
    for (const Polyline& part : line.parts) drawn += metric.length(part);
    // A straight line between two named points may only be a diagram of a longer way.
    const bool is_diagram = line.names_its_ends() && line.parts.front().size() == 2 && stated > drawn;
    const auto [shorter, longer] = std::minmax(stated, drawn);
    if (is_diagram || longer <= length_factor * shorter + metric.metres(length_slack_metres) || count++ > 0)
      continue;
    const bool is_in_degrees = metric.geographic() && stated > 0 &&
                               stated < drawn / metres_per_degree(0).y * length_factor * length_factor;
    first = line.place.describe() + ": length is " + number_text(stated) +
            (is_in_degrees ? ", which looks like degrees" : "") + ", but the line measures " +
            rounded_text(drawn);
  }
  if (count > 0)
    context.warn(first + and_more(count) + "; to measure the lines instead, say --column length=");
}

void warn_of_far_ends(const LineFeature& line, const Polyline& course, Point from, Point to,
                      const Metric& metric, ReadContext& context) {
  const double at_from = metric.flat_distance(from, course.front());
  const double at_to = metric.flat_distance(to, course.back());
  const double gap = std::max(at_from, at_to);
  if (gap <= metric.metres(plot_metres) || gap <= plot_share * metric.length(course)) return;
  context.warn_once("far ends", [&] {
    return line.place.describe() +
           (at_from >= at_to ? ": from is " + quote(line.record.from) : ": to is " + quote(line.record.to)) +
           ", but that point lies " + rounded_text(gap) +
           " from the line's end; if these columns mean something else, say --column from= --column to=";
  });
}

void warn_of_near_misses(std::span<const Polyline> streets, const Features& features, const Metric& metric,
                         ReadContext& context) {
  Checkpoint checkpoint(context.options);
  std::vector<NearMiss> misses =
      find_near_misses(streets, metric.metres(near_miss_metres), metric, checkpoint);
  std::erase_if(misses, [&](const NearMiss& miss) {
    return miss.gap <= std::max(context.options.snap, metric.noise());
  });
  if (misses.empty()) return;
  const NearMiss widest = std::ranges::max(misses, {}, &NearMiss::gap);
  std::vector<Point> places(misses.size());
  std::ranges::transform(misses, places.begin(), &NearMiss::end);
  const Frame& frame = *std::ranges::find_if(features.frames, &Frame::has_lines);
  context.warn(
      std::string(frame.layer->file) + ": " +
          (misses.size() == 1 ? "1 line end stops" : std::to_string(misses.size()) + " line ends stop") +
          " short of another line, by up to " + rounded_text(widest.gap) + " at " +
          number_text(widest.end.x) + ' ' + number_text(widest.end.y) + "; --snap " +
          rounded_text(covering(widest.gap, metric)) + " would close such gaps, which the map marks",
      std::move(places));
}

}  // namespace ndcl::io
