// How lines and points meet.

#include "io/planner/layers.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Joins = Layers;

const std::string main_street = line("[[0,0],[200,0]]");

TEST_F(Joins, AServiceArcReachesEveryLineThatCoincidesThere) {
  const std::string pipe = line("[[0,0],[70,0],[200,0]]", "'status': 'open'");
  EXPECT_DOUBLE_EQ(cost({main_street, pipe, plant("[0,0]"), home("[100,10]")}), 15);
  EXPECT_DOUBLE_EQ(cost({pipe, main_street, plant("[0,0]"), home("[70,10]")}), 15);
  EXPECT_DOUBLE_EQ(
      cost({main_street, line("[[20,0],[150,0]]", "'status': 'open'"), plant("[0,0]"), home("[100,10]")}),
      35);
  EXPECT_DOUBLE_EQ(cost({line("[[0,0],[200,0]]", "'two_way': false"),
                         line("[[200,0],[0,0]]", "'two_way': false"), plant("[120,10]"), home("[100,10]")}),
                   45);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Joins, SoDoesOneToLinesThatNameTheirEnds) {
  EXPECT_DOUBLE_EQ(cost({point("a", "[0,0]"), point("b", "[200,0]"),
                         line("[[0,0],[200,0]]", "'from': 'a', 'to': 'b', 'two_way': false"),
                         line("[[200,0],[0,0]]", "'from': 'b', 'to': 'a', 'two_way': false"),
                         plant("[120,10]"), home("[100,10]")}),
                   45);
}

TEST_F(Joins, APointJoinsEveryLineThatItLiesOn) {
  for (const char* crossing :
       {"[[100,-100],[100,100]]", "[[100,-100],[100,0],[100,100]]", "[[100,-100],[100,1e-9],[100,100]]"}) {
    EXPECT_NEAR(
        cost({main_street, line(crossing), plant("[100,0]"), home("[100,-100]"), home("[200,0]", "b")}), 205,
        1e-6);
  }
}

TEST_F(Joins, NoServiceArcGoesToAClosedLineOrOneWithoutLength) {
  const std::string closed = line("[[0,30],[200,30]]", "'status': 'closed'");
  EXPECT_DOUBLE_EQ(cost({main_street, closed, plant("[0,0]"), home("[100,20]")}), 125);
  for (const char* dot : {"[[100,19],[100,19]]", "[[100,20],[100,20]]"}) {
    EXPECT_DOUBLE_EQ(cost({main_street, line(dot), plant("[0,0]"), home("[100,20]")}), 125);
  }
  EXPECT_EQ(cost({main_street, closed, plant("[0,0]"), home("[100,30]")}), -1)
      << "closing its street cuts a home off";
}

TEST_F(Joins, AnEndMeetsWhatItLiesOnButForNoise) {
  for (const char* start : {"[100,0]", "[100,0.0004]", "[200.000000001,0]", "[199.9997,0.0002]"}) {
    const Instance instance = read({layer({main_street, line('[' + std::string(start) + ",[150,50]]")})});
    EXPECT_EQ(pieces(instance), 1U) << start;
    for (const Arc& arc : instance.arcs) EXPECT_GT(arc.length, 1) << start;
  }
  EXPECT_EQ(arc_list(read({layer({line("[[0,0],[200,0],[200,50],[100,50],[100,0]]")})})), "j1-j2 j2-j2");
  EXPECT_EQ(
      arc_list(read({layer({main_street, line("[[200,0],[200.0001,0]]"), line("[[200.0001,0],[300,0]]")})})),
      "j1-j2 j2-j3 j3-j4")
      << "a tiny line stays";
}

