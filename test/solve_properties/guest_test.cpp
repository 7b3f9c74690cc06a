// The library as a guest in someone else's process.

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <filesystem>
#include <future>
#include <thread>

#include "solve_properties/verdicts.hpp"

namespace ndcl::test {
namespace {

/// No method proves this one optimal while a test waits.
Instance hard_instance() {
  return generate({.nodes = 300, .degree = 4, .cost_ratio = 3000});
}

SolveOptions for_a_moment(unsigned threads) {
  return {.time_limit = 0.5, .gap = 0, .threads = threads};
}

std::ptrdiff_t thread_count() {
  return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
}

bool has_same_handler(int signal, const struct sigaction& before) {
  struct sigaction now {};
  sigaction(signal, nullptr, &now);
  return now.sa_handler == before.sa_handler;
}

TEST(Guest, PrintsNothing) {
  testing::internal::CaptureStdout();
  testing::internal::CaptureStderr();
  for (std::uint64_t seed = 0; seed < 25; ++seed)
    static_cast<void>(solve(varied_instance(seed, 5, 12), proving(static_cast<Method>(seed % 5))));
  const std::string errors = testing::internal::GetCapturedStderr();
  EXPECT_EQ(testing::internal::GetCapturedStdout() + errors, "");
}

TEST(Guest, InstallsNoSignalHandler) {
  struct sigaction interrupt {};
  struct sigaction terminate {};
  sigaction(SIGINT, nullptr, &interrupt);
  sigaction(SIGTERM, nullptr, &terminate);
  int calls = 0;
  SolveOptions options = proving(Method::automatic);
  options.on_progress = [&](const Progress&) {
    ++calls;
    EXPECT_TRUE(has_same_handler(SIGINT, interrupt) && has_same_handler(SIGTERM, terminate));
  };
  static_cast<void>(solve(generate({.nodes = 20}), options));
  EXPECT_GT(calls, 0);
}

TEST(Guest, UsesNoMoreThreadsThanItIsGiven) {
  if (!std::filesystem::exists("/proc/self/task")) GTEST_SKIP() << "this system does not list threads";
  std::thread([] {}).join();  // A sanitizer starts a thread of its own along with the first.
  for (const unsigned threads : {1U, 2U, 3U}) {
    const std::ptrdiff_t others = thread_count() - 1;
    std::ptrdiff_t most = 0;
    SolveOptions options = for_a_moment(threads);
    options.on_progress = [&](const Progress&) { most = std::max(most, thread_count()); };
    static_cast<void>(solve(hard_instance(), options));
    EXPECT_GT(most, 0);
    EXPECT_LE(most - others, threads);
  }
}

TEST(Guest, ProgressFromSeveralThreadsIsSerialAndNeverWorse) {
  std::atomic<int> inside = 0;
  Progress last;
  SolveOptions options = for_a_moment(3);
  options.on_progress = [&](const Progress& now) {
    EXPECT_EQ(++inside, 1);
    std::this_thread::yield();
    EXPECT_GE(now.seconds, last.seconds);
    EXPECT_LE(now.cost.value_or(unlimited), last.cost.value_or(unlimited));
    EXPECT_GE(now.lower_bound.value_or(0), last.lower_bound.value_or(0));
    last = now;
    --inside;
  };
  EXPECT_EQ(solve(hard_instance(), options).stopped_by, StopReason::time_limit);
  EXPECT_GT(last.seconds, 0);
}

struct CallersOwnError {};

TEST(Guest, AnExceptionFromAnyThreadReachesTheCaller) {
  for (const unsigned threads : {1U, 3U}) {
    for (const int fatal_call : {1, 3, 12}) {
      int calls = 0;
      SolveOptions options{.time_limit = 100, .gap = 0, .threads = threads};
      options.on_progress = [&](const Progress&) {
        if (++calls == fatal_call) throw CallersOwnError{};
      };
      EXPECT_THROW(static_cast<void>(solve(hard_instance(), options)), CallersOwnError);
      EXPECT_EQ(calls, fatal_call);
    }
  }
}

TEST(Guest, AStopFromAnotherThreadReturnsTheBestDesign) {
  const Instance instance = hard_instance();
  for (const Method method : {Method::automatic, Method::exact, Method::tabu}) {
    std::stop_source source;
    double first_cost = 0;
    SolveOptions options{
        .method = method, .time_limit = 100, .gap = 0, .threads = 2, .stop = source.get_token()};
    options.on_progress = [&](const Progress& now) {
      if (!now.cost || source.stop_requested()) return;
      first_cost = *now.cost;
      std::thread([&source] { source.request_stop(); }).join();
    };
    const Solution solution = solve(instance, options);
    EXPECT_EQ(solution.stopped_by, StopReason::interrupt);
    EXPECT_EQ(solution.status, Outcome::feasible);
    EXPECT_LE(solution.cost.value_or(unlimited), first_cost * (1 + 1e-9));
    EXPECT_TRUE(check(instance, solution).ok());
  }
}

TEST(Guest, AStopBeforeTheStartClaimsNothing) {
  std::stop_source source;
  source.request_stop();
  const Solution solution = solve(hard_instance(), {.stop = source.get_token()});
  EXPECT_EQ(solution.stopped_by, StopReason::interrupt);
  EXPECT_EQ(solution.status, solution.cost ? Outcome::feasible : Outcome::unknown);
}

TEST(Guest, SolvesOnSeveralThreadsAtOnceDoNotMeet) {
  const Instance instance = generate({.nodes = 30, .cost_ratio = 10});
  const auto run = [&instance] { return solve(instance, proving(Method::automatic)); };
  auto elsewhere = std::async(std::launch::async, run);
  const Solution here = run();
  const Solution there = elsewhere.get();
  const Solution alone = run();
  for (const Solution& solution : {here, there}) {
    EXPECT_EQ(solution.cost, alone.cost);
    EXPECT_EQ(solution.counters.tree_nodes, alone.counters.tree_nodes);
  }
}

TEST(Guest, BadInputThrowsAndInfeasibilityDoesNot) {
  Instance instance{.nodes = {{.id = "mill", .demand = 4}}};
  EXPECT_EQ(solve(instance).status, Outcome::infeasible);
  EXPECT_EQ(root_bound(instance), unlimited);
  EXPECT_THROW(static_cast<void>(solve(instance, {.time_limit = -1})), InputError);
  EXPECT_THROW(static_cast<void>(solve(instance, {.gap = NAN})), InputError);
  EXPECT_THROW(static_cast<void>(evaluate_sites(instance, {0})), InputError);
  EXPECT_THROW(static_cast<void>(evaluate_sites(instance, {1})), InputError);
  instance.nodes[0].demand = -4;
  EXPECT_THROW(static_cast<void>(solve(instance)), InputError);
  EXPECT_THROW(static_cast<void>(root_bound(instance)), InputError);
}

}  // namespace
}  // namespace ndcl::test
