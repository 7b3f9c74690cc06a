#include "model/limits.hpp"
#include "reading.hpp"
#include "support/random_instance.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;
using Json = Reading;

std::string with_node(const std::string& fields) {
  return R"({"nodes": [{"id": "a", )" + fields + R"(}], "arcs": []})";
}

std::string with_arc(const std::string& fields) {
  return R"({"nodes": [{"id": "a"}, {"id": "b"}], "arcs": [{"from": "a", "to": "b", )" + fields + "}]}";
}

TEST_F(Json, ReadsEveryField) {
  const Instance instance =
      read("f.json", R"({"format_version": 1, "name": "all", "max_sites": 2, "crs": "local",
    "arcs": [{"id": 7, "from": 1, "to": "01", "fixed_cost": 1, "unit_cost": 0.1, "capacity": 3, "two_way": true,
              "status": "closed", "length": 4, "geometry": [[0, 0], [1, 2], [3, 4]]}],
    "nodes": [{"id": "01", "demand": 5, "penalty": 0, "x": -1, "y": 2, "capacity": null},
              {"id": "1", "capacity": "inf", "open_cost": 6, "supply_cost": 7, "status": "open"}]})");
  EXPECT_EQ(to_json(instance), R"({"format_version": 1,
 "name": "all",
 "crs": "local",
 "max_sites": 2,
 "nodes": [
  {"id": "01", "x": -1, "y": 2, "demand": 5, "penalty": 0},
  {"id": "1", "capacity": "inf", "open_cost": 6, "supply_cost": 7, "status": "open"}],
 "arcs": [
  {"id": "7", "from": "1", "to": "01", "fixed_cost": 1, "unit_cost": 0.1, "capacity": 3, "two_way": true, )"
                               R"("status": "closed", "length": 4, "geometry": [[0, 0], [1, 2], [3, 4]]}]}
)");
  EXPECT_EQ(instance.arcs[0].from, 1U);
  EXPECT_THAT(messages, testing::ElementsAre(HasSubstr("a penalty of 0"), HasSubstr("--connect")));
}

TEST_F(Json, RoundTripKeepsEveryBit) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance original = random_instance(seed);
    const Instance copy = read("f.json", to_json(original));
    ASSERT_EQ(to_json(copy), to_json(original));
    for (std::size_t i = 0; i < copy.arcs.size(); ++i)
      ASSERT_EQ(copy.arcs[i].unit_cost, original.arcs[i].unit_cost);
    for (std::size_t i = 0; i < copy.nodes.size(); ++i)
      ASSERT_EQ(copy.nodes[i].demand, original.nodes[i].demand);
  }
}

TEST_F(Json, GivesBackTheUsersOwnFields) {
  const std::string own =
      R"("street": "São \"B\"\u001b", "parcel": 9007199254740993, "tags": {"a":[1,true,null]})";
  EXPECT_THAT(to_json(read("f.json", with_node(own))), HasSubstr(own));
  EXPECT_THAT(messages, IsEmpty());
}

TEST_F(Json, KeepsTheDigitsOfLongIds) {
  const Instance instance = read(
      "f.json", R"({"nodes": [{"id": 9007199254740993}, {"id": 123456789012345678901234}], "arcs": []})");
  EXPECT_EQ(instance.nodes[0].id, "9007199254740993");
  EXPECT_EQ(instance.nodes[1].id, "123456789012345678901234");
}

TEST_F(Json, TakesValuesAsTextAndNamesInAnyCase) {
  const Arc arc =
      read("f.json", with_arc(R"("Fixed Cost": " 1,234.5", "UNIT-COST": "0,5", "TwoWay": "yes")")).arcs[0];
  EXPECT_EQ(arc.fixed_cost, 1234.5);
  EXPECT_EQ(arc.unit_cost, 0.5);
  EXPECT_TRUE(arc.two_way);
}

TEST_F(Json, AsksAboutAnAmbiguousNumber) {
  EXPECT_THAT(error("f.json", with_node(R"("demand": "1,234")")),
              AllOf(HasSubstr("1,234"), HasSubstr("--decimal-mark")));
  options.decimal_mark = ',';
  EXPECT_EQ(read("f.json", with_node(R"("demand": "1,234")")).nodes[0].demand, 1.234);
}

