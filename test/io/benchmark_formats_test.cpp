#include "reading.hpp"

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;
using Orlib = Reading;
using Stp = Reading;

TEST_F(Orlib, ListsArcsByCustomerWithCostsPerUnit) {
  const Instance instance =
      read("f.txt", " 2 2\r\n 10 7500.\r\n 20 0.\r\n 4\r\n 8 12\r\n 5 10\r\n 2.5e1\r\n");
  EXPECT_EQ(to_json(instance), R"({"format_version": 1,
 "nodes": [
  {"id": "s1", "capacity": 10, "open_cost": 7500},
  {"id": "s2", "capacity": 20},
  {"id": "c1", "demand": 4},
  {"id": "c2", "demand": 5}],
 "arcs": [
  {"from": "s1", "to": "c1", "unit_cost": 2},
  {"from": "s2", "to": "c1", "unit_cost": 3},
  {"from": "s1", "to": "c2", "unit_cost": 2},
  {"from": "s2", "to": "c2", "unit_cost": 5}]}
)");
}

TEST_F(Orlib, AsksForACapacityThatTheFileLeavesOpen) {
  for (const char* text : {"1 1\ncapacity 5\n1 1", "1 1\n0 5\n1 1"}) {
    options.capacity.reset();
    EXPECT_THAT(error("f.txt", text), HasSubstr("--capacity"));
    options.capacity = 8;
    EXPECT_EQ(read("f.txt", text).nodes[0].site->capacity, 8);
  }
}

TEST_F(Orlib, AssignsACustomerWithoutDemandOnlyIfNoCapacityBinds) {
  EXPECT_EQ(read("f.txt", "1 1\n9 5\n0 3").nodes[1].demand, 0);
  options.capacity = unlimited;
  const Instance instance = read("f.txt", "1 1\n9 5\n0 3");
  EXPECT_EQ(instance.nodes[1].demand * instance.arcs[0].unit_cost, 3);
  EXPECT_THAT(messages, ElementsAre(HasSubstr("not paid"), HasSubstr("read as 1")));
}

TEST_F(Orlib, ReadsUflLibsLayoutBySite) {
  options.capacity = unlimited;
  EXPECT_EQ(to_json(read("f.txt", "FILE: f.txt\n2 3 0\n1 10 1 2 3\n2 20 4 5 6\n")),
            to_json(read("f.txt", "2 3\n0 10\n0 20\n1 1 4\n1 2 5\n1 3 6\n")));
}

TEST_F(Orlib, NamesTheLineAndTheValue) {
  EXPECT_THAT(error("f.txt", "1 1\n9 5\n1 -3"), AllOf(StartsWith("f.txt: line 3"), HasSubstr("\"-3\"")));
  EXPECT_THAT(error("f.txt", "1 1\n9 nan\n1 3"), AllOf(StartsWith("f.txt: line 2"), HasSubstr("\"nan\"")));
  EXPECT_THAT(error("f.txt", "1 1\n9 5\n1"), HasSubstr("cut off"));
  EXPECT_THAT(error("f.txt", "1 1\n9 5\n1 3\n4"), HasSubstr("line 4: \"4\" comes after"));
  EXPECT_THAT(error("f.txt", "3000 3000\n9 5"), HasSubstr("more than the file holds"));
  EXPECT_THAT(error("f.txt", "4294967296 4294967296\n9 5"), HasSubstr("more than the limit"));
}

std::string stp(const std::string& graph, const std::string& terminals, const std::string& more = "") {
  return "SECTION Graph\n" + graph + "\nEND\nSECTION Terminals\n" + terminals + "\nEND\n" + more + "EOF\n";
}

TEST_F(Stp, ReadsEdgesArcsAndTerminalsInAnyCase) {
  const Instance instance = read("f", R"(33d32945 STP File, STP Format Version 1.0
section comment
Name "tiny"
Remark "The end of a section"
end
# A comment
Section Graph
nodes 3
EDGES 1
arcs 1
e 1 2 4
A 3 2 1.5
End
SECTION Terminals
Terminals 2
T 3
T 1
END
SECTION Tree Decomposition
s td 1 1 3
END
SECTION Coordinates
DD 2 -5 6
END
)");
  EXPECT_EQ(to_json(instance), R"({"format_version": 1,
 "name": "tiny",
 "nodes": [
  {"id": "1", "demand": 1},
  {"id": "2", "x": -5, "y": 6},
  {"id": "3", "capacity": "inf"}],
 "arcs": [
  {"from": "1", "to": "2", "fixed_cost": 4, "two_way": true},
  {"from": "3", "to": "2", "fixed_cost": 1.5}]}
)");
  EXPECT_THAT(messages, testing::IsEmpty());
}

