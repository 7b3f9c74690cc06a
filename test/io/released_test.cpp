// The files in released/ were written by ndcl 0.1.0, and must never be written again by a later one.

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>

#include "ndcl/ndcl.hpp"

namespace ndcl::test {
namespace {

std::filesystem::path released(const std::string& name) {
  return NDCL_SOURCE_DIR "/test/io/released/" + name;
}

TEST(Released, AJsonInstanceIsWrittenBackByteForByte) {
  std::ostringstream text;
  text << std::ifstream(released("network.json")).rdbuf();
  EXPECT_EQ(to_json(read_instance(released("network.json"))), text.str());
}

TEST(Released, EveryFormatOpensWholeWithoutAWarning) {
  const Instance original = read_instance(released("network.json"));
  for (const std::string name : {"network.geojson", "network.graphml", "network.csv"}) {
    Instance expected = original;
    Instance found = read_instance(released(name));
    EXPECT_THAT(found.warnings, testing::IsEmpty()) << name;
    // What the format had no place for.
    for (Arc& arc : expected.arcs) {
      if (name != "network.geojson") arc.geometry.clear();
    }
    if (name == "network.csv") expected = {"network", expected.nodes, expected.arcs};
    found.length_unit.clear();
    if (name == "network.csv") found.name = "network";
    EXPECT_EQ(to_json(found), to_json(expected)) << name;
    EXPECT_FALSE(looks_like_input(released(name))) << name;
  }
}

TEST(Released, PlansPassTheCheckAndReadAsInstances) {
  const Instance instance = read_instance(released("network.json"));
  const CheckReport report = check(instance, read_solution(released("plan.json"), instance));
  EXPECT_THAT(report.faults, testing::IsEmpty());
  EXPECT_EQ(report.cost(), 2428);
  for (const std::string name : {"plan.geojson", "plan.graphml", "plan.csv"})
    EXPECT_EQ(solve(read_instance(released(name)), {.gap = 0, .threads = 1}).cost, 2428) << name;
}

TEST(Released, APlanOfLayersStillFitsTheirIdsAndArcOrder) {
  const std::filesystem::path town = NDCL_DATA_DIR "/town";
  const Instance instance =
      read_instance({town / "streets.geojson", town / "homes.geojson", town / "cabinets.geojson"},
                    {.fixed_cost_per_length = 50, .unit_cost_per_length = 0.5});
  EXPECT_THAT(check(instance, read_solution(released("town-plan.json"), instance)).faults,
              testing::IsEmpty());
}

}  // namespace
}  // namespace ndcl::test
