// Nothing is lost, and nothing is left half written, when a run is cut short or an output fails.

#include <chrono>
#include <csignal>
#include <thread>

#include "program.hpp"

#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define NDCL_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define NDCL_SANITIZED
#endif

namespace ndcl::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// No method proves it in the time that a test waits.
constexpr const char* make_hard_instance =
    "ndcl generate --nodes 600 --degree 4 --cost-ratio 1000 --capacity-ratio 1.3 -o hard.json";

/// Nothing ever writes to this pipe.
constexpr const char* solve_silent_input = "mkfifo silent; exec ndcl solve silent -o plan.json -o plan.svg";

TEST_F(Program, ASignalStopsTheSearchAndKeepsTheDesign) {
  expect_success(make_hard_instance);
  for (const int signal : {SIGINT, SIGTERM}) {
    ShellCommand search(folder.path(),
                        "rm -f plan.json; exec ndcl solve hard.json --gap 0 --time-limit inf -o plan.json");
    ASSERT_TRUE(search.await_message("%"));  // A gap is shown once there is a design.
    search.send(signal);
    EXPECT_EQ(search.finish().exit_code, 0);
    EXPECT_THAT(folder.read("plan.json"), HasSubstr(R"("stopped_by": "interrupt")"));
    expect_success("ndcl check hard.json plan.json");
  }
}

TEST_F(Program, TheTimeLimitStopsTheSearch) {
  expect_success(make_hard_instance);
  EXPECT_THAT(run("ndcl solve hard.json --gap 0 --time-limit 0.3 -o -").out,
              HasSubstr(R"("stopped_by": "time_limit")"));
}

TEST_F(Program, ASignalStopsReading) {
  ShellCommand reading(folder.path(), solve_silent_input);
  ASSERT_TRUE(reading.await_message("reading"));
  reading.send(SIGINT);
  EXPECT_EQ(reading.finish().exit_code, 4);
  EXPECT_THAT(folder.read("plan.json"), AllOf(HasSubstr(R"("unknown")"), HasSubstr(R"("interrupt")")));
}

TEST_F(Program, TheTimeLimitStopsReading) {
  expect_failure(solve_silent_input + std::string(" --time-limit 0.1"), 4, "time limit");
  EXPECT_THAT(folder.read("plan.json"), HasSubstr(R"("stopped_by": "time_limit")"));
  EXPECT_THAT(folder.names(), ElementsAre("in.json", "plan.json", "silent"));
}

TEST_F(Program, ASecondSignalEndsARunThatIsStuck) {
  ShellCommand stuck(folder.path(), "mkfifo unread; exec ndcl solve in.json -o unread");
  ASSERT_TRUE(stuck.await_message("cost"));
  for (int press = 0; press < 5; ++press) {
    stuck.send(SIGINT);
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
  }
  EXPECT_EQ(stuck.finish().exit_code, 128 + SIGINT);
}

TEST_F(Program, AnUnwritableOutputIsReportedBeforeAnythingIsRead) {
  expect_failure("mkfifo silent; ndcl solve silent -o fine.json -o missing/plan.json", 1,
                 "missing/plan.json");
  EXPECT_THAT(folder.names(), ElementsAre("in.json", "silent"));
}

TEST_F(Program, NoInputIsOverwritten) {
  expect_success("ndcl solve in.json -o plan.json");
  const std::string before = folder.read("in.json") + folder.read("plan.json");
  for (const std::string arguments :
       {"solve in.json -o ./in.json", "solve - -o in.json < in.json",
        "solve in.json --start plan.json -o plan.json", "convert in.json \"$PWD/in.json\""}) {
    expect_failure("ndcl " + arguments, 2, "would overwrite the input");
  }
  EXPECT_EQ(folder.read("in.json") + folder.read("plan.json"), before);
}

