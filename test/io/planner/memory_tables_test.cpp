// Tables in memory, in and out.

#include <cmath>

#include "io/geometry/shape.hpp"
#include "io/planner/reading.hpp"
#include "ndcl/solve.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;

const Table::Cell& cell_of(const Table& table, std::string_view column, std::size_t row) {
  const auto found = std::ranges::find(table.columns, column, &Table::Column::name);
  return table.columns.at(static_cast<std::size_t>(found - table.columns.begin())).cells.at(row);
}

TEST(MemoryTables, SheetsKeepTheirOrderAndTheTypesOfOwnColumns) {
  const Table nodes{"nodes",
                    {{"id", {std::int64_t{2}, 1.0}},
                     {"demand", {std::nan(""), "4,5"s}},
                     {"capacity", {unlimited, {}}},
                     {"code", {"007"s, "NA"s}},
                     {"big", {std::int64_t{1} << 60, true}}}};
  const Table arcs{"arcs", {{"from", {2.0}}, {"to", {"1"s}}, {"fixed_cost", {std::int64_t{7}}}}};
  const Instance instance = read_tables({arcs, nodes});
  EXPECT_EQ(arc_list(instance), "2>1");

  const Tables plan = to_tables(instance, solve(instance, {.threads = 1}));
  EXPECT_EQ(std::get<std::string>(cell_of(plan.nodes, "code", 0)), "007");
  EXPECT_EQ(std::get<std::string>(cell_of(plan.nodes, "code", 1)), "NA");
  EXPECT_EQ(std::get<std::int64_t>(cell_of(plan.nodes, "big", 0)), std::int64_t{1} << 60);
  EXPECT_TRUE(std::get<bool>(cell_of(plan.nodes, "big", 1)));
  EXPECT_EQ(std::get<double>(cell_of(plan.arcs, "flow", 0)), 4.5);
  EXPECT_EQ(std::get<std::int64_t>(cell_of(plan.arcs, "index", 0)), 0);
  EXPECT_TRUE(plan.arcs.geometry.empty());
}

TEST(MemoryTables, LayersAreJoinedAndComeBackWithTheirGeometry) {
  const Polyline street{{500000, 5600000}, {500100, 5600000}};
  const Instance instance =
      read_tables({{.name = "streets", .geometry = {to_wkb(street)}, .crs = "EPSG:25832"},
                   {.name = "homes", .geometry = {to_wkb(Point{500040, 5600010})}, .crs = "EPSG:25832"}},
                  {.fixed_cost_per_length = 2, .defaults = {{"homes", "demand", "3"}}});
  ASSERT_EQ(arc_list(instance), "j1-j2 j2-j3 j2-p1");
  EXPECT_EQ(instance.nodes[0].demand, 3);
  EXPECT_EQ(instance.arcs[2].fixed_cost, 20);

  const Tables tables = to_tables(instance);
  EXPECT_EQ(tables.arcs.crs, "EPSG:25832");
  EXPECT_EQ(tables.arcs.geometry.at(2), to_wkb(Polyline{{500040, 5600000}, {500040, 5600010}}));
  EXPECT_EQ(arc_list(read_tables({tables.nodes, tables.arcs})), arc_list(instance));
}

TEST(MemoryTables, AFaultNamesTheTableTheRowAndTheValue) {
  const auto error = [](const Table& table) {
    return refusal([&] { std::ignore = read_tables({table, {}}); });
  };
  EXPECT_THAT(error({"nodes", {{"id", {"a"s, "b"s}}, {"demand", {1.0, -2.0}}}}),
              HasSubstr("nodes: row 1 (\"b\"): demand is -2"));
  EXPECT_THAT(error({"nodes", {{"id", {"a"s, "b"s}}, {"demand", {1.0}}}}),
              HasSubstr("\"demand\" has 1 cells"));
  EXPECT_THAT(error({.name = "homes", .geometry = {to_wkb(Point{}).substr(0, 9)}}),
              HasSubstr("homes: row 0: the geometry is cut off"));
}

}  // namespace
}  // namespace ndcl::io
