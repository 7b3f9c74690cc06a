#include "lagrange/dual_ascent.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <queue>

#include "graph/distances.hpp"

namespace ndcl {
namespace {

class BallGrower {
 public:
  BallGrower(const Network& network, const Fixings& fixings);

  /// Returns true once the ball can grow no more.
  bool grow(int customer, int most_arcs);
  [[nodiscard]] Ascent result() const;
  [[nodiscard]] int arcs_wanted(int customer) const { return balls_[customer].arcs_wanted; }

 private:
  struct Payment {
    int arc;
    double amount;
  };
  struct Ball {
    double radius = 0;
    int arcs_wanted = 0;
    std::vector<Payment> payments;
  };
  struct Event {
    double radius;
    int tail;
    bool operator>(const Event& other) const { return radius > other.radius; }
  };

  bool sweep(const Customer& customer, Ball& ball, int most_arcs);
  void pay(const Customer& customer, Ball& ball);

  const Network& network_;
  DijkstraWorkspace workspace_;
  std::vector<int> rank_;
  std::vector<double> length_;  ///< Per unit, reduced by `from_root_`.
  std::vector<double> from_root_;
  std::vector<double> slack_;
  std::vector<double> capacity_price_;  ///< By site.
  std::vector<Ball> balls_;
  std::vector<int> inside_;
  std::vector<int> paying_into_;  ///< By node: its arcs into the ball that are being paid for.
  std::vector<int> touched_;
  std::vector<Event> starts_;  ///< A heap of the radii at which arcs start to take payment.
};

BallGrower::BallGrower(const Network& network, const Fixings& fixings)
    : network_(network),
      workspace_(network.node_count()),
      rank_(connection_ranks(network)),
      length_(network.arc_count()),
      slack_(network.arc_count()),
      capacity_price_(network.sites().size(), 0),
      balls_(network.customers().size()),
      paying_into_(network.node_count(), 0) {
  double capacity = 0;
  for (const int a : network.sites()) {
    if (fixings[a] != Fixing::closed) capacity += std::min(network.arc(a).capacity, network.total_demand());
  }
  // Balls know nothing of capacities, so the tighter sites are, the more of their cost is charged per unit.
  const double tightness = std::min(1.0, 1.5 * network.total_demand() / capacity);
  for (int a = 0; a < network.arc_count(); ++a) {
    const FlowArc& arc = network.arc(a);
    slack_[a] = fixings[a] == Fixing::free ? arc.fixed : 0;
    length_[a] = fixings[a] == Fixing::closed || arc.kind == ArcKind::penalty ? infinity : arc.unit;
    if (network.site_index(a) == no_arc || arc.capacity == infinity) continue;
    const double price = capacity_price_[network.site_index(a)] = tightness * slack_[a];
    slack_[a] -= price;
    length_[a] += price / arc.capacity;
  }
  distances_from_root(
      network, workspace_, [&](int a) { return length_[a]; }, from_root_);
  for (int a = 0; a < network.arc_count(); ++a) {
    const double at_head = from_root_[network.arc(a).head];
    length_[a] = at_head < infinity ? from_root_[network.tail(a)] + length_[a] - at_head : infinity;
  }
}

bool BallGrower::grow(int customer, int most_arcs) {
  Ball& ball = balls_[customer];
  for (const auto& [arc, amount] : ball.payments) slack_[arc] += amount;
  const bool done = sweep(network_.customers()[customer], ball, most_arcs);
  pay(network_.customers()[customer], ball);
  return done;
}

/// A Dijkstra search in which an arc's length includes all its slack. It sets the ball's new radius.
bool BallGrower::sweep(const Customer& customer, Ball& ball, int most_arcs) {
  const int rank = rank_[customer.node];
  const double old_radius = ball.radius;
  double limit = infinity;
  if (customer.penalty_arc != no_arc) {
    limit = std::max(0.0,
                     customer.demand * (network_.arc(customer.penalty_arc).unit - from_root_[customer.node]));
  }
  for (const int node : touched_) paying_into_[node] = 0;
  touched_.clear();
  inside_.clear();
  starts_.clear();
  workspace_.clear();
  workspace_.offer(customer.node, 0, no_arc);
  int paying = 0;
  double radius = 0;
  for (int node = workspace_.settle(); node != DijkstraWorkspace::none; node = workspace_.settle()) {
    const double next = std::min(limit, workspace_.distance(node));
    for (;;) {
      const bool is_start = !starts_.empty() && starts_.front().radius < next;
      const double until = is_start ? starts_.front().radius : next;
      if (paying > most_arcs && until > std::max(radius, old_radius * (1 + 1e-9))) {
        ball.radius = std::max(radius, old_radius);
        ball.arcs_wanted = paying;
        return false;
      }
      radius = until;
      if (!is_start) break;
      const int tail = starts_.front().tail;
      std::ranges::pop_heap(starts_, std::greater{});
      starts_.pop_back();
      if (tail != node && workspace_.settled(tail)) continue;
      if (paying_into_[tail]++ == 0) touched_.push_back(tail);
      ++paying;
    }
    if (radius == limit || rank_[node] < rank) break;
    paying -= paying_into_[node];
    inside_.push_back(node);
    for (const int a : network_.arcs_into(node)) {
      const int tail = network_.tail(a);
      const double start = radius + customer.demand * length_[a];
      if (start == infinity || workspace_.settled(tail)) continue;
      workspace_.offer(tail, start + slack_[a], a);
      if (slack_[a] <= 0) continue;
      if (start == radius) {
        if (paying_into_[tail]++ == 0) touched_.push_back(tail);
        ++paying;
      } else {
        starts_.push_back({start, tail});
        std::ranges::push_heap(starts_, std::greater{});
      }
    }
  }
  ball.radius = radius;
  return true;
}

void BallGrower::pay(const Customer& customer, Ball& ball) {
  ball.payments.clear();
  for (const int node : inside_) {
    for (const int a : network_.arcs_into(node)) {
      if (slack_[a] <= 0) continue;
      const double outside = std::min(ball.radius, workspace_.distance_or(network_.tail(a), infinity));
      const double amount =
          std::min(slack_[a], outside - workspace_.distance(node) - customer.demand * length_[a]);
      if (amount <= 1e-12 * ball.radius) continue;
      ball.payments.push_back({a, amount});
      slack_[a] = amount > slack_[a] * (1 - 1e-9) ? 0 : slack_[a] - amount;
    }
  }
}

Ascent BallGrower::result() const {
  Ascent ascent{{}, 3 * workspace_.work()};
  WarmStart& point = ascent.point;
  for (const Ball& ball : balls_) {
    for (const auto& [arc, amount] : ball.payments) point.shares.push_back({arc, static_cast<float>(amount)});
    point.ends.push_back({count_of(point.shares), 0});
  }
  for (int site = 0; site < count_of(capacity_price_); ++site) {
    point.capacity_prices.push_back({network_.sites()[site], static_cast<float>(capacity_price_[site])});
  }
  return ascent;
}

}  // namespace

Ascent dual_ascent(const Network& network, const Fixings& fixings, const Deadline& deadline) {
  BallGrower grower(network, fixings);
  std::vector<int> growing(network.customers().size());
  std::iota(growing.begin(), growing.end(), 0);
  int steps = 0;
  bool in_time = true;
  for (int most_arcs = 1; !growing.empty() && in_time; most_arcs += 1 + static_cast<int>(most_arcs * 0.25)) {
    std::erase_if(growing, [&](int customer) {
      if (!in_time || grower.arcs_wanted(customer) > most_arcs) return false;
      in_time = ++steps % 64 != 0 || !deadline.expired();
      return grower.grow(customer, most_arcs);
    });
  }
  return grower.result();
}

}  // namespace ndcl
