#include "lagrange/leveller.hpp"

#include <algorithm>
#include <array>

#include "support/work.hpp"

namespace ndcl {

Leveller::Leveller(const DualisedRows& rows, PathKeeper& keeper)
    : rows_(rows), network_(rows.restriction().network()), keeper_(keeper), has_path_(network_.arc_count()) {}

void Leveller::price_sites(const Multipliers& multipliers) {
  const Restriction& restriction = rows_.restriction();
  free_sites_.clear();
  built_sites_.clear();
  for (const int a : network_.sites()) {
    if (restriction.is_closed(a)) continue;
    const int row = rows_.capacity_row(a);
    const double price = row != no_arc ? rows_.unit_price(row, multipliers) : 0;
    (restriction.is_free(a) ? free_sites_ : built_sites_)
        .push_back({a, network_.site_index(a), network_.arc(a).unit + price});
  }
}

double Leveller::shortest_without_multiplier(const Customer& customer, std::span<const double> row) const {
  const int a = customer.penalty_arc;
  double least =
      a != no_arc && rows_.restriction().fixings()[a] == Fixing::built ? network_.arc(a).unit : infinity;
  for (const PricedSite& site : built_sites_) least = std::min(least, site.unit + row[site.index]);
  return customer.demand * least;
}

void Leveller::add_path(int customer, int first_arc, Multipliers& multipliers, KnownPaths& known) {
  const Customer& own = network_.customers()[customer];
  std::array arcs{first_arc, no_arc};
  std::size_t count = 1;
  double unit = network_.arc(first_arc).unit;
  if (first_arc != own.penalty_arc) {
    // They are sorted by their unit costs, so of parallel links this is the row's.
    int link = network_.arcs_into(own.node).front();
    while (network_.tail(link) != network_.arc(first_arc).head) ++link;
    arcs[count++] = link;
    unit += network_.arc(link).unit;
  }
  keeper_.add(customer, std::span(arcs).first(count), own.demand * unit, 0, multipliers.linking[customer],
              known);
}

void Leveller::level(int customer, std::span<const double> row, Multipliers& multipliers, KnownPaths& known) {
  const Customer& own = network_.customers()[customer];
  if (known.paths.empty() || rows_.mixed().around(own).any() || !rows_.load_terms(customer).empty()) return;
  const double level =
      std::min(keeper_.averaged_length(customer, multipliers, known), shortest_without_multiplier(own, row));

  std::vector<LinkingMultiplier>& linking = multipliers.linking[customer];
  for (LinkingMultiplier& multiplier : linking) multiplier.value = 0;
  for (const KnownPaths::Path& path : known.paths) has_path_[known.arcs_of(path).front()] = 1;
  keeper_.open(linking);
  const auto lift = [&](int a, double unit) {
    const double shortfall = level - own.demand * unit;
    if (!(shortfall > 0)) return;
    if (has_path_[a] == 0) add_path(customer, a, multipliers, known);
    linking[keeper_.slot_of(a)].value = shortfall;
  };
  for (const PricedSite& site : free_sites_) lift(site.arc, site.unit + row[site.index]);
  if (own.penalty_arc != no_arc && rows_.restriction().is_free(own.penalty_arc))
    lift(own.penalty_arc, network_.arc(own.penalty_arc).unit);
  keeper_.close(linking);
  for (const KnownPaths::Path& path : known.paths) has_path_[known.arcs_of(path).front()] = 0;
  work_ += work::multiplier_loaded * count_of(linking) +
           work::pair_visited * (count_of(free_sites_) + count_of(built_sites_));
}

}  // namespace ndcl
