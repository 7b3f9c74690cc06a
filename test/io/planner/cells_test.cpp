// What is read in a sheet's cells and headers, and what gets a warning.

#include "io/geometry/shape.hpp"
#include "io/planner/layers.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const std::string clean_nodes = "id,demand,capacity,open_cost\n1,,2000,1500\n2,5,,\n";
const std::string clean_arcs = "from,to,fixed_cost,two_way\n1,2,4.5,true\n";

std::vector<std::string> warnings_of(const Instance& instance) {
  std::vector<std::string> texts(instance.warnings.size());
  std::ranges::transform(instance.warnings, texts.begin(), &Warning::text);
  return texts;
}

TEST(Cells, WhatIsUnambiguousIsReadWithoutAWord) {
  const std::vector<std::pair<std::string, std::string>> spellings{
      {clean_nodes, clean_arcs},
      {"ID,Demand (kW),Capacity [kW],Open cost (EUR)\n1,,2000,1500\n2,5,,\n",
       "From,To,Fixed cost (€),two_way\n1,2,4.5,oui\n"},
      {"id,demand,capacity,open_cost,status\n1,NA,2000,1500,NULL\n2,5,#N/A,NaN,NA\n",
       "from,to,fixed_cost,two_way\n1.0,2.0,4.5,Ja\n"},
      {"id;demand;capacity;open_cost\n1;;2.000;1.500,00 €\n2;5;;\n",
       "from;to;fixed_cost;two_way\n1,0;2;EUR 4,50;sí\n"},
      {"id,demand,capacity,open_cost\n1,,2000,\"$1,500.00\"\n2,5,,\n",
       "from,to,fixed_cost,two_way\n1,2,£4.5,tak\n"},
      {"id,demand,capacity,open_cost,,\n1,,2000,1500,,\n2,5\n",
       "from,to,fixed_cost,two_way\n1,2,4.5,true,\n"}};
  for (const auto& [nodes, arcs] : spellings) {
    const Instance instance = csv(nodes, arcs);
    EXPECT_EQ(to_json(instance), to_json(csv(clean_nodes, clean_arcs))) << nodes;
    EXPECT_THAT(warnings_of(instance), IsEmpty()) << nodes;
  }
  EXPECT_EQ(arc_list(csv("id\nNA\n1.0\n", "from,to\nNA,1\n")), "NA>1.0");
  EXPECT_EQ(csv("id\na\n", "from,to,length (ft),length\na,a,33,\na,a,33,10\n").arcs[1].length, 10);
}

TEST(Cells, EachKindOfDoubtGetsOneLine) {
  const auto expect = [](const std::string& nodes, const std::string& arcs, const std::string& text,
                         const ReadOptions& options = {}) {
    EXPECT_THAT(warnings_of(csv(nodes, arcs, options)), ElementsAre(HasSubstr(text))) << nodes;
  };
  expect("id,demand,capacity,open_cost\n1,3,9,\n2,5,200,\n", clean_arcs,
         "(\"1\"): a capacity of 9 makes this customer a free site");
  EXPECT_THAT(warnings_of(csv("id,demand,capacity\n1,3,inf\n2,5,inf\n", clean_arcs)), testing::IsEmpty());
  expect("id,demand,penalty,open_cost\n1,0,0,9\n2,5,0,\n", clean_arcs, "(\"2\"): a penalty of 0");
  expect("id,demand,capacity,Opening cost\n1,,9,500\n2,5,,\n", clean_arcs,
         "--column \"open_cost=Opening cost\"");
  expect("id,demand,open_cost\n1,,9\n2,,\n", clean_arcs, "there is no customer");
  expect("id,demand\n1,\n2,5\n", clean_arcs, "there is no site");
  expect("id,demand (kW),capacity (MW),open_cost\n1,,9,1\n2,5,,\n", clean_arcs, "different units");
  expect("id,demand,penalty,open_cost\n1,,,9\n2,1,380,,\n", clean_arcs, "row 3: the row has 5 cells");
  expect("id;x;y;demand;open_cost\n1;13.4051;52.5;;180.000\n2;13.4;52.5;1;\n", "from;to;fixed_cost\n1;2;4\n",
         "--decimal-mark");
  expect(clean_nodes, "from,to,weight\n1,2,4\n", "\"weight\"");
  expect(clean_nodes, "from,to,length\n1,2,4\n", "--fixed-cost-per-length");
  expect(clean_nodes, "from,to,fixed_cost,capacity\n1,2,4,0\n", "a capacity of 0");
  expect("id,demand,capacity\n1,,9\n2,5,\n", "from,to\n1,2\n", "nothing costs anything");
  expect(clean_nodes, clean_arcs, "\"open\" that is to hold penalty; give --column one of \"id\"",
         {.columns = {{"penalty", "open"}}});
  expect("id,x,y,demand,open_cost\n1,10,50,,1\n2,10.01,50,1,\n", "from,to,length\n1,2,0.01\n",
         "look like degrees", {.fixed_cost_per_length = 1});
  EXPECT_THAT(warnings_of(csv("id,Heat demand,open_cost\n1,,9\n2,5,\n", clean_arcs)).at(0),
              HasSubstr("\"Heat demand\" is 5"));
}

