#include "graph/site_distances.hpp"

#include <algorithm>

#include "graph/distances.hpp"

namespace ndcl {
namespace {

constexpr double most_pairs = 2e7;         ///< Of a customer and a site: 320 MB.
constexpr double most_arcs_scanned = 3e8;  ///< A few seconds.

bool is_affordable(const Network& network) {
  const double sites = count_of(network.sites());
  return sites * count_of(network.customers()) <= most_pairs &&
         sites * network.arc_count() <= most_arcs_scanned;
}

}  // namespace

std::shared_ptr<const SiteDistances> SiteDistances::of(const Network& network, const Deadline& deadline) {
  if (network.has_fixed_links() || network.has_capacities() || !is_affordable(network)) return nullptr;
  DijkstraWorkspace workspace(network.node_count());
  std::vector<double> from_sources;
  const auto if_always_there = [&](int a) {
    return network.is_decision(a) || network.arc(a).kind == ArcKind::penalty ? infinity : network.arc(a).unit;
  };
  distances_from_root(network, workspace, if_always_there, from_sources);

  auto table = std::make_shared<SiteDistances>();
  const std::vector<Customer>& customers = network.customers();
  table->nearest_.resize(customers.size());
  for (const Customer& customer : customers)
    table->fallback_.push_back(
        std::min(customer.demand * from_sources[customer.node], network.penalty_of(customer)));

  for (int site = 0; site < count_of(network.sites()); ++site) {
    const int a = network.sites()[site];
    if (!network.is_decision(a)) continue;
    if (deadline.expired()) return nullptr;
    const auto extend = [&](int link, int /*tail*/, int head, double distance) {
      const double reach = distance + network.arc(link).unit;
      return reach < from_sources[head] ? reach : infinity;
    };
    workspace.start_at(network.arc(a).head, network.arc(a).unit);
    dijkstra(
        network.forward_graph(), workspace, [](int /*node*/, double /*distance*/) { return false; }, extend);
    for (int customer = 0; customer < count_of(customers); ++customer) {
      const double cost =
          customers[customer].demand * workspace.distance_or(customers[customer].node, infinity);
      if (cost < table->fallback_[customer]) table->nearest_[customer].push_back({cost, site});
    }
  }
  for (std::vector<Entry>& entries : table->nearest_) {
    if (deadline.expired()) return nullptr;
    std::ranges::sort(entries, {}, &Entry::cost);
    entries.shrink_to_fit();
  }
  return table;
}

}  // namespace ndcl
