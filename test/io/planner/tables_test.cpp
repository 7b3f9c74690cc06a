// Reading CSV and GraphML.

#include "io/planner/reading.hpp"

namespace ndcl::io {
namespace {

using testing::AllOf;
using testing::HasSubstr;

const std::string one_arc = "from,to\nplant,mill\n";

double mill_demand(const std::string& nodes, const ReadOptions& options = {}) {
  return csv(nodes, one_arc, options).nodes.at(1).demand;
}

TEST(Csv, SheetsAsPeopleSaveThemGiveTheSameInstance) {
  const std::string clean = to_json(csv("id,demand,capacity\nplant,,2000\nmill,1234.5,\n",
                                        "from,to,unit_cost,two_way\nplant,mill,0.5,true\n"));
  const std::vector<std::pair<std::string, std::string>> saved{
      {"id;demand;capacity\r\nplant;;2.000\r\nmill;1.234,5;\r\n",
       "from;to;unit_cost;two_way\r\nplant;mill;0,5;TRUE"},
      {"ID\tDemand\t Capacity \rplant\t\t2 000\rmill\t1234.5\r",
       "From\tTo\tUnit Cost\tTwo-Way\rplant\tmill\t.5\tyes\r"},
      {"Heat, 2030,,\n,,\nid,demand,capacity,,\n\nplant,,\"2,000\",,\n,,\nmill,\"1,234.50\",,,\n",
       "sep=;\n\"from\";\"to\";\"unit_cost\";\"two_way\"\n \"plant\" ; mill ;\"5E-1\";1\n"}};
  for (const auto& [nodes, arcs] : saved) {
    EXPECT_EQ(to_json(csv(nodes, arcs)), clean) << nodes;
    EXPECT_EQ(to_json(csv(arcs, nodes)), clean) << "a table is known by its columns";
  }
}

TEST(Csv, AnAmbiguousNumberNeedsAClueOrTheOption) {
  for (const char* nodes : {"id,demand\nplant,\nmill,\"1,234\"\n", "id;demand\nplant;\nmill;1,234\n",
                            "id;demand\nplant;\nmill;1.234\n"}) {
    EXPECT_THAT(refusal([&] { mill_demand(nodes); }),
                AllOf(HasSubstr("nodes.csv: row 3"), HasSubstr("234"), HasSubstr("--decimal-mark")));
  }
  EXPECT_EQ(mill_demand("id,demand\nplant,\nmill,1.234\n"), 1.234);
  EXPECT_EQ(mill_demand("id;demand\nplant;0,5\nmill;1,234\n"), 1.234);
  EXPECT_EQ(mill_demand("id;demand\nplant;0.5\nmill;1,234\n"), 1234);
  EXPECT_EQ(mill_demand("id;demand\nplant;\nmill;1.234\n", {.decimal_mark = ','}), 1234);
  EXPECT_EQ(csv("id;demand\na;1.234\n", "from;to;length\na;a;2,5\n").nodes[0].demand, 1234);
}

TEST(Csv, KeepsOtherColumnsAndWarnsOfMisspeltOnes) {
  Listener listener;
  listener.options.columns = {{"demand", "Load"}};
  listener.options.fixed_cost_per_length = 10;
  const Instance instance =
      csv("id,Load,capcity,note\nplant,,7,\"two\nlines, \"\"quoted\"\"\"\nmill,4,,007\n",
          "from,to,length,fixed_cost\nplant,mill,3,\nplant,mill,3,0\n", listener.options);
  EXPECT_THAT(listener.heard, AllOf(HasSubstr("\"capcity\""), HasSubstr("\"capacity\"")));
  EXPECT_EQ(instance.nodes[0].attributes.at(1).value, "two\nlines, \"quoted\"");
  EXPECT_FALSE(instance.nodes[1].attributes.at(0).is_json);
  EXPECT_EQ(instance.nodes[1].demand, 4);
  EXPECT_EQ(instance.arcs[0].fixed_cost, 30);
  EXPECT_EQ(instance.arcs[1].fixed_cost, 0);
}

TEST(Csv, WarnsOfARowOfTotals) {
  Listener listener;
  EXPECT_EQ(mill_demand("id,demand\nplant,\nmill,4\nTotal,4\n", listener.options), 4);
  EXPECT_THAT(listener.heard, HasSubstr("row 4: no arc names the node \"Total\""));
}

TEST(Csv, ABrokenTableIsNamedWithItsRowAndValue) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"id,demand\nplant,\n\nmill,lots\n", "nodes.csv: row 4 (\"mill\"): demand is \"lots\""},
      {"id\nplant\nmill\nplant\n", "row 4: id \"plant\" is repeated"},
      {"id\nplant\n", "arcs.csv: row 2: to is \"mill\""},
      {"id,demand\nplant,\nmill,1,5\n", "row 3: cell 3, \"5\""},
      {"id,note\nplant,\"cut o", "row 2: the quote before \"cut o\" is never closed"},
      {"id,x,y\nplant,1,2\nmill,3,4\nfar", "row 4: the file seems cut off"},
      {"id,demand,demand\nplant,1,1\n", "row 1: the column \"demand\" is repeated"},
      {"name,\x1b[2Jload\nplant,1\n", "nodes.csv: no header"},
      {"id" + std::string(20'000, ',') + "\n", "more than 16384 columns"},
      {one_arc, "no table of nodes"}};
  for (const auto& broken : cases) {
    EXPECT_THAT(refusal([&] { csv(broken.first, one_arc); }),
                AllOf(HasSubstr(broken.second), testing::Not(HasSubstr("\x1b"))));
  }
}

std::string graph(const std::string& content) {
  return R"(<graphml><key id="d" for="node" attr.name="demand"/><graph>)" + ('\n' + content) +
         "</graph></graphml>";
}

TEST(Graphml, ReadsKeysDefaultsAndDirections) {
  const Instance instance = graphml(R"(<?xml version="1.0"?>
    <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="k0" for="node" attr.name="Demand" attr.type="double"><default>2</default></key>
      <key id="k1" for="all" attr.name="capacity" attr.type="double"/>
      <key id="k2" for="node" yfiles.type="nodegraphics"/>
      <key id="k3" for="graph" attr.name="max_sites" attr.type="int"/>
      <key id="k4" for="node" attr.name="id" attr.type="string"/>
      <graph edgedefault="undirected">
        <data key="k3">1</data>
        <edge id="main" source="a &amp; b" target="n1"><data key="k1"> 5 </data></edge>
        <edge source="n1" target="a &amp; b" directed="true"/>
        <node id="a &amp; b"><data key="k0">0</data><data key="k1">INF</data></node>
        <node id="n1"><data key="k2"><shape/></data><data key="k4"><![CDATA[<mill>]]></data></node>
      </graph>
    </graphml>)");
  EXPECT_EQ(arc_list(instance), "a & b-<mill> <mill>>a & b");
  EXPECT_EQ(instance.max_sites, 1U);
  EXPECT_EQ(instance.nodes[0].demand, 0);
  EXPECT_EQ(instance.nodes[0].site.value().capacity, unlimited);
  EXPECT_EQ(instance.nodes[1].demand, 2);
  EXPECT_TRUE(instance.nodes[1].attributes.empty());
  EXPECT_EQ(instance.arcs[0].capacity, 5);
  EXPECT_EQ(instance.arcs[0].id, "main");
}

TEST(Graphml, OtherNumbersSettleTheDecimalMark) {
  const std::string nodes =
      "<node id='a'><data key='d'>1.234</data></node><node id='b'><data key='d'>0,5</data></node>";
  EXPECT_EQ(graphml(graph(nodes)).nodes[0].demand, 1234);
}

TEST(Graphml, ABrokenFileIsNamedWithItsLineAndValue) {
  std::string deep;
  for (int level = 0; level < 100; ++level) deep.insert(0, "<a>").append("</a>");
  const std::vector<std::pair<std::string, std::string>> cases{
      {graph("<node id='a'/>\n<edge source='a' target='b'/>"), "net.graphml: line 3: target is \"b\""},
      {graph("<node id='a'/><node id='a'/>"), "line 2: id \"a\" is repeated"},
      {graph("<node id='a' id='b'/>"), "line 2: the attribute \"id\" is repeated"},
      {graph("<node id='a'><data key='d'>-1</data></node>"), "demand is \"-1\""},
      {graph("<node id='a'><data key='e'>1</data></node>"), "\"e\" is not declared"},
      {graph("<node id='a'><data key='d'>1</data><data key='d'>2</data></node>"), "\"d\" is repeated"},
      {graph("<node id='a'><graph/></node>"), "nested <graph>"},
      {graph("<hyperedge/>"), "<hyperedge>"},
      {graph("</graph><graph>"), "second <graph>"},
      {graph("") + graph(""), "second root"},
      {graph(deep), "more than 64 deep"},
      {"<graphml><graph>\n<node id='a'/>", "line 2: this is not well-formed XML"},
      {"<svg/>", "\"svg\""}};
  for (const auto& broken : cases) {
    EXPECT_THAT(refusal([&] { graphml(broken.first); }), HasSubstr(broken.second));
  }
}

}  // namespace
}  // namespace ndcl::io
