#include "support/tight_problem.hpp"

#include "ndcl/generate.hpp"
#include "solve/translation.hpp"

namespace ndcl::test {

Problem tight_problem(std::uint64_t seed) {
  const Instance instance = generate({.nodes = 10,
                                      .sites = 4,
                                      .degree = 3,
                                      .cost_ratio = seed % 2 == 0 ? 500 : 3000,
                                      .capacity_ratio = seed % 3 == 0 ? 1.05 : 1.6,
                                      .arc_capacity = seed % 5 == 0 ? 0.3 : unlimited,
                                      .seed = seed});
  return Translation(instance).problem();
}

}  // namespace ndcl::test
