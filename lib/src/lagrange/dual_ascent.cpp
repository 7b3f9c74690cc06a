#include "lagrange/dual_ascent.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <numeric>
#include <utility>

#include "graph/distances.hpp"
#include "graph/min_cost_flow.hpp"
#include "lagrange/arc_lengths.hpp"
#include "lagrange/entrances.hpp"
#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct AscentParameters {
  /// Balls know nothing of capacities. Sites with at most this many times the demand are charged wholly by
  /// the unit, and roomier ones in part.
  double tight_capacity = 1.5;
  double scarce_from = 0.6;  ///< The share of all capacity that is needed. Below it, a flow tells too little.
  /// Each round allows this share more arcs into a ball, so that the rounds are few.
  double entrance_growth = 0.25;
  double least_growth = 1e-9;    ///< Of a radius. Less is rounding, as is so little slack.
  double least_payment = 1e-12;  ///< Of a radius.
  /// The site limit's multiplier starts at this share of a customer's cost, and grows while the bound does.
  double first_limit_multiplier = 0.5;
  double limit_multiplier_growth = 2.5;
  int balls_between_looks = 16;  ///< At the clock.
} ascent_parameters;

double most_supply(const Network& network, const Fixings& fixings) {
  double supply = 0;
  std::vector<double> counted;
  for (const int a : network.sites()) {
    if (fixings[a] == Fixing::closed) continue;
    const double capacity = std::min(network.arc(a).capacity, network.total_demand());
    if (network.counts_as_site(a)) {
      counted.push_back(capacity);
    } else {
      supply += capacity;
    }
  }
  std::ranges::sort(counted, std::greater{});
  return std::accumulate(counted.begin(),
                         counted.begin() + std::clamp(network.site_limit(), 0, count_of(counted)), supply);
}

/// What the balls take as given.
struct Prices {
  double limit_multiplier = 0;
  double tightness = 0;          ///< The share of a limited site's cost that is charged by the unit.
  std::vector<double> scarcity;  ///< By arc, or empty: what a unit of its capacity is worth beyond that.
  double work = 0;
};

double worth_of(const Network& network, const Fixings& fixings, int a, double limit_multiplier) {
  if (fixings[a] != Fixing::free) return 0;
  return network.arc(a).fixed + (network.counts_as_site(a) ? limit_multiplier : 0);
}

/// Where nearly all sites must run full, a min-cost flow tells what their capacities are worth.
Prices prices_for(const Network& network, const Fixings& fixings, double limit_multiplier,
                  const Deadline& deadline) {
  const double needed = network.total_demand() / most_supply(network, fixings);
  Prices prices{limit_multiplier, std::min(1.0, ascent_parameters.tight_capacity * needed), {}};
  if (needed < ascent_parameters.scarce_from) return prices;

  std::vector<double> cost(network.arc_count());
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    const double spread =
        network.site_index(a) != no_arc
            ? prices.tightness * worth_of(network, fixings, a, limit_multiplier) / arc.capacity
            : 0;
    const double per_unit = arc.can_feed() ? arc.unit + spread : arc.cost_at(arc.capacity) / arc.capacity;
    cost[a] = fixings[a] == Fixing::closed ? infinity : per_unit;
  }
  MinCostFlow flow(network, deadline);
  if (flow.solve(cost) == FlowResult::optimal) {
    for (int a = 0; a < network.arc_count(); ++a)
      prices.scarcity.push_back(network.site_index(a) != no_arc ? flow.price(a) : 0);
  }
  prices.work = flow.work();
  return prices;
}

class BallGrower {
 public:
  BallGrower(const Network& network, const Fixings& fixings, const Prices& prices, int threads);

  /// Grows a ball while at most so many arcs into it take payment.
  void grow(int thread, int customer, int most_arcs);
  [[nodiscard]] bool is_done() const { return std::ranges::all_of(balls_, &Ball::is_done); }
  [[nodiscard]] Ascent result() const;

 private:
  struct Payment {
    int arc;
    double amount;
  };
  struct Ball {
    double radius = 0;
    int arcs_wanted = 0;
    bool is_done = false;
    std::vector<Payment> payments;
  };
  /// One thread's search.
  struct Probe {
    explicit Probe(int nodes) : workspace(nodes), entrances(nodes) {}
    DijkstraWorkspace workspace;
    std::vector<int> inside;
    Entrances entrances;
  };

