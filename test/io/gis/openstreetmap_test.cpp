#include <algorithm>

#include "io/gis/files.hpp"

namespace ndcl::test {
namespace {

class Village : public GisFiles {
 protected:
  Village() {
    std::filesystem::copy_file(NDCL_DATA_DIR "/village/village.osm", folder / "village.osm");
    options.defaults = {{"buildings", "demand", "1"}, {"candidates", "open_cost", "100"}};
    options.sites_every = 200;
  }

  template <class Item>
  static bool has_tag(const std::vector<Item>& items, const std::string& value) {
    return std::ranges::any_of(items, [&](const Item& item) {
      return std::ranges::count(item.attributes, value, &Attribute::value) > 0;
    });
  }
};

TEST_F(Village, HasItsBuildingsAndTheWaysThatOneCanDigAlong) {
  const Instance village = read({"village.osm"});
  EXPECT_EQ(std::ranges::count(village.nodes, 1.0, &Node::demand), 38);
  EXPECT_TRUE(has_tag(village.arcs, "footway"));
  EXPECT_FALSE(has_tag(village.arcs, "motorway"));
  EXPECT_TRUE(std::ranges::all_of(village.arcs, &Arc::two_way));
  EXPECT_THAT(village.credit, testing::HasSubstr("OpenStreetMap"));
  EXPECT_THAT(village.warnings, testing::IsEmpty());
}

TEST_F(Village, TagsWithOurFieldsNamesAreIgnored) {
  const Instance village = read({"village.osm"});
  ASSERT_TRUE(has_tag(village.nodes, "Village School"));
  for (const Node& node : village.nodes) EXPECT_FALSE(node.site && node.demand > 0) << node.id;
}

TEST_F(Village, AHomeOnAnIsolatedPathIsLinked) {
  options.max_sites = 1;
  EXPECT_GT(cost({"village.osm"}), 0);
  EXPECT_THAT(heard, testing::HasSubstr("links to pieces without a site: 1"));
}

TEST_F(Village, MayBeGzippedOrInUtf16OrListItsWaysFirst) {
  shell("iconv -t UTF-16 village.osm > wide.osm");
  shell(
      "gzip -k village.osm && (grep '^<osm' village.osm; grep '^<way' village.osm; grep '^<node' "
      "village.osm; "
      "echo '</osm>') > overpass.osm");
  const double expected = cost({"village.osm"});
  EXPECT_EQ(cost({"village.osm.gz"}), expected);
  EXPECT_EQ(cost({"wide.osm"}), expected);
  EXPECT_EQ(cost({"overpass.osm"}), expected);
}

TEST_F(Village, MayBeProtocolBuffers) {
  if (ShellCommand(folder.path(), "command -v osmium").finish().exit_code != 0)
    GTEST_SKIP() << "osmium is not installed";
  shell("osmium cat village.osm -o village.osm.pbf");
  EXPECT_NEAR(cost({"village.osm.pbf"}), cost({"village.osm"}), 1e-3);
  shell("truncate -s -100 village.osm.pbf");
  EXPECT_THAT(refusal({"village.osm.pbf"}), testing::HasSubstr("cannot be read as an OpenStreetMap file"));
}

}  // namespace
}  // namespace ndcl::test
