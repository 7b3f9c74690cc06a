#include "ndcl/generate.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>

#include "model/feasible_loads.hpp"
#include "model/layout.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace {

constexpr double most_nodes = 1e6;
constexpr double most_sizes = 10;
constexpr double paper_demand = 10'000;

/// The options, checked and with their defaults filled in.
struct Recipe {
  bool is_town = false;
  int nodes = 0;
  int sites = 0;
  std::size_t links = 0;
  double cost_ratio = 0;
  double capacity_ratio = 0;
};

void require_between(const std::string& option, double value, double low, double high) {
  if (!(value >= low && value <= high))
    throw InputError(option + " is " + number_text(value) + ", but must be from " + number_text(low) +
                     " to " + number_text(high));
}

Recipe make_recipe(const GenerateOptions& options) {
  const bool is_town = options.layout == Layout::town;
  const auto nodes = static_cast<double>(options.nodes);
  require_between("the number of nodes", nodes, 2, most_nodes);

  const std::size_t usual_sites =
      is_town ? std::max<std::size_t>(2, options.nodes / 100) : std::max<std::size_t>(5, options.nodes / 5);
  const std::size_t sites = options.sites.value_or(std::min(usual_sites, options.nodes / 2));
  require_between("the number of sites", static_cast<double>(sites), 1, nodes - 1);

  const double degree = options.degree.value_or(3);
  if (options.degree)
    require_between("the mean degree", degree, std::min(2.0, nodes - 1),
                    std::min(nodes - 1, 2 * limits::max_arcs / nodes));

  const Recipe recipe{.is_town = is_town,
                      .nodes = static_cast<int>(options.nodes),
                      .sites = static_cast<int>(sites),
                      .links = static_cast<std::size_t>(rounded(nodes * degree / 2, 1)),
                      .cost_ratio = options.cost_ratio.value_or(is_town ? 1000 : 1),
                      .capacity_ratio = options.capacity_ratio.value_or(is_town ? 2.5 : 1.5)};
  require_between("the cost ratio", recipe.cost_ratio, 0, 1e9);
  if (recipe.capacity_ratio != unlimited)
    require_between("the capacity ratio", recipe.capacity_ratio, 1, 1e6);
  if (options.arc_capacity != unlimited) require_between("the arc capacity", options.arc_capacity, 0, 1e6);
  require_between("the share of prizes", options.prizes, 0, 1);
  require_between("the number of sizes", static_cast<double>(options.sizes), 0, most_sizes);
  return recipe;
}

/// Splits a whole number into random shares, each from half to one and a half times the mean. They are
/// multiples of a power of two, so that every sum of them is exact.
std::vector<double> split(double total, std::size_t count, Random& random) {
  double parts = 1;
  while (total * parts < 10 * static_cast<double>(count)) parts *= 2;
  std::vector<double> shares(count);
  double sum = 0;
  for (double& share : shares) share = sum += random.uniform(0.5, 1.5);
  for (double& share : shares) share = rounded(share / sum * total, parts);
  std::adjacent_difference(shares.begin(), shares.end(), shares.begin());
  return shares;
}

void add_network(const Recipe& recipe, const Sketch& sketch, Random& random, Instance& instance) {
  instance.nodes.reserve(sketch.points.size());
  for (const Point& point : sketch.points)
    instance.nodes.push_back({.id = std::to_string(instance.nodes.size() + 1), .position = point});
  instance.arcs.reserve(sketch.links.size());
  for (const NodePair& link : sketch.links) {
    const double unit_cost = rounded(recipe.is_town ? link.length / 1000 : link.length, 1e4);
    instance.arcs.push_back(
        {.from = static_cast<std::size_t>(link.from),
         .to = static_cast<std::size_t>(link.to),
         .fixed_cost = rounded(recipe.cost_ratio * unit_cost * random.uniform(0.75, 1.25), 1e4),
         .unit_cost = unit_cost,
         .two_way = true,
         .length = rounded(link.length, recipe.is_town ? 10 : 1e4)});
  }
}

