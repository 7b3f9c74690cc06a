#include "lagrange/reduced_cost_fixing.hpp"

#include <algorithm>

#include "graph/distances.hpp"

namespace ndcl {

void decide(const Network& network, int arc, Choice choice, Choices& choices) {
  choices[arc] = choice;
  const int twin = network.twin(arc);
  if (choice == Choice::built && twin != no_arc && choices[twin] == Choice::free)
    choices[twin] = Choice::closed;
}

Fixer::Result Fixer::fix(Relaxation& relaxation, double bound, double cutoff, Choices& choices) {
  const Network& network = relaxation.network();
  Result result;
  const auto settle = [&](int a, double rise, Choice choice) {
    if (bound + rise < cutoff || choices[a] != Choice::free) return;
    decide(network, a, choice, choices);
    ++result.count;
    result.least_excluded = std::min(result.least_excluded, bound + rise);
  };

  site_rise_.assign(network.sites().size(), 0);
  for (int index = 0; index < count_of(relaxation.free_sites()); ++index) {
    const int a = relaxation.free_sites()[index];
    const double rise = relaxation.rise_if_reversed(index, cutoff - bound);
    settle(a, rise, relaxation.is_picked(index) ? Choice::built : Choice::closed);
    if (!relaxation.is_picked(index)) site_rise_[network.site_index(a)] = rise;
  }
  if (relaxation.free_pipes().empty()) return result;

  // An arc that carries flow lies on a built path from a site to a customer, and all of that path is paid
  // for.
  const auto length = [&](int a) {
    const Choice choice = relaxation.choices()[a];
    if (choice == Choice::closed || network.arc(a).kind == LinkKind::penalty) return infinity;
    if (network.site_index(a) != no_arc) return site_rise_[network.site_index(a)];
    return choice == Choice::built ? 0 : std::max(0.0, relaxation.reduced_cost(a));
  };
  distances_from_root(network, frontier_, length, from_root_);
  distances_to_customers(network, frontier_, length, to_customer_);
  for (const int a : relaxation.free_pipes()) {
    const Link& arc = network.arc(a);
    settle(a, from_root_[arc.tail] + length(a) + to_customer_[arc.head], Choice::closed);
    settle(a, -relaxation.reduced_cost(a), Choice::built);
  }
  return result;
}

}  // namespace ndcl
