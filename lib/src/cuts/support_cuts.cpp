#include "cuts/support_cuts.hpp"

namespace ndcl {
namespace {

constexpr double least_excess = 0.1;  ///< These rows are many, and weakly violated ones add nothing.

/// Adds the row "y[a] is at most the sum over `others`, without a's twin", if it is violated.
template <class Arcs>
void require_one_of(const Relaxation& relaxation, int a, const Arcs& others, CutList& cuts) {
  const Network& network = relaxation.network();
  const auto counts = [&](int other) {
    return other != network.twin(a) && network.arc(other).kind != ArcKind::penalty;
  };
  double violation = relaxation.average(a);
  for (const int other : others) {
    if (counts(other)) violation -= network.is_decision(other) ? relaxation.average(other) : 1;
    if (violation < least_excess) return;
  }
  Cut cut{{{a, -1}}, 0};
  for (const int other : others) {
    if (counts(other)) cut.terms.push_back({other, 1});
  }
  cuts.push_back(std::make_shared<const Cut>(std::move(cut)));
}

}  // namespace

CutList find_support_cuts(const Relaxation& relaxation) {
  const Network& network = relaxation.network();
  CutList cuts;
  for (const int a : relaxation.restriction().row_arcs()) {
    const FlowArc& arc = network.arc(a);
    if (relaxation.average(a) < least_excess || !network.is_decision(a) || arc.kind != ArcKind::link)
      continue;
    const int twin = network.twin(a);
    if (twin > a && network.is_decision(twin) &&
        relaxation.average(a) + relaxation.average(twin) > 1 + least_excess) {
      cuts.push_back(std::make_shared<const Cut>(Cut{{{a, -1}, {twin, -1}}, -1}));
    }
    require_one_of(relaxation, a, network.arcs_into(arc.tail), cuts);
    if (network.demand(arc.head) == 0) require_one_of(relaxation, a, network.arcs_from(arc.head), cuts);
  }
  return cuts;
}

}  // namespace ndcl
