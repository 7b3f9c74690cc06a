#include "tabu/published_tabu.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "subproblem/flow_subproblem.hpp"

namespace ndcl {
namespace {

constexpr struct PublishedParameters {
  std::size_t most_iterations = 100;  ///< As in the paper's largest runs.
  /// The sites of a tabu-phase swap stay for so many iterations, but never so long that few sites could move.
  std::size_t tenure = 3;
  std::size_t sites_per_tenure = 4;
  int most_repeats = 2;       ///< A tabu-phase swap that was made so often counts as frequent.
  double work_per_arc = 300;  ///< For one flow subproblem: enough for its root on the paper's instances.
} published_parameters;

/// Sites go by their rank in opening cost.
struct Swap {
  int closing;
  int opening;
  bool operator<(const Swap& other) const {
    return std::pair(closing, opening) < std::pair(other.closing, other.opening);
  }
};

class PublishedTabu {
 public:
  PublishedTabu(Incumbent& incumbent, bool forbid_cycles, const SearchContext& context,
                const std::function<void()>& on_gain);
  Counters run();

 private:
  struct Candidate {
    int arc;
    double cost;
    double capacity;
    std::size_t tabu_until = 0;
  };

  void initialise();
  template <class IsAllowed>
  [[nodiscard]] std::optional<Swap> cheapest_swap(const IsAllowed& is_allowed) const;
  [[nodiscard]] std::optional<Swap> improving_swap() const;
  [[nodiscard]] std::optional<Swap> tabu_swap();
  void make(Swap swap);
  bool solve_flows();

  Incumbent& incumbent_;
  const Network& network_;
  bool forbid_cycles_;
  const SearchContext& context_;
  const std::function<void()>& on_gain_;
  std::vector<Candidate> sites_;  ///< Those that are not forced, cheapest first.
  std::vector<bool> is_open_;
  std::vector<Swap> swaps_;                             ///< All so far.
  std::map<std::vector<bool>, std::size_t> last_seen_;  ///< After how many of those.
  std::map<Swap, int> repeats_;
  double spare_capacity_ = 0;
  Counters counters_;
};

PublishedTabu::PublishedTabu(Incumbent& incumbent, bool forbid_cycles, const SearchContext& context,
                             const std::function<void()>& on_gain)
    : incumbent_(incumbent),
      network_(incumbent.network()),
      forbid_cycles_(forbid_cycles),
      context_(context),
      on_gain_(on_gain),
      spare_capacity_(-network_.total_demand()) {
  for (const int a : network_.sites()) {
    const FlowArc& arc = network_.arc(a);
    const double capacity = std::min(arc.capacity, network_.total_demand());
    if (arc.kind == ArcKind::site) {
      sites_.push_back({a, arc.fixed, capacity});
    } else {
      spare_capacity_ += capacity;
    }
  }
  std::ranges::stable_sort(sites_, {}, &Candidate::cost);
  is_open_.assign(sites_.size(), false);
}

Counters PublishedTabu::run() {
  counters_.total_iterations = 1;
  initialise();
  while (counters_.total_iterations <= published_parameters.most_iterations && !context_.deadline.expired()) {
    std::optional<Swap> swap = improving_swap();
    std::size_t& phase = swap ? counters_.improvement_iterations : counters_.tabu_iterations;
    if (!swap) swap = tabu_swap();
    if (!swap) break;
    ++phase;
    ++counters_.total_iterations;
    make(*swap);
  }
  return counters_;
}

/// Opens the cheapest sites until they cover the demand, and then more until it can be routed.
void PublishedTabu::initialise() {
  const int allowed = std::min(count_of(sites_), network_.site_limit());
  for (int site = 0; !context_.deadline.expired(); ++site) {
    if ((spare_capacity_ >= 0 || site == allowed) && (solve_flows() || site == allowed)) break;
    is_open_[site] = true;
    spare_capacity_ += sites_[site].capacity;
  }
  last_seen_[is_open_] = 0;
}

/// By opening costs alone, among the sites that are not tabu.
template <class IsAllowed>
std::optional<Swap> PublishedTabu::cheapest_swap(const IsAllowed& is_allowed) const {
  const auto can_move = [&](int site) { return sites_[site].tabu_until <= counters_.total_iterations; };
  std::optional<Swap> best;
  double best_change = infinity;
  for (int closing = 0; closing < count_of(sites_); ++closing) {
    if (!is_open_[closing] || !can_move(closing)) continue;
    for (int opening = 0; opening < count_of(sites_); ++opening) {
      const double change = sites_[opening].cost - sites_[closing].cost;
      if (change >= best_change) break;
      if (is_open_[opening] || !can_move(opening) || !is_allowed(Swap{closing, opening})) continue;
      best = {closing, opening};
      best_change = change;
    }
  }
  return best;
}

/// The improvement phase disregards feasibility. Two or three pairs then gain only if one of them does.
std::optional<Swap> PublishedTabu::improving_swap() const {
  return cheapest_swap([&](Swap swap) { return sites_[swap.opening].cost < sites_[swap.closing].cost; });
}

/// The least bad swap that is not frequent and leaves enough capacity, or at least no less.
std::optional<Swap> PublishedTabu::tabu_swap() {
  const std::optional<Swap> chosen = cheapest_swap([&](Swap swap) {
    const double change = sites_[swap.opening].capacity - sites_[swap.closing].capacity;
    const auto made = repeats_.find(swap);
    return (change >= 0 || spare_capacity_ + change >= 0) &&
           (made == repeats_.end() || made->second < published_parameters.most_repeats);
  });
  if (!chosen) return chosen;
  ++repeats_[*chosen];
  const std::size_t tenure =
      std::min(published_parameters.tenure, sites_.size() / published_parameters.sites_per_tenure);
  for (const int site : {chosen->closing, chosen->opening})
    sites_[site].tabu_until = counters_.total_iterations + 1 + tenure;
  return chosen;
}

void PublishedTabu::make(Swap swap) {
  is_open_[swap.closing] = false;
  is_open_[swap.opening] = true;
  spare_capacity_ += sites_[swap.opening].capacity - sites_[swap.closing].capacity;
  swaps_.push_back(swap);
  const auto [seen, is_new] = last_seen_.try_emplace(is_open_, swaps_.size());
  if (is_new) solve_flows();
  const std::size_t cycle_start = std::exchange(seen->second, swaps_.size());
  if (!forbid_cycles_) return;
  // A cycle both opens and closes each of its sites. Both movements become tabu for good.
  for (std::size_t index = cycle_start; index < swaps_.size(); ++index) {
    for (const int site : {swaps_[index].closing, swaps_[index].opening})
      sites_[site].tabu_until = published_parameters.most_iterations + 1;
  }
}

bool PublishedTabu::solve_flows() {
  std::vector<int> open_sites;
  for (int site = 0; site < count_of(sites_); ++site) {
    if (is_open_[site]) open_sites.push_back(sites_[site].arc);
  }
  const Limits limits{incumbent_.cost(), published_parameters.work_per_arc * network_.arc_count()};
  const Design design = solve_flow_subproblem(network_.problem(), open_sites, limits, context_).design;
  if (design.cost == infinity) return false;
  if (incumbent_.offer(design)) {
    counters_.best_iteration = counters_.total_iterations;
    on_gain_();
  }
  return true;
}

}  // namespace

Counters run_published_tabu(Incumbent& incumbent, bool forbid_cycles, const SearchContext& context,
                            const std::function<void()>& on_gain) {
  return PublishedTabu(incumbent, forbid_cycles, context, on_gain).run();
}

}  // namespace ndcl
