#include <algorithm>
#include <iterator>
#include <set>
#include <sstream>

#include "program.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST_F(Program, SolvesAndSplitsTheCost) {
  EXPECT_THAT(expect_success("ndcl solve in.json -o plan.json"),
              AllOf(HasSubstr("6 nodes and 5 arcs, in 1 piece"), ContainsRegex("status +optimal"),
                    ContainsRegex("cost +137.5\n"), ContainsRegex("sites +100 +1 open: north works"),
                    ContainsRegex("arcs +17 "), ContainsRegex("flow +8.5"), ContainsRegex("penalties +12 ")));
  EXPECT_THAT(expect_success("ndcl check in.json plan.json"), ContainsRegex("cost +137.5\n"));
}

TEST_F(Program, EveryMethodGivesADesignThatPassesTheCheck) {
  for (const std::string method : {"auto", "tabu", "tabu1", "tabu2", "exact --no-presolve"}) {
    EXPECT_THAT(
        expect_success("ndcl solve in.json -o - --threads 1 --method " + method + " | ndcl check in.json -"),
        HasSubstr("feasible"));
  }
}

TEST_F(Program, KeepsStandardOutputForJsonWhenAsked) {
  const CommandResult result = run("ndcl solve - -o - < in.json");
  EXPECT_THAT(result.out, AllOf(StartsWith("{\"format_version\""), EndsWith("]}\n")));
  EXPECT_THAT(result.err, ContainsRegex("status +optimal"));
  const CommandResult quiet = run("ndcl solve in.json --quiet");
  EXPECT_EQ(quiet.out + quiet.err, "");
}

TEST_F(Program, StartsFromAPlanOfAnInstanceThatHasChanged) {
  expect_success("ndcl solve in.json -o plan.json");
  // Now both works are needed, and each serves its own town.
  EXPECT_THAT(expect_success("ndcl solve in.json --capacity 6 --start plan.json"),
              ContainsRegex("cost +176.5\n"));
}

TEST_F(Program, SaysWhyAnInstanceIsInfeasibleAndStillWritesJson) {
  expect_failure("ndcl solve in.json --capacity 6 --max-sites 1 -q -o plan.json", 3, "max_sites");
  EXPECT_THAT(folder.read("plan.json"), AllOf(HasSubstr(R"("status": "infeasible")"), HasSubstr(R"("cause")"),
                                              HasSubstr(R"("cost": null)")));
  expect_failure("ndcl check in.json plan.json", 1, "no design");
}

TEST_F(Program, CheckSaysWhereASolutionIsWrong) {
  expect_success("ndcl solve in.json -o plan.json");
  expect_failure(R"(sed 's/"cost": 137.5/"cost": 130/' plan.json | ndcl check in.json -)", 1,
                 "stated cost is 130");
  expect_failure(R"(sed 's/"flow": 9/"flow": 8/' plan.json | ndcl check in.json -)", 1, "Ashby");
  expect_failure("sed 's/farm/barn/' plan.json | ndcl check in.json -", 1, "barn");
  expect_failure("ndcl check in.json plan.json --capacity 8", 1, "its capacity is 8");
  expect_failure("ndcl check in.json in.json", 2, "a solution is expected");
  expect_failure("ndcl check plan.json in.json", 2, "an instance is expected");
}

TEST_F(Program, ConvertsBetweenFormats) {
  folder.write("ufl.txt", "1 1\ncapacity 5\n2 6\n");
  expect_failure("ndcl convert ufl.txt ufl.json", 2, "--capacity");
  EXPECT_THAT(expect_success("ndcl convert ufl.txt - --capacity inf"),
              AllOf(HasSubstr(R"("name": "ufl")"), HasSubstr(R"("unit_cost": 3)")));
  expect_success("ndcl convert in.json model.lp --lp-form per-customer");
  EXPECT_THAT(folder.read("model.lp"), HasSubstr("x_a0_c3"));
  EXPECT_THAT(expect_success("ndcl convert in.json t/ && ndcl convert t g.graphml && ndcl solve g.graphml"),
              ContainsRegex("cost +137.5\n"));
}

TEST_F(Program, NamesTheLongestServiceArc) {
  folder.write("map.geojson", R"({"type": "FeatureCollection", "features": [
    {"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[1000, 1000], [1100, 1000]]}},
    {"type": "Feature", "properties": {"id": "near"}, "geometry": {"type": "Point", "coordinates": [1020, 1005]}},
    {"type": "Feature", "properties": {"id": "far"}, "geometry": {"type": "Point", "coordinates": [1050, 1070]}}]})");
  EXPECT_THAT(expect_success("ndcl convert map.geojson out.json"),
              ContainsRegex("longest service arc is 70 long.*\"far\""));
}