TEST_F(Program, AnOutputThatFailsIsLeftAsItWasAndTheOthersAreWritten) {
  folder.write("plan.html", "old");
  // The page is larger than this limit on a file's size, and the JSON is smaller.
  expect_failure("ulimit -f 8; ndcl solve in.json -o plan.html -o plan.json", 1,
                 "plan.html: cannot be written");
  EXPECT_EQ(folder.read("plan.html"), "old");
  EXPECT_THAT(folder.names(), ElementsAre("in.json", "plan.html", "plan.json"));
  expect_success("ndcl check in.json plan.json");
}

TEST_F(Program, AFullDiskIsReported) {
  if (!std::filesystem::is_character_file("/dev/full")) GTEST_SKIP() << "there is no /dev/full";
  for (const std::string arguments : {"solve in.json -o plan.json", "convert in.json -", "--help"}) {
    expect_failure("ndcl " + arguments + " > /dev/full", 1, "No space left");
  }
  expect_success("ndcl check in.json plan.json");
}

TEST_F(Program, AClosedPipeIsReported) {
  const CommandResult result = run("(ndcl generate --nodes 5000; echo exit $? >&2) | true");
  EXPECT_THAT(result.err, AllOf(HasSubstr("Broken pipe"), HasSubstr("exit 1")));
}

TEST_F(Program, ExhaustedMemoryIsReported) {
#ifdef NDCL_SANITIZED
  GTEST_SKIP() << "a sanitizer cannot start under a memory limit";
#endif
  folder.write("wide.stp", "SECTION Graph\nNodes 2000000\nEND\nSECTION Terminals\nEND\n");
  expect_failure("ulimit -v 100000; ndcl solve wide.stp -o plan.json", 1, "out of memory");
  EXPECT_THAT(folder.names(), ElementsAre("in.json", "wide.stp"));
}

TEST_F(Program, AnEndlessOrHugeFileIsRefused) {
  expect_failure("ndcl solve /dev/zero", 2, "binary");
  std::filesystem::resize_file(folder / "in.json", std::uintmax_t{1} << 31U);
  expect_failure("ndcl solve in.json", 2, "more than the limit");
}

TEST_F(Program, TooManyItemsAreRefusedBeforeTheyFillTheMemory) {
#ifdef NDCL_SANITIZED
  GTEST_SKIP() << "a sanitizer cannot start under a memory limit";
#endif
  const std::vector<std::pair<std::string, std::string>> starts_and_items{
      {"id,demand", "a,1"},
      {"WKT,demand", "POINT (1 2),1"},
      {"<osm>", R"(<node><tag k="building" v="yes"/></node>)"},
      {"<graphml><graph>", "<node/>"},
      {"<kml><Document>", "<Point/>"},
      {R"({"nodes": [)", "{},"},
      {R"({"type": "FeatureCollection", "features": [)", R"({"geometry":{"type":"Point"}},)"}};
  for (const auto& [start, item] : starts_and_items) {
    const std::string text = "(echo '" + start + "'; yes '" + item + "' | head -n 2000002)";
    expect_failure("ulimit -v 300000; " + text + " | gzip -1 | ndcl solve -", 2, "2000000");
  }
  expect_failure("(echo id; seq 1000001) > a.csv; cp a.csv b.csv; ulimit -v 300000; ndcl solve a.csv b.csv",
                 2, "b.csv: with the files before it, there are more nodes");
}

TEST_F(Program, ControlCharactersNeverReachTheTerminal) {
  folder.write("odd.json", R"({"name": "\u001b[2J", "arcs": [], "nodes": [
    {"id": "\u001b]0;title\u0007", "capacity": 1, "demand": 2, "penalt\u001b": 1}]})");
  for (const std::string arguments :
       {"solve odd.json -o -", "solve odd.json --capacity 2", "convert odd.json -", "solve \x1b",
        "solve odd.json --\x1b", "solve odd.json --gap \x1b", "\x1b"}) {
    const CommandResult result = run("ndcl " + arguments);
    EXPECT_THAT(result.err, HasSubstr("\\x1b"));
    EXPECT_THAT(result.out + result.err, AllOf(Not(HasSubstr("\x1b")), Not(HasSubstr("\a"))));
  }
}

}  // namespace
}  // namespace ndcl::test
