// Reading GeoJSON.

#include <cmath>

#include "io/planner/layers.hpp"
#include "model/text.hpp"
#include "support/random.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::HasSubstr;

TEST(Geojson, LinesJoinAtSharedVerticesAndNotWhereTheyCross) {
  const Instance instance =
      geojson({layer({line("[[0,0,7],[5,0,8],[5,0],[10,0],[20,0]]"), line("[[10,0,99],[10,9]]"),
                      line("[[5.5,-5],[5.5,5]]", "'two_way': false")})});
  EXPECT_EQ(arc_list(instance), "j1-j2 j2-j3 j2-j4 j5>j6");
  EXPECT_EQ(instance.arcs[0].geometry.size(), 3U);
  EXPECT_EQ(instance.arcs[0].length, 10);
}

TEST(Geojson, ASplitLineSharesItsLengthAndCostsAndKeepsTheRest) {
  const Instance instance = geojson(
      {layer({feature("MultiLineString", "[[[0,0],[40,0]], [[40,0],[40,60]]]",
                      "'id': 'main', 'length': 200, 'fixed_cost': 1000, 'capacity': 7, 'surface': 'tar'")}),
       layer({point("home", "[10,3]"), point("kerb", "[40,30]")})},
      {.fixed_cost_per_length = 50, .unit_cost_per_length = 0.5});
  ASSERT_EQ(arc_list(instance), "j1-j2 j2-j3 j3-kerb kerb-j4 j2-home");
  const Arc& first = instance.arcs[0];
  EXPECT_DOUBLE_EQ(first.length.value(), 20);
  EXPECT_DOUBLE_EQ(first.fixed_cost, 100);
  EXPECT_DOUBLE_EQ(first.unit_cost, 10);
  EXPECT_EQ(instance.arcs[3].capacity, 7);
  EXPECT_EQ(instance.arcs[3].id, "main");
  EXPECT_EQ(instance.arcs[3].attributes.at(0).value, "tar");
  const Arc& service = instance.arcs[4];
  EXPECT_EQ(service.id, "service to home");
  EXPECT_EQ(service.fixed_cost, 150);
  EXPECT_EQ(service.capacity, unlimited);
}

TEST(Geojson, PointsAtOnePlaceAreJoinedAtNoCost) {
  const Instance instance =
      geojson({layer({line("[[0,0],[10,0]]"), point("j1", "[0,4]"), feature("MultiPoint", "[[0,4]]")})},
              {.fixed_cost_per_length = 1});
  ASSERT_EQ(arc_list(instance), "j2-j3 j2-j1 j1-p1");
  EXPECT_EQ(instance.arcs[1].fixed_cost, 4);
  EXPECT_EQ(instance.arcs[2].fixed_cost, 0);
}

TEST(Geojson, ABuildingIsANodeAtItsCentre) {
  const Instance instance = geojson({layer({feature(
      "Polygon", "[[[0,0],[0,4],[4,4],[4,0],[0,0]], [[0,0],[0,4],[2,4],[2,0],[0,0]]]", "'x': 'old'")})});
  EXPECT_DOUBLE_EQ(instance.nodes.at(0).position.value().x, 3);
  EXPECT_DOUBLE_EQ(instance.nodes.at(0).position.value().y, 2);
  EXPECT_EQ(instance.nodes[0].attributes.at(0).name, "original_x");
}

TEST(Geojson, ALineThatNamesItsEndsJoinsThemWhateverItsGeometry) {
  Listener listener;
  const Instance instance = geojson(
      {layer({point("a", "[0,0]"), point("b", "[30,40]"), point("c", "[0,100]"), point("new", "[-5,20]"),
              feature("", "", "'from': 'a', 'to': 'b'"), line("[[0,99],[0,1]]", "'from': 'a', 'to': 'c'"),
              feature("", "", "'name': 'deleted'"), feature("", "", "'id': 'lost', 'demand': 1")})},
      listener.options);
  ASSERT_EQ(arc_list(instance), "a-b a-j1 j1-c j1-new");
  EXPECT_EQ(instance.arcs[0].length, 50);
  EXPECT_DOUBLE_EQ(instance.arcs[1].length.value(), 19);
  EXPECT_THAT(listener.heard, AllOf(HasSubstr("feature 7: it has no geometry"), HasSubstr("8 (\"lost\")")));
  EXPECT_EQ(instance.nodes.at(4).id, "lost");

  EXPECT_EQ(arc_list(geojson({layer({line("[[0,0],[9,0]]"), point("tap", "[0,0]"), point("plant", "[9,1]"),
                                     feature("", "", "'from': 'plant', 'to': 'tap'")})})),
            "tap-j1 plant-tap");
}