  // Two threads may spend the same slack, rarely. That costs a little of the bound, and never its validity.
  [[nodiscard]] double slack_of(int a) const { return slack_[a].load(std::memory_order_relaxed); }
  void set_slack(int a, double slack) { slack_[a].store(slack, std::memory_order_relaxed); }

  bool find_radius(Probe& probe, const Customer& customer, Ball& ball, int most_arcs);
  static bool widen(Probe& probe, Ball& ball, double& radius, double wanted, int next_node, int most_arcs);
  void pay(Probe& probe, const Customer& customer, Ball& ball);

  const Network& network_;
  double limit_multiplier_;
  std::vector<int> rank_;
  std::vector<double> length_;  ///< Per unit, reduced by `from_root_`.
  std::vector<double> from_root_;
  std::vector<std::atomic<double>> slack_;  ///< By arc: the part of its fixed cost that no ball pays yet.
  std::vector<WarmStart::ArcValue> capacity_multipliers_;
  double constant_ = 0;  ///< Of the bound.
  std::vector<Ball> balls_;
  std::vector<std::unique_ptr<Probe>> probes_;
};

BallGrower::BallGrower(const Network& network, const Fixings& fixings, const Prices& prices, int threads)
    : network_(network),
      limit_multiplier_(prices.limit_multiplier),
      rank_(connection_ranks(network)),
      length_(network.arc_count()),
      slack_(network.arc_count()),
      balls_(network.customers().size()) {
  while (count_of(probes_) < threads) probes_.push_back(std::make_unique<Probe>(network.node_count()));
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    const double worth = arc.can_feed() ? worth_of(network, fixings, a, limit_multiplier_) : 0;
    set_slack(a, worth);
    length_[a] = fixings[a] == Fixing::closed || arc.kind == ArcKind::penalty ? infinity : arc.unit;
    if (network.site_index(a) == no_arc || arc.capacity == infinity) continue;
    const double scarcity = prices.scarcity.empty() ? 0 : prices.scarcity[a] * arc.capacity;
    const double multiplier = prices.tightness * worth + scarcity;
    capacity_multipliers_.push_back({a, static_cast<float>(multiplier)});
    constant_ -= scarcity;
    set_slack(a, worth * (1 - prices.tightness));
    length_[a] += multiplier / arc.capacity;
  }
  distances_from_root_by_blocks(
      network, probes_.front()->workspace, [&](int a) { return length_[a]; }, from_root_);
  for (int a = 0; a < network.arc_count(); ++a) {
    const double at_head = from_root_[network.arc(a).head];
    length_[a] = at_head < infinity ? from_root_[network.tail(a)] + length_[a] - at_head : infinity;
  }
}

void BallGrower::grow(int thread, int customer, int most_arcs) {
  Probe& probe = *probes_[thread];
  Ball& ball = balls_[customer];
  if (ball.is_done || ball.arcs_wanted > most_arcs) return;
  for (const auto& [arc, amount] : ball.payments) set_slack(arc, slack_of(arc) + amount);
  ball.is_done = find_radius(probe, network_.customers()[customer], ball, most_arcs);
  pay(probe, network_.customers()[customer], ball);
}

/// A search in which an arc's length includes all its slack. It ends at a site, at the penalty, or where the
/// ball has too many entrances.
bool BallGrower::find_radius(Probe& probe, const Customer& customer, Ball& ball, int most_arcs) {
  double limit = infinity;
  if (customer.penalty_arc != no_arc) {
    limit = std::max(0.0, network_.penalty_of(customer) - customer.demand * from_root_[customer.node]);
  }
  probe.inside.clear();
  probe.entrances.clear();
  double radius = 0;
  bool is_done = true;
  const auto ends_at = [&](int node, double distance) {
    is_done = widen(probe, ball, radius, std::min(limit, distance), node, most_arcs);
    if (!is_done || radius == limit || rank_[node] < rank_[customer.node]) return true;
    probe.entrances.absorb(node);
    probe.inside.push_back(node);
    return false;
  };
  const auto extend = [&](int a, int /*head*/, int tail, double distance) {
    const double start = distance + customer.demand * length_[a];
    if (start == infinity || probe.workspace.settled(tail)) return infinity;
    const double slack = slack_of(a);
    if (slack > 0 && start == distance) probe.entrances.add(tail);
    if (slack > 0 && start != distance) probe.entrances.add_later(start, tail);
    return start + slack;
  };
  probe.workspace.start_at(customer.node);
  dijkstra(network_.reversed_graph(), probe.workspace, ends_at, extend);
  ball.radius = is_done ? radius : std::max(radius, ball.radius);
  return is_done;
}