TEST_F(Program, GeneratesTheSameFileForTheSameSeed) {
  const std::string command = "ndcl generate --nodes 20 --sites 5 --degree 4 --cost-ratio 10 --seed ";
  expect_success(command + "7 -o made.json");
  EXPECT_EQ(expect_success(command + "7"), folder.read("made.json"));
  EXPECT_NE(expect_success(command + "8"), folder.read("made.json"));
  EXPECT_THAT(expect_success("ndcl solve made.json"),
              AllOf(HasSubstr("5 candidate sites"), HasSubstr("20 nodes")));
}

TEST_F(Program, StudyAveragesOverSeedsAndEndsWithMeans) {
  const auto mean_sites = [&](const std::string& options) {
    const std::string table = expect_success("ndcl study " + options);
    return std::stod(table.substr(table.find("\nmean ") + 6));
  };
  // Each mean is printed with one decimal.
  EXPECT_NEAR(mean_sites("--seeds 2"), (mean_sites("--seed 1") + mean_sites("--seed 2")) / 2, 0.101);
  EXPECT_THAT(expect_success("ndcl study --seeds 2 --csv"),
              ContainsRegex("\n[0-9.]+,[0-9]+,[0-9],[0-9]+\\.5,"));
}

TEST_F(Program, StudyHasARowForEachOf18Instances) {
  const std::string table = expect_success("ndcl study --csv");
  EXPECT_THAT(table,
              StartsWith("cost_ratio,nodes,degree,exact_sites,exact_cpu,tabu1_sites,tabu1_cpu,tabu1_gap,"));
  EXPECT_EQ(std::ranges::count(table, '\n'), 19);
  EXPECT_EQ(std::ranges::count(table, ','), 19 * 25);
  EXPECT_THAT(table, AllOf(HasSubstr("\n0.1,100,2,"), Not(HasSubstr("-"))));
}

TEST_F(Program, RefusesBadUsage) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "Usage"},
      {"slove", "\"slove\" is not a command"},
      {"solve", "an instance is needed"},
      {"solve missing.json", "missing.json: cannot be read"},
      {"solve in.json in.json", "cannot be read together"},
      {"solve - --start -", "standard input"},
      {"solve in.json --time 3", "--time"},
      {"solve in.json --time-limit", "--time-limit"},
      {"solve in.json --time-limit nan", "--time-limit is \"nan\""},
      {"solve in.json --gap -1", "--gap is \"-1\""},
      {"solve in.json --threads -2", "--threads is \"-2\""},
      {"solve in.json --max-sites 1.5", "--max-sites is \"1.5\""},
      {"solve in.json --method magic", "tabu1"},
      {"solve in.json --format stp", "in.json: line 1"},
      {"solve in.json --column demand", "FIELD=NAME"},
      {"solve in.json --column load=kw", "\"load\""},
      {"solve in.json --fixed-cost-per-length inf", "inf"},
      {"solve in.json -o plan.pdf", "plan.pdf"},
      {"solve in.json -o plan.lp", "ndcl convert"},
      {"check in.json", "a solution"},
      {"convert in.json", "an output"},
      {"convert in.json out.json --lp-form textbook", ".lp"},
      {"generate", "--nodes"},
      {"generate --nodes 9 out.json", "out.json"},
      {"generate --nodes 5 --sites 50", "50"}};
  for (const auto& [arguments, message] : cases) expect_failure("ndcl " + arguments, 2, message);
}

TEST_F(Program, HelpManualAndCompletionListTheSameOptions) {
  const auto options_in = [&](const std::string& command) {
    std::istringstream words(expect_success(command + R"( | sed 's/\\-/-/g' | grep -o -e '--[a-z][a-z-]*')"));
    return std::set<std::string>(std::istream_iterator<std::string>(words), {});
  };
  const auto in_help =
      options_in(R"(for c in "" solve check convert generate study; do ndcl $c --help; done)");
  EXPECT_TRUE(in_help.contains("--time-limit"));
  for (const std::string file : {"apps/ndcl/ndcl.1", "apps/ndcl/ndcl.bash", "docs/cli.md"}) {
    EXPECT_EQ(options_in("cat '" NDCL_SOURCE_DIR "/" + file + "'"), in_help) << file;
  }
  EXPECT_THAT(expect_success("ndcl --version"), ContainsRegex("^ndcl [0-9]+\\.[0-9]+\\.[0-9]+\n$"));
}

}  // namespace
}  // namespace ndcl::test
