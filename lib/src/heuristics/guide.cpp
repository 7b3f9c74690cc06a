#include "heuristics/guide.hpp"

#include <algorithm>
#include <functional>

namespace ndcl {

Guide guide_by_averages(const Relaxation& relaxation, bool by_last_pick) {
  const Network& network = relaxation.network();
  Guide guide(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) guide[a] = relaxation.fixings()[a] == Fixing::closed ? -1 : 1;
  for (const int a : relaxation.free_links())
    guide[a] = static_cast<float>(std::min(1.0, relaxation.average(a)));

  double uncovered = network.total_required();
  int allowed = network.site_limit();
  for (const int a : network.sites()) {
    if (relaxation.fixings()[a] != Fixing::built) continue;
    uncovered -= network.arc(a).capacity;
    allowed -= network.counts_as_site(a) ? 1 : 0;
  }
  std::vector<int> sites = relaxation.free_sites();
  for (int index = 0; index < count_of(sites); ++index) {
    guide[sites[index]] = static_cast<float>(relaxation.average(sites[index])) +
                          (by_last_pick && relaxation.function().sites().is_picked(index) ? 2.0F : 0.0F);
  }
  const auto liking = [&](int a) { return guide[a]; };
  // In a large network, rounding leaves some district short, and it must not have to draw on distant sites.
  const float reluctance = network.has_fixed_links() && network.is_large() ? 0.01F : -1;
  std::ranges::stable_sort(sites, std::greater{}, liking);
  for (const int a : sites) {
    const bool is_wanted = uncovered > 0 || liking(a) > (by_last_pick ? 1.5 : 0.5);
    const bool opens = is_wanted && (!network.counts_as_site(a) || allowed-- > 0);
    guide[a] = opens ? 1 : reluctance;
    if (opens) uncovered -= network.arc(a).capacity;
  }
  return guide;
}

Guide guide_by_payments(const Relaxation& relaxation) {
  const Network& network = relaxation.network();
  Guide guide = guide_by_averages(relaxation, true);
  const auto is_paid = [&](int a) {
    return relaxation.function().reduced_cost(a) <= 1e-6 * network.arc(a).fixed;
  };
  if (network.has_fixed_links()) {
    for (const int a : relaxation.free_links()) guide[a] = is_paid(a) ? 0.8F : 0;
    for (const int a : relaxation.free_sites()) guide[a] = is_paid(a) ? 0.8F : 0;
  } else if (!network.has_capacities()) {
    for (const int a : relaxation.free_sites()) guide[a] = is_paid(a) ? 1 : -1;
  }
  return guide;
}

}  // namespace ndcl
