#include "lagrange/assignment_function.hpp"

#include <algorithm>

#include "support/work.hpp"

namespace ndcl {

AssignmentFunction::AssignmentFunction(const Restriction& restriction, const SiteDistances& distances)
    : restriction_(restriction),
      distances_(distances),
      place_(restriction.network().sites().size()),
      lists_(restriction.network().customers().size()),
      reduced_cost_(restriction.network().sites().empty() ? 0 : restriction.network().sites().back() + 1),
      sites_(restriction) {}

void AssignmentFunction::reload() {
  const Network& network = restriction_.network();
  int next = 0;
  for (const int a : network.sites())
    place_[network.site_index(a)] =
        restriction_.is_free(a) ? next++ : (restriction_.is_closed(a) ? -1 : no_site());
  for (int customer = 0; customer < count_of(lists_); ++customer) {
    lists_[customer].entries.clear();
    lists_[customer].sites_read = 0;
    append_next(customer);
  }
}

void AssignmentFunction::append_next(int customer) {
  List& list = lists_[customer];
  const std::span<const Entry> nearest = distances_.nearest(customer);
  const std::size_t first = list.sites_read;
  while (list.sites_read < nearest.size() && place_[nearest[list.sites_read].site] < 0) ++list.sites_read;
  work_ += work::pair_visited * static_cast<double>(list.sites_read - first + 2);
  if (list.sites_read == nearest.size())
    return list.entries.push_back({distances_.fallback(customer), no_site()});
  const auto [cost, site] = nearest[list.sites_read++];
  list.entries.push_back({cost, place_[site]});
}

void AssignmentFunction::extend(int customer, double radius) {
  const std::vector<Entry>& entries = lists_[customer].entries;
  while (entries.back().cost < radius && entries.back().site != no_site()) append_next(customer);
}

double AssignmentFunction::evaluate(std::span<double> lengths) {
  // The lengths cancel against the payments, but their rounding may not.
  constexpr double length_margin = 1e-13;
  const int end = no_site();
  paid_.assign(end, 0);
  double value = restriction_.built_cost();
  std::ptrdiff_t visited = 0;
  for (int customer = 0; customer < count_of(lists_); ++customer) {
    const Entry* const first = sites_within(customer, lengths[customer]);
    if (first->cost == infinity) value = infinity;
    if (const Entry& last = lists_[customer].entries.back(); last.site == end)
      lengths[customer] = std::min(lengths[customer], last.cost);
    const double length = lengths[customer];
    const Entry* entry = first;
    for (; entry->cost < length; ++entry) paid_[entry->site] += length - entry->cost;
    value += length * (1 - length_margin);
    visited += entry - first;
  }
  for (int site = 0; site < end; ++site) {
    const int a = restriction_.free_sites()[site];
    reduced_cost_[a] = restriction_.network().arc(a).fixed - paid_[site];
  }
  sites_.solve(reduced_cost_);
  work_ += work::pair_visited * static_cast<double>(visited) + work::customer_stepped * count_of(lists_) +
           work::site_ranked * end;
  return value + sites_.value();
}

}  // namespace ndcl
