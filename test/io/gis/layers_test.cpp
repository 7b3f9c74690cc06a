#include "io/gis/files.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// UTM shortens lengths by up to 0.04%, and the formats in degrees do not.
constexpr double scale_of_utm = 0.2;

TEST_F(GisFiles, EveryFormatGivesTheSamePlanWithoutAWord) {
  for (const std::string ending : {".gpkg", ".shp", ".fgb", ".kml", ".kmz", ".geojsonl", ".shp.zip"}) {
    for_each_layer("ogr2ogr $l" + ending + " $l.geojson -nln $l" +
                   (ending == ".shp" ? " -lco ENCODING=UTF-8" : ""));
    const std::vector names{"streets" + ending, "homes" + ending, "plants" + ending};
    EXPECT_NEAR(cost(names), layers_cost, scale_of_utm) << ending;
    EXPECT_EQ(heard, "") << ending;
    const Instance instance = read(names);
    EXPECT_EQ(instance.nodes.front().id, "mill") << ending;
    EXPECT_EQ(instance.arcs.front().attributes.at(0).value, "Mühlweg") << ending;
    EXPECT_EQ(instance.length_unit, "m") << ending;
  }
}

TEST_F(GisFiles, AnyFileMayBeGzippedAndSystemsAndFormatsMix) {
  shell(
      "ogr2ogr streets.gpkg streets.geojson && ogr2ogr homes.shp homes.geojson -t_srs EPSG:4326 && "
      "gzip streets.gpkg homes.shp homes.dbf plants.geojson");
  EXPECT_NEAR(cost({"homes.shp.gz", "streets.gpkg.gz", "plants.geojson.gz"}), layers_cost, 1e-6);
}

TEST_F(GisFiles, AGeoPackagesLayersGoByTheirNamesAndOtherTablesAreLeftOut) {
  for_each_layer("ogr2ogr -append town.gpkg $l.geojson -nln $l");
  folder.write("notes.csv", "author,text\nme,draft\n");
  shell("ogr2ogr -append town.gpkg notes.csv");
  options.defaults = {{"streets", "fixed_cost_per_length", "2"}};
  EXPECT_EQ(cost({"town.gpkg"}), layers_cost + 200);
  EXPECT_THAT(heard, HasSubstr(R"(layer "notes" is left out)"));
}

TEST_F(GisFiles, ALongTableOfAShapefileIsReadToItsEnd) {
  std::string homes = "x,y,demand,note\n";
  for (int home = 0; home < 2000; ++home) homes += std::to_string(500000 + home) + ",5300010,1,a\n";
  folder.write("many.csv", homes);
  folder.write("many.csvt", "CoordX,CoordY,Integer,String(250)\n");
  shell("ogr2ogr many.shp many.csv -a_srs EPSG:25832");
  shell("cmake -E tar cf many.zip --format=zip many.shp many.shx many.dbf many.prj");
  for (const char* name : {"many.shp", "many.zip"})
    EXPECT_EQ(read({"streets.geojson", name}).nodes.at(1999).demand, 1) << name;
}

TEST_F(GisFiles, NamesThatAShapefileCutsAreRestoredOrQuestioned) {
  write_layer("streets", R"("fixed_cost_per_length": 2, "unit_cost_per_length": 1)", "LineString",
              "[[500000, 5300000], [500400, 5300000]]");
  for_each_layer("ogr2ogr $l.shp $l.geojson");
  read({"streets.shp", "homes.shp", "plants.shp"});
  EXPECT_THAT(heard, HasSubstr("say --column fixed_cost_per_length=fixed_cost"));
  options.columns = {{"fixed_cost_per_length", "fixed_cost"}};
  EXPECT_EQ(cost({"streets.shp", "homes.shp", "plants.shp"}), layers_cost + 200 + 2 * 200);
  EXPECT_EQ(heard, "");
}

