// Compares with the MIP solver cbc, which reads what the LP writer makes of the instance.

#include <gtest/gtest.h>

#include <cmath>

#include "solve_properties/verdicts.hpp"
#include "support/shell_command.hpp"

namespace ndcl::test {
namespace {

std::optional<double> cbc_optimum(const Instance& instance, LpForm form) {
  const ScratchFolder folder;
  write_instance(folder / "model.lp", instance, {.lp_form = form});
  // The strictest settings: no preprocessing, and no design passed over for being only a little better.
  const CommandResult run =
      ShellCommand(folder.path(), "cbc model.lp preprocess off increment 1e-7 solve solution answer")
          .finish();
  const std::string answer = folder.read("answer");
  const std::string verdict = answer.substr(0, answer.find('\n'));
  if (verdict.starts_with("Optimal")) return std::stod(verdict.substr(verdict.rfind(' ')));
  if (verdict.starts_with("Infeasible") || verdict.starts_with("Integer infeasible")) return std::nullopt;
  throw std::runtime_error("cbc gave no answer:\n" + run.out + run.err);
}

Verdict agrees_with_cbc(const Instance& instance, LpForm form) {
  const Solution solution = solve(instance, proving(Method::automatic));
  std::optional<double> optimum = cbc_optimum(instance, form);
  // Its tolerances are wider than ours.
  if (optimum && solution.cost && std::abs(*optimum - *solution.cost) <= 1e-6 * (1 + *optimum))
    optimum = solution.cost;
  return is_proof(instance, solution, optimum);
}

bool has_cbc() {
  return ShellCommand(".", "command -v cbc").finish().exit_code == 0;
}

TEST(Cbc, AgreesOnRandomInstances) {
  if (!has_cbc()) GTEST_SKIP() << "cbc is not on the PATH";
  for_each_seed(30, [](std::uint64_t seed) {
    return agrees_with_cbc(varied_instance(seed, 14, 26),
                           seed % 3 == 0 ? LpForm::textbook : LpForm::per_customer);
  });
}

TEST(Cbc, AgreesOnGeneratedInstances) {
  if (!has_cbc()) GTEST_SKIP() << "cbc is not on the PATH";
  for_each_seed(12, [](std::uint64_t seed) {
    return agrees_with_cbc(generate({.layout = seed % 2 == 0 ? Layout::paper : Layout::town,
                                     .nodes = 20,
                                     .sites = 4,
                                     .cost_ratio = std::pow(30, seed % 3),
                                     .arc_capacity = seed % 4 < 2 ? unlimited : 0.3,
                                     .seed = seed}),
                           LpForm::per_customer);
  });
}

}  // namespace
}  // namespace ndcl::test
