#include "support/random_instance.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include "support/random.hpp"

namespace ndcl::test {
namespace {

class InstanceMaker {
 public:
  InstanceMaker(std::uint64_t seed, const RandomShape& shape) : shape_(shape), random_(Random(seed).next()) {
    instance_.name = "random-" + std::to_string(seed);
    if (shape.fractions) {
      amount_parts_ = pick<double>({1, 1, 3, 10});
      cost_parts_ = pick<double>({1, 1, 3, 10, 99'991});
    }
    zero_rate_ = pick<double>({0, 0, 0.1, 0.4});
    has_ties_ = random_.chance(0.25);
    status_rate_ = shape.statuses ? pick<double>({0, 0, 0.1, 0.25}) : 0;
  }

  Instance make() && {
    add_customers();
    add_sites();
    add_arcs();
    add_prizes();
    add_sizes();
    instance_.radial = shape_.radial && random_.chance(0.25);
    return std::move(instance_);
  }

 private:
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_.below(static_cast<int>(choices.size()))];
  }

  /// The share of the items that get a feature. It is often none or all, which are the solver's special
  /// cases.
  double rate(bool is_on) { return is_on ? pick<double>({0, 0, 0.3, 0.6, 1}) : 0; }

  bool oddity(double probability) { return shape_.awkward && random_.chance(probability); }

  double cost(int most) {
    if (most == 0 || random_.chance(zero_rate_)) return 0;
    if (has_ties_) return most * random_.between(1, 2);
    return random_.between(1, most * static_cast<int>(cost_parts_)) / cost_parts_;
  }

  /// From a range of shares of the total demand.
  double capacity(double low, double high) {
    if (oddity(0.02)) return 0;
    return (1 + static_cast<int>(total_units_ * random_.uniform(low, high))) / amount_parts_;
  }

  Status status() {
    if (!random_.chance(status_rate_)) return Status::free;
    return random_.chance(0.6) ? Status::open : Status::closed;
  }