TEST_F(Json, NamesTheFileThePlaceAndTheValue) {
  EXPECT_EQ(error("f.json", with_arc(R"("fixed_cost": -4)")),
            R"(f.json: arcs[0] ("a" to "b"): fixed_cost is -4, but it must not be negative)");
  const std::vector<std::pair<std::string, std::string>> cases{
      {with_node(R"("demand": Infinity)"), "demand is inf, but it must be finite"},
      {with_node(R"("demand": 1e31)"), "the limit is 1e+30"},
      {with_node(R"("demand": 1e999)"), "1e999"},
      {with_node(R"("demand": true)"), R"(demand is "true", but it must be a number)"},
      {with_node(R"("demand": [1])"), R"(demand is "[1]")"},
      {with_node(R"("capacity": "-inf")"), "must not be negative"},
      {with_node(R"("status": "open")"), "not a site"},
      {with_node(R"("supply_cost": 2)"), "supply_cost is 2, but the node is not a site"},
      {with_node(R"("x": 2)"), "y is missing"},
      {with_node(R"("demand": 1, "Demand": 2)"), "holds the same field"},
      {with_node(R"("demand": 1, "demand": 1)"), R"(line 1, column 37: key "demand" is repeated)"},
      {with_arc(R"("status": "ajar")"), R"(status is "ajar")"},
      {with_arc(R"("two_way": 2)"), "two_way is 2"},
      {with_arc(R"("id": {})"), "must be text or a number"},
      {R"({"nodes": [{"id": 1}, {"id": "1"}], "arcs": []})", R"(nodes[1]: id "1" is repeated)"},
      {R"({"nodes": [{"id": "a\udc00"}], "arcs": []})", "has half of a surrogate pair"},
      {with_node(R"("\udfff": 1)"), "has half of a surrogate pair"},
      {R"({"nodes": [{}], "arcs": []})", "nodes[0]: the node has no id"},
      {R"({"nodes": [3], "arcs": []})", "nodes[0]: is 3"},
      {R"({"nodes": [{"id": "a"}], "arcs": [{"from": "a", "to": "\u001b[2J"}]})", R"(to is "\x1b[2J")"},
      {R"({"nodes": [], "edges": []})", R"(has no "arcs" list; its keys are "nodes", "edges")"},
      {R"({"nodes": {}, "arcs": []})", "must be a list"},
      {R"({"nodes": [], "arcs": [], "max_sites": 1.5})", "max_sites is 1.5"},
      {R"({"format_version": 3})", "format_version is 3"},
      {R"({"stopped_by": "gap"})", "is a solution"},
      {"[]", "an object is expected"},
      {"{\"nodes\": [],\n \"arcs\": [,]}", R"(line 2, column 11: bad JSON at ",]}")"},
      {"{} {}", "bad JSON"},
      {std::string(100000, '['), "nesting is deeper than the limit of 64"}};
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(error("f.json", text), AllOf(StartsWith("f.json: "), HasSubstr(expected)));
  }
}

TEST_F(Json, RefusesEveryTruncation) {
  const std::string whole = with_arc(R"("fixed_cost": 1.5, "two_way": true)");
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THAT(error("f.json", whole.substr(0, size)), StartsWith("f.json: "));
  }
}

TEST_F(Json, RefusesAnOverlongListBeforeBuildingIt) {
  const std::string text = R"({"arcs": [)" + std::string(limits::max_arcs, ',');
  EXPECT_THAT(error("f.json", text), HasSubstr("a list is longer than the limit"));
}

TEST_F(Json, WarnsOnceOfEachLikelyMistake) {
  read("f.json", R"({"max_site": 1, "arcs": [], "nodes": [
    {"id": "a", "capcity": 1}, {"id": "b", "capcity": 1, "height": 2}, {"id": "c", "fixed_cost": 1},
    {"id": "d", "demand": 1, "open_cost": 0}, {"id": "e", "demand": 1, "open_cost": 0}]})");
  EXPECT_THAT(messages,
              ElementsAre(AllOf(HasSubstr("\"max_site\""), HasSubstr("\"max_sites\"")),
                          AllOf(HasSubstr("\"capcity\""), HasSubstr("\"capacity\"")),
                          HasSubstr("nodes have no such field"), HasSubstr(R"(("d"): an open_cost of 0)")));
}

TEST_F(Json, PricesOnlyArcsWithoutACostOfTheirOwn) {
  options.fixed_cost_per_length = 50;
  options.unit_cost_per_length = 0.5;
  const auto costs = [&](const std::string& fields) {
    const Arc arc = read("f.json", with_arc(fields)).arcs[0];
    return std::pair(arc.fixed_cost, arc.unit_cost);
  };
  EXPECT_EQ(costs(R"("length": 4)"), std::pair(200.0, 2.0));
  EXPECT_EQ(costs(R"("length": 4, "fixed_cost": 0)"), std::pair(0.0, 2.0));
  EXPECT_EQ(costs(R"("length": 4, "status": "open", "unit_cost": 7)"), std::pair(0.0, 7.0));
  EXPECT_THAT(messages, IsEmpty());
  EXPECT_EQ(costs(R"("id": "x")"), std::pair(0.0, 0.0));
  EXPECT_THAT(messages, ElementsAre(HasSubstr("has no length"), HasSubstr("nothing costs")));
}

TEST_F(Json, ReadsAFieldFromAnotherColumn) {
  options.columns = {{"demand", "Load kW"}, {"status", ""}, {"penalty", "fine"}};
  const Node node = read("f.json", with_node(R"("demand": 1, "load_kw": 9, "status": "listed")")).nodes[0];
  EXPECT_EQ(node.demand, 9);
  ASSERT_EQ(node.attributes.size(), 2U);
  EXPECT_EQ(node.attributes[0].name, "original_demand");
  EXPECT_EQ(node.attributes[1].value, "listed");
  EXPECT_THAT(messages, ElementsAre(HasSubstr(R"(no input has the column "fine")")));
}

TEST_F(Json, CanBeCancelled) {
  struct Cancelled {};
  options.on_checkpoint = [] { throw Cancelled(); };
  std::string text = R"({"arcs": [], "nodes": [{"id": "a"})";
  for (int i = 0; i < 10000; ++i) text += R"(, {"id": )" + std::to_string(i) + '}';
  EXPECT_THROW(read("f.json", text + "]}"), Cancelled);
}

}  // namespace
}  // namespace ndcl::test