TEST_F(GisFiles, AFormulaThatWasNeverWorkedOutIsRefused) {
  folder.write("points.csv", "id,x,y,demand\nmill,500200,5300030,4711\n");
  shell(
      "ogr2ogr -oo AUTODETECT_TYPE=YES book.xlsx points.csv && cmake -E tar xf book.xlsx && "
      "sed -i 's/<calcPr /&fullCalcOnLoad=\"1\" /' xl/workbook.xml && cp xl/worksheets/sheet1.xml sheet");
  const auto with_value = [&](const std::string& value) {
    shell("sed -z 's|<v>4711</v>|<f>1+1</f>" + value +
          "|; s|</f>\\n|</f>|' sheet > xl/worksheets/sheet1.xml && "
          "cmake -E tar cf book.xlsx --format=zip '[Content_Types].xml' _rels docProps xl");
    return refusal({"streets.geojson", "book.xlsx"});
  };
  for (const char* value : {"", "<v></v>", "<v>0</v>"})
    EXPECT_THAT(with_value(value), HasSubstr("cell \"D2\""));
  EXPECT_EQ(with_value("<v>2</v>"), "(accepted)");
}

TEST_F(GisFiles, AFileThatIsCutOffOrIncompleteIsRefused) {
  for (const std::string ending : {".gpkg", ".shp", ".fgb", ".kml", ".shp.zip", ".xlsx"}) {
    const std::string name = "homes" + ending;
    shell("ogr2ogr " + name + " homes.geojson");
    const std::string bytes = folder.read(name);
    folder.write(name, bytes.substr(0, bytes.size() - bytes.size() / (ending == ".gpkg" ? 2 : 20)));
    EXPECT_THAT(refusal({"streets.geojson", name}), HasSubstr(name));
  }
  shell("gzip -k plants.geojson && truncate -s -20 plants.geojson.gz");
  EXPECT_THAT(refusal({"plants.geojson.gz"}), HasSubstr("cut off"));
  shell("ogr2ogr plants.shp plants.geojson && rm plants.dbf");
  EXPECT_THAT(refusal({"plants.shp"}), HasSubstr(".dbf"));
}

TEST_F(GisFiles, AWorkbookHoldsSheetsOfPointsAndItsOwnPrices) {
  folder.write("points.csv", "id,Longitude,Latitude,demand\nmill,9.002673,47.853612,2\n");
  folder.write("prices.csv", "name,fixed_cost_per_length\nMühlweg,2\n");
  for (const std::string name : {"book.xlsx", "book.ods"}) {
    shell("for s in points prices; do ogr2ogr -append -oo AUTODETECT_TYPE=YES " + name + " $s.csv; done");
    options.lookups = {folder / name};
    EXPECT_NEAR(cost({"streets.geojson", name, "plants.geojson"}), layers_cost + 200, 1) << name;
    EXPECT_EQ(heard, "") << name;
  }
}

TEST_F(GisFiles, AHiddenSheetIsLeftOutWithAWarning) {
  folder.write("now.csv", "id,Longitude,Latitude,demand\nmill,9.002673,47.853612,2\n");
  folder.write("old.csv", "id,Longitude,Latitude,demand\nruin,9.002673,47.853612,5\n");
  const auto demand = [&](const std::string& name) {
    double sum = 0;
    for (const Node& node : read({"streets.geojson", name, "plants.geojson"}).nodes) sum += node.demand;
    return sum;
  };
  const auto edit = [&](const std::string& name, const std::string& script, const std::string& part) {
    shell("rm -rf x && mkdir x && cd x && cmake -E tar xf ../" + name + " && sed -i '" + script + "' " +
          part + " && cmake -E tar cf ../" + name + " --format=zip *");
  };
  for (const std::string name : {"book.xlsx", "book.ods"}) {
    shell("for s in old now; do ogr2ogr -append " + name + " $s.csv; done");
    EXPECT_EQ(demand(name), 7) << name;
  }
  edit("book.xlsx", R"(s/name="old"/& state="hidden"/; s/ state="visible"//)", "xl/workbook.xml");
  edit(
      "book.ods",
      R"(s/table:name="old"/& table:style-name="h"/; s|</office:automatic-styles>|<style:style style:name="h">)"
      R"(<style:table-properties table:display="false"/></style:style>&|)",
      "content.xml");
  for (const std::string name : {"book.xlsx", "book.ods"}) {
    EXPECT_EQ(demand(name), 2) << name;
    EXPECT_THAT(read({"streets.geojson", name, "plants.geojson"}).warnings,
                testing::ElementsAre(testing::Field(
                    &Warning::text, AllOf(HasSubstr(name), HasSubstr("\"old\""), HasSubstr("unhide")))));
  }
  edit("book.xlsx", R"(s/name="now"/& state="veryHidden"/)", "xl/workbook.xml");
  EXPECT_THAT(refusal({"streets.geojson", "book.xlsx"}), HasSubstr("no visible cells"));
}

