#include <gmock/gmock.h>

#include <cmath>

#include "ndcl/error.hpp"
#include "ndcl/instance.hpp"

namespace ndcl {
namespace {

using testing::HasSubstr;

/// What `validate` says of a good instance after the change.
template <class Change>
std::string complaint(Change change) {
  Instance instance;
  instance.nodes = {{.id = "plant", .site = Site{}}, {.id = "mill", .demand = 4}};
  instance.arcs = {{.from = 0, .to = 1}};
  change(instance);
  try {
    validate(instance);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Validate, AcceptsWhatIsOddButMeaningful) {
  EXPECT_EQ(complaint([](Instance& instance) { instance = {}; }), "");
  EXPECT_EQ(complaint([](Instance& instance) {
              instance.nodes[0].position = Point{-3, -4};
              instance.nodes[0].site->capacity = 1e300;
              instance.arcs.push_back({.from = 1, .to = 1, .capacity = 0});
              instance.max_sites = 0;
            }),
            "");
}

TEST(Validate, NamesTheNodeTheFieldAndTheValue) {
  EXPECT_EQ(complaint([](Instance& instance) { instance.nodes[1].demand = -2.5; }),
            R"(node "mill": demand is -2.5, but must not be negative)");
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[1].penalty = unlimited; }),
              HasSubstr("penalty is inf, but must be finite"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[0].site->capacity = NAN; }),
              HasSubstr("capacity is nan, but must be a number"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[0].site->open_cost = 1e31; }),
              HasSubstr("open_cost is 1e+31, but must be no larger than 1e+30"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[0].site->supply_cost = -1; }),
              HasSubstr("supply_cost is -1"));
  EXPECT_THAT(complaint([](Instance& instance) {
                instance.nodes[0].position = Point{0, -unlimited};
              }),
              HasSubstr("y is -inf, but must be finite"));
}

TEST(Validate, NamesTheArcTheFieldAndTheValue) {
  EXPECT_EQ(
      complaint([](Instance& instance) { instance.arcs[0] = {.to = 1, .fixed_cost = -7, .id = "main"}; }),
      R"(arc 0 ("main", from "plant" to "mill"): fixed_cost is -7, but must not be negative)");
  EXPECT_THAT(complaint([](Instance& instance) { instance.arcs[0].unit_cost = NAN; }),
              HasSubstr("unit_cost is nan"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.arcs[0].capacity = -1; }),
              HasSubstr("capacity is -1"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.arcs[0].length = -1; }), HasSubstr("length is -1"));
  EXPECT_THAT(complaint([](Instance& instance) {
                instance.arcs[0].geometry = {{NAN, 0}};
              }),
              HasSubstr("x is nan"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.arcs[0].status = Status{7}; }),
              HasSubstr("status is 7"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.arcs[0].to = 2; }), HasSubstr("arc 0: to is 2"));
}

TEST(Validate, FindsARepeatedIdAmongMany) {
  EXPECT_EQ(complaint([](Instance& instance) {
              for (int id = 2; id < 1000; ++id) instance.nodes.push_back({.id = std::to_string(id)});
              instance.nodes.push_back({.id = "500"});
            }),
            R"(the id "500" is used twice, by nodes 500 and 1000)");
}

TEST(Validate, APrizeIsAnAmountAndExcludesAPenalty) {
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[1].prize = -1; }), HasSubstr("prize is -1"));
  EXPECT_THAT(complaint([](Instance& instance) { instance.nodes[1].prize = instance.nodes[1].penalty = 2; }),
              HasSubstr(R"(node "mill": prize is 2 and penalty is 2)"));
}

TEST(Validate, NamesTheSize) {
  const auto with = [](const Size& size) {
    return complaint([&](Instance& instance) { instance.sizes = {{"thin", 4, 1}, size}; });
  };
  EXPECT_EQ(with({"thick", unlimited, 0}), "");
  EXPECT_EQ(with({"", 8, 2}), "size 1 has no id");
  EXPECT_EQ(with({"thin", 8, 2}), R"(the id "thin" is used twice, by sizes 0 and 1)");
  EXPECT_THAT(with({"thick", -8, 2}), HasSubstr(R"(size "thick": capacity is -8)"));
  EXPECT_THAT(with({"thick", 8, NAN}), HasSubstr("cost_per_length is nan"));
}

}  // namespace
}  // namespace ndcl
