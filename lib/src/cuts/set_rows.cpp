#include "cuts/set_rows.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <memory>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct SetRowParameters {
  /// A mixed row that misses less than this share of a mean demand would need huge multipliers.
  double least_mixed_shortfall = 0.06;
  double most_overlap = 0.7;  ///< Cuts that share more of their arcs do the same work.
} set_row_parameters;

bool is_alike(const Cut& a, const Cut& b) {
  int common = 0;
  for (const Cut::Term& term : a.terms)
    common += std::ranges::binary_search(b.terms, term.arc, {}, &Cut::Term::arc) ? 1 : 0;
  return common >= set_row_parameters.most_overlap * std::max(count_of(a.terms), count_of(b.terms));
}

}  // namespace

void SetRows::load(const PathRelaxation& relaxation, double most_unserved, bool only_prizes) {
  relaxation.optimiser().average_loads(loads_);
  is_entrance_.resize(network_.arc_count());
  most_flow_.resize(network_.arc_count());
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    // A closed prize stays, since that is how a mixed row knows of its customer.
    is_entrance_[a] = arc.can_feed() && relaxation.restriction().is_closed(a) ? 0 : 1;
    most_flow_[a] =
        std::min(arc.steps != nullptr ? network_.capacity_under(relaxation.fixings(), a) : arc.capacity,
                 network_.arcs_from(arc.head).empty() ? network_.demand(arc.head) : infinity);
  }
  demands_.assign(network_.node_count(), 0);
  total_demand_ = 0;
  for (const auto& [node, demand, penalty_arc] : network_.customers()) {
    if (penalty_arc != no_arc && (loads_[penalty_arc] >= most_unserved * demand ||
                                  (only_prizes && !network_.is_decision(penalty_arc)))) {
      is_entrance_[penalty_arc] = 0;
      continue;
    }
    demands_[node] += demand;
    total_demand_ += demand;
  }
  work_ += work::arc_updated * network_.arc_count();
}

double SetRows::open(const NodeSet& set) {
  entrances_.clear();
  const auto add_if_crossing = [&](int a, int other_end) {
    if (set.is_marked[other_end] == 0 && is_entrance(a)) entrances_.push_back(a);
  };
  double demand = 0;
  for (const int node : set.marked) {
    demand += demands_[node];
    if (set.is_complement) {
      for (const int a : network_.arcs_from(node)) add_if_crossing(a, network_.arc(a).head);
    } else {
      for (const int a : network_.arcs_into(node)) add_if_crossing(a, network_.tail(a));
    }
  }
  if (set.is_complement) {
    for (const int a : network_.arcs_from(root_node)) add_if_crossing(a, network_.arc(a).head);
  }
  work_ += work::set_member_listed * count_of(set.marked) + work::cut_term_built * count_of(entrances_);
  return set.is_complement ? total_demand_ - demand : demand;
}

void SetRows::propose(const NodeSet& set, const Cut& cut, double violation) {
  if (cut.is_mixed() && cut.mixed.missing < set_row_parameters.least_mixed_shortfall * network_.mean_demand())
    return;

  // Short cuts spread their multiplier over few arcs, which makes it go further.
  const double score = violation / std::sqrt(count_of(cut.terms) + count_of(cut.mixed.arcs) + 1);
  Cut& kept = proposals_.emplace_back(Proposal{score, cut}).cut;
  std::ranges::sort(kept.terms, {}, &Cut::Term::arc);
  if (!kept.is_mixed()) {
    kept.mixed = {};
    return;
  }
  kept.mixed.nodes.assign(set.marked.begin(), set.marked.end());
  kept.mixed.is_complement = set.is_complement;
  std::ranges::sort(kept.mixed.nodes);
  std::ranges::sort(kept.mixed.arcs);
}

void SetRows::choose(int most_cuts, CutList& cuts) {
  std::ranges::stable_sort(proposals_, std::greater{}, &Proposal::score);
  const auto first = static_cast<std::ptrdiff_t>(cuts.size());
  for (Proposal& proposal : proposals_) {
    if (count_of(cuts) - first == most_cuts) break;
    if (std::none_of(cuts.begin() + first, cuts.end(),
                     [&](const auto& other) { return is_alike(proposal.cut, *other); }))
      cuts.push_back(std::make_shared<const Cut>(std::move(proposal.cut)));
  }
  proposals_.clear();
}

}  // namespace ndcl
