#include <gmock/gmock.h>

#include <algorithm>
#include <array>

#include "ndcl/check.hpp"
#include "ndcl/error.hpp"
#include "ndcl/io.hpp"
#include "support/scratch_folder.hpp"

namespace ndcl::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

class SolutionFiles : public testing::Test {
 protected:
  SolutionFiles() { write_solution(file, instance, plan); }

  void edit(const std::string& from, const std::string& to) {
    std::string text = to_json(instance, plan);
    folder.write("plan.json", text.replace(text.find(from), from.size(), to));
  }

  ScratchFolder folder;
  std::filesystem::path file = folder / "plan.json";
  Instance instance = read_instance(NDCL_DATA_DIR "/two-towns.json");
  Solution plan{.status = Outcome::optimal,
                .stopped_by = StopReason::gap,
                .cost = 137.5,
                .lower_bound = 137.5,
                .gap = 0,
                .seconds = 0.25,
                .sites = {{0, 9}},
                .arcs = {{0, 9, false}, {2, 4, false}, {3, 4, true}},
                .unserved = {{5, 1}},
                .history = {{0.125, std::nullopt, 100}}};
};

TEST_F(SolutionFiles, NameNodesByIdAndGiveTheFlowsDirection) {
  EXPECT_EQ(folder.read("plan.json"), R"({"format_version": 1,
 "status": "optimal",
 "stopped_by": "gap",
 "cost": 137.5,
 "lower_bound": 137.5,
 "gap": 0,
 "seconds": 0.25,
 "sites": [
  {"id": "north works", "supply": 9}],
 "arcs": [
  {"index": 0, "from": "north works", "to": "Ashby", "flow": 9},
  {"index": 2, "id": "old main", "from": "Ashby", "to": "bridge", "flow": 4},
  {"index": 3, "from": "bridge", "to": "Brook", "flow": 4}],
 "unserved": [
  {"id": "farm", "amount": 1}],
 "history": [
  {"seconds": 0.125, "cost": null, "lower_bound": 100}]}
)");
}

TEST_F(SolutionFiles, ReadBackTheSame) {
  const Solution copy = read_solution(file, instance);
  EXPECT_EQ(to_json(instance, copy), to_json(instance, plan));
  EXPECT_TRUE(check(instance, copy).ok());
}

TEST_F(SolutionFiles, ReadBackFromText) {
  const Instance copy = instance_from_json(to_json(instance));
  EXPECT_EQ(to_json(copy), to_json(instance));
  EXPECT_EQ(to_json(copy, solution_from_json(to_json(instance, plan), copy)), to_json(instance, plan));
  EXPECT_THAT([&] { (void)solution_from_json(to_json(instance, plan), Instance{}); },
              ThrowsMessage<InputError>(HasSubstr("JSON text: sites[0]")));
}

TEST_F(SolutionFiles, ListRowsThatTheInstanceDoesNotHave) {
  const std::vector<std::array<std::string, 3>> cases{
      {R"("id": "north works")", R"("id": "west")", R"(sites[0]: the instance has no node "west")"},
      {R"("index": 3)", R"("index": 5)", "arcs[2]: index is 5"},
      {R"("index": 3)", R"("index": 4)", R"(does not run from "bridge" to "Brook")"},
      {"old main", "new main", R"(is not "new main")"}};
  for (const auto& [from, to, expected] : cases) {
    edit(from, to);
    std::vector<std::string> mismatches;
    std::ignore = read_solution(file, instance, &mismatches);
    EXPECT_THAT(mismatches, ElementsAre(HasSubstr(expected)));
    EXPECT_THROW(std::ignore = read_solution(file, instance), InputError);
  }
}

TEST_F(SolutionFiles, MustBeWellFormed) {
  const std::vector<std::array<std::string, 3>> cases{
      {R"("flow": 9)", R"("flow": NaN)", "arcs[0]: flow is nan"},
      {R"("index": 3)", R"("index": -1)", "index is -1"},
      {R"("supply")", R"("load")", R"(has no "supply")"},
      {"optimal", "perfect", R"(status is "perfect")"},
      {": 1,", ": 3,", "format_version is 3"}};
  for (const auto& [from, to, expected] : cases) {
    edit(from, to);
    EXPECT_THAT([&] { return read_solution(file, instance); },
                ThrowsMessage<InputError>(HasSubstr(expected)));
  }
}

TEST_F(SolutionFiles, AStartFollowsArcsThatHaveMovedAndDropsWhatIsGone) {
  instance.arcs[0].status = Status::closed;
  instance.nodes[0].site.reset();
  std::ranges::reverse(instance.arcs);
  instance.arcs.insert(instance.arcs.begin(), Arc{.from = 3, .to = 2, .id = "beside the old main"});
  std::vector<std::string> notes;
  const Solution start = read_start(
      file, instance, {.on_message = [&](Severity, const std::string& text) { notes.push_back(text); }});
  EXPECT_TRUE(start.sites.empty());
  EXPECT_THAT(start.arcs,
              ElementsAre(FieldsAre(2U, 4, true, std::nullopt), FieldsAre(3U, 4, false, std::nullopt)));
  EXPECT_EQ(start.lower_bound, std::nullopt);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("1 of its 1 sites and 1 of its 3 arcs")));
}

TEST_F(SolutionFiles, AreNotWrittenForAnotherInstance) {
  instance.arcs.resize(2);
  EXPECT_THROW(write_solution(folder / "plan.svg", instance, plan), InputError);
  EXPECT_THROW(std::ignore = to_json(instance, plan), InputError);
}

}  // namespace
}  // namespace ndcl::test