TEST(Cells, UnitsThatDisagreeAreNamed) {
  const auto heard = [](const std::string& open_cost, const std::string& arc_columns) {
    Listener listener;
    csv("id,demand\uFF08kW\uFF09," + open_cost + "\na,,5\nb,1,\n", "from,to," + arc_columns + "\na,b,2,3\n",
        listener.options);
    return listener.heard;
  };
  EXPECT_EQ(heard("open_cost (EUR)", "fixed_cost [€/m],length (metres)"), "");
  EXPECT_THAT(heard("open_cost (k€)", "fixed_cost (€),length"), HasSubstr("different units"));
  EXPECT_THAT(heard("open_cost", "fixed_cost [€/m],length (km)"), HasSubstr("different units"));
}

TEST(Cells, PastedCoordinatesKeepTheirOwnDecimalMark) {
  const Instance instance =
      csv("id;x;y;open_cost\n1;13.4051;52.520;180.000\n2;;;\n", "from;to\n1;2\n", {.decimal_mark = ','});
  EXPECT_EQ(instance.nodes[0].site.value().open_cost, 180'000);
  EXPECT_EQ(instance.nodes[0].position.value().y, 52.52);
}

TEST(Cells, SheetsWithGeometryAreLayers) {
  const ReadOptions priced{.fixed_cost_per_length = 1};
  EXPECT_DOUBLE_EQ(
      optimum(csv(
          "WKT,name\n\"LINESTRING (500 0,700 0)\",High Street\n",
          "geometry;demand;open_cost\nPOINT Z (500 0 3);;5\nPOLYGON((595 5,605 5,605 15,595 15,595 5));1;\n",
          priced)),
      115);
  const std::string points = "Name;Longitude;Latitude;demand;open_cost\nplant;10;50;;5\nhome;10,01;50;1;\n";
  const std::vector<Source> mixed{{"points.csv", points},
                                  {"streets.geojson", layer({line("[[10,50],[10.01,50]]")}, "")}};
  EXPECT_NEAR(optimum(read_sources(mixed, priced)), 721.96, 0.01);

  const Instance lists =
      csv("id,lon,lat\na,10,50\nb,10.01,50\nc,10,50\n", "from,to,geometry\na,b,round\nc,b,oval\n");
  EXPECT_EQ(arc_list(lists), "a>b c>b");
  EXPECT_NEAR(lists.arcs[0].length.value(), 716.96, 0.01);
  EXPECT_THAT(refusal([] { csv("id,lon,lat\na,10,\n", clean_arcs); }), HasSubstr("row 2: lon is \"10\""));
}

TEST(WellKnownText, ComesInManySpellings) {
  const Place place{"f"};
  EXPECT_EQ(parse_wkt("multilinestring z((0 0 1,1 1 1), EMPTY, (2 2 1,3 3 1))", place).lines.at(2).at(1).y,
            3);
  EXPECT_EQ(parse_wkt("GEOMETRYCOLLECTION(MULTIPOINT(1 2,(3 4)),POINTM(5 6 7))", place).points.size(), 3U);
  EXPECT_EQ(parse_wkt("SRID=4326;POINT(1 2)", place).crs, "EPSG:4326");
  const Shape from_postgis = parse_wkt("0101000020E6100000000000000000F03F0000000000000040", place);
  EXPECT_EQ(from_postgis.crs, "EPSG:4326");
  EXPECT_EQ(from_postgis.points.at(0).y, 2);
  EXPECT_EQ(parse_wkt("00000003E93FF000000000000040000000000000004008000000000000", place).points.at(0).x, 1);
  for (const char* broken :
       {"LINESTRING(0 0,1", "POINT(1,2)", "CIRCULARSTRING(0 0,1 1,2 0)", "POINT(1 2) x"}) {
    EXPECT_THAT(refusal([&] { std::ignore = parse_wkt(broken, place); }), HasSubstr(broken));
  }
}

TEST(Graphml, ATypedNumberNeedsNoDecimalMarkAndWktIsTheCourse) {
  const Instance instance = graphml(R"xml(<graphml>
    <key id="open_cost" for="node"/><key id="demand" for="node" attr.type="double"/><key id="x"/><key id="y"/>
    <key id="geometry" for="edge"/><graph>
    <node id="a"><data key="open_cost">0,5</data><data key="x">500</data><data key="y">0</data></node>
    <node id="b"><data key="demand">1.234E3</data></node>
    <edge source="a" target="b"><data key="geometry">LINESTRING (800 400, 800 0, 500 0)</data></edge>
    </graph></graphml>)xml");
  EXPECT_EQ(instance.nodes[1].demand, 1234);
  EXPECT_EQ(instance.arcs[0].length, 700);
  EXPECT_EQ(instance.arcs[0].geometry.at(0).x, 500);
  EXPECT_THAT(instance.arcs[0].attributes, IsEmpty());
}

TEST(Cells, InOutputsTextStaysTextAndReadable) {
  Instance instance;
  for (const std::string& id : {std::string("\n=1"), std::string("\u00A0 +1"), std::string("a\0b", 3)})
    instance.nodes.push_back({.id = id});
  const CsvTables tables = render_csv(instance, nullptr, {});
  EXPECT_THAT(tables.nodes, AllOf(HasSubstr("\"'\n=1\""), HasSubstr("\"'\u00A0 +1\"")));
  const Instance again = csv(tables.nodes, tables.arcs);
  EXPECT_EQ(again.nodes.at(0).id, "\n=1");
  EXPECT_EQ(again.nodes.at(1).id, "\u00A0 +1");
  EXPECT_EQ(again.nodes.at(2).id, "a\uFFFDb");
}

}  // namespace
}  // namespace ndcl::io
