#include "heuristics/primal_heuristics.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct ConstructionParameters {
  Interval trust{0.9, 1};  ///< The share of a sure arc's fixed cost that is waived. What is left breaks ties.
  /// A site's first customer pays the share of this many, and at least the share below, or few sites would
  /// open.
  double first_customers = 3;
  double least_site_share = 0.04;
  Interval typical_flow{0.3, 1.5};  ///< In mean demands: over what a link's fixed cost is first spread.
  /// Of a customer's cost: what a guide may waive for a feed that has no fixed cost.
  double rival_cost = 0.3;
  double doubted_site_factor = 3;  ///< Spread over its whole capacity, a site in doubt would look too cheap.
  double second_trust = 0.7;       ///< In the second flow, the first one's amounts are the better guide.
  /// The nodes that all searches of a first design may settle, a second's work, and that each may in any
  /// case.
  double first_searches = 1e7;
  double least_patience = 50;
} construction_parameters;

}  // namespace

PrimalHeuristics::PrimalHeuristics(const Network& network, std::uint64_t seed, const Deadline& deadline)
    : network_(network),
      random_(seed),
      editor_(network),
      search_(editor_, random_, deadline),
      min_cost_flow_(network, deadline),
      slopes_(network.arc_count()) {}

Design PrimalHeuristics::priced(const Flow& flow) {
  sweep_work_ += work::arc_summed * network_.arc_count();
  if (!network_.admits(flow)) return {};
  Design design{flow, network_.cost_of(flow)};
  least_cost_ = std::min(least_cost_, design.cost);
  return design;
}

double PrimalHeuristics::fixed_cost_of(int a) const {
  const double fixed = network_.arc(a).fixed;
  if (fixed > 0 || !network_.has_rivals(a) || least_cost_ == infinity) return fixed;
  return construction_parameters.rival_cost * least_cost_ / count_of(network_.customers());
}

/// A min-cost flow by `slopes_`, in which a link with sizes has the given capacity.
template <class Capacity>
FlowResult PrimalHeuristics::route(const Capacity& capacity_of) {
  for (int a = 0; network_.has_steps() && a < network_.arc_count(); ++a) {
    if (network_.arc(a).steps != nullptr) min_cost_flow_.set_capacity(a, capacity_of(a));
  }
  return min_cost_flow_.solve(slopes_);
}

FlowResult PrimalHeuristics::route() {
  return route([this](int a) { return network_.arc(a).capacity; });
}

Design PrimalHeuristics::first() {
  const Guide no_opinion(network_.arc_count(), 0);
  const double patience = construction_parameters.first_searches / count_of(network_.customers());
  editor_.set_patience(static_cast<int>(
      std::clamp<double>(patience, construction_parameters.least_patience, FlowEditor::usual_patience)));
  const bool is_inserted = network_.has_fixed_links() && insert_all(no_opinion);
  editor_.set_patience(FlowEditor::usual_patience);
  if (is_inserted) return priced(editor_.flow());
  Design design = by_slopes(no_opinion);
  if (design.cost < infinity || network_.admits_every_flow()) return design;
  // The limit is in the way. The largest sites may do, and if they do not reach everyone, as few as possible.
  design = by_slopes(guide_to_largest_sites());
  if (design.cost < infinity) return design;
  return insert_all(no_opinion, network_.cost_ceiling() + 1) ? priced(editor_.flow()) : design;
}

Guide PrimalHeuristics::guide_to_largest_sites() {
  std::vector<int> sites = network_.sites();
  std::erase_if(sites, [&](int a) { return !network_.counts_as_site(a); });
  random_.shuffle(sites);
  std::ranges::stable_sort(sites, std::greater{}, [&](int a) { return network_.arc(a).capacity; });
  Guide guide(network_.arc_count(), 0);
  for (int rank = 0; rank < count_of(sites); ++rank)
    guide[sites[rank]] = rank < network_.site_limit() ? 1 : -1;
  return guide;
}

