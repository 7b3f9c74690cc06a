#include "lagrange/direct_links.hpp"

#include <algorithm>

namespace ndcl {
namespace {

constexpr int fewest_links = 8;    ///< With fewer, a search is as quick.
constexpr int sites_per_link = 4;  ///< At most. A sparser row would mostly be read in vain.

/// The site that the link comes from, if nothing else feeds its tail and no row can speak of it; or `no_arc`.
int only_site_behind(const Network& network, int a) {
  const FlowArc& link = network.arc(a);
  if (link.kind != ArcKind::link || network.is_decision(a) || link.capacity < infinity) return no_arc;
  const auto feeds = network.arcs_into(link.tail);
  return feeds.size() == 1 ? network.site_index(feeds.front()) : no_arc;
}

}  // namespace

DirectLinks::DirectLinks(const Network& network) {
  if (network.is_pure_connection() || network.is_radial() || network.has_steps()) return;
  const int sites = count_of(network.sites());
  for (const Customer& customer : network.customers()) {
    const auto links = network.arcs_into(customer.node);
    const auto is_direct = [&](int a) {
      return !network.arc(a).can_feed() || only_site_behind(network, a) != no_arc;
    };
    if (count_of(links) < std::max(fewest_links, sites / sites_per_link) ||
        !std::all_of(links.begin(), links.end(), is_direct))
      continue;
    rows_.resize(network.node_count());
    std::vector<double>& row = rows_[customer.node];
    row.assign(sites, infinity);
    for (const int a : links) {
      if (const int site = only_site_behind(network, a); site != no_arc)
        row[site] = std::min(row[site], network.arc(a).unit);
    }
  }
}

}  // namespace ndcl
