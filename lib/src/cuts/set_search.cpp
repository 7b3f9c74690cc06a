#include "cuts/set_search.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct SetSearchParameters {
  // Each search draws from the intervals, so that no two meet the same sets.
  WholeInterval moves{30, 120};             ///< About a district.
  WholeInterval tenures_in_a_search{2, 6};  ///< A node that joins stays for long, which makes the set grow.
  int tenure_outside = 3;                   ///< One that leaves may soon return.
  int moves_per_extra_tenure = 8;           ///< A random extra, against cycling.
  double supplied_malus = 0.1;      ///< In entrances, for a set that lacks nothing and so gives no cut.
  Interval spare_malus{0.02, 0.4};  ///< More, for each mean demand that it has to spare.
  double tie_break = 4e-5;          ///< Times a random byte: up to a hundredth of an entrance.
  std::size_t cache_size = 1024;    ///< Several searches' worth of sets.
} set_search_parameters;

}  // namespace

SetSearch::SetSearch(const Network& network, Random& random)
    : network_(network),
      random_(random),
      edges_(network.node_count()),
      change_(network.node_count()),
      is_marked_(network.node_count(), 0),
      is_near_(network.node_count(), 0),
      tabu_until_(network.node_count(), 0),
      keys_(network.node_count()) {
  for (std::uint64_t& key : keys_) key = random_.next();
}

void SetSearch::set_weights(const std::vector<Weight>& weights, const std::vector<double>& demands) {
  seen_.assign(set_search_parameters.cache_size, 0);
  alone_inside_.assign(network_.node_count(), {});
  alone_outside_.assign(network_.node_count(), {});
  whole_ = {0, std::accumulate(demands.begin(), demands.end(), 0.0)};
  for (int node = 1; node < network_.node_count(); ++node) {
    edges_[node].clear();
    alone_inside_[node].missing = demands[node];
    alone_outside_[node].missing = -demands[node];
  }
  const auto add = [](Balance& balance, const Weight& weight, double sign) {
    balance.open += sign * weight.open;
    balance.missing -= sign * weight.supply;
  };
  for (int a = 0; a < network_.arc_count(); ++a) {
    const Weight& weight = weights[a];
    if (weight.open == 0 && weight.supply == 0) continue;
    const FlowArc& arc = network_.arc(a);
    add(alone_inside_[arc.head], weight, 1);
    if (arc.tail == root_node) {
      add(whole_, weight, 1);
      add(alone_outside_[arc.head], weight, -1);
      continue;
    }
    add(alone_outside_[arc.tail], weight, 1);
    edges_[arc.head].push_back({arc.tail, weight});
    edges_[arc.tail].push_back({arc.head, weight});
  }
  work_ += work::arc_updated_twice * network_.arc_count();
}

void SetSearch::toggle(int node, const std::vector<Balance>& alone) {
  const auto bring_near = [&](int other) {
    if (is_near_[other] != 0) return;
    is_near_[other] = 1;
    near_.push_back(other);
    change_[other] = alone[other];
  };
  bring_near(node);
  const int sign = is_marked_[node] != 0 ? -1 : 1;
  is_marked_[node] = sign > 0 ? 1 : 0;
  balance_.open += sign * change_[node].open;
  balance_.missing += sign * change_[node].missing;
  hash_ ^= keys_[node];
  for (const auto& [other, weight] : edges_[node]) {
    bring_near(other);
    change_[other].open -= sign * weight.open;
    change_[other].missing += sign * weight.supply;
  }
}

/// It seeks few entrances, and a set that has enough supply counts as worse by `spare_malus` for each spare
/// unit.
int SetSearch::best_toggle(int seed, int move, double spare_malus) const {
  int best = root_node;
  double best_score = infinity;
  for (const int node : near_) {
    if (tabu_until_[node] > move || node == seed) continue;
    const int sign = is_marked_[node] != 0 ? -1 : 1;
    const double missing = balance_.missing + sign * change_[node].missing;
    const auto random_byte = static_cast<int>((keys_[node] * (hash_ | 1U)) >> 56U);
    const double tie_break = random_byte * set_search_parameters.tie_break;
    const double score = sign * change_[node].open + tie_break +
                         (missing > 0 ? 0 : set_search_parameters.supplied_malus - spare_malus * missing);
    best = score < best_score ? node : best;
    best_score = std::min(best_score, score);
  }
  return best;
}

void SetSearch::grow(int seed, bool is_complement, double most_open, const Visit& visit) {
  const std::vector<Balance>& alone = is_complement ? alone_outside_ : alone_inside_;
  const SetSearchParameters& parameters = set_search_parameters;
  const double spare_malus = random_.within(parameters.spare_malus) / network_.mean_demand();
  balance_ = is_complement ? whole_ : Balance{};
  hash_ = is_complement ? keys_[root_node] : 0;
  const int moves = std::min(random_.within(parameters.moves), network_.node_count());
  const int tenure = moves / random_.within(parameters.tenures_in_a_search);
  for (int move = 1, node = seed; move <= moves && node != root_node; ++move) {
    tabu_until_[node] = move + (is_marked_[node] != 0 ? parameters.tenure_outside : tenure) +
                        random_.below(1 + moves / parameters.moves_per_extra_tenure);
    toggle(node, alone);
    std::uint64_t& seen = seen_[hash_ % seen_.size()];
    if (balance_.missing > 0 && balance_.open < most_open && seen != hash_) {
      seen = hash_;
      marked_.clear();
      std::ranges::copy_if(near_, std::back_inserter(marked_),
                           [&](int near) { return is_marked_[near] != 0; });
      visit({marked_, is_marked_, is_complement});
    }
    node = best_toggle(seed, move, spare_malus);
    work_ += 1 + work::set_neighbour_rated * count_of(near_);
  }
  for (const int node : near_) {
    is_marked_[node] = is_near_[node] = 0;
    tabu_until_[node] = 0;
  }
  near_.clear();
}

}  // namespace ndcl
