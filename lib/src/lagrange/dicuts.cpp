#include "lagrange/dicuts.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>

namespace ndcl {
namespace {

constexpr double least_violation = 0.03;

double violation_of(const Cut& cut, const Relaxation& relaxation) {
  double violation = 1;
  for (const auto& [arc, weight] : cut.terms) violation -= weight * relaxation.mean(arc);
  return violation;
}

std::uint64_t hash_of(const Cut& cut) {
  std::uint64_t hash = 0;
  for (const auto& [arc, weight] : cut.terms)
    hash += Random(arc + std::bit_cast<std::uint64_t>(weight)).next();
  return hash;
}

}  // namespace

DicutFinder::DicutFinder(const Network& network)
    : network_(network),
      edges_(network.node_count()),
      alone_(network.node_count()),
      is_full_(network.arc_count(), false),
      inside_(network.node_count(), 0),
      moved_at_(network.node_count(), 0),
      is_near_(network.node_count(), 0),
      keys_(network.node_count()) {
  for (std::uint64_t& key : keys_) key = random_.next();
}

void DicutFinder::read_support(const Relaxation& relaxation) {
  seeds_.clear();
  for (std::vector<Edge>& edges : edges_) edges.clear();
  const double full_from = random_.uniform(0.3, 0.9);
  for (int node = 1; node < network_.node_count(); ++node) {
    alone_[node] = {0, network_.required(node)};
    bool is_seed = network_.required(node) > 0 && random_.chance(0.2);
    for (const int a : network_.arcs_into(node)) {
      const Link& arc = network_.arc(a);
      if (arc.kind == LinkKind::penalty) continue;
      const double mean = network_.is_decision(a) ? relaxation.mean(a) : 1;
      is_full_[a] = arc.capacity < infinity && mean > full_from;
      if (mean < 0.003) continue;
      const auto open = static_cast<float>(is_full_[a] ? 0 : mean);
      const double full = is_full_[a] ? arc.capacity : 0;
      alone_[node].open += open;
      alone_[node].missing -= full;
      is_seed = is_seed || is_full_[a];
      if (arc.tail == root_node) continue;
      edges_[node].push_back({arc.tail, open, 0, full, 0});
      edges_[arc.tail].push_back({node, 0, open, 0, full});
    }
    if (is_seed) seeds_.push_back(node);
  }
  change_ = alone_;
  work_ += 0.2 * network_.arc_count();
}

void DicutFinder::toggle(int node) {
  const int sign = inside_[node] != 0 ? -1 : 1;
  inside_[node] = sign > 0 ? 1 : 0;
  open_ += sign * change_[node].open;
  missing_ += sign * change_[node].missing;
  hash_ ^= keys_[node];
  for (const Edge& edge : edges_[node]) {
    change_[edge.other].open -= sign * static_cast<double>(edge.open_in + edge.open_out);
    change_[edge.other].missing += sign * (edge.full_in + edge.full_out);
    if (is_near_[edge.other] == 0) near_.push_back(edge.other);
    is_near_[edge.other] = 1;
  }
}

void DicutFinder::clear_set() {
  for (const int node : near_) {
    inside_[node] = is_near_[node] = 0;
    moved_at_[node] = 0;
    change_[node] = alone_[node];
  }
  near_.clear();
  open_ = missing_ = 0;
  hash_ = 0;
}

/// A tabu search over sets. It seeks little y into the set, and is drawn to sets that lack supply.
void DicutFinder::walk(int seed, bool) {
  const double typical_demand = network_.total_required() / count_of(network_.customers());
  const double pull = random_.uniform(0.02, 0.4) / typical_demand;
  const double lacks = 0.1;
  const auto score = [&](double open, double missing) {
    return missing > 0 ? open : open + lacks - pull * missing;
  };
  near_.push_back(seed);
  is_near_[seed] = 1;
  toggle(seed);
  const int steps = 60;
  int free_from = 0;
  for (int step = 1; step <= steps; ++step) {
    if (missing_ > 0 && open_ < 1 - least_violation && seen_.emplace(hash_, true).second)
      record(*relaxation_);
    int best = root_node;
    double best_score = infinity;
    const double noise = 1e-3;
    for (const int node : near_) {
      if (node == seed || moved_at_[node] > step) continue;
      const int sign = inside_[node] != 0 ? -1 : 1;
      const double value = score(open_ + sign * change_[node].open, missing_ + sign * change_[node].missing) +
                           noise * static_cast<double>(((keys_[node] * (hash_ | 1U)) >> 56U)) / 25.6;
      if (value < best_score) best = node;
      best_score = std::min(best_score, value);
    }
    work_ += 0.1 * count_of(near_);
    if (best == root_node) break;
    moved_at_[best] = step + (inside_[best] != 0 ? 3 : 12) + random_.below(8);
    toggle(best);
  }
  (void)free_from;
  clear_set();
}

void DicutFinder::record(const Relaxation& relaxation) {
  Cut cut;
  double missing = 0;
  for (const int node : near_) {
    if (inside_[node] == 0) continue;
    missing += network_.required(node);
    for (const int a : network_.arcs_into(node)) {
      const Link& arc = network_.arc(a);
      if (arc.kind == LinkKind::penalty || inside_[arc.tail] != 0) continue;
      if (is_full_[a]) {
        missing -= arc.capacity;
      } else if (network_.is_decision(a)) {
        cut.terms.push_back({a, arc.capacity});
      } else {
        return;
      }
    }
    work_ += 0.5;
  }
  if (missing <= 0) return;
  for (Cut::Term& term : cut.terms) term.weight = std::min(1.0, term.weight / missing);
  const double violation = violation_of(cut, relaxation);
  if (violation < least_violation) return;
  std::shared_ptr<const Cut>& pooled = pool_[hash_of(cut)];
  if (!pooled) pooled = std::make_shared<const Cut>(std::move(cut));
  candidates_.push_back({violation, pooled});
}

CutList DicutFinder::find(const Relaxation& relaxation, int most_cuts) {
  if (!network_.has_capacities() || network_.total_required() == 0) return {};
  relaxation_ = &relaxation;
  candidates_.clear();
  seen_.clear();
  if (pool_.size() > 100000) pool_.clear();
  read_support(relaxation);
  for (const int seed : seeds_) walk(seed, false);

  // Short cuts spread their price over few arcs, which makes it go further.
  for (Candidate& candidate : candidates_)
    candidate.violation /= std::pow(count_of(candidate.cut->terms) + 1, 0.5);
  std::ranges::stable_sort(candidates_, std::greater{}, &Candidate::violation);
  CutList cuts;
  for (const Candidate& candidate : candidates_) {
    if (count_of(cuts) == most_cuts) break;
    if (std::ranges::find(cuts, candidate.cut) == cuts.end()) cuts.push_back(candidate.cut);
  }
  return cuts;
}

}  // namespace ndcl