TEST_F(GisFiles, PlansAndNetworksReadBackFromAGeoPackageAndAWorkbook) {
  Instance instance = read({"streets.geojson", "homes.geojson", "plants.geojson"});
  instance.nodes.front().id = "=1+1";
  instance.nodes.front().attributes = {{"note", std::string("\n=a\0b", 5)}, {"code", "007"}};
  const Solution solution = solve(instance, {.threads = 1});
  options.fixed_cost_per_length.reset();
  for (const std::string ending : {".gpkg", ".xlsx"}) {
    write_instance(folder / ("network" + ending), instance);
    write_solution(folder / ("plan" + ending), instance, solution);
    EXPECT_EQ(read({"network" + ending}).arcs.size(), instance.arcs.size()) << ending;
    EXPECT_EQ(cost({"plan" + ending}), layers_cost) << ending;
    EXPECT_EQ(read({"plan" + ending}).nodes.front().id, "=1+1") << ending;
    EXPECT_EQ(heard, "") << ending;
    EXPECT_FALSE(looks_like_input(folder / ("plan" + ending))) << ending;
    EXPECT_THAT(
        shell("ogrinfo -ro -al -oo HEADERS=FORCE plan" + ending),
        AllOf(HasSubstr("Layer name: nodes"), HasSubstr("Layer name: arcs"), HasSubstr("(String) = =1+1"),
              HasSubstr("code (String) = 007"), HasSubstr("\n=a\uFFFDb")));
  }
  EXPECT_THAT(shell("ogrinfo -ro plan.gpkg arcs"),
              AllOf(HasSubstr("UTM zone 32N"), HasSubstr("LINESTRING (500000 5300000,500200 5300000)")));
  shell("ogr2ogr homes.gpkg homes.geojson && ogr2ogr homes.xlsx homes.geojson");
  EXPECT_TRUE(looks_like_input(folder / "homes.gpkg"));
  EXPECT_TRUE(looks_like_input(folder / "homes.xlsx"));
}

TEST_F(GisFiles, AnUnsupportedFormatIsNamedAsWhatItIs) {
  shell(
      "ogr2ogr a.gml homes.geojson && ogr2ogr a.tab homes.geojson && ogr2ogr a.dxf streets.geojson && "
      "ogr2ogr a.sqlite homes.geojson && ogr2ogr a.shp homes.geojson && tar cf a.tar homes.geojson && "
      "cp a.gml gml.xml && mkdir a.gdb layers");
  folder.write("a.json", R"({"type": "Topology", "objects": {}, "arcs": []})");
  folder.write("a.xlsx", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1");
  const std::vector<std::pair<std::string, std::string>> files{
      {"a.gml", "GML"},         {"gml.xml", "GML"},     {"a.tab", "MapInfo"},    {"a.dxf", "DXF"},
      {"a.sqlite", "SQLite"},   {"a.dbf", "the .shp"},  {"a.shx", "the .shp"},   {"a.tar", "tar archive"},
      {"a.gdb", "geodatabase"}, {"a.json", "TopoJSON"}, {"a.xlsx", "old Excel"}, {"layers", "folder"}};
  for (const auto& [name, words] : files)
    EXPECT_THAT(refusal({name}), AllOf(HasSubstr(name), HasSubstr(words)));
}

}  // namespace
}  // namespace ndcl::test
