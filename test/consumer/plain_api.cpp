// Builds an instance, takes it through a file, solves it and checks the design.

#include <cmath>
#include <filesystem>
#include <iostream>
#include <ndcl/ndcl.hpp>
#include <random>
#include <string>

int main() {
  // The near site is too small, so the far one serves both customers: 100 + 2 * 7 + 0.5 * (10 + 6).
  ndcl::Instance built;
  built.nodes = {{.id = "far", .site = ndcl::Site{.capacity = 10, .open_cost = 100}},
                 {.id = "mill", .demand = 4},
                 {.id = "farm", .demand = 6},
                 {.id = "near", .site = ndcl::Site{.capacity = 6, .open_cost = 20}}};
  built.arcs = {{.from = 0, .to = 1, .fixed_cost = 7, .unit_cost = 0.5},
                {.from = 1, .to = 2, .fixed_cost = 7, .unit_cost = 0.5},
                {.from = 3, .to = 2, .fixed_cost = 1}};

  // GraphML needs the library's own dependency, so this also shows that it was linked.
  const auto file = std::filesystem::temp_directory_path() /
                    ("ndcl-" + std::to_string(std::random_device{}()) + ".graphml");
  ndcl::write_instance(file, built);
  const ndcl::Instance instance = ndcl::read_instance(file);
  std::filesystem::remove(file);

  const ndcl::Solution solution = ndcl::solve(instance);
  std::cout << ndcl::to_json(instance, solution);
  const bool is_right = solution.status == ndcl::Outcome::optimal && std::abs(*solution.cost - 122) < 1e-9 &&
                        ndcl::check(instance, solution).ok();
  return is_right ? 0 : 1;
}
