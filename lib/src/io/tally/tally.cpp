#include "io/tally/tally.hpp"

#include <bit>
#include <utility>

#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ (bits >> 27U)) * 0x94D049BB133111EBU;
  return bits ^ (bits >> 31U);
}

}  // namespace

Tally::Tally(const ReadOptions& options, std::size_t max_nodes, std::size_t max_arcs)
    : columns_(Columns::Of::arcs, options),
      checkpoint_(options),
      counts_junctions_(options.snap == 0),  // Snapping may merge any number of them.
      max_nodes_(max_nodes),
      max_arcs_(max_arcs) {}

void Tally::start_file(std::string name) {
  file_ = std::move(name);
  ++files_;
}

void Tally::finish_file() {
  end_line();
  enter_queued();
}

void Tally::add_nodes(std::size_t count) {
  nodes_ += count;
  if (nodes_ > max_nodes_) refuse("nodes", max_nodes_);
}

void Tally::add_arcs(std::size_t count) {
  require_room_for_arcs(count);
  arcs_ += count;
}

void Tally::require_room_for_arcs(std::size_t count) const {
  if (count > max_arcs_ - arcs_) refuse("arcs", max_arcs_);
}

void Tally::add_feature(const Shape& shape) {
  if (!shape.lines.empty()) return add_arcs(1);
  if (!shape.points.empty() || !shape.polygons.empty()) add_nodes(1);
}

void Tally::add_vertex(Point position) {
  // Adding 0 makes -0 and 0 one number.
  add_vertex(scramble(std::bit_cast<std::uint64_t>(position.x + 0.0)) ^
             std::rotl(std::bit_cast<std::uint64_t>(position.y + 0.0), 1));
}

void Tally::add_vertex(std::uint64_t id) {
  constexpr std::uint64_t never_zero = std::uint64_t{1} << 63U;
  const std::uint64_t hash = scramble(id) << 1U | never_zero;
  if (hash == last_.hash || !counts_junctions_) return;
  const bool is_first = last_.hash == 0;
  if (!is_first) enqueue(last_);
  last_ = {hash, is_first};
}

void Tally::end_line() {
  if (last_.hash != 0) enqueue({std::exchange(last_.hash, 0), true});
}

void Tally::add_lines(const Shape& shape) {
  for (const Polyline& line : shape.lines) {
    for (const Point vertex : line) add_vertex(vertex);
    end_line();
  }
}

bool Tally::names_an_end(std::string_view column) {
  const std::optional<FieldId> field = columns_.field_of(column);
  return field == FieldId::from || field == FieldId::to;
}

void Tally::enqueue(Vertex vertex) {
  // Half of the slots may go to any vertex, and a quarter is then left for the ends.
  if (slots_.empty()) slots_.resize(std::bit_ceil(4 * max_nodes_ + 4));
  __builtin_prefetch(&slots_[vertex.hash / 2 & (slots_.size() - 1)]);
  queue_[queued_++] = vertex;
  if (queued_ == batch) enter_queued();
}

void Tally::enter_queued() {
  const std::size_t mask = slots_.size() - 1;
  for (const auto [hash, is_end] : std::span(queue_).first(std::exchange(queued_, 0))) {
    std::size_t at = hash / 2 & mask;
    while (slots_[at] != 0 && slots_[at] / 2 != hash / 2) at = (at + 1) & mask;
    std::uint64_t& slot = slots_[at];
    if (slot == 0 && !is_end) {
      if (filled_ < slots_.size() / 2) {
        slot = hash;
        ++filled_;
      }
      continue;
    }
    // The line that passed here before is cut, and so is this one.
    add_arcs((slot == hash ? 1U : 0U) + (is_end ? 0U : 1U));
    filled_ += slot == 0 ? 1 : 0;
    if (slot % 2 == 0 && ++junctions_ > max_nodes_) refuse("nodes where lines end or meet", max_nodes_);
    slot = hash + 1;
  }
}

void Tally::refuse(std::string_view items, std::size_t limit) const {
  Place{file_}.fail((files_ > 1 ? "with the files before it, there are more " : "there are more ") +
                    std::string(items) + " than the limit of " + std::to_string(limit));
}

Shape shape_or_nothing(Shape (*parse)(std::string_view, const Place&), std::string_view text) {
  try {
    return text.empty() ? Shape() : parse(text, {});
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace ndcl::io