void add_sites(const Recipe& recipe, const std::vector<int>& tour, Random& random, Instance& instance) {
  const auto start_of = [&](long long district) {
    return static_cast<int>(district * recipe.nodes / recipe.sites);
  };
  for (int district = 0; district < recipe.sites; ++district) {
    const int node = tour[random.between(start_of(district), start_of(district + 1) - 1)];
    instance.nodes[node].site = Site{.open_cost = static_cast<double>(random.between(1000, 10'000))};
  }
}

/// Makes customers of half the other nodes, and returns their total demand.
double add_customers(const Recipe& recipe, Random& random, Instance& instance) {
  std::vector<int> customers;
  for (int node = 0; node < recipe.nodes; ++node)
    if (!instance.nodes[node].site) customers.push_back(node);
  random.shuffle(customers);
  customers.resize(std::max<std::size_t>(1, customers.size() / 2));

  std::vector<double> demands(customers.size());
  if (recipe.is_town)
    for (double& demand : demands) demand = random.between(10, 30);
  else
    demands = split(paper_demand, customers.size(), random);
  for (std::size_t at = 0; at < customers.size(); ++at) instance.nodes[customers[at]].demand = demands[at];
  return std::accumulate(demands.begin(), demands.end(), 0.0);
}

void limit_sites(const Recipe& recipe, double demand, Random& random, Instance& instance) {
  const std::vector<double> capacities =
      split(rounded(recipe.capacity_ratio * demand, 1), recipe.sites, random);
  auto capacity = capacities.begin();
  for (Node& node : instance.nodes)
    if (node.site) node.site->capacity = *capacity++;
}

void limit_arcs(double typical, Random& random, Instance& instance) {
  const std::vector<double> loads = feasible_loads(instance);
  for (std::size_t arc = 0; arc < loads.size(); ++arc)
    instance.arcs[arc].capacity = std::max(loads[arc], rounded(typical * random.uniform(0.5, 1.5), 1));
}

void allow_radial_plan(Instance& instance) {
  instance.radial = true;
  const std::vector<double> drawn = nearest_site_draws(instance);
  for (std::size_t node = 0; node < drawn.size(); ++node) {
    if (auto& site = instance.nodes[node].site) site->capacity = std::max(site->capacity, drawn[node]);
  }
}

/// The largest size carries any load of a feasible plan, and costs about as much as the trench.
void add_sizes(const Recipe& recipe, std::size_t count, Instance& instance) {
  // As for real pipes, the capacity grows much faster than the price.
  constexpr double capacity_step = 3;
  constexpr double price_step = 1.5;
  double capacity = std::ranges::max(feasible_loads(instance));
  double price = std::max(recipe.cost_ratio, 1.0) / (recipe.is_town ? 1000 : 1);
  instance.sizes.resize(count);
  for (std::size_t rank = count; rank-- > 0; capacity /= capacity_step, price /= price_step)
    instance.sizes[rank] = {"size " + std::to_string(rank + 1), std::ceil(capacity), rounded(price, 1e6)};
}

/// Prizes lie around a customer's share of what a simple plan costs, so that some are worth it and some not.
void add_prizes(double share, double demand, Random& random, Instance& instance) {
  const std::vector<double> loads = feasible_loads(instance);
  double cost = 0;
  for (std::size_t arc = 0; arc < loads.size(); ++arc) {
    if (loads[arc] > 0) cost += instance.arcs[arc].fixed_cost + instance.arcs[arc].unit_cost * loads[arc];
  }
  for (const Node& node : instance.nodes) cost += node.site ? node.site->open_cost : 0;
  for (Node& node : instance.nodes) {
    if (node.demand > 0 && random.uniform(0, 1) < share)
      node.prize = std::ceil(cost / demand * node.demand * random.uniform(0.1, 1.9));
  }
}

}  // namespace

Instance generate(const GenerateOptions& options) {
  const Recipe recipe = make_recipe(options);
  Random random(options.seed);
  const Sketch sketch = recipe.is_town ? lay_out_streets(recipe.nodes, recipe.links, recipe.sites, random)
                                       : scatter_points(recipe.nodes, recipe.links, random);
  if (options.degree && sketch.links.size() < recipe.links)
    throw InputError(
        "the mean degree is " + number_text(*options.degree) + ", but a town of this size allows " +
        number_text(rounded(2 * static_cast<double>(sketch.links.size()) / recipe.nodes - 0.005, 100)) +
        " at most");

  Instance instance;
  instance.name = std::string(recipe.is_town ? "town" : "paper") + "-n" + std::to_string(recipe.nodes) +
                  "-seed" + std::to_string(options.seed);
  add_network(recipe, sketch, random, instance);
  add_sites(recipe, sketch.tour, random, instance);
  const double demand = add_customers(recipe, random, instance);
  if (recipe.capacity_ratio != unlimited) limit_sites(recipe, demand, random, instance);
  if (options.radial) allow_radial_plan(instance);
  if (options.arc_capacity != unlimited) limit_arcs(options.arc_capacity * demand, random, instance);
  if (options.sizes > 0) add_sizes(recipe, options.sizes, instance);
  if (options.prizes > 0) add_prizes(options.prizes, demand, random, instance);
  return instance;
}

}  // namespace ndcl
