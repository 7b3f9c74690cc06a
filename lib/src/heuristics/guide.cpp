#include "heuristics/guide.hpp"

#include <algorithm>
#include <functional>

namespace ndcl {
namespace {

constexpr struct GuideParameters {
  float picked_bonus = 2;     ///< It ranks a picked site above any average.
  float doubted = 0.01F;      ///< Allowed, but at its full cost.
  float paid = 0.8F;          ///< Dual ascent pays for more arcs than a design needs, so they keep some cost.
  double paid_within = 1e-6;  ///< Of the fixed cost. Warm starts hold multipliers as floats.
} guide_parameters;

}  // namespace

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
    guide[sites[index]] =
        static_cast<float>(relaxation.average(sites[index])) +
        (by_last_pick && relaxation.sites().is_picked(index) ? guide_parameters.picked_bonus : 0.0F);
  }
  const auto liking = [&](int a) { return guide[a]; };
  // In a large network, rounding leaves some district short, and it must not have to draw on distant sites.
  const float reluctance = network.has_fixed_links() && network.is_large() ? guide_parameters.doubted : -1;
  std::ranges::stable_sort(sites, std::greater{}, liking);
  for (const int a : sites) {
    const bool is_wanted =
        uncovered > 0 || liking(a) > (by_last_pick ? guide_parameters.picked_bonus : 1) - 0.5;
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
    return relaxation.reduced_cost(a) <= guide_parameters.paid_within * network.arc(a).fixed;
  };
  if (network.has_fixed_links()) {
    for (const int a : relaxation.free_links())
      guide[a] = is_paid(a) && network.arc(a).can_feed() ? guide_parameters.paid : 0;
    for (const int a : relaxation.free_sites()) guide[a] = is_paid(a) ? guide_parameters.paid : 0;
  } else if (!network.has_capacities()) {
    for (const int a : relaxation.free_sites()) guide[a] = is_paid(a) ? 1 : -1;
  }
  return guide;
}

}  // namespace ndcl
