// Defaults, lookups, and the options that add to a network.

#include "io/planner/layers.hpp"
#include "support/scratch_folder.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Options : public Layers {
 protected:
  void add_lookup(const std::string& text) {
    options.lookups.push_back(folder.write(std::to_string(options.lookups.size()) + ".csv", text));
  }

  static std::vector<double> site_xs(const Instance& instance) {
    std::vector<double> xs;
    for (const Node& node : instance.nodes) {
      if (node.site) xs.push_back(std::round(node.position.value().x));
    }
    std::ranges::sort(xs);
    return xs;
  }

  test::ScratchFolder folder;
  const std::string ends = layer({plant("[0,0]"), home("[100,0]")});
};

TEST_F(Options, AnOwnValueBeatsALookupWhichBeatsADefaultWhichBeatsThePrice) {
  std::vector<std::string> lines;
  for (const char* own : {"'class': 1, 'fixed_cost': 7", "'class': 1, 'fixed_cost_per_length': 2",
                          "'Class': '1.0'", "'class': 'B'", "'class': 'c'", "'class': 1, 'status': 'open'"}) {
    lines.push_back(line("[[0,0],[100,0]]", own));
  }
  add_lookup("Prices for 2030\nclass;Fixed cost [EUR/m];fixed_cost;remark\n1;3,5;;tar\nb;;9;\n");
  options.defaults = {{"a", "fixed_cost_per_length", "8"}, {"A", "fixed_cost_per_length", "4"}};
  std::vector<double> costs;
  for (const Arc& arc : read({layer(lines), layer({line("[[0,0],[100,0]]")}), ends}).arcs)
    costs.push_back(arc.fixed_cost);
  EXPECT_THAT(costs, ElementsAre(7, 200, 350, 9, 400, 0, 100));
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Options, DemandMayGoByAreaAndServiceArcsHaveTheirOwnPrice) {
  const std::string house =
      feature("Polygon", "[[[40,10],[60,10],[60,30],[40,30]], [[45,15],[55,15],[55,25],[45,25]]]");
  options.defaults = {{"b", "demand_per_area", "0.1"}, {"service", "fixed_cost_per_length", "0.5"}};
  const Instance instance = read({layer({line("[[0,0],[100,0]]"), plant("[0,0]")}), layer({house})});
  EXPECT_DOUBLE_EQ(instance.nodes[1].demand, 30);
  EXPECT_DOUBLE_EQ(optimum(instance), 65);
  const std::string plot =
      feature("Polygon", "[[[10,60],[10.001,60],[10.001,60.001],[10,60.001]]]", "'demand_per_area': 1");
  EXPECT_NEAR(read({layer({plot}, "")}).nodes[0].demand, 55.8 * 111.41, 1);
}

TEST_F(Options, RulesThatMissAreNamed) {
  const std::string streets =
      layer({line("[[0,0],[50,0]]", "'road': 'a'"), line("[[50,0],[100,0]]", "'road': 'z'")});
  options = {.defaults = {{"hmoes", "demand", "1"}, {"a", "demand", "1"}}};
  add_lookup("road,fixed_cost\na,1\n");
  add_lookup("kind,demand\nhut,1\n");
  read({streets, ends});
  EXPECT_THAT(warnings,
              ElementsAre(AllOf(HasSubstr("hmoes"), HasSubstr("\"b\"")), HasSubstr("a:demand is not used"),
                          HasSubstr("\"kind\""), HasSubstr("road is \"z\"")));
  add_lookup("road,demand\na,1\nb,lots\n");
  EXPECT_THAT(refusal([&] { read({ends}); }), HasSubstr("2.csv: row 3: demand is \"lots\""));
  options = {.defaults = {{"a", "colour", "1"}}};
  EXPECT_THAT(refusal([&] { read({ends}); }), HasSubstr("\"colour\""));
  options = {.defaults = {{"a", "demand", "-1"}}};
  EXPECT_THAT(refusal([&] { read({ends}); }), HasSubstr("must not be negative"));
}

