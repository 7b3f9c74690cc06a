#include "lagrange/restriction.hpp"

#include <cstdint>
#include <numeric>

namespace ndcl {

Restriction::Restriction(const Network& network) : network_(network) {
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    if (arc.kind == ArcKind::penalty) continue;
    if (network.is_decision(a) || arc.capacity < infinity || arc.kind != ArcKind::link)
      row_arcs_.push_back(a);
  }
}

void Restriction::load(const Fixings& fixings) {
  fixings_ = fixings;
  free_links_.clear();
  free_sites_.clear();
  built_cost_ = 0;
  allowed_sites_ = network_.site_limit();
  uncovered_ = network_.total_required();
  for (const int a : row_arcs_) {
    const FlowArc& arc = network_.arc(a);
    if (is_free(a)) (arc.kind == ArcKind::link ? free_links_ : free_sites_).push_back(a);
    if (fixings_[a] != Fixing::built) continue;
    built_cost_ += arc.fixed;
    allowed_sites_ -= network_.counts_as_site(a) ? 1 : 0;
    if (arc.kind != ArcKind::link) uncovered_ -= arc.capacity;
  }
  round_up_uncovered();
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
