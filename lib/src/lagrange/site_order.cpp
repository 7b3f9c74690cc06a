#include "lagrange/site_order.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace ndcl {
namespace {

bool is_unrooted(const Network& network) {
  if (network.site_limit() != 1 || !network.is_pure_connection() || network.is_radial()) return false;
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    if (arc.kind == ArcKind::penalty) continue;
    const int like = arc.kind == ArcKind::link ? network.twin(a) : network.sites().front();
    if (arc.kind == ArcKind::source || like == no_arc || network.arc(like).fixed != arc.fixed) return false;
  }
  return true;
}

}  // namespace

SiteOrder::SiteOrder(const Network& network) : network_(network) {
  if (!is_unrooted(network)) return;
  // The customers that are surest to be served come first, since each of them settles the site.
  std::vector<double> penalty(network.node_count(), 0);
  for (const Customer& customer : network.customers()) penalty[customer.node] += network.penalty_of(customer);
  std::vector<int> sites = network.sites();
  std::ranges::stable_sort(sites, std::greater{}, [&](int a) { return penalty[network.arc(a).head]; });
  place_.assign(network.node_count(), count_of(sites));
  for (int place = 0; place < count_of(sites); ++place) place_[network.arc(sites[place]).head] = place;
}

Flow SiteOrder::in_order(Flow design) const {
  if (place_.empty()) return design;
  const auto feed_of = [&](int node) {
    const auto arcs = network_.arcs_into(node);
    const auto feed = std::find_if(arcs.begin(), arcs.end(),
                                   [&](int a) { return design[a] > 0 && network_.arc(a).can_feed(); });
    return feed != arcs.end() ? *feed : no_arc;
  };
  int first = no_arc;
  for (const int a : network_.sites()) {
    const int node = network_.arc(a).head;
    if (feed_of(node) != no_arc && (first == no_arc || place_[node] < place_[network_.arc(first).head]))
      first = a;
  }
  if (first == no_arc) return design;

  // All flow is sent back along the way to that site, from the old one.
  std::vector<int> way{feed_of(network_.arc(first).head)};
  while (network_.tail(way.back()) != root_node && count_of(way) < network_.node_count())
    way.push_back(feed_of(network_.tail(way.back())));
  const double total = std::exchange(design[way.back()], 0);
  way.pop_back();
  for (const int a : way) design[network_.twin(a)] += total - std::exchange(design[a], 0);
  design[first] = total;
  return design;
}

}  // namespace ndcl
