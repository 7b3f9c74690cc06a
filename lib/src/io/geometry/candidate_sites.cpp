// Walks along the streets, and sets a site wherever the nearest one so far is the spacing away.

#include <algorithm>
#include <cmath>
#include <queue>

#include "io/geometry/additions.hpp"
#include "io/geometry/streets.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

class SitePlacer {
 public:
  SitePlacer(const Streets& streets, std::size_t node_count, double spacing, Checkpoint& checkpoint)
      : streets_(&streets),
        spacing_(spacing),
        checkpoint_(&checkpoint),
        lines_at_(node_count),
        distance_(node_count, unlimited),
        is_walked_(streets.lines.size(), false) {
    double total = 0;
    for (std::size_t line = 0; line < streets.lines.size(); ++line) {
      total += lengths_.emplace_back(streets.metric.length(streets.lines[line]));
      if (!streets.ends[line].arc) continue;
      for (const std::size_t node : {streets.ends[line].from, streets.ends[line].to})
        lines_at_[node].push_back(line);
    }
    if (total / spacing <= limits::max_nodes) return;
    Place{"--sites-every"}.fail(number_text(spacing) + " on streets of length " + rounded_text(total) +
                                " gives more nodes than the limit of " + std::to_string(limits::max_nodes));
  }

  /// Covers the streets that are joined to this one, unless that has been done.
  void cover_from(std::size_t first_line) {
    if (is_walked_[first_line] || !streets_->ends[first_line].arc) return;
    const std::size_t placed = feet.size();
    // As if there were a site half the spacing before the start.
    lower_distances(streets_->ends[first_line].from, spacing_ / 2);
    std::queue<std::size_t> reached({streets_->ends[first_line].from});
    for (; !reached.empty(); reached.pop()) {
      for (const std::size_t line : lines_at_[reached.front()]) {
        if (is_walked_[line]) continue;
        is_walked_[line] = true;
        walk(line, reached.front());
        reached.push(other_end(line, reached.front()));
      }
    }
    if (feet.size() == placed) place(first_line, lengths_[first_line] / 2);
  }

  std::vector<Foot> feet;

 private:
  [[nodiscard]] std::size_t other_end(std::size_t line, std::size_t node) const {
    const Streets::Ends& ends = streets_->ends[line];
    return node == ends.from ? ends.to : ends.from;
  }

  void walk(std::size_t line, std::size_t start) {
    const std::size_t end = other_end(line, start);
    const double length = lengths_[line];
    // Where two walks meet, the stretch between their sites may be up to twice the spacing.
    const double last = length - std::max(0.0, spacing_ - distance_[end]);
    if (is_a_copy(line, start)) return;
    for (double run = std::max(0.0, spacing_ - distance_[start]); run <= last; run += spacing_) {
      checkpoint_->tick();
      place(line, start == streets_->ends[line].from ? run : length - run);
      lower_distances(start, run);
      lower_distances(end, length - run);
    }
  }

  /// A street that is drawn once each way gets its sites once.
  [[nodiscard]] bool is_a_copy(std::size_t line, std::size_t start) const {
    return std::ranges::any_of(lines_at_[start], [&](std::size_t other) {
      return other != line && is_walked_[other] && other_end(other, start) == other_end(line, start) &&
             std::abs(lengths_[other] - lengths_[line]) <= streets_->metric.noise();
    });
  }

  void place(std::size_t line, double run) {
    const Polyline& course = streets_->lines[line];
    for (std::size_t segment = 0;; ++segment) {
      const Point a = course[segment];
      const Point b = course[segment + 1];
      const double length = streets_->metric.distance(a, b);
      if (run > length && segment + 2 < course.size()) {
        run -= length;
        continue;
      }
      const double noise = streets_->metric.noise();
      const double along = run <= noise ? 0 : run >= length - noise ? 1 : run / length;
      return feet.push_back({line, segment, along, {std::lerp(a.x, b.x, along), std::lerp(a.y, b.y, along)}});
    }
  }

  /// Dijkstra's algorithm, as far as the spacing.
  void lower_distances(std::size_t start, double distance) {
    using Label = std::pair<double, std::size_t>;
    std::priority_queue<Label, std::vector<Label>, std::greater<>> open;
    for (open.emplace(distance, start); !open.empty();) {
      const auto [value, node] = open.top();
      open.pop();
      if (value >= distance_[node] || value > spacing_) continue;
      distance_[node] = value;
      for (const std::size_t line : lines_at_[node])
        open.emplace(value + lengths_[line], other_end(line, node));
    }
  }

  const Streets* streets_;
  double spacing_;
  Checkpoint* checkpoint_;
  std::vector<std::vector<std::size_t>> lines_at_;
  std::vector<double> lengths_;
  std::vector<double> distance_;  ///< To the nearest site, if that is within the spacing.
  std::vector<bool> is_walked_;
};

Node read_candidate(ReadContext& context) {
  const Place place{candidate_layer};
  RecordReader records(context, {std::string(candidate_layer)});
  Node node = records.node({}, place).node;
  if (node.site) return node;
  context.warn(
      "the sites of --sites-every are free and have no limit; say --default candidates:open_cost=COST");
  const Field is_site{"open_cost", Field::Kind::number};
  return records.node({&is_site, 1}, place).node;
}

}  // namespace

void add_candidate_sites(Instance& instance, double spacing, ReadContext& context) {
  const Node candidate = read_candidate(context);
  const std::vector<std::size_t> piece_of = find_pieces(instance);
  std::vector<bool> has_customer(instance.nodes.size(), false);
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
    if (instance.nodes[node].demand > 0) has_customer[piece_of[node]] = true;
  }
  const bool has_no_customers =
      std::find(has_customer.begin(), has_customer.end(), true) == has_customer.end();

  Streets streets(instance);
  Checkpoint checkpoint(context.options);
  SitePlacer placer(streets, instance.nodes.size(), spacing, checkpoint);
  for (std::size_t line = 0; line < streets.lines.size(); ++line, checkpoint.tick()) {
    if (has_no_customers || has_customer[piece_of[streets.ends[line].from]]) placer.cover_from(line);
  }
  if (placer.feet.empty()) return context.warn("--sites-every is not used: no arc has a place on the map");

  const std::size_t old_nodes = instance.nodes.size();
  for (std::size_t host : streets.cut(std::move(placer.feet), checkpoint)) {
    // A node that was there before keeps its id and its fields, and the site stands beside it.
    if (host < old_nodes) {
      instance.arcs.push_back({.from = instance.nodes.size(), .to = host, .two_way = true, .length = 0});
      instance.nodes.push_back({.position = instance.nodes[host].position});
      host = instance.nodes.size() - 1;
    }
    Node& node = instance.nodes[host];
    if (node.site) continue;
    const std::optional<Point> position = node.position;
    node = candidate;
    node.id = streets.new_id('s');
    node.position = position;
  }
}

}  // namespace ndcl::io