  std::vector<std::size_t> shuffled_nodes() {
    std::vector<std::size_t> nodes(instance_.nodes.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    random_.shuffle(nodes);
    return nodes;
  }

  void add_customers() {
    instance_.nodes.resize(random_.between(shape_.min_nodes, shape_.max_nodes));
    for (std::size_t node = 0; node < instance_.nodes.size(); ++node)
      instance_.nodes[node].id = std::string("n").append(std::to_string(node));
    if (oddity(0.02)) return;
    const double customer_rate = pick<double>({0.3, 0.5, 0.5, 0.9});
    const double penalty_rate = rate(shape_.penalties);
    const int most_units = pick<int>({1, 4, 9, 30});
    for (const std::size_t node : shuffled_nodes()) {
      if (random_.chance(penalty_rate)) instance_.nodes[node].penalty = cost(pick<int>({10, 40, 200}));
      if (total_units_ > 0 && !random_.chance(customer_rate)) continue;
      const int units = random_.between(1, most_units);
      instance_.nodes[node].demand = units / amount_parts_;
      total_units_ += units;
    }
  }

  void add_sites() {
    if (instance_.nodes.empty() || oddity(0.02)) return;
    std::vector<std::size_t> sites = shuffled_nodes();
    const int most = std::min(static_cast<int>(sites.size()), 2 + static_cast<int>(sites.size()) / 3);
    sites.resize(shape_.several_sites ? random_.between(1, most) : 1);
    const double count = static_cast<double>(sites.size());
    const double capacity_rate = shape_.site_capacities ? pick<double>({0, 0.7, 1, 1}) : 0;
    const double slack = pick<double>({1.3, 1.6, 2.5}) / count;
    const int open_cost = shape_.open_costs ? pick<int>({0, 10, 50, 50, 200}) : 0;
    const double supply_cost_rate = rate(shape_.supply_costs);
    for (const std::size_t node : sites) {
      Site& site = instance_.nodes[node].site.emplace();
      if (random_.chance(capacity_rate)) site.capacity = capacity(0.6 * slack, 1.4 * slack);
      site.open_cost = cost(open_cost);
      if (random_.chance(supply_cost_rate)) site.supply_cost = cost(4);
      site.status = status();
    }
    if (capacity_rate == 1 && random_.chance(0.25)) fit_exactly(sites);
    if (shape_.max_sites && random_.chance(0.25))
      instance_.max_sites =
          oddity(0.05) ? 0 : random_.between(std::max(1, static_cast<int>(count) / 2), most);
    first_site_ = sites.front();
  }

  /// Gives the first few sites just enough capacity between them.
  void fit_exactly(const std::vector<std::size_t>& sites) {
    int left = total_units_;
    for (int count = random_.between(1, static_cast<int>(sites.size())); count > 0 && left > 0; --count) {
      const int units = count == 1 ? left : random_.between(1, left);
      instance_.nodes[sites[count - 1]].site->capacity = units / amount_parts_;
      left -= units;
    }
  }

  /// A tree that leads away from a site, so that one-way arcs seldom cut customers off, and then other pairs.
  std::vector<std::pair<std::size_t, std::size_t>> choose_ends() {
    std::vector<std::size_t> order = shuffled_nodes();
    std::iter_swap(order.begin(), std::find(order.begin(), order.end(), first_site_));
    const int nodes = static_cast<int>(order.size());
    const int reach = pick<int>({1, 3, nodes});  // A path, a stringy tree or a bushy one.
    const double gap_rate = oddity(0.1) ? 0.25 : 0;
    std::vector<std::pair<std::size_t, std::size_t>> ends;
    std::set<std::pair<std::size_t, std::size_t>> joined;
    const auto join = [&](std::size_t from, std::size_t to) {
      const bool is_new = from != to && joined.insert(std::minmax(from, to)).second;
      if (is_new || oddity(0.5)) ends.emplace_back(from, to);
    };
    for (int at = 1; at < nodes; ++at)
      if (!random_.chance(gap_rate)) join(order[random_.between(std::max(0, at - reach), at - 1)], order[at]);
    for (int left = static_cast<int>(shape_.extra_arcs * nodes * pick<double>({0.2, 0.6, 1, 1})); left > 0;
         --left) {
      const std::size_t from = random_.below(nodes);
      join(from, random_.below(nodes));
    }
    random_.shuffle(ends);
    return ends;
  }

  void add_arcs() {
    if (instance_.nodes.empty()) return;
    const int fixed_cost = shape_.fixed_costs ? pick<int>({0, 5, 30, 30, 100}) : 0;
    const int unit_cost = shape_.unit_costs ? pick<int>({0, 1, 1, 5}) : 0;
    const double capacity_rate = rate(shape_.arc_capacities);
    const double one_way_rate = rate(shape_.one_way_arcs);
    for (const auto& [from, to] : choose_ends()) {
      Arc arc{.from = from, .to = to, .fixed_cost = cost(fixed_cost), .unit_cost = cost(unit_cost)};
      if (random_.chance(capacity_rate)) arc.capacity = capacity(0.1, 0.9);
      arc.two_way = !random_.chance(one_way_rate);
      if (arc.two_way && random_.chance(0.5)) std::swap(arc.from, arc.to);
      arc.status = status();
      instance_.arcs.push_back(arc);
    }
  }

  void add_prizes() {
    if (!shape_.prizes || !random_.chance(0.3)) return;
    const double prize_rate = pick<double>({0.4, 1});
    for (Node& node : instance_.nodes) {
      if (!random_.chance(prize_rate)) continue;
      node.penalty.reset();
      node.prize = cost(pick<int>({30, 200, 1000}));
    }
  }

  /// In no order, and at times with a size that is of no use.
  void add_sizes() {
    if (!shape_.sizes || !random_.chance(0.25)) return;
    double price = 0;
    const int count = random_.between(1, 3);
    for (int size = 0; size < count; ++size) {
      price = random_.chance(0.1) ? cost(3) : price + cost(3);
      const double top = 1.2 * (size + 1) / count;
      instance_.sizes.push_back(
          {"size " + std::to_string(size), oddity(0.05) ? unlimited : capacity(top * top / 3, top), price});
    }
    random_.shuffle(instance_.sizes);
    // Each sized arc multiplies the work of enumeration.
    const double sized_rate =
        shape_.max_nodes > 12 ? 0.9 : std::min(0.9, 5.0 / static_cast<double>(instance_.arcs.size() + 1));
    for (Arc& arc : instance_.arcs) {
      if (random_.chance(sized_rate)) arc.length = random_.between(0, 9);
    }
  }

  RandomShape shape_;
  Random random_;
  Instance instance_;
  double amount_parts_ = 1;  ///< Demands and capacities are whole numbers of such parts of one.
  double cost_parts_ = 1;
  double zero_rate_ = 0;
  double status_rate_ = 0;
  bool has_ties_ = false;
  int total_units_ = 0;
  std::size_t first_site_ = 0;
};

}  // namespace

Instance random_instance(std::uint64_t seed, const RandomShape& shape) {
  return InstanceMaker(seed, shape).make();
}

}  // namespace ndcl::test