TEST_F(Joins, NearMissesAreCountedWithTheSnapThatClosesThem) {
  const std::vector<std::string> features{main_street,
                                          line("[[100,0.42],[100,50]]"),
                                          line("[[200.3,0],[300,0]]"),
                                          line("[[50,50],[50,0],[50,-1]]"),
                                          point("tie", "[50,0]"),
                                          plant("[0,0]"),
                                          home("[5,5]")};
  const Instance apart = read({layer(features)});
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("2 line ends"), HasSubstr("--snap 0.5 "))));
  EXPECT_EQ(apart.warnings.at(0).places.size(), 2U);
  options.snap = 0.5;
  EXPECT_EQ(pieces(read({layer(features)})), 1U);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Joins, SnappingWorksOnDoubledLines) {
  options.snap = 1;
  EXPECT_NEAR(cost({line("[[0,0],[200,0]]", "'two_way': false"), line("[[200,0],[0,0]]", "'two_way': false"),
                    line("[[100,0.5],[100,50]]"), line("[[100,50],[100,20],[100,0.5]]"), plant("[200,0]"),
                    home("[100,50]")}),
              155, 1e-9);
}

TEST_F(Joins, ABarePolygonAtWhichStreetsEndIsARing) {
  const std::string square = "[[[100,0],[110,0],[110,10],[100,10],[100,0]]]";
  const auto cost_with = [&](const std::string& properties) {
    return cost({line("[[0,0],[100,0]]"), line("[[110,5],[210,5]]"), feature("Polygon", square, properties),
                 plant("[0,0]"), home("[210,5]")});
  };
  EXPECT_DOUBLE_EQ(cost_with("'junction': 'roundabout'"), 220);
  EXPECT_EQ(cost_with("'demand': 0"), -1);
  const std::string border = feature("Polygon", "[[[0,-50],[200,-50],[200,50],[0,50],[0,-50]]]");
  EXPECT_EQ(arc_list(read({layer({main_street, border})})), "j1-p1 p1-j2");
}

TEST_F(Joins, LayersMayRepeatEachOthersIds) {
  const std::string homes = layer({home("[50,10]", "1"), home("[90,10]", "2")});
  const Instance instance =
      read({layer({main_street}), homes, layer({point("1", "[0,0]")}), layer({point("x", "[9,0]")})});
  EXPECT_EQ(instance.nodes[1].id, "b:2");
  EXPECT_EQ(instance.nodes[2].id, "c:1");
  EXPECT_EQ(instance.nodes[3].id, "x");
  EXPECT_THAT(refusal([&] { read({layer({main_street}), homes, homes}); }), HasSubstr("\"1\" is repeated"));
}

TEST_F(Joins, BareGeometriesAndSequencesAreLayers) {
  const std::string one = R"({"type": "LineString", "coordinates": [[500, 0], [600, 0]]})";
  EXPECT_EQ(read({one}).arcs.size(), 1U);
  EXPECT_EQ(read({R"({"type": "GeometryCollection", "geometries": [)" + one +
                  R"(, {"type": "Point", "coordinates": [550, 0]}]})"})
                .arcs.size(),
            2U);
  EXPECT_EQ(arc_list(read({'\x1E' + main_street + "\n\x1E" + home("[0,0]") + '\n'})), "home-j1");
  EXPECT_EQ(arc_list(read({main_street + "\r\n" + home("[0,0]")})), "home-j1");
  EXPECT_THAT(refusal([&] { read({main_street + '\n' + home("[0,0]") + "\n{\"type\""}); }),
              HasSubstr("line 3"));
}

TEST_F(Joins, LinesThatDisagreeWithTheirFieldsAreNamed) {
  cost({line("[[0,0],[200,0]]", "'length': 0.2"), line("[[0,0],[0,99]]", "'length': 325"), plant("[0,0]"),
        home("[5,5]")});
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("length is 0.2"), HasSubstr("1 more"),
                                          HasSubstr("--column length="))));
  read({layer({line("[[10,50],[10.01,50]]", "'length': 0.01"), plant("[10,50]"), home("[10.01,50]")}, "")});
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("looks like degrees")));
  cost({line("[[0,0],[200,0]]", "'from': 'plant', 'to': 'home'"), plant("[0,0]"), home("[200,500]")});
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("to is \"home\""), HasSubstr("500"))));
  cost({main_street, plant("[0,0]"), home("[200,3000]")});
  EXPECT_THAT(warnings, ElementsAre(AllOf(HasSubstr("service arc to \"home\""), HasSubstr("3000"))));
}

}  // namespace
}  // namespace ndcl::io
