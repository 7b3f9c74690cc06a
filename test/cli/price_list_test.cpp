// Prizes, sizes and radial plans, through the options and the formats.

#include "cli/program.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class PriceLists : public Program {
 protected:
  PriceLists() {
    folder.write("nodes.csv",
                 "id,x,y,demand,penalty,open_cost,kind\nplant,500,500,,,5,\nmill,510,500,4,20,,big\n");
    folder.write("arcs.csv", "from,to,length\nplant,mill,10\n");
    folder.write("pipes.csv",
                 "Pipes\nID;Capacity (kW);Cost per length [EUR/m];maker\nthin;3;1,5;A\nthick;inf;2,25;B\n");
  }

  std::string as_json(const std::string& words) { return expect_success("ndcl convert " + words + " -o -"); }
  bool has_gdal() { return run("command -v ogrinfo").exit_code == 0; }

  static auto has_pipes() {
    return AllOf(HasSubstr(R"({"id": "thin", "capacity": 3, "cost_per_length": 1.5})"),
                 HasSubstr(R"({"id": "thick", "capacity": "inf", "cost_per_length": 2.25})"));
  }

  static auto has_all_three() {
    return AllOf(has_pipes(), HasSubstr(R"("radial": true)"), HasSubstr(R"("demand": 4, "prize": 80)"));
  }

  const std::string sheets = "nodes.csv arcs.csv ";
  const std::string all_three = sheets + "--sizes pipes.csv --radial --whole-customers ";
};

TEST_F(PriceLists, ComeFromOptionsOrAConfig) {
  EXPECT_THAT(as_json(all_three), has_all_three());
  expect_success("mkdir a && mv pipes.csv a/");
  folder.write("a/plan.ini", "sizes = pipes.csv\nradial = yes\nwhole_customers\n");
  EXPECT_THAT(as_json(sheets + "--config a/plan.ini"), has_all_three());
  EXPECT_THAT(as_json(sheets + "a/pipes.csv"), has_pipes());
  expect_success("cp a/pipes.csv list.json");
  expect_failure("ndcl convert " + sheets + "--sizes list.json -o list.json", 2, "would overwrite the input");
}

TEST_F(PriceLists, APrizeComesFromADefaultOrALookupUnlessThereIsAPenalty) {
  EXPECT_THAT(as_json(sheets + "--default nodes:prize=7"),
              HasSubstr(R"("demand": 4, "penalty": 20, "kind")"));
  folder.write("prizes.csv", "kind,prize\nbig,9\n");
  EXPECT_THAT(as_json(sheets + "--column penalty= --lookup prizes.csv"),
              HasSubstr(R"("demand": 4, "prize": 9)"));
}

TEST_F(PriceLists, ABadOneIsRefusedWithItsRow) {
  const std::string header = "id,capacity,cost_per_length\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {header, "the price list is empty"},
      {header + "a,1,1\na,2,2\n", R"(row 3: id "a" is repeated)"},
      {header + "a,-1,1\n", R"(row 2 ("a"): capacity is "-1", but it must not be negative)"},
      {header + "a,1,-2\n", R"(row 2 ("a"): cost_per_length is "-2", but it must not be negative)"},
      {header + "a,,1\n", R"(row 2: the size has no "capacity")"},
      {"id,capacity,cost_per_length (EUR/km)\na,1,1\n", "row 2 (\"a\"): cost_per_length (EUR/km) is"},
      {"name,price\na,1\n", "no header names a price list"}};
  for (const auto& [text, message] : cases) {
    folder.write("bad.csv", text);
    expect_failure("ndcl solve " + sheets + "--sizes bad.csv", 2, "bad.csv: " + message);
  }
}

TEST_F(PriceLists, ArcsWithoutLengthsGetAWarning) {
  EXPECT_EQ(run("ndcl convert " + all_three + "-o a.json").err, "");
  folder.write("arcs.csv", "from,to,fixed_cost\nplant,mill,10\n");
  expect_failure("ndcl convert " + all_three + "-o a.json", 0, R"((from "plant" to "mill") has no length)");
  expect_success("ndcl convert a.json a.geojson");
  EXPECT_THAT(as_json("a.geojson"), HasSubstr(R"("length": 0)")) << "it must not come to take a size";
}

TEST_F(PriceLists, EachFormatKeepsTheThreeOrSaysWhatItDrops) {
  for (const std::string file : {"a.json", "a.geojson", "a.graphml"}) {
    EXPECT_EQ(run("ndcl convert " + all_three + "-o " + file).err, "") << file;
    EXPECT_THAT(as_json(file), has_all_three()) << file;
  }
  EXPECT_THAT(folder.read("a.geojson"), HasSubstr(R"("format_version": 2)"));
  EXPECT_THAT(run("ndcl convert a.json a/").err,
              AllOf(HasSubstr("say --sizes FILE"), HasSubstr("say --radial")));
  EXPECT_THAT(as_json("a --sizes pipes.csv --radial"), has_all_three());
  if (!has_gdal()) GTEST_SKIP() << "GDAL is not installed";
  for (const std::string file : {"a.xlsx", "a.gpkg"}) {
    expect_failure("ndcl convert a.json " + file, 0, "say --radial");
    EXPECT_THAT(as_json(file + " --radial"), has_all_three()) << file;
    EXPECT_THAT(as_json(sheets + "--sizes " + file), has_pipes()) << file;
  }
}

