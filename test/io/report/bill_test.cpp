#include "ndcl/bill.hpp"

#include <gmock/gmock.h>

#include "io/report/map.hpp"
#include "io/report/scene.hpp"
#include "model/required_only.hpp"
#include "ndcl/check.hpp"
#include "ndcl/error.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

/// The plant feeds the mill, and through it the farm. The well feeds the inn by an existing pipe. The hut is
/// left out.
struct SizedPlan : testing::Test {
  Instance instance{
      .nodes = {{.id = "plant", .site = Site{.capacity = 20, .open_cost = 100}},
                {.id = "mill", .demand = 4},
                {.id = "farm", .demand = 3, .prize = 200},
                {.id = "well", .site = Site{.open_cost = 30}, .attributes = {{"Kind", "<pump>"}}},
                {.id = "inn", .demand = 2, .penalty = 25},
                {.id = "hut", .demand = 1, .prize = 9}},
      .arcs = {{.from = 0, .to = 1, .fixed_cost = 7, .unit_cost = 1, .length = 10},
               {.from = 2, .to = 1, .two_way = true, .length = 20},
               {.from = 3, .to = 4, .fixed_cost = 2, .status = Status::open, .length = 5},
               {.from = 2, .to = 5, .length = 50}},
      .sizes = {{"thick", 12, 3}, {"spare", 99, 9}, {"thin", 4, 1}}};
  Solution solution{.status = Outcome::feasible,
                    .cost = 205,
                    .lower_bound = 200,
                    .sites = {{0, 7}, {3, 2}},
                    .arcs = {{0, 7, false, 0}, {1, 3, true, 2}, {2, 2}},
                    .unserved = {{5, 1}}};
};

TEST_F(SizedPlan, TheBillAddsUpToTheCostOfBuilding) {
  ASSERT_THAT(check(instance, solution).faults, testing::IsEmpty());
  const Bill bill = bill_of_materials(instance, solution);
  EXPECT_THAT(
      bill.lines,
      ElementsAre(FieldsAre("arc", "thin", 1U, 20, 20), FieldsAre("arc", "thick", 1U, 10, 37),
                  FieldsAre("arc", "existing", 1U, 5, 2), FieldsAre("site", "<pump>", 1U, 0, 30),
                  FieldsAre("site", "capacity 20", 1U, 0, 100), FieldsAre("connection", "", 3U, 0, 0)));
  ASSERT_EQ(bill.districts.size(), 2U);
  EXPECT_EQ(bill.districts[1].site, 3U);
  EXPECT_THAT(bill.districts[1].lines,
              ElementsAre(FieldsAre("arc", "existing", 1U, 5, 2), FieldsAre("site", "<pump>", 1U, 0, 30),
                          FieldsAre("connection", "", 1U, 0, 0)));
  EXPECT_THROW(static_cast<void>(bill_of_materials(instance, {})), InputError);
}

TEST_F(SizedPlan, TheGainIsOverAFeasiblePlanWithoutTheOptionalCustomers) {
  const Solution stripped = serve_required_only(instance, solution).value_or(Solution{});
  EXPECT_THAT(check(instance, stripped).faults, testing::IsEmpty());
  // The plant, a thin pipe to the mill with its flow, the existing pipe, and all prizes and penalties.
  const double baseline = 100 + 17 + 4 + 2 + 259;
  const Coverage served = coverage(instance, solution);
  EXPECT_THAT(
      served,
      FieldsAre(4U, 3U, 10, 9, testing::Optional(FieldsAre(baseline, true, baseline - 205, baseline - 200))));
}

TEST_F(SizedPlan, WithoutRequiredCustomersTheBaselineBuildsOnlyWhatIsForced) {
  instance.nodes[1].prize = 500;
  EXPECT_THAT(coverage(instance, solution).gain, testing::Optional(FieldsAre(761, false, 556, 561)));
  for (Node& node : instance.nodes) node.prize = node.penalty = std::nullopt;
  EXPECT_FALSE(coverage(instance, solution).gain);
}

TEST_F(SizedPlan, TablesNameTheSizeAndPayForIt) {
  const Table arcs = to_tables(instance, solution).arcs;
  const auto first = [&](const std::string& name) {
    const auto column = std::ranges::find(arcs.columns, name, &Table::Column::name);
    return column != arcs.columns.end() ? column->cells.at(0) : Table::Cell{};
  };
  EXPECT_EQ(std::get<std::string>(first("size")), "thick");
  EXPECT_EQ(std::get<double>(first("paid")), 44);
}

TEST_F(SizedPlan, TheMapWidensBySizeAndTellsLeftOutFromServedInPart) {
  solution.unserved.push_back({4, 1});
  const Scene scene = make_scene(instance, make_plan(instance, &solution));
  ASSERT_EQ(scene.sizes.size(), 2U);
  EXPECT_EQ(scene.sizes[1].id, "thick");
  std::vector<std::size_t> by_width;
  for (const Scene::Stroke& stroke : scene.strokes) by_width.push_back(stroke.arc);
  EXPECT_THAT(by_width, ElementsAre(3, 2, 1, 0));
  EXPECT_EQ(scene.strokes.back().width, scene.sizes[1].width);
  EXPECT_THAT(render_svg(instance, &solution),
              testing::HasSubstr("stroke=\"" + std::string(scene.sizes[0].colour)));
  EXPECT_EQ(scene.markers[4].symbol, Scene::Symbol::unserved);
  EXPECT_EQ(scene.markers[5].symbol, Scene::Symbol::left_out);
}

TEST_F(SizedPlan, ThePageHasTheBillTheDistrictsAndTheGain) {
  const std::string page = render_html(instance, &solution);
  for (const char* text :
       {"<td>arc, thick</td><td>1</td><td>10</td><td>37</td>", "site, &lt;pump&gt;", "District of well",
        "Customers served: 75%", "Demand served: 90%", "Gain 177, at best 182", "id=\"by-size\""})
    EXPECT_THAT(page, testing::HasSubstr(text));
}

}  // namespace
}  // namespace ndcl::io
