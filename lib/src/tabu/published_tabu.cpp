#include "tabu/published_tabu.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <vector>

#include "subproblem/flow_subproblem.hpp"

namespace ndcl {
namespace {

constexpr std::size_t most_iterations = 100;
constexpr int most_pairs = 3;
constexpr std::size_t tenure = 3;
/// Exchanges of several pairs draw on this many of the dearest open sites and the cheapest closed ones.
constexpr int shortlist_length = 12;

/// The sites that change state, in order.
using Exchange = std::vector<int>;

class PublishedTabu {
 public:
  PublishedTabu(Incumbent& incumbent, bool forbid_cycles, const SearchContext& context,
                const std::function<void()>& on_gain);
  Counters run();

 private:
  struct Group {
    std::vector<int> sites;
    double cost = 0;
    double capacity = 0;
  };

  void initialise();
  [[nodiscard]] std::vector<Group> groups(bool of_open, int size, bool is_tabu_phase) const;
  [[nodiscard]] std::optional<Exchange> best_exchange(int pairs, bool is_tabu_phase) const;
  void make(const Exchange& exchange, bool is_tabu_phase);
  bool solve_flows();
  [[nodiscard]] double capacity_of(int site) const {
    return std::min(network_.arc(sites_[site]).capacity, network_.total_demand());
  }

  Incumbent& incumbent_;
  const Network& network_;
  bool forbid_cycles_;
  const SearchContext& context_;
  const std::function<void()>& on_gain_;
  std::vector<int> sites_;  ///< Those that are not forced, cheapest first.
  std::vector<bool> is_open_;
  std::vector<std::size_t> tabu_until_;
  std::vector<int> times_moved_;
  std::set<std::vector<bool>> visited_;
  std::set<Exchange> cycling_;
  double spare_capacity_ = 0;
  double mean_cost_ = 0;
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
    if (network_.arc(a).kind == ArcKind::site) {
      sites_.push_back(a);
    } else {
      spare_capacity_ += std::min(network_.arc(a).capacity, network_.total_demand());
    }
  }
  std::ranges::stable_sort(sites_, {}, [&](int a) { return network_.arc(a).fixed; });
  for (const int a : sites_) mean_cost_ += network_.arc(a).fixed / count_of(sites_);
  is_open_.assign(sites_.size(), false);
  tabu_until_.assign(sites_.size(), 0);
  times_moved_.assign(sites_.size(), 0);
}

Counters PublishedTabu::run() {
  counters_.total_iterations = 1;
  initialise();
  while (counters_.total_iterations <= most_iterations && !context_.deadline.expired()) {
    std::optional<Exchange> exchange;
    for (int pairs = 1; pairs <= most_pairs && !exchange; ++pairs) exchange = best_exchange(pairs, false);
    const bool is_tabu_phase = !exchange;
    if (is_tabu_phase) exchange = best_exchange(1, true);
    if (!exchange) break;
    ++(is_tabu_phase ? counters_.tabu_iterations : counters_.improvement_iterations);
    ++counters_.total_iterations;
    make(*exchange, is_tabu_phase);
  }
  return counters_;
}

/// Opens the cheapest sites until they cover the demand, and then more until it can be routed.
void PublishedTabu::initialise() {
  const int allowed = std::min(count_of(sites_), network_.site_limit());
  for (int site = 0; !context_.deadline.expired(); ++site) {
    if ((spare_capacity_ >= 0 || site == allowed) && (solve_flows() || site == allowed)) break;
    is_open_[site] = true;
    spare_capacity_ += capacity_of(site);
  }
  visited_.insert(is_open_);
}

std::vector<PublishedTabu::Group> PublishedTabu::groups(bool of_open, int size, bool is_tabu_phase) const {
  std::vector<int> movable;
  for (int site = 0; site < count_of(sites_); ++site) {
    if (is_open_[site] == of_open && tabu_until_[site] <= counters_.total_iterations) movable.push_back(site);
  }
  if (of_open) std::ranges::reverse(movable);
  if (size > 1 && count_of(movable) > shortlist_length) movable.resize(shortlist_length);

  std::vector<Group> found;
  const std::function<void(const Group&, int)> extend = [&](const Group& group, int from) {
    if (count_of(group.sites) == size) {
      found.push_back(group);
      return;
    }
    for (int index = from; index < count_of(movable); ++index) {
      const int site = movable[index];
      // Sites that have moved often look worse, whichever way they would move.
      const double wear = is_tabu_phase ? 0.25 * mean_cost_ * times_moved_[site] : 0;
      Group larger = group;
      larger.sites.push_back(site);
      larger.cost += network_.arc(sites_[site]).fixed + (of_open ? -wear : wear);
      larger.capacity += capacity_of(site);
      extend(larger, index + 1);
    }
  };
  extend({}, 0);
  return found;
}

/// Judges by opening costs and total capacity alone. Outside the tabu phase, the costs must fall.
std::optional<Exchange> PublishedTabu::best_exchange(int pairs, bool is_tabu_phase) const {
  std::optional<Exchange> best;
  double best_change = is_tabu_phase ? infinity : 0;
  const std::vector<Group> entering = groups(false, pairs, is_tabu_phase);
  for (const Group& out : groups(true, pairs, is_tabu_phase)) {
    for (const Group& in : entering) {
      const double capacity_change = in.capacity - out.capacity;
      if (in.cost - out.cost >= best_change || (capacity_change < 0 && spare_capacity_ + capacity_change < 0))
        continue;
      Exchange exchange = out.sites;
      exchange.insert(exchange.end(), in.sites.begin(), in.sites.end());
      if (cycling_.contains(exchange)) continue;
      best = std::move(exchange);
      best_change = in.cost - out.cost;
    }
  }
  return best;
}

void PublishedTabu::make(const Exchange& exchange, bool is_tabu_phase) {
  for (const int site : exchange) {
    is_open_[site] = !is_open_[site];
    spare_capacity_ += is_open_[site] ? capacity_of(site) : -capacity_of(site);
    ++times_moved_[site];
    if (is_tabu_phase) tabu_until_[site] = counters_.total_iterations + std::min(tenure, sites_.size() / 4);
  }
  if (visited_.insert(is_open_).second) {
    solve_flows();
  } else if (forbid_cycles_) {
    cycling_.insert(exchange);
  }
}

bool PublishedTabu::solve_flows() {
  std::vector<int> open_sites;
  for (int site = 0; site < count_of(sites_); ++site) {
    if (is_open_[site]) open_sites.push_back(sites_[site]);
  }
  const Design design =
      solve_flow_subproblem(network_, open_sites, {incumbent_.cost(), 300.0 * network_.arc_count()}, context_)
          .design;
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
