// Prizes, sizes and radial plans in JSON.

#include "io/reading.hpp"
#include "support/scratch_folder.hpp"

namespace ndcl::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using Version2 = Reading;

constexpr const char* with_all_three = R"({"format_version": 2,
 "radial": true,
 "sizes": [
  {"id": "thick", "capacity": "inf", "cost_per_length": 2.5},
  {"id": "thin", "capacity": 4, "cost_per_length": 1}],
 "nodes": [
  {"id": "plant", "capacity": 9},
  {"id": "mill", "demand": 4, "prize": 70}],
 "arcs": [
  {"from": "plant", "to": "mill", "length": 10}]}
)";

TEST_F(Version2, AnInstanceIsWrittenBackAsItWas) {
  const Instance instance = read("f.json", with_all_three);
  EXPECT_TRUE(instance.radial);
  EXPECT_EQ(instance.nodes[1].prize, 70);
  EXPECT_EQ(instance.sizes.at(1).capacity, 4);
  EXPECT_EQ(to_json(instance), with_all_three);
  EXPECT_THAT(messages, testing::IsEmpty());
}

TEST_F(Version2, APriceListInAFolderIsNotPassedOverInSilence) {
  ScratchFolder folder;
  folder.write("nodes.csv", "id,demand,capacity\nplant,,9\nmill,4,\n");
  folder.write("arcs.csv", "from,to,length,unit_cost\nplant,mill,10,1\n");
  const std::filesystem::path list = folder.write("sizes.csv", "id,capacity,cost_per_length\nthin,4,1\n");
  EXPECT_TRUE(read_instance({folder.path()}, options).sizes.empty());
  EXPECT_THAT(messages, ElementsAre(HasSubstr("give it with --sizes")));
  messages.clear();
  EXPECT_EQ(read_instance({folder.path(), list}, options).sizes.size(), 1);
  EXPECT_THAT(messages, testing::IsEmpty());
}

TEST_F(Version2, EachOfTheThreeRaisesTheVersion) {
  for (const Instance& instance :
       {Instance{.nodes = {{.id = "a", .prize = 0}}}, Instance{.sizes = {{"s"}}}, Instance{.radial = true}})
    EXPECT_THAT(to_json(instance), StartsWith(R"({"format_version": 2)"));
}

TEST_F(Version2, ASolutionNamesItsSizes) {
  Instance instance = read("f.json", with_all_three);
  EXPECT_THAT(to_json(instance, {.cost = 70, .unserved = {{1, 4}}}), StartsWith(R"({"format_version": 1)"));
  const std::string text = to_json(instance, {.cost = 10, .sites = {{0, 4}}, .arcs = {{0, 4, false, 1}}});
  EXPECT_THAT(text, AllOf(StartsWith(R"({"format_version": 2)"), HasSubstr(R"("flow": 4, "size": "thin")")));
  std::swap(instance.sizes[0], instance.sizes[1]);
  EXPECT_EQ(solution_from_json(text, instance).arcs.at(0).size, 0U);
  instance.sizes[0].id = "slim";
  EXPECT_THAT([&] { std::ignore = solution_from_json(text, instance); },
              testing::ThrowsMessage<InputError>(HasSubstr(R"(arcs[0]: the instance has no size "thin")")));
}

TEST_F(Version2, InVersion1APrizeIsTheUsersOwnAndStaysSo) {
  const std::string lists = R"("nodes": [{"id": "a", "demand": 1, "prize": 7, "price": 3}], "arcs": []})";
  const std::string old = R"({"format_version": 1, )" + lists;
  Instance instance = read("f.json", old);
  EXPECT_FALSE(instance.nodes[0].prize);
  EXPECT_THAT(messages, ElementsAre(HasSubstr(R"(say --column "prize=prize")")));
  EXPECT_THAT(to_json(instance), AllOf(StartsWith(R"({"format_version": 1)"), HasSubstr(R"( "prize": 7)")));
  instance.radial = true;
  EXPECT_THAT(to_json(instance), HasSubstr(R"("demand": 1, "original_prize": 7)"));

  EXPECT_EQ(read("f.json", '{' + lists).nodes[0].prize, 7);
  options.columns["prize"] = "prize";
  EXPECT_EQ(read("f.json", old).nodes[0].prize, 7);
}

TEST_F(Version2, NamesTheBadRow) {
  const std::string thin = R"({"id": "thin", "capacity": 4, "cost_per_length": 1})";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("sizes": [])", "the price list is empty"},
      {R"("sizes": 3)", R"("sizes" is 3, but it must be a list)"},
      {R"("sizes": [)" + thin + ',' + thin + ']', R"(sizes[1]: id "thin" is repeated)"},
      {R"("sizes": [{"id": 1, "capacity": 4}])", R"(sizes[0]: the size has no "cost_per_length")"},
      {R"("sizes": [{"id": 1, "capacity": 4, "cost_per_length": -1}])",
       R"(sizes[0] ("1"): cost_per_length is -1)"},
      {R"("radial": "maybe")", R"(radial is "maybe", but it must be true or false)"}};
  for (const auto& [member, expected] : cases)
    EXPECT_THAT(error("f.json", R"({"nodes": [], "arcs": [], )" + member + '}'), HasSubstr(expected));
  EXPECT_THAT(error("f.json", R"({"nodes": [{"id": "a", "prize": 7, "penalty": 1}], "arcs": []})"),
              HasSubstr(R"(nodes[0] ("a"): prize is 7, but the node has a penalty too)"));
}

}  // namespace
}  // namespace ndcl::test