TEST_F(Options, TwoWayMergesOnlyTheTwoDirectionsOfOneStreet) {
  const std::string arcs = "from,to,length,oneway\na,b,5,no\nb,a,5,no\nb,a,9,yes\nb,c,1,yes\nb,c,1,no\n";
  const std::string nodes = "id,demand,open_cost\na,,1\nb,1,\nc,,\n";
  EXPECT_THAT(csv(nodes, arcs, options).warnings.at(0).text,
              AllOf(HasSubstr("arc 2"), HasSubstr("--two-way")));
  options.two_way = true;
  const Instance instance = csv(nodes, arcs, options);
  EXPECT_EQ(arc_list(instance), "a-b b-a b-c b-c");
  EXPECT_THAT(instance.warnings, IsEmpty());
}

TEST_F(Options, ConnectTakesTheShortestGapsFromPiecesWithCustomers) {
  const std::vector<std::string> features{
      line("[[0,0],[200,0]]"),    plant("[0,0]"),          line("[[100,30],[100,60]]"), home("[102,30]"),
      line("[[50,70],[150,70]]"), home("[150,70]", "far"), line("[[0,-40],[9,-40]]")};
  EXPECT_EQ(cost(features), -1);
  EXPECT_THAT(warnings,
              ElementsAre(AllOf(HasSubstr("\"home\""), HasSubstr("1 more"), HasSubstr("--connect"))));
  options.connect = true;
  EXPECT_DOUBLE_EQ(cost(features), 5 + 100 + 30 + 2 + 30 + 10 + 50);
  EXPECT_EQ(pieces(read({layer(features)})), 2U);
  options = {.defaults = {{"a", "fixed_cost_per_length", "2"}}, .connect = true};
  EXPECT_DOUBLE_EQ(cost(features), 5 + 2 * 220);
}

TEST_F(Options, ConnectLinksManyPiecesInARowToTheirNeighbours) {
  // Pieces of length 2 in a mixed order. The gap after piece k is 1 + k % 7.
  constexpr std::size_t count = 300;
  std::vector<std::string> features(2 * count);
  std::size_t x = 0;
  for (std::size_t piece = 0; piece < count; x += 3 + piece++ % 7) {
    const std::string start = '[' + std::to_string(10 * x) + ",0]";
    features[piece * 7 % count] = line('[' + start + ",[" + std::to_string(10 * x + 20) + ",0]]");
    features[count + piece] = home(start, start);
  }
  options.connect = true;
  const Instance instance = read({layer(features)});
  double length = 0;
  for (const Arc& arc : instance.arcs) length += arc.length.value();
  EXPECT_EQ(pieces(instance), 1U);
  EXPECT_DOUBLE_EQ(length, 10.0 * static_cast<double>(x - 1 - (count - 1) % 7));
}

TEST_F(Options, ConnectJoinsACrossingAndPointsWithoutAnyStreet) {
  options.connect = true;
  EXPECT_DOUBLE_EQ(
      cost({line("[[0,0],[200,0]]"), plant("[0,0]"), line("[[100,-30],[100,60]]"), home("[100,60]")}), 165);
  EXPECT_DOUBLE_EQ(
      cost({plant("[0,0]"), home("[300,400]"), home("[300,400]", "twin"), home("[300,500]", "far")}), 605);
}

TEST_F(Options, SitesStandAlongTheStreetsWithTheirDefaults) {
  options.sites_every = 300;
  options.defaults = {{"candidates", "open_cost", "7"}};
  const std::string there = line("[[0,0],[450,0]]", "'two_way': false");
  const std::string back = line("[[450,0],[0,0]]", "'two_way': false");
  const Instance instance = read(
      {layer({there, back, line("[[450,0],[1200,0]]"), home("[0,0]", "s1"), line("[[0,500],[900,500]]")})});
  EXPECT_THAT(site_xs(instance), ElementsAre(150, 450, 750, 1050));
  EXPECT_NEAR(optimum(instance), 157, 1e-9);
  EXPECT_THAT(warnings, IsEmpty());

  options.defaults.clear();
  EXPECT_THAT(site_xs(read({layer({line("[[0,0],[100,0]]"), home("[0,0]")})})), ElementsAre(50));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("candidates:open_cost")));
  options.sites_every = 1e-6;
  EXPECT_THAT(refusal([&] { read({layer({there})}); }), HasSubstr("limit"));
}

}  // namespace
}  // namespace ndcl::io
