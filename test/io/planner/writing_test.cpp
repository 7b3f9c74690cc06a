// Writing CSV, GeoJSON and GraphML, and reading them back.

#include "io/planner/reading.hpp"
#include "ndcl/solve.hpp"
#include "support/cases.hpp"
#include "support/random.hpp"
#include "support/random_instance.hpp"
#include "support/shell_command.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

void expect_round_trips(const Instance& instance) {
  const CsvTables tables = render_csv(instance, nullptr, {});
  Instance from_csv = csv(tables.nodes, tables.arcs);
  from_csv.name = instance.name;
  from_csv.max_sites = instance.max_sites;
  from_csv.sizes = instance.sizes;
  from_csv.radial = instance.radial;
  EXPECT_EQ(to_json(from_csv), to_json(instance));
  EXPECT_EQ(to_json(graphml(render_graphml(instance, nullptr, {}))), to_json(instance));

  Instance from_geojson = geojson({render_geojson(instance, nullptr, {})});
  from_geojson.crs = instance.crs;
  from_geojson.length_unit.clear();
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    if (!instance.arcs[arc].length) from_geojson.arcs.at(arc).length.reset();
  }
  EXPECT_EQ(to_json(from_geojson), to_json(instance));
}

TEST(RoundTrip, KeepsEveryFieldOfRandomInstances) {
  for (std::uint64_t seed = 0; seed < test::case_count(300) && !HasFailure(); ++seed) {
    Instance instance = test::random_instance(seed);
    Random random(seed);
    // On a small grid, nodes share places and lie on the arcs of others.
    for (Node& node : instance.nodes) {
      node.position.reset();
      if (random.chance(0.8)) node.position = Point{100.125 * random.below(3), -1.125 * random.below(3)};
    }
    for (Arc& arc : instance.arcs) {
      if (!instance.sizes.empty()) arc.length = arc.length.value_or(0);
    }
    expect_round_trips(instance);
  }
}

TEST(RoundTrip, KeepsAwkwardText) {
  Instance instance{.name = "<a & \"b\">"};
  for (const char* text : {"=1+1", "'=1+1", "'plain", "-3", "@x", " padded ", "a,b;c", "say \"hi\"",
                           "two\r\nlines", "\ttab", "]]>", "Zürich 🏠", "01", "1", "id", "from"}) {
    instance.arcs.push_back({.to = instance.nodes.size(), .id = text});
    instance.nodes.push_back(
        {.id = text, .attributes = {{"=note", std::string(text) + '!'}, {"floors", "-2.5", true}}});
  }
  expect_round_trips(instance);
  EXPECT_THAT(render_csv(instance, nullptr, {}).nodes,
              AllOf(HasSubstr("id,'=note,floors\n"), HasSubstr("\n'=1+1,'=1+1!,-2.5\n")));
}

TEST(Writing, WarnsOfWhatACarrierCannotHold) {
  const Instance instance{.nodes = {{.id = "bell\a"}},
                          .arcs = {{.geometry = {{0, 0}, {1, 1}, {0, 0}}}},
                          .max_sites = 2,
                          .crs = "EPSG:25832"};
  Listener tables;
  Listener graph;
  EXPECT_EQ(render_csv(instance, nullptr, tables.options.on_message).nodes, "id\nbell\a\n");
  EXPECT_THAT(tables.heard,
              AllOf(HasSubstr("--max-sites 2"), HasSubstr("EPSG:25832"), HasSubstr("geometry")));
  EXPECT_THAT(render_graphml(instance, nullptr, graph.options.on_message), Not(HasSubstr("\a")));
  EXPECT_THAT(graph.heard, AllOf(HasSubstr("control characters"), Not(HasSubstr("max_sites"))));
}

