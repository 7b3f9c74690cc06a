#include "model/required_only.hpp"

#include <algorithm>
#include <vector>

#include "model/check.hpp"

namespace ndcl {
namespace {

/// For each node, the share of its inflow that required customers draw. Empty if the flow runs in a cycle.
std::vector<double> required_shares(const Instance& instance, const Solution& design) {
  const std::size_t nodes = instance.nodes.size();
  std::vector<double> inflow(nodes);
  std::vector<std::size_t> exits(nodes);
  std::vector<std::vector<std::pair<std::size_t, double>>> feeds(nodes);
  for (const SiteSupply& site : design.sites) inflow[site.node] += site.supply;
  for (const ArcFlow& row : design.arcs) {
    if (!(row.flow > 0)) continue;
    const Arc& arc = instance.arcs[row.arc];
    const auto [tail, head] = row.reversed ? std::pair(arc.to, arc.from) : std::pair(arc.from, arc.to);
    inflow[head] += row.flow;
    feeds[head].emplace_back(tail, row.flow);
    ++exits[tail];
  }

  std::vector<double> drawn(nodes);
  std::vector<std::size_t> order;  // From the leaves to the sites.
  for (std::size_t node = 0; node < nodes; ++node) {
    if (!is_optional_customer(instance.nodes[node])) drawn[node] = instance.nodes[node].demand;
    if (exits[node] == 0) order.push_back(node);
  }
  std::vector<double> shares(nodes);
  for (std::size_t next = 0; next < order.size(); ++next) {
    const std::size_t node = order[next];
    if (inflow[node] > 0) shares[node] = std::min(1.0, drawn[node] / inflow[node]);
    for (const auto& [tail, flow] : feeds[node]) {
      drawn[tail] += shares[node] * flow;
      if (--exits[tail] == 0) order.push_back(tail);
    }
  }
  if (order.size() < nodes) shares.clear();
  return shares;
}

std::size_t cheapest_size(const std::vector<Size>& sizes, double flow, std::size_t sufficient) {
  constexpr double rounding = 1e-10;  // A share of a flow may miss an exact fit.
  std::size_t best = sufficient;
  for (std::size_t size = 0; size < sizes.size(); ++size) {
    if (flow <= sizes[size].capacity * (1 + rounding) &&
        sizes[size].cost_per_length < sizes[best].cost_per_length)
      best = size;
  }
  return best;
}

}  // namespace

std::optional<Solution> serve_required_only(const Instance& instance, const Solution& design) {
  const std::vector<double> shares = required_shares(instance, design);
  if (shares.size() < instance.nodes.size()) return std::nullopt;
  Solution stripped{.status = Outcome::feasible, .cost = 0};
  for (SiteSupply row : design.sites) {
    row.supply *= shares[row.node];
    const auto& site = instance.nodes[row.node].site;
    if (row.supply > 0 || (site && site->status == Status::open)) stripped.sites.push_back(row);
  }
  for (ArcFlow row : design.arcs) {
    const Arc& arc = instance.arcs[row.arc];
    row.flow *= shares[row.reversed ? arc.from : arc.to];
    if (row.size) row.size = cheapest_size(instance.sizes, row.flow, *row.size);
    if (row.flow > 0 || arc.status == Status::open) stripped.arcs.push_back(row);
  }
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
    if (is_optional_customer(instance.nodes[node]))
      stripped.unserved.push_back({node, instance.nodes[node].demand});
  }
  stripped.cost = check_validated(instance, stripped).cost();
  return stripped;
}

}  // namespace ndcl