TEST_F(Stp, TheRootIsTheSiteWhetherOrNotItIsCounted) {
  for (const char* terminals :
       {"Terminals 1\nT 1\nRoot 2", "Terminals 2\nRoot 2\nT 1", "Terminals 2\nRoot 2\nT 1\nT 2"}) {
    const Instance instance = read("f.stp", stp("Nodes 2\nA 2 1 1", terminals));
    EXPECT_EQ(instance.nodes[0].demand, 1);
    EXPECT_EQ(instance.nodes[1].demand, 0);
    EXPECT_TRUE(instance.nodes[1].site && !instance.nodes[0].site);
  }
}

TEST_F(Stp, WithoutARootAnyOneNodeWithAPrizeIsTheSite) {
  const Instance instance =
      read("f.stp", stp("Nodes 3\nE 1 2 1", "Terminals 2\nTP 1 5\nTP\t3\t2.5",
                        "SECTION Comments\nProblem \"Prize-Collecting Steiner Problem in Graphs\"\nEND\n"));
  EXPECT_EQ(instance.max_sites, 1U);
  EXPECT_EQ(instance.nodes[2].prize, 2.5);
  EXPECT_EQ(instance.nodes[2].demand, 1);
  EXPECT_TRUE(instance.nodes[0].site && !instance.nodes[1].site && instance.nodes[2].site);
}

TEST_F(Stp, ARootOrATerminalIsTheOnlySiteOfAFileWithPrizes) {
  for (const char* terminals :
       {"Terminals 2\nRootP 2\nTP 1 5", "Terminals 2\nRootP 2\nTP 1 5\nTP 2 9", "T 2\nTP 1 5"}) {
    const Instance instance = read("f.stp", stp("Nodes 2\nE 1 2 1", terminals));
    EXPECT_EQ(instance.nodes[0].prize, 5);
    EXPECT_EQ(instance.nodes[1].demand, 0);
    EXPECT_TRUE(instance.nodes[1].site && !instance.nodes[0].site && !instance.max_sites);
  }
}

TEST_F(Stp, ACommentMayStandAnywhere) {
  const Instance instance =
      read("a.stp",
           "# A title\nSECTION Comment\nName \"no #1\" # why\nEND\nSECTION Graph # all\n"
           "Nodes 2#two\n  # E 1 1 9\nE 1 2 7 # dear\nEND#\nSECTION Terminals\nT 1\nT 2#x\nEND\nEOF # done");
  EXPECT_EQ(instance.name, "no #1");
  ASSERT_EQ(instance.arcs.size(), 1U);
  EXPECT_EQ(instance.arcs[0].fixed_cost, 7);
  EXPECT_EQ(instance.nodes.at(1).demand, 1);
}

TEST_F(Stp, RefusesOtherProblems) {
  const std::string graph = "Nodes 2\nE 1 2 1";
  for (const std::string& text :
       {stp(graph, "T 1", "SECTION Prizes\nP 1 5\nEND\n"), stp(graph + "\nHopLimit 3", "T 1"),
        stp(graph, "T 1", "SECTION MaximumDegrees\nMD 1\nEND\n"),
        stp(graph, "T 1", "SECTION Presolve\nFixed 9\nEND\n"),
        stp(graph, "T 1", "SECTION Comment\nProblem \"Group Steiner Tree\"\nEND\n")}) {
    EXPECT_THAT(error("f.stp", text), HasSubstr("is not supported")) << text;
  }
}

TEST_F(Stp, NamesTheLineAndTheValue) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {stp("Nodes 2\nE 1 3 1", "T 1"), "line 3: node 3 is not among the 2"},
      {stp("Nodes 2\nE 1 2 -1", "T 1"), "line 3: the weight is \"-1\""},
      {stp("Nodes 2\nE 1 2", "T 1"), "line 3: the weight is missing"},
      {stp("Nodes 2\nA 1 2 1 7", "T 1"), "line 3: \"7\" is more"},
      {stp("Nodes 2\nEdges 2\nE 1 2 1", "T 1"), "promises 2 arcs, but holds 1"},
      {stp("Nodes 2\nEdges 9000000", "T 1"), "line 3: 9000000 arcs are more than the file holds"},
      {stp("Nodes 2000000000", "T 1"), "line 2: 2000000000 nodes are more than the limit"},
      {stp("Nodes 2", "Terminals 2\nT 1"), "promises 2 terminals, but holds 1"},
      {"SECTION Graph\nNodes 2\nE 1 2 1", "has no END"},
      {stp("Nodes 2", "TP 1 -5"), "the prize is \"-5\""},
      {stp("Nodes 2", "TP 1 5\nTP 1 6"), "node 1 has a prize already"},
      {"SECTION Graph\nNodes 2\nEND", "has no Terminals section"}};
  for (const auto& [text, expected] : cases) {
    EXPECT_THAT(error("f.stp", text), AllOf(StartsWith("f.stp: "), HasSubstr(expected)));
  }
}

}  // namespace
}  // namespace ndcl::test
