// Coordinate systems. The reference values are those of PROJ's cs2cs and geod.

#include "io/geometry/proj.hpp"
#include "io/planner/layers.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Systems : public Layers {
 protected:
  void SetUp() override {
    if (!Proj::is_installed()) GTEST_SKIP() << "PROJ is not installed";
  }

  Instance one_street(const std::string& from, const std::string& to, const std::string& crs) {
    return read({layer({line('[' + from + ',' + to + ']'), plant(from), home(to)}, crs)});
  }

  const std::string utm_street =
      layer({line("[[500000,5600000],[500000,5600200]]"), plant("[500000,5600000]")});
  const std::string its_end = "[9,50.553731023]";
};

TEST_F(Systems, EveryGeographicOneIsMeasuredInMetres) {
  for (const char* crs :
       {"EPSG:6365", "EPSG:4258", "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773", "EPSG:4326+5773",
        "EPSG:9518", "http://www.opengis.net/def/crs/EPSG/0/7844", "IGNF:RGF93G"}) {
    const Instance instance = one_street("[10,50]", "[10.01,50]", crs);
    EXPECT_NEAR(instance.arcs.at(0).length.value(), 716.96, 0.01) << crs;
    EXPECT_EQ(instance.length_unit, "m");
    EXPECT_THAT(warnings, IsEmpty()) << crs;
  }
  EXPECT_NEAR(one_street("[0,50]", "[0,50.01]", "EPSG:4807").arcs.at(0).length.value(), 1000.2, 0.2)
      << "grads";
}

TEST_F(Systems, APlaneOneKeepsItsUnit) {
  const Instance feet = one_street("[990000,200000]", "[990300,200000]", "EPSG:2263");
  EXPECT_EQ(feet.arcs.at(0).length, 300);
  EXPECT_EQ(feet.length_unit, "US survey foot");
  EXPECT_EQ(one_street("[0,0]", "[30,40]", "local").length_unit, "");
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Systems, LayersAreBroughtIntoThatOfTheFirstLines) {
  const Instance instance = read({layer({home(its_end)}, ""), utm_street});
  EXPECT_EQ(instance.crs, "EPSG:25832");
  EXPECT_NEAR(optimum(instance), 205, 1e-3);
  const std::string own_crs =
      R"({"type": "Feature", "properties": {"demand": 1}, "geometry": {"type": "Point",
      "crs": {"type": "name", "properties": {"name": "EPSG:4326"}}, "coordinates": )" +
      its_end + "}}";
  EXPECT_NEAR(optimum(read({utm_street, layer({own_crs})})), 205, 1e-3);
  EXPECT_DOUBLE_EQ(optimum(read({utm_street, layer({home("[500000,5600200]")}, "")})), 205);
  EXPECT_EQ(
      read({layer({point("a", "[9,48]")}, ""), layer({line("[[0,0],[500,0]]")}, "")}).arcs.back().length, 48);
}

TEST_F(Systems, LayersWithoutAWayBetweenThemAreRefused) {
  const std::string metres = line("[[500000,5300000],[500100,5300000]]");
  EXPECT_THAT(refusal([&] {
                read({layer({metres}, ""), layer({home(its_end)}, "")});
              }),
              AllOf(HasSubstr("a.geojson"), HasSubstr("b.geojson"), HasSubstr("longitude")));
  EXPECT_THAT(refusal([&] { read({utm_street, layer({metres}, "site grid")}); }), HasSubstr("site grid"));
  EXPECT_THAT(refusal([&] { read({layer({metres}, "EPSG:6365")}); }), HasSubstr("500000"));
}

TEST_F(Systems, OnesThatDoNotFitTheirCoordinatesGetAWarning) {
  one_street("[10,50]", "[10.01,50]", "EPSG:25832");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("look like degrees")));
  one_street("[0,0]", "[30,40]", "");
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("look like a local grid")));
  for (const char* crs : {"EPSG:3857", "urn:ogc:def:crs:ESRI::102100", "EPSG:102100", "EPSG:3395"}) {
    one_street("[500000,5600000]", "[500200,5600000]", crs);
    EXPECT_THAT(warnings, ElementsAre(HasSubstr("Mercator"))) << crs;
  }
}

}  // namespace
}  // namespace ndcl::io
