#include "cli/program.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// With a sheet of two nodes and one of an arc, which cost 5 and ten times the price per length.
class Planning : public Program {
 protected:
  Planning() {
    folder.write("nodes.csv", "id,open_cost,load,spare\nplant,5,,\nhome,,1,0\n");
    folder.write("arcs.csv", "from,to,length,kind\nplant,home,10,lane\n");
  }

  static auto costs(const std::string& cost) { return HasSubstr("\ncost         " + cost + '\n'); }
};

TEST_F(Planning, ConvertKeepsALayerThatIsNamedLast) {
  expect_success("cp '" NDCL_DATA_DIR "'/town/*.geojson . && cp cabinets.geojson before && echo x > a.shp");
  const std::string layers = "ndcl convert streets.geojson homes.geojson ";
  for (const std::string last : {"cabinets.geojson", "in.json", "nodes.csv", "a.shp"})
    expect_failure(layers + last, 2, last + ": this looks like one of your inputs");
  expect_success("cmp before cabinets.geojson");
  EXPECT_THAT(expect_success(layers + "cabinets.geojson -o in.json -o all.html"),
              HasSubstr("10 candidate sites"));
  EXPECT_THAT(folder.read("in.json"), HasSubstr("Cabinet A"));
  expect_failure(layers + "-o homes.geojson", 2, "would overwrite the input");
}

TEST_F(Planning, ConvertReplacesItsOwnOutputs) {
  for (const std::string output :
       {"a.json", "a.geojson", "a.graphml", "a.csv", "a/", "a.html", "a.svg", "a.lp"})
    expect_success("ndcl convert in.json " + output + " && ndcl convert in.json " + output);
}

TEST_F(Planning, NoOutputReplacesALookupOrAConfig) {
  folder.write("options.json", "snap = 1\n");
  expect_failure("ndcl solve in.json --config options.json -o options.json", 2, "would overwrite the input");
  expect_failure("ndcl convert in.json --lookup options.json -o options.json", 2,
                 "would overwrite the input");
}

TEST_F(Planning, TheCommandLineOverridesAConfig) {
  folder.write(
      "plan.ini",
      "\xEF\xBB\xBF# Prices\r\n[ndcl]\r\nFixed_Cost_Per_Length = 2  # A guess\r\ncolumn = \"demand=load\"\r\n"
      "two-way\r\nquiet = no\r\ntime-limit=100\r\noutput = plan.json\r\n");
  const std::string solve = "ndcl solve nodes.csv arcs.csv --config plan.ini";
  EXPECT_THAT(expect_success(solve), costs("25"));
  EXPECT_THAT(expect_success(solve + " --fixed-cost-per-length 3 -o other.json"), costs("35"));
  EXPECT_THAT(expect_success(solve + " --column demand=spare -o other.json"), costs("0"));
  EXPECT_THAT(expect_success("ndcl check nodes.csv arcs.csv plan.json --config plan.ini"), costs("25"));
}

TEST_F(Planning, AConfigFindsItsFilesBesideItAndAddsToTheCommandLine) {
  expect_success(
      "mkdir project && printf 'kind,fixed_cost_per_length\\nlane,4\\n' > project/prices.csv && "
      "printf 'lookup = prices.csv\\ndefault = arcs:unit_cost=1\\n' | iconv -t UTF-16 > project/plan.ini");
  const std::string solve = "ndcl solve nodes.csv arcs.csv --config project/plan.ini --column demand=load";
  EXPECT_THAT(expect_success(solve + " --default nodes:supply_cost=100"), costs("146"));
  EXPECT_THAT(expect_success(solve + " --default arcs:unit_cost=2"), costs("47"));
}

TEST_F(Planning, AFaultInAConfigIsNamedWithItsLine) {
  const std::vector<std::pair<std::string, std::string>> lines{{"snapp = 1", "\"snapp\" is not an option"},
                                                               {"snap = wide", "snap is \"wide\""},
                                                               {"snap =", "snap has no value"},
                                                               {"connect = maybe", "connect is \"maybe\""},
                                                               {"config = plan.ini", "\"config\" is not"}};
  for (const auto& [line, message] : lines) {
    folder.write("plan.ini", "\n" + line + "\n");
    expect_failure("ndcl solve in.json --config plan.ini", 2, "plan.ini: line 2: " + message);
  }
  expect_failure("ndcl solve in.json --config none.ini", 2, "none.ini: cannot be read");
}

TEST_F(Planning, WithoutGdalItSaysWhatToInstallAndReadsTheRest) {
  const std::string bare = "NDCL_GDAL_LIBRARY=none NDCL_PROJ_LIBRARY=none ndcl ";
  expect_failure(bare + "solve '" NDCL_DATA_DIR "/village/village.osm'", 2, "apt-get install gdal-bin");
  expect_failure(bare + "solve in.json -o plan.gpkg", 1, "apt-get install gdal-bin");
  expect_success(bare + "convert '" NDCL_DATA_DIR "'/town/*.geojson -o town.html");
}

TEST_F(Planning, ASmallSolveLoadsNeitherGdalNorProj) {
  const std::string loaded = run("LD_DEBUG=files ndcl solve in.json -o plan.html").err;
  EXPECT_THAT(loaded, AllOf(HasSubstr("libc.so"), Not(HasSubstr("libgdal")), Not(HasSubstr("libproj"))));
}

TEST_F(Planning, TheSummaryAndThePageNameTheUnitAndThePageRepeatsWarnings) {
  if (run("command -v ogrinfo").exit_code != 0) GTEST_SKIP() << "GDAL is not installed";
  folder.write("feet.geojson", R"({"crs": {"type": "name", "properties": {"name": "EPSG:2263"}},
      "type": "MultiLineString", "coordinates": [[[990000, 200000], [990500, 200000]],
                                                 [[990501, 200000], [990900, 200000]]]})");
  EXPECT_THAT(expect_success("ndcl convert feet.geojson -o map.html -o map.svg"),
              HasSubstr("length unit  US survey foot"));
  EXPECT_THAT(folder.read("map.html"),
              AllOf(HasSubstr(R"("lengthUnit":"US survey foot")"), HasSubstr("--snap 1 would close"),
                    HasSubstr("\"warned\":[555.")));
  EXPECT_THAT(folder.read("map.svg"), AllOf(HasSubstr("100 US survey foot"), HasSubstr("#e600c8")));
}

TEST_F(Planning, TheGuidesVillageGivesItsFigures) {
  if (run("command -v ogrinfo").exit_code != 0) GTEST_SKIP() << "GDAL is not installed";
  const std::string village = "'" NDCL_DATA_DIR "'/village/";
  const CommandResult result =
      run("ndcl solve " + village + "village.osm --config " + village + "plan.ini --gap 0");
  EXPECT_THAT(result.out,
              AllOf(HasSubstr("9 candidate sites, 35 customers"), HasSubstr("cost         177209.9")));
  EXPECT_THAT(result.err, Not(HasSubstr("warning")));
}

}  // namespace
}  // namespace ndcl::test