// The costs are those of docs/planning.md, and were confirmed with cbc.
TEST(Examples, TheSheetsGiveTheGuidesFigures) {
  test::ScratchFolder folder;
  std::filesystem::copy(NDCL_DATA_DIR "/heat", folder.path());
  const auto cost_after = [&](const char* table, const std::string& row_start, const std::string& cell) {
    std::string text = folder.read(table);
    folder.write(table, text.insert(text.find(row_start) + row_start.size(), cell));
    const Instance instance =
        read_instance(folder.path(), {.fixed_cost_per_length = 700, .unit_cost_per_length = 0.1});
    return solve(instance, {.gap = 0, .threads = 1}).cost.value();
  };
  EXPECT_NEAR(cost_after("arcs.csv", "", ""), 1'816'640, 0.01);
  EXPECT_NEAR(cost_after("arcs.csv", "Town hall,Bridge,310,yes,,", "open"), 1'779'360, 0.01);
  EXPECT_NEAR(cost_after("nodes.csv", "320000,40,", "open"), 2'029'720, 0.01);
  EXPECT_NEAR(cost_after("nodes.csv", "Garden centre,60,720,60,", "2000"), 1'873'400, 0.01);
}

TEST(Examples, TheTownsLayersFormTheGuidesNetwork) {
  const std::filesystem::path town = NDCL_DATA_DIR "/town";
  const Instance instance =
      read_instance({town / "streets.geojson", town / "homes.geojson", town / "cabinets.geojson"});
  EXPECT_EQ(instance.nodes.size(), 509U);
  EXPECT_EQ(instance.arcs.size(), 526U);
}

class WritingAPlan : public testing::Test {
 protected:
  Instance instance{.nodes = {{.id = "plant",
                               .site = Site{.capacity = 4, .open_cost = 100},
                               .position = Point{500000, 5300000}},
                              {.id = "mill", .demand = 5, .penalty = 50, .position = Point{500100, 5300000}},
                              {.id = "corner", .position = Point{500100, 5300100}}},
                    .arcs = {{.from = 1,
                              .to = 0,
                              .fixed_cost = 7,
                              .two_way = true,
                              .geometry = {{500100, 5300000}, {500050, 5300020}, {500000, 5300000}},
                              .attributes = {{"flow", "slow"}}},
                             {.from = 1, .to = 2, .fixed_cost = 1}},
                    .crs = "urn:ogc:def:crs:EPSG::25832"};
  Solution solution{.status = Outcome::feasible,
                    .cost = 157,
                    .sites = {{0, 4}},
                    .arcs = {{.arc = 0, .flow = 4, .reversed = true}},
                    .unserved = {{1, 1}}};
};

TEST_F(WritingAPlan, TablesGainTheResultsAndCanBeReadAgain) {
  const CsvTables tables = render_csv(instance, &solution, {});
  EXPECT_EQ(tables.nodes,
            "id,x,y,demand,penalty,capacity,open_cost,role,opened,supply,unserved,served_by\n"
            "plant,500000,5300000,,,4,100,site,true,4,,plant\n"
            "mill,500100,5300000,5,50,,,customer,,,1,plant\n"
            "corner,500100,5300100,,,,,junction,,,,\n");
  EXPECT_EQ(tables.arcs,
            "from,to,fixed_cost,two_way,index,built,flow,paid,served_by,original_flow\n"
            "plant,mill,7,true,0,true,4,7,plant,slow\n"
            "mill,corner,1,false,1,false,0,0,,\n");
  Listener listener;
  EXPECT_EQ(arc_list(csv(tables.nodes, tables.arcs, listener.options)), "plant-mill mill>corner");
  EXPECT_EQ(arc_list(graphml(render_graphml(instance, &solution, {}), listener.options)),
            "plant-mill mill>corner");
  EXPECT_EQ(arc_list(geojson({render_geojson(instance, &solution, {})}, listener.options)), "plant-mill");
  EXPECT_EQ(listener.heard, "");
}

TEST_F(WritingAPlan, GdalSeesItsGeometryFieldsAndCoordinateSystem) {
  test::ScratchFolder folder;
  folder.write("plan.geojson", render_geojson(instance, &solution, {}));
  const auto listing = test::ShellCommand(folder.path(), "ogrinfo -ro -al plan.geojson 2>&1").finish();
  if (listing.exit_code == 127) GTEST_SKIP() << "ogrinfo is not installed";
  EXPECT_THAT(listing.out, AllOf(HasSubstr("Feature Count: 3"), HasSubstr("UTM zone 32N"),
                                 HasSubstr("LINESTRING (500100 5300000,500050 5300020,500000 5300000)"),
                                 HasSubstr("served_by (String) = plant"), HasSubstr("flow (Integer) = 4"),
                                 Not(HasSubstr("Warning")), Not(HasSubstr("ERROR"))));
}

}  // namespace
}  // namespace ndcl::io
