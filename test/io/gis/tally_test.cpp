#include "io/gis/files.hpp"
#include "io/tally/tally_files.hpp"

namespace ndcl::test {
namespace {

using testing::HasSubstr;

class Counting : public GisFiles {
 protected:
  /// What the files are refused for under these limits, or nothing.
  std::string excess(const std::vector<std::string>& names, std::size_t nodes, std::size_t arcs) {
    io::Tally tally(options, nodes, arcs);
    try {
      for (const std::string& name : names) {
        io::LoadedFile file = io::load_file(folder / name, options);
        io::tally_file(file, options, tally);
      }
    } catch (const InputError& error) {
      return error.what();
    }
    return {};
  }

  void expect_count(const std::vector<std::string>& names, std::size_t nodes, std::size_t arcs) {
    EXPECT_EQ(excess(names, nodes, arcs), "") << names.back();
    EXPECT_THAT(excess(names, nodes - 1, arcs), HasSubstr(" nodes ")) << names.back();
    EXPECT_THAT(excess(names, nodes, arcs - 1), HasSubstr(" arcs ")) << names.back();
  }

  /// Two streets that cross at a shared vertex, and a third with a bend: 6 junctions and 5 arcs.
  void write_crossing() {
    folder.write("crossing.geojson", R"({"features": [
      {"type": "Feature", "properties": {"type": "Point", "note": "\"}", "coordinates": [7, 7]},
       "geometry": {"type": "LineString", "coordinates": [[8, 48], [9, 48], [9, 48], [10, 48]]}},
      {"geometry": {"coordinates": [[9, 47, 1], [9.0, 4.8e1, 2], [9, 49, 3]], "type": "LineString"},
       "properties": {"type": "LineString"}, "type": "Feature"},
      {"type": "Feature", "properties": null,
       "geometry": {"type": "LineString", "coordinates": [[10, 48], [11, 48], [11, -0.5]]}}],
      "type": "FeatureCollection"})");
  }
};

TEST_F(Counting, JunctionsAreCountedInEveryFormatOfLines) {
  write_crossing();
  const Instance crossing = read({"crossing.geojson"});
  ASSERT_EQ(crossing.nodes.size(), 6U);
  ASSERT_EQ(crossing.arcs.size(), 5U);
  expect_count({"crossing.geojson"}, 6, 5);
  shell("ogr2ogr -lco GEOMETRY=AS_WKT -select note c.csv crossing.geojson");
  expect_count({"c.csv"}, 6, 5);
  for (const std::string name : {"c.gpkg", "c.shp", "c.shp.zip", "c.fgb", "c.kml", "c.geojsonl"}) {
    shell("ogr2ogr -dim XY -select note " + name + " crossing.geojson");
    expect_count({name}, 6, 5);
  }
}

TEST_F(Counting, FilesAddUpAndShareTheirJunctions) {
  write_crossing();
  shell("ogr2ogr -select note c.gpkg crossing.geojson && ogr2ogr homes.fgb homes.geojson");
  // The bend is shared now too.
  expect_count({"crossing.geojson", "c.gpkg"}, 7, 12);
  folder.write("nodes.csv", "id\na\nb\n");
  folder.write("arcs.csv", "from,to\na,b\n");
  expect_count({"plants.geojson", "homes.fgb", "nodes.csv", "arcs.csv", "streets.geojson"}, 4, 2);
  EXPECT_THAT(excess({"plants.geojson", "homes.fgb"}, 1, 1),
              HasSubstr("homes.fgb: with the files before it"));
}

TEST_F(Counting, EndsThatAreNamedOrMayBeSnappedAreNoJunctions) {
  write_layer("named", R"("a": "mill", "b": "works")", "LineString", "[[0, 0], [1, 1]]");
  shell("ogr2ogr named.gpkg named.geojson && ogr2ogr -lco GEOMETRY=AS_WKT named.csv named.geojson");
  for (const char* name : {"named.geojson", "named.gpkg", "named.csv"}) {
    options = {};
    expect_count({name}, 2, 1);
    options = {.columns = {{"from", "a"}, {"to", "b"}}};
    EXPECT_EQ(excess({name}, 0, 1), "") << name;
    options = {.snap = 2};
    EXPECT_EQ(excess({name}, 0, 1), "") << name;
  }
}

TEST_F(Counting, OpenStreetMapHasItsBuildingsAndStreetsCounted) {
  // 3 buildings, 3 junctions and 2 arcs; the motorway and the entrance are not read.
  folder.write("a.osm", R"(<osm version="0.6">
    <node id="1" lat="48" lon="9"><tag k="building" v="yes"/></node>
    <node id="2" lat="48" lon="9.1"><tag k="building" v="entrance"/></node>
    <node id="3" lat="48.1" lon="9"><tag v='house' k='building'/></node><node id="4" lat="48.1" lon="9.1"/>
    <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="building" v="barn"/></way>
    <way id="2"><nd ref="4"/><nd ref="1"/><tag k="highway" v="path"/></way>
    <way id="3"><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="path"/></way>
    <way id="4"><nd ref="3"/><nd ref="4"/><tag k="highway" v="motorway"/></way></osm>)");
  const auto expect_both_counted = [&](const std::string& name) {
    expect_count({name}, 3, 2);
    EXPECT_THAT(excess({name, "homes.geojson"}, 3, 2), HasSubstr("more nodes than")) << name;
  };
  expect_both_counted("a.osm");
  if (ShellCommand(folder.path(), "command -v osmium").finish().exit_code != 0)
    GTEST_SKIP() << "osmium is not installed";
  for (const std::string form : {"pbf", "pbf,pbf_dense_nodes=false,pbf_compression=none"}) {
    shell("osmium cat -O a.osm -o a.osm.pbf -f " + form);
    expect_both_counted("a.osm.pbf");
  }
}

}  // namespace
}  // namespace ndcl::test
