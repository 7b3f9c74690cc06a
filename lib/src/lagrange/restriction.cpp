#include "lagrange/restriction.hpp"

#include <cstdint>
#include <numeric>

namespace ndcl {

Restriction::Restriction(const Network& network) : network_(network), site_order_(network) {
  for (int a = 0; a < network.decision_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    const bool is_on_paths = a < network.arc_count() && arc.can_feed();
    const bool is_in_rows =
        is_on_paths && (network.is_decision(a) || arc.capacity < infinity || arc.kind != ArcKind::link);
    if (is_in_rows) row_arcs_.push_back(a);
    if (is_in_rows || network.is_decision(a)) choices_.push_back(a);
  }
}

void Restriction::load(const Fixings& fixings) {
  fixings_ = fixings;
  free_links_.clear();
  free_sites_.clear();
  free_upgrades_.clear();
  built_cost_ = 0;
  allowed_sites_ = network_.site_limit();
  uncovered_ = network_.total_required();
  for (const int a : choices_) {
    const FlowArc& arc = network_.arc(a);
    const bool is_site = network_.site_index(a) != no_arc;
    if (is_free(a))
      (is_site ? free_sites_ : (arc.kind == ArcKind::upgrade ? free_upgrades_ : free_links_)).push_back(a);
    if (is_closed(a) && arc.kind == ArcKind::penalty) uncovered_ += arc.capacity;
    if (fixings_[a] != Fixing::built) continue;
    built_cost_ += arc.fixed;
    allowed_sites_ -= network_.counts_as_site(a) ? 1 : 0;
    if (is_site) uncovered_ -= arc.capacity;
  }
  list_groups();
  round_up_uncovered();
}

void Restriction::list_groups() {
  ladders_.clear();
  for (const int upgrade : free_upgrades_) {
    const int link = network_.link_of(upgrade);
    if (ladders_.empty() || ladders_.back().link != link) ladders_.push_back({link, upgrade, upgrade});
    ++ladders_.back().last;
  }
  contested_nodes_.clear();
  for (int node = 1; network_.is_radial() && node < network_.node_count(); ++node) {
    int feeds = 0;
    for_each_free_feed(node, [&](int /*a*/) { ++feeds; });
    if (feeds > 1) contested_nodes_.push_back(node);
  }
}

/// Sites of a few standard sizes cover only multiples of their common divisor.
void Restriction::round_up_uncovered() {
  std::int64_t divisor = 0;
  for (const int a : free_sites_) {
    if (network_.arc(a).capacity < infinity)
      divisor = std::gcd(divisor, static_cast<std::int64_t>(network_.arc(a).capacity));
  }
  if (divisor <= 1 || uncovered_ <= 0) return;
  const std::int64_t remainder = static_cast<std::int64_t>(uncovered_) % divisor;
  if (remainder > 0) uncovered_ += static_cast<double>(divisor - remainder);
}

}  // namespace ndcl
