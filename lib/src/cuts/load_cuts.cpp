#include "cuts/load_cuts.hpp"

#include <algorithm>
#include <functional>
#include <memory>
#include <utility>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct LoadCutParameters {
  /// The share of an upgrade that a size cut must force. Less may be noise.
  double least_upgrade = 0.015;
  /// Of its demand. An upgrade that adds less counts as this, or it would need a huge multiplier.
  double least_room = 0.1;
  double least_average = 0.02;  ///< Of a customer in a size cut, and of an arc with a packing cut.
  int most_lifts = 20;          ///< Each solves a knapsack.
  double least_lift = 0.01;     ///< Of the row's right side. A smaller weight is not worth its entry.
  double least_fill = 0.7;      ///< Of the capacity that is built. An emptier arc seldom has a packing cut.
} load_cut_parameters;

}  // namespace

void LoadCutSeparator::find(const PathRelaxation& relaxation, CutList& cuts) {
  if (!network_.has_steps() && !network_.is_radial()) return;
  list_users(relaxation);
  for (const int a : relaxation.restriction().row_arcs()) {
    if (users_[a].empty()) continue;
    std::ranges::stable_sort(users_[a], std::greater{}, &User::average);
    work_ += work::cut_term_built * count_of(users_[a]);
    if (network_.arc(a).steps != nullptr) find_size_cut(relaxation, a, cuts);
    if (network_.is_radial()) find_packing_cuts(relaxation, a, cuts);
    users_[a].clear();
  }
}

void LoadCutSeparator::list_users(const PathRelaxation& relaxation) {
  users_.resize(network_.arc_count());
  for (int customer = 0; customer < count_of(network_.customers()); ++customer) {
    const KnownPaths& known = relaxation.optimiser().known_paths(customer);
    for (const KnownPaths::Path& path : known.paths) {
      for (const int a : known.arcs_of(path)) {
        if (network_.arc(a).capacity == infinity || !network_.arc(a).can_feed()) continue;
        if (users_[a].empty() || users_[a].back().customer != customer) users_[a].push_back({customer, 0});
        users_[a].back().average += path.weight;
      }
    }
    work_ += work::path_entry_summed * count_of(known.entries);
  }
}

/// The most violated set is among those of the customers with the largest averages.
void LoadCutSeparator::find_size_cut(const PathRelaxation& relaxation, int a, CutList& cuts) {
  double demand = 0;
  double load = 0;
  double best_score = load_cut_parameters.least_upgrade;
  double best_demand = 0;
  int best_count = 0;
  for (int count = 1; count <= count_of(users_[a]); ++count) {
    const User& user = users_[a][count - 1];
    if (user.average < load_cut_parameters.least_average) break;
    demand += demand_of(user);
    load += demand_of(user) * user.average;
    double excess = load;
    double widest = 0;  // The most room that one decision could still add.
    network_.for_each_level(a, [&](int level, double from, double to) {
      const double room = std::max(0.0, std::min(to, demand) - from);
      excess -= room * relaxation.average(level);
      if (relaxation.restriction().is_free(level) &&
          relaxation.average(level) < 1 - load_cut_parameters.least_upgrade)
        widest = std::max(widest, room);
    });
    // Without an upgrade in it, the row is a sum of linking rows.
    if (demand <= network_.arc(a).steps->front().above || widest == 0) continue;
    const double score = excess / std::max(widest, load_cut_parameters.least_room * demand);
    if (score <= best_score) continue;
    best_score = score;
    best_demand = demand;
    best_count = count;
  }
  if (best_count == 0) return;

  Cut cut{{}, 0};
  network_.for_each_level(a, [&](int level, double from, double to) {
    if (from < best_demand) cut.terms.push_back({level, (std::min(to, best_demand) - from) / best_demand});
  });
  cut.load.arc = a;
  for (const User& user : std::span(users_[a]).first(best_count))
    cut.load.shares.push_back({user.customer, demand_of(user) / best_demand});
  std::ranges::sort(cut.load.shares, {}, &Cut::Load::Share::customer);
  cuts.push_back(std::make_shared<const Cut>(std::move(cut)));
}

/// The customers that stay off the arc must cover what would not fit.
void LoadCutSeparator::find_packing_cuts(const PathRelaxation& relaxation, int a, CutList& cuts) {
  const double built = relaxation.average(a);
  const double capacity = network_.capacity_under(relaxation.fixings(), a);
  double demand = 0;
  double load = 0;
  covers_.clear();
  for (const User& user : users_[a]) {
    if (!is_whole(user)) continue;
    demand += demand_of(user);
    load += demand_of(user) * user.average;
    covers_.add(user.customer, demand_of(user),
                1 - std::min(1.0, user.average / std::max(built, load_cut_parameters.least_average)),
                demand > capacity);
  }
  if (built < load_cut_parameters.least_average || demand <= capacity ||
      load < load_cut_parameters.least_fill * built * capacity)
    return;

  for (const Cut& cover : covers_.find(demand - capacity)) {
    Cut cut{{{a, -cover.least}}, 0};
    cut.load.arc = a;
    for (const auto& [customer, weight] : cover.terms) {
      cut.load.shares.push_back({customer, weight});
      cut.terms.front().weight += weight;
    }
    lift(cut, capacity);
    std::ranges::sort(cut.load.shares, {}, &Cut::Load::Share::customer);
    cuts.push_back(std::make_shared<const Cut>(std::move(cut)));
  }
}

/// Gives the arc's other users, one by one, the most weight that keeps the row valid. Otherwise they would
/// stand in for those in it.
void LoadCutSeparator::lift(Cut& cut, double capacity) {
  double weight = 0;
  double demand = 0;
  knapsack_.items.clear();
  const auto pack = [&](const Cut::Load::Share& share) {
    knapsack_.items.push_back({share.weight, network_.customers()[share.customer].demand});
    weight += share.weight;
    demand += knapsack_.items.back().size;
  };
  std::ranges::for_each(cut.load.shares, pack);
  const double most = cut.terms.front().weight;
  int lifts = 0;
  for (const User& user : users_[cut.load.arc]) {
    if (!is_whole(user) || demand_of(user) > capacity ||
        std::ranges::count(cut.load.shares, user.customer, &Cut::Load::Share::customer) > 0)
      continue;
    if (++lifts > load_cut_parameters.most_lifts) break;
    const double beside_it = weight - knapsack_.solve(demand + demand_of(user) - capacity);
    work_ += work::knapsack_item * count_of(knapsack_.items);
    if (most - beside_it > load_cut_parameters.least_lift * most)
      pack(cut.load.shares.emplace_back(Cut::Load::Share{user.customer, most - beside_it}));
  }
}

bool LoadCutSeparator::is_whole(const User& user) const {
  const int penalty_arc = network_.customers()[user.customer].penalty_arc;
  return penalty_arc == no_arc || network_.is_decision(penalty_arc);
}

}  // namespace ndcl
