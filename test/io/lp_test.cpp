#include <gtest/gtest.h>

#include <optional>

#include "ndcl/io.hpp"
#include "support/cases.hpp"
#include "support/enumerate.hpp"
#include "support/random_instance.hpp"
#include "support/shell_command.hpp"

namespace ndcl::test {
namespace {

class Lp : public testing::TestWithParam<LpForm> {
 protected:
  void SetUp() override {
    if (ShellCommand(folder_.path(), "command -v cbc").finish().exit_code != 0) {
      GTEST_SKIP() << "cbc is not installed";
    }
  }

  /// None if cbc finds the model infeasible.
  std::optional<double> cbc_optimum(const Instance& instance) {
    write_instance(folder_ / "model.lp", instance, {.lp_form = GetParam()});
    const CommandResult run =
        ShellCommand(folder_.path(),
                     "rm -f answer; cbc model.lp preprocess off increment 1e-7 solve solution answer")
            .finish();
    const std::string answer = folder_.read("answer");
    const std::string optimal = "Optimal - objective value";
    if (answer.starts_with(optimal)) return std::stod(answer.substr(optimal.size()));
    EXPECT_NE(answer.find("nfeasible"), std::string::npos) << run.out << run.err;
    return std::nullopt;
  }

 private:
  ScratchFolder folder_;
};

TEST_P(Lp, HasTheOptimumThatEnumerationFinds) {
  for (std::uint64_t seed = 0; seed < case_count(100); ++seed) {
    const Instance instance = random_instance(seed);
    SCOPED_TRACE(to_json(instance));
    const std::optional<double> expected = enumerate_optimum(instance);
    const std::optional<double> found = cbc_optimum(instance);
    ASSERT_EQ(found.has_value(), expected.has_value());
    ASSERT_NEAR(found.value_or(0), expected.value_or(0), 1e-6 * (1 + expected.value_or(0)));
  }
}

TEST_P(Lp, IsValidForAnEmptyInstance) {
  EXPECT_EQ(cbc_optimum({}), 0);
}

INSTANTIATE_TEST_SUITE_P(Forms, Lp, testing::Values(LpForm::textbook, LpForm::per_customer),
                         [](const auto& form) {
                           return form.param == LpForm::textbook ? "Textbook" : "PerCustomer";
                         });

}  // namespace
}  // namespace ndcl::test