bool PrimalHeuristics::insert_all(const Guide& guide, double site_surcharge) {
  editor_.load_empty();
  const double trust = random_.within(construction_parameters.trust);
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    double fixed = guide[a] < 0 ? infinity : fixed_cost_of(a) * (1 - trust * guide[a]);
    if (network_.site_index(a) != no_arc && guide[a] == 0) {
      fixed *= std::clamp(construction_parameters.first_customers * network_.mean_demand() / arc.capacity,
                          construction_parameters.least_site_share, 1.0);
    }
    editor_.set_fixed_cost(a, fixed + (network_.counts_as_site(a) ? site_surcharge : 0));
  }
  const bool inserted = search_.insert_needy();
  editor_.forget_edits();
  for (int a = 0; a < network_.arc_count(); ++a) editor_.restore_fixed_cost(a);
  sweep_work_ += work::arc_updated_twice * network_.arc_count();
  return inserted;
}

Design PrimalHeuristics::by_insertion(const Guide& guide) {
  return insert_all(guide) ? descended() : Design{};
}

Design PrimalHeuristics::by_slopes(const Guide& guide) {
  const double typical = network_.mean_demand() * random_.within(construction_parameters.typical_flow);
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    const double spread_over =
        std::min(arc.capacity, arc.tail == root_node ? network_.total_demand() : typical);
    const double unwanted =
        network_.site_index(a) != no_arc && guide[a] > 0 ? construction_parameters.doubted_site_factor : 1;
    // A prize is no cheaper to lose for being likely lost, and the steps of a link are a cost by the unit.
    const double waived = arc.can_feed() ? guide[a] : 0;
    slopes_[a] = guide[a] < 0 ? infinity
                              : arc.unit + unwanted * fixed_cost_of(a) * (1 - waived) / spread_over +
                                    cost_of_steps(arc.steps, arc.capacity) / arc.capacity;
  }
  sweep_work_ += work::arc_updated * network_.arc_count();
  if (route() != FlowResult::optimal) return {};
  if (!network_.has_fixed_links()) return priced(routed());

  // A flow that is not radial yet can still be mended.
  const auto rated = [&] {
    sweep_work_ += work::arc_summed * network_.arc_count();
    return network_.within_site_limit(routed()) ? Design{routed(), network_.cost_of(routed())} : Design{};
  };
  Design best = rated();
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    const double flow = routed()[a];
    if (flow > 0 && arc.can_feed())
      slopes_[a] = arc.unit + (arc.fixed * (1 - construction_parameters.second_trust * guide[a]) +
                               cost_of_steps(arc.steps, flow)) /
                                  flow;
  }
  if (network_.has_priced_links() && route() == FlowResult::optimal) {
    if (Design next = rated(); next.cost < best.cost) best = std::move(next);
  }
  return best.cost < infinity ? improved(best.flow) : best;
}

Design PrimalHeuristics::guided(const Guide& guide) {
  if (!network_.has_fixed_links()) return by_slopes(guide);
  return network_.has_capacities() && ++turn_ % 2 == 1 ? by_slopes(guide) : by_insertion(guide);
}

Design PrimalHeuristics::improved(const Flow& flow) {
  editor_.load(flow);
  return !network_.is_radial() || search_.make_radial() ? descended() : Design{};
}

Design PrimalHeuristics::descended() {
  if (network_.has_fixed_links()) search_.descend();
  Design design = priced(editor_.flow());
  if (!network_.has_capacities()) return design;
  for (int a = 0; a < network_.arc_count(); ++a) {
    const int twin = network_.twin(a);
    const bool is_there = editor_.flow()[a] > 0 || !network_.is_decision(a) ||
                          (twin != no_arc && editor_.flow()[twin] > 0 && !network_.is_radial());
    slopes_[a] = is_there ? network_.arc(a).unit : infinity;
  }
  const auto size_in_use = [&](int a) {
    const double flow =
        std::max(editor_.flow()[a], network_.twin(a) != no_arc ? editor_.flow()[network_.twin(a)] : 0);
    double capacity = 0;
    network_.for_each_level(
        a, [&](int level, double from, double to) { capacity = level == a || flow > from ? to : capacity; });
    return capacity;
  };
  if (route(size_in_use) != FlowResult::optimal) return design;
  Design rerouted = priced(routed());
  return rerouted.cost < design.cost ? rerouted : design;
}

FlowResult PrimalHeuristics::route_freely(const Fixings& fixings) {
  for (int a = 0; a < network_.arc_count(); ++a)
    slopes_[a] = fixings[a] == Fixing::closed ? infinity : network_.arc(a).unit;
  min_cost_flow_.forget_prices();
  return route([&](int a) { return network_.capacity_under(fixings, a); });
}

}  // namespace ndcl
