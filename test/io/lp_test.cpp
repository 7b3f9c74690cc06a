#include <gtest/gtest.h>

#include <optional>

#include "ndcl/generate.hpp"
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

TEST_P(Lp, KeepsToPrizesSizesAndSingleFeeds) {
  Instance instance{.nodes = {{.id = "near", .site = Site{.capacity = 4, .status = Status::open}},
                              {.id = "far", .site = Site{}},
                              {.id = "mill", .demand = 6}},
                    .arcs = {{.from = 0, .to = 2, .unit_cost = 1, .status = Status::open},
                             {.from = 2, .to = 1, .unit_cost = 5, .two_way = true, .length = 10}}};
  EXPECT_EQ(cbc_optimum(instance), 14);
  instance.sizes = {{"thick", 6, 3}, {"thin", 3, 1}};
  EXPECT_EQ(cbc_optimum(instance), 24);
  instance.nodes[2].prize = 21;  // As a penalty, serving 4 would cost 11.
  EXPECT_EQ(cbc_optimum(instance), 21);
  instance.nodes[2].prize.reset();
  instance.radial = true;
  EXPECT_EQ(cbc_optimum(instance), 60) << "two thin pipes would cost less";
  instance.nodes[2].site = Site{.capacity = 5, .status = Status::open};
  EXPECT_EQ(cbc_optimum(instance), 60) << "its own site is open, but no feed";
  instance.sizes[0].capacity = 5;
  EXPECT_EQ(cbc_optimum(instance), std::nullopt);
}

TEST_P(Lp, GeneratedInstancesStayFeasibleWhenSizedAndRadial) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    EXPECT_TRUE(cbc_optimum(generate({.nodes = 9,
                                      .capacity_ratio = 1,
                                      .arc_capacity = 0.1,
                                      .seed = seed,
                                      .sizes = 2,
                                      .radial = seed % 2 == 0})));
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
