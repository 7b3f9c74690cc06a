#include "lagrange/known_paths.hpp"

#include <algorithm>

#include "lagrange/subgradient_parameters.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

/// These lists are most of a large network's memory, so they grow by less than a vector would.
template <class T>
void make_room(std::vector<T>& items, std::size_t more) {
  constexpr std::size_t spare_share = 8;
  constexpr std::size_t least_spare = 8;
  const std::size_t needed = items.size() + more;
  if (needed > items.capacity()) items.reserve(needed + std::max(least_spare, needed / spare_share));
}

}  // namespace

PathKeeper::PathKeeper(const DualisedRows& rows)
    : rows_(rows),
      place_(rows.restriction().network().arc_count()),
      is_on_path_(place_.size()),
      patience_(path_patience(rows.restriction().network())) {}

void PathKeeper::open(const std::vector<LinkingMultiplier>& linking) {
  for (int slot = 0; slot < count_of(linking); ++slot) place_[linking[slot].arc] = slot + 1;
}

void PathKeeper::close(const std::vector<LinkingMultiplier>& linking) {
  for (const LinkingMultiplier& multiplier : linking) place_[multiplier.arc] = 0;
}

void PathKeeper::add(int customer, std::span<const int> arcs, double cost, double weight,
                     std::vector<LinkingMultiplier>& linking, KnownPaths& known) {
  const Restriction& restriction = rows_.restriction();
  std::vector<int>& entries = known.entries;
  KnownPaths::Path path{cost, weight, count_of(entries)};
  make_room(entries, 2 * arcs.size() + 1);
  for (const int a : arcs) {
    if (!restriction.is_free(a)) continue;
    if (place_[a] == 0) {
      make_room(linking, 1);
      make_room(known.average, 1);
      linking.push_back({a, 0});
      place_[a] = count_of(linking);
      known.average.push_back(0);
    }
    entries.push_back(place_[a] - 1);
  }
  path.rows = count_of(entries);
  for (const int a : arcs) {
    if (rows_.capacity_row(a) != no_arc) entries.push_back(rows_.capacity_row(a));
    rows_.covers().for_each_counting(a, [&](int row) { entries.push_back(rows_.first_cover_row() + row); });
  }
  rows_.mixed().for_each_counting(restriction.network(), restriction.network().customers()[customer], arcs,
                                  [&](int row) { entries.push_back(rows_.first_mixed_row() + row); });
  if (!rows_.load_terms(customer).empty()) {
    for (const int a : arcs) is_on_path_[a] = 1;
    for (const DualisedRows::LoadTerm& term : rows_.load_terms(customer)) {
      if (is_on_path_[term.arc] != 0) entries.push_back(rows_.first_load_row() + term.row);
    }
    for (const int a : arcs) is_on_path_[a] = 0;
  }
  path.arcs = count_of(entries);
  entries.insert(entries.end(), arcs.begin(), arcs.end());
  path.end = count_of(entries);
  known.paths.push_back(path);
}

void PathKeeper::drop_idle(std::vector<LinkingMultiplier>& linking, KnownPaths& known) {
  bool any_is_stale = false;
  for (KnownPaths::Path& path : known.paths) {
    path.idle = path.weight > 0 ? 0 : path.idle + 1;
    // Waiting twice as long lets one compaction serve several paths.
    any_is_stale = any_is_stale || path.idle > 2 * patience_;
  }
  if (!any_is_stale) return;
  std::erase_if(known.paths, [&](const KnownPaths::Path& path) { return path.idle > patience_; });

  moved_.assign(linking.size(), no_arc);
  for (const KnownPaths::Path& path : known.paths) {
    for (const int slot : known.slots_of(path)) moved_[slot] = 0;
  }
  int kept = 0;
  for (int slot = 0; slot < count_of(linking); ++slot) {
    if (moved_[slot] == no_arc && linking[slot].value == 0) continue;
    linking[kept] = linking[slot];
    known.average[kept] = known.average[slot];
    moved_[slot] = kept++;
  }
  linking.resize(kept);
  known.average.resize(kept);

  int next = 0;
  for (KnownPaths::Path& path : known.paths) {
    const int shift = path.slots - next;
    for (int entry = path.slots; entry < path.end; ++entry)
      known.entries[next++] = entry < path.rows ? moved_[known.entries[entry]] : known.entries[entry];
    for (int* start : {&path.slots, &path.rows, &path.arcs, &path.end}) *start -= shift;
  }
  known.entries.resize(next);
}

template <class Visit>
void PathKeeper::for_each_length(int customer, const Multipliers& multipliers, const KnownPaths& known,
                                 const Visit& visit) {
  const std::vector<LinkingMultiplier>& linking = multipliers.linking[customer];
  const auto violation = violations_by(customer);
  const auto multiplier = [&](int row) {
    return row < rows_.first_mixed_row() ? multipliers.capacity[row] : multipliers.cut[rows_.cut_of(row)];
  };
  for (const KnownPaths::Path& path : known.paths) {
    double length = path.cost;
    for (const int slot : known.slots_of(path)) length += linking[slot].value;
    for (const int row : known.rows_of(path)) length += violation(row) * multiplier(row);
    visit(path, length);
  }
  work_ += work::path_entry_summed * count_of(known.entries);
}

double PathKeeper::shortest(int customer, const Multipliers& multipliers, const KnownPaths& known) {
  double least = infinity;
  for_each_length(customer, multipliers, known,
                  [&](const KnownPaths::Path& /*path*/, double length) { least = std::min(least, length); });
  return least;
}

double PathKeeper::averaged_length(int customer, const Multipliers& multipliers, const KnownPaths& known) {
  double sum = 0;
  for_each_length(customer, multipliers, known,
                  [&](const KnownPaths::Path& path, double length) { sum += path.weight * length; });
  return sum;
}

}  // namespace ndcl