/// Moves `radius` up to `wanted`, at which `next_node` joins. Fails where the ball would pass its old radius
/// with too many entrances.
bool BallGrower::widen(Probe& probe, Ball& ball, double& radius, double wanted, int next_node,
                       int most_arcs) {
  for (;;) {
    const double until = std::min(wanted, probe.entrances.next_radius());
    if (probe.entrances.count() > most_arcs &&
        until > std::max(radius, ball.radius * (1 + ascent_parameters.least_growth))) {
      ball.arcs_wanted = probe.entrances.count();
      return false;
    }
    radius = until;
    if (radius == wanted) return true;
    const int tail = probe.entrances.take_next_tail();
    if (tail == next_node || !probe.workspace.settled(tail)) probe.entrances.add(tail);
  }
}

/// Each arc into the ball gets the part of the radius that its unit cost leaves.
void BallGrower::pay(Probe& probe, const Customer& customer, Ball& ball) {
  ball.payments.clear();
  for (const int node : probe.inside) {
    for (const int a : network_.arcs_into(node)) {
      const double slack = slack_of(a);
      if (slack <= 0) continue;
      const double outside = std::min(ball.radius, probe.workspace.distance_or(network_.tail(a), infinity));
      const double amount =
          std::min(slack, outside - probe.workspace.distance(node) - customer.demand * length_[a]);
      if (amount <= ascent_parameters.least_payment * ball.radius) continue;
      ball.payments.push_back({a, amount});
      set_slack(a, amount > slack * (1 - ascent_parameters.least_growth) ? 0 : slack - amount);
    }
  }
}

Ascent BallGrower::result() const {
  Ascent ascent;
  for (const std::unique_ptr<Probe>& probe : probes_)
    ascent.work += work::node_in_ball * probe->workspace.work();
  WarmStart& point = ascent.point;
  point.limit_multiplier = limit_multiplier_;
  ascent.estimate = constant_ - limit_multiplier_ * network_.site_limit();
  for (int index = 0; index < count_of(balls_); ++index) {
    const Customer& customer = network_.customers()[index];
    ascent.estimate += std::min(network_.penalty_of(customer),
                                customer.demand * from_root_[customer.node] + balls_[index].radius);
  }
  for (int index = 0; index < count_of(balls_); ++index) {
    if (const int prize = network_.customers()[index].penalty_arc;
        prize != no_arc && network_.is_decision(prize))
      point.linking.push_back({prize, static_cast<float>(network_.arc(prize).fixed)});
    for (const auto& [arc, amount] : balls_[index].payments)
      point.linking.push_back({arc, static_cast<float>(amount)});
    point.ends.push_back({count_of(point.linking), 0});
  }
  point.capacity = capacity_multipliers_;
  return ascent;
}

Ascent ascend(const Network& network, const Fixings& fixings, double limit_multiplier,
              CustomerLoop& customers, const Deadline& deadline) {
  const Prices prices = prices_for(network, fixings, limit_multiplier, deadline);
  BallGrower grower(network, fixings, prices, customers.threads());
  bool in_time = true;
  for (int most_arcs = 1; in_time && !grower.is_done();
       most_arcs += 1 + static_cast<int>(most_arcs * ascent_parameters.entrance_growth)) {
    in_time = customers.for_each([&](int thread, int customer) { grower.grow(thread, customer, most_arcs); },
                                 ascent_parameters.balls_between_looks) &&
              !deadline.expired();
  }
  Ascent ascent = grower.result();
  ascent.work += prices.work;
  return ascent;
}

}  // namespace

Ascent dual_ascent(const Network& network, const Fixings& fixings, double typical_cost,
                   CustomerLoop& customers, const Deadline& deadline) {
  Ascent best = ascend(network, fixings, 0, customers, deadline);
  if (network.site_limit() == no_site_limit) return best;
  // Balls grow with the multiplier, so trying it from below costs little more than the last try.
  double work = best.work;
  double multiplier = ascent_parameters.first_limit_multiplier * typical_cost / count_of(network.customers());
  for (; multiplier > 0 && multiplier * network.site_limit() < typical_cost && multiplier < typical_cost &&
         !deadline.expired();
       multiplier *= ascent_parameters.limit_multiplier_growth) {
    Ascent next = ascend(network, fixings, multiplier, customers, deadline);
    work += next.work;
    if (!(next.estimate > best.estimate)) break;
    best = std::move(next);
  }
  best.work = work;
  return best;
}

}  // namespace ndcl
