#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <optional>

#include "ndcl/ndcl.hpp"

namespace ndcl::test {

using Verdict = testing::AssertionResult;

/// One thread and no gap. The time limit only turns a search that never ends into a failure.
[[nodiscard]] SolveOptions proving(Method method);

/// Whether all that the solution claims is true, given the optimum, which is empty if there is no design.
[[nodiscard]] Verdict is_honest(const Instance& instance, const Solution& solution,
                                std::optional<double> optimum, double gap = 0);

/// Whether it is honest, and also proves the optimum or the infeasibility.
[[nodiscard]] Verdict is_proof(const Instance& instance, const Solution& solution,
                               std::optional<double> optimum, double gap = 0);

/// An instance of `min_nodes` to `max_nodes` nodes. Half the seeds use every field, and the others one of the
/// special cases that the solver may treat apart.
[[nodiscard]] Instance varied_instance(std::uint64_t seed, int min_nodes, int max_nodes);

/// Runs `case_count(usual)` seeds from NDCL_FIRST_SEED, or from 0, and reports the first few that fail or
/// throw.
void for_each_seed(std::uint64_t usual, const std::function<Verdict(std::uint64_t)>& property);

}  // namespace ndcl::test