TEST(Geojson, LongitudeAndLatitudeAreMeasuredInMetres) {
  const Instance instance = geojson({layer({line("[[0,0],[1,0]]"), line("[[10,60],[10,60.00001]]")}, "")});
  EXPECT_NEAR(instance.arcs[0].length.value(), 111319.491, 1e-3);
  EXPECT_NEAR(instance.arcs[1].length.value(), 1.11412, 1e-5);

  // At latitude 60 a degree of longitude is half as long, so the north-south street is the nearer one.
  const Instance north =
      geojson({layer({line("[[10.01,60],[10,60],[10,60.01]]"), point("home", "[10.0015,60.001]")}, "")});
  EXPECT_NEAR(north.arcs.back().length.value(), 83.7, 0.1);
  EXPECT_EQ(geojson({layer({line("[[0,0],[300,400]]")}, "")}).arcs[0].length, 500);
}

TEST(Geojson, OtherNumbersSettleTheDecimalMark) {
  const std::string doubtful = feature("Point", "[0,0]", "'demand': '1,234'");
  EXPECT_THAT(refusal([&] { geojson({layer({doubtful})}); }), HasSubstr("--decimal-mark"));
  EXPECT_EQ(geojson({layer({doubtful, line("[[0,0],[1,1]]", "'length': '2,5'")})}).nodes[0].demand, 1.234);
}

TEST(Geojson, SnappingClosesGapsAndKeepsShortLines) {
  const std::string streets = layer({line("[[0,0],[100,0]]"), line("[[100.4,0],[200,0]]"),
                                     line("[[50,80],[50,0.7]]"), line("[[200,0],[200,0.5]]")});
  EXPECT_EQ(pieces(geojson({streets})), 3U);
  EXPECT_EQ(pieces(geojson({streets}, {.snap = 0.5})), 2U);
  const Instance snapped = geojson({streets}, {.snap = 1});
  EXPECT_EQ(arc_list(snapped), "j1-j2 j2-j3 j3-j4 j5-j2 j4-j6");
  EXPECT_EQ(snapped.arcs.back().length, 0.5);
}

TEST(Geojson, EveryServiceArcIsTheShortestAndNoStreetLengthIsLost) {
  Random random(5);
  const auto somewhere = [&] { return Point{random.uniform(0, 1000), random.uniform(0, 1000)}; };
  const auto json = [](Point at) { return '[' + number_text(at.x) + ',' + number_text(at.y) + ']'; };
  std::vector<std::pair<Point, Point>> streets;
  std::vector<std::string> features;
  double unaccounted = 0;
  for (int street = 0; street < 60; ++street) {
    const auto [a, b] = streets.emplace_back(somewhere(), somewhere());
    features.push_back(line('[' + json(a) + ',' + json(b) + ']'));
    unaccounted += std::hypot(b.x - a.x, b.y - a.y);
  }
  for (int home = 0; home < 300; ++home) features.push_back(feature("Point", json(somewhere())));

  const Instance instance = geojson({layer(features)});
  EXPECT_EQ(pieces(instance), streets.size());
  for (const Arc& arc : instance.arcs) {
    if (arc.id.empty()) {
      unaccounted -= arc.length.value();
      continue;
    }
    const Point p = instance.nodes[arc.to].position.value();
    double shortest = unlimited;
    for (const auto& [a, b] : streets) {
      const Point d{b.x - a.x, b.y - a.y};
      const double t =
          std::clamp(((p.x - a.x) * d.x + (p.y - a.y) * d.y) / (d.x * d.x + d.y * d.y), 0.0, 1.0);
      shortest = std::min(shortest, std::hypot(a.x + t * d.x - p.x, a.y + t * d.y - p.y));
    }
    EXPECT_NEAR(arc.length.value(), shortest, 1e-9);
  }
  EXPECT_NEAR(unaccounted, 0, 1e-6);
}

TEST(Geojson, ABrokenLayerIsNamedWithItsFeatureAndValue) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {point("a", "[1,1]"), "id \"a\" is repeated"},
      {point("b", "[1]"), "[1]"},
      {point("b", "[1,\"north\"]"), "north"},
      {point("b", "[1,1e99]"), "1e+99"},
      {line("[[1,1]]"), "two positions"},
      {line("[1,1]"), "[x, y]"},
      {line("[[1,1],[2,2]]", "'length': -3"), "length is -3"},
      {line("[[1,1],[2,2]]", "'from': 'a', 'to': 'z'"), "to is \"z\""},
      {line("[[1,1],[2,2]]", "'from': 'a'"), "no \"to\""},
      {feature("Circle", "[1,1]"), "Circle"},
      {"7", "not a feature"}};
  for (const auto& broken : cases) {
    EXPECT_THAT(refusal([&] {
                  geojson({layer({point("a", "[0,0]"), broken.first})});
                }),
                AllOf(HasSubstr("a.geojson: feature 2"), HasSubstr(broken.second)));
  }
  EXPECT_THAT(refusal([] { geojson({R"({"type": "Topology"})"}); }), HasSubstr("TopoJSON"));
  EXPECT_THAT(refusal([] { geojson({R"({"features": [], "format_version": 3})"}); }),
              HasSubstr("format_version"));
}

}  // namespace
}  // namespace ndcl::io
