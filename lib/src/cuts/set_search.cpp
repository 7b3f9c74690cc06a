#include "cuts/set_search.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <numeric>
#include <utility>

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
  // Once the small sets have been found, some searches of a large network span several districts.
  int rounds_before_long_searches = 10;
  double share_of_long_searches = 0.2;
  int districts_of_a_long_search = 4;
} set_search_parameters;

}  // namespace

SetSearch::SetSearch(const Network& network, Random& random)
    : network_(network),
      random_(random),
      edges_(network.node_count()),

      is_marked_(network.node_count(), 0),
      place_(network.node_count(), none),
      keys_(network.node_count()) {
  for (std::uint64_t& key : keys_) key = random_.next();
}

void SetSearch::set_weights(const std::vector<Weight>& weights, const std::vector<double>& demands) {
  ++rounds_;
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

int SetSearch::bring_near(int node, const std::vector<Balance>& alone) {
  if (place_[node] != none) return place_[node];
  near_.node.push_back(node);
  near_.open.push_back(static_cast<float>(alone[node].open));
  near_.missing.push_back(static_cast<float>(alone[node].missing));
  near_.tabu_until.push_back(0);
  near_.key.push_back(static_cast<std::uint32_t>(keys_[node]));
  return place_[node] = count_of(near_.node) - 1;
}

void SetSearch::toggle(int place, const std::vector<Balance>& alone) {
  const int node = near_.node[place];
  is_marked_[node] = is_marked_[node] != 0 ? 0 : 1;
  balance_.open += std::exchange(near_.open[place], -near_.open[place]);
  balance_.missing += std::exchange(near_.missing[place], -near_.missing[place]);
  hash_ ^= keys_[node];
  for (const auto& [other, weight] : edges_[node]) {
    const int beside = bring_near(other, alone);
    const double sign = is_marked_[other] == is_marked_[node] ? 1 : -1;
    near_.open[beside] += static_cast<float>(sign * weight.open);
    near_.missing[beside] -= static_cast<float>(sign * weight.supply);
  }
}

/// It seeks few entrances, and a set that has enough supply counts as worse by `spare_malus` for each spare
/// unit.
int SetSearch::best_toggle(int move, double spare_malus) {
  constexpr float barred = 1e30F;
  constexpr auto tie_break = static_cast<float>(set_search_parameters.tie_break);
  constexpr auto supplied_malus = static_cast<float>(set_search_parameters.supplied_malus);
  const auto missing_now = static_cast<float>(balance_.missing);
  const auto per_spare_unit = static_cast<float>(spare_malus);
  const auto salt = static_cast<std::uint32_t>(hash_ >> 32U);
  const int count = count_of(near_.node);
  scores_.resize(count);
  // Without branches, so that it is vectorised.
  for (int place = 0; place < count; ++place) {
    const float missing = missing_now + near_.missing[place];
    const auto random_byte = static_cast<int>((near_.key[place] ^ salt) >> 24U);
    scores_[place] = near_.open[place] + tie_break * static_cast<float>(random_byte) +
                     static_cast<float>(missing <= 0) * (supplied_malus - per_spare_unit * missing) +
                     static_cast<float>(near_.tabu_until[place] > move) * barred;
  }
  int best = none;
  float best_score = barred / 2;
  for (int place = 0; place < count; ++place) {
    best = scores_[place] < best_score ? place : best;
    best_score = std::min(best_score, scores_[place]);
  }
  return best;
}

void SetSearch::grow(int seed, Side side, double most_open, const Visit& visit) {
  const bool is_complement = side == Side::outside;
  // A surplus is what the other nodes would lack if they had no supply to spare.
  const std::vector<Balance>& alone = side == Side::inside ? alone_inside_ : alone_outside_;
  const SetSearchParameters& parameters = set_search_parameters;
  const double spare_malus = random_.within(parameters.spare_malus) / network_.mean_demand();
  balance_ = is_complement ? whole_ : Balance{};
  hash_ = is_complement ? keys_[root_node] : 0;
  const bool is_long = network_.is_large() && rounds_ > parameters.rounds_before_long_searches &&
                       random_.chance(parameters.share_of_long_searches);
  const int moves =
      std::min(random_.within(parameters.moves) * (is_long ? parameters.districts_of_a_long_search : 1),
               network_.node_count());
  const int tenure = moves / random_.within(parameters.tenures_in_a_search);
  for (int move = 1, place = bring_near(seed, alone); move <= moves && place != none; ++move) {
    const int node = near_.node[place];
    near_.tabu_until[place] = node == seed
                                  ? std::numeric_limits<int>::max()
                                  : move + (is_marked_[node] != 0 ? parameters.tenure_outside : tenure) +
                                        random_.below(1 + moves / parameters.moves_per_extra_tenure);
    toggle(place, alone);
    std::uint64_t& seen = seen_[hash_ % seen_.size()];
    if (balance_.missing > 0 && balance_.open < most_open && seen != hash_) {
      seen = hash_;
      marked_.clear();
      std::ranges::copy_if(near_.node, std::back_inserter(marked_),
                           [&](int near) { return is_marked_[near] != 0; });
      visit({marked_, is_marked_, is_complement});
    }
    place = best_toggle(move, spare_malus);
    work_ += 1 + work::set_neighbour_rated * count_of(near_.node);
  }
  for (const int node : near_.node) {
    is_marked_[node] = 0;
    place_[node] = none;
  }
  near_.node.clear();
  near_.open.clear();
  near_.missing.clear();
  near_.tabu_until.clear();
  near_.key.clear();
}

}  // namespace ndcl