TEST_F(PriceLists, APrizeInAFileOfTheFirstReleaseStaysTheUsersOwn) {
  for (const std::string name :
       {"own-prize.json", "own-prize.geojson", "own-prize.graphml", "own-prize.csv"}) {
    const std::string file = "'" NDCL_SOURCE_DIR "/test/io/released/" + name + "'";
    EXPECT_THAT(as_json(file), HasSubstr(R"({"format_version": 1)")) << name;
    expect_failure("ndcl convert " + file + " -o again/", 0, "kept as a column of your own");
    EXPECT_THAT(as_json("again"), HasSubstr(R"("original_prize": 1)")) << name;
    EXPECT_THAT(as_json(file + " --column prize=prize"), HasSubstr(R"({"format_version": 2)")) << name;
    EXPECT_THAT(run("ndcl convert " + file + " --column prize= -o -").err, Not(HasSubstr("warning"))) << name;
  }
  folder.write("nodes.csv", "id,demand,open_cost,prize\nplant,,5,\nmill,4,,1\n");
  EXPECT_THAT(as_json(sheets), HasSubstr(R"({"format_version": 2)"));
}

TEST_F(PriceLists, TheWorkbookOfAPlanHasTheBillAndStillReadsAsTheNetwork) {
  if (!has_gdal()) GTEST_SKIP() << "GDAL is not installed";
  expect_success("ndcl solve " + sheets + "--fixed-cost-per-length 2 -o plan.xlsx");
  const std::string sheet = "ogr2ogr -f CSV -lco STRING_QUOTING=IF_NEEDED /vsistdout/ plan.xlsx ";
  EXPECT_THAT(expect_success(sheet + "materials"),
              HasSubstr("arc,new,1,10,20\nsite,no limit,1,0,5\nconnection,,1,0,0"));
  EXPECT_THAT(expect_success(sheet + "districts"), HasSubstr("plant,arc,new,1,10,20"));
  const CommandResult again = run("ndcl solve plan.xlsx");
  EXPECT_THAT(again.out, HasSubstr("cost         25\n"));
  EXPECT_THAT(again.err, Not(HasSubstr("warning")));
}

TEST_F(PriceLists, TheSummaryHasTheSharesTheGainAndTheBill) {
  EXPECT_THAT(expect_success("ndcl solve " + sheets + "--fixed-cost-per-length 2"),
              AllOf(HasSubstr("served       1 of 1 customer (100.0%), 100.0% of the demand\n"),
                    HasSubstr("gain         55            over serving no customer\n  at best    55 "),
                    testing::ContainsRegex("  arc, new +1 +10 +20\n"),
                    testing::ContainsRegex("  plant +1 +10 +25\n")));
}

TEST_F(PriceLists, APlanPassesTheCheckAndServesAsAStart) {
  EXPECT_THAT(expect_success("ndcl solve " + all_three + "-o plan.json -o plan/"),
              HasSubstr("cost         27.5\n"));
  EXPECT_THAT(folder.read("plan/arcs.csv"), HasSubstr(",22.5,plant,thick\n"));
  expect_success("ndcl check " + all_three + "plan.json");
  expect_success("sed s/thick/thin/ plan.json > thin.json");
  expect_failure("ndcl check " + all_three + "thin.json", 1, R"(its size, "thin", carries only 3)");
  EXPECT_THAT(expect_success("ndcl solve " + all_three + "--start thin.json"),
              HasSubstr("cost         27.5\n"));
}

TEST_F(PriceLists, AGeneratedInstanceHasAllThreeAndAPlan) {
  expect_success("ndcl generate --nodes 12 --prizes 0.5 --sizes 2 --radial -o a.json");
  EXPECT_THAT(folder.read("a.json"),
              AllOf(HasSubstr("\"prize\""), HasSubstr("\"size 2\""), HasSubstr("\"radial\"")));
  expect_success("ndcl solve a.json -o plan.json && ndcl check a.json plan.json");
}

TEST_F(PriceLists, TheGuidesHeatNetworkGivesItsFigures) {
  EXPECT_THAT(
      expect_success("cp -r '" NDCL_DATA_DIR "'/heat . && ndcl solve heat --fixed-cost-per-length 600 "
                     "--sizes heat/pipes.csv --radial"),
      AllOf(HasSubstr("cost         1938400\n"), testing::ContainsRegex("DN100 +2 +440 +431200\n")));
}

TEST_F(PriceLists, TheGuidesFibreNetworkLiesWithinItsBounds) {
  if (!has_gdal()) GTEST_SKIP() << "GDAL is not installed";
  const std::string plan =
      expect_success("cd '" NDCL_DATA_DIR
                     "'/village && ndcl solve village.osm --config plan.ini "
                     "--unit-cost-per-length 0 --sizes cables.csv --radial --default "
                     "buildings:penalty=4000 --whole-customers --gap 0.05 --time-limit inf -o -");
  const auto value_of = [&](const std::string& key) {
    return std::stod(plan.substr(plan.find(": ", plan.find(key)) + 1));
  };
  EXPECT_GE(value_of("\"cost\""), 164462);
  EXPECT_LE(value_of("\"lower_bound\""), 164463);
  EXPECT_LE(value_of("\"cost\""), 164463 / 0.95);
}

}  // namespace
}  // namespace ndcl::test
