#include "lagrange/commodity.hpp"

#include <algorithm>
#include <utility>

namespace ndcl {

Router::Router(const Network& network)
    : charges(network.arc_count(), 0),
      loads(network.arc_count(), 0),
      network_(network),
      frontier_(network.node_count()),
      scattered_(network.arc_count(), 0) {}

void Router::advance(Commodity& commodity, const Move& move, const std::vector<ArcState>& arcs) {
  constexpr float forgotten = 0.02F;
  const auto weight = static_cast<float>(move.weight);
  std::size_t kept = 0;
  for (Share share : commodity.shares) {
    share.best = move.accept ? share.trial : share.best;
    share.mean += weight * (share.used - share.mean);
    const float direction = share.mean - arcs[share.arc].mean;
    share.trial = std::max(0.0, share.best + move.step * share.scale * direction);
    charges[share.arc] += share.trial;
    commodity.shares[kept] = share;
    kept += share.best + share.trial > 0 || share.mean > forgotten ? 1 : 0;
  }
  share_visits_ += static_cast<double>(kept);
  commodity.shares.resize(kept);
}

void Router::explore(const Commodity& commodity, const SharedLengths& lengths, double& limit, double margin) {
  const double demand = commodity.demand;
  const double* const reduced = lengths.reduced.data();
  const double* const own = scattered_.data();
  frontier_.clear();
  frontier_.offer(commodity.node, demand * lengths.from_root[commodity.node], no_arc);
  for (int node = frontier_.settle(); node != Frontier::none; node = frontier_.settle()) {
    const double distance = frontier_.distance(node);
    if (distance >= limit) break;
    for (const int a : network_.arcs_into(node)) {
      const double reach = distance + demand * reduced[a] + own[a];
      if (reach >= limit) continue;
      const int tail = network_.tail(a);
      if (lengths.rank[tail] < commodity.rank) {
        starts_.push_back({reach, a});
        limit = std::min(limit, reach + margin);
      } else {
        frontier_.offer(tail, reach, a);
      }
    }
  }
}

void Router::search(Commodity& commodity, const SharedLengths& lengths, double limit, double margin) {
  starts_.clear();
  for (const Share& share : commodity.shares) scattered_[share.arc] = share.trial;
  explore(commodity, lengths, limit, margin);
  for (const Share& share : commodity.shares) scattered_[share.arc] = 0;

  commodity.radius = limit;
  commodity.routes.clear();
  commodity.route_arcs.clear();
  for (const auto& [cost, start] : starts_) {
    if (cost > limit) continue;
    const int first = count_of(commodity.route_arcs);
    for (int a = start; a != no_arc; a = frontier_.via(network_.arc(a).head))
      commodity.route_arcs.push_back(a);
    commodity.routes.push_back({cost, 0, network_.site_index(start), first, count_of(commodity.route_arcs)});
  }
}

void Router::observe(Commodity& commodity, const std::vector<ArcState>& arcs) {
  const auto for_each_arc_taken = [&](auto visit) {
    for (const Route& route : commodity.routes) {
      if (route.taken == 0) continue;
      for (int index = route.first_arc; index < route.last_arc; ++index)
        visit(commodity.route_arcs[index], route);
    }
  };
  for_each_arc_taken([&](int a, const Route& route) { scattered_[a] += route.taken; });

  Moments sum;
  const auto measure = [&](const Share& share) {
    const ArcState& arc = arcs[share.arc];
    sum.add(share.scale, share.used - arc.built, share.mean - arc.mean, share.trial == 0);
  };
  for (Share& share : commodity.shares) {
    share.used = static_cast<float>(std::exchange(scattered_[share.arc], 0));
    measure(share);
  }
  for_each_arc_taken([&](int a, const Route& route) {
    if (arcs[a].is_limited) loads[a] += route.taken * commodity.demand;
    const auto used = static_cast<float>(std::exchange(scattered_[a], 0));
    if (used > 0 && arcs[a].scale > 0)
      measure(commodity.shares.emplace_back(Share{a, used, 0, arcs[a].scale}));
  });
  moments.add(sum);
}

}  // namespace ndcl
