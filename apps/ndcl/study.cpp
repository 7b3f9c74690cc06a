// Table 4.1 of Rolla, Mateus and Cruz, on generated instances of the same shapes.

#include <algorithm>
#include <array>
#include <ctime>

#include "commands.hpp"
#include "format.hpp"
#include "ndcl/generate.hpp"
#include "ndcl/solve.hpp"

namespace ndcl::cli {
namespace {

struct Shape {
  std::size_t nodes;
  std::size_t sites;
  double degree;
};

struct Heuristic {
  std::string_view name;
  Method method;
};

struct Heading {
  std::string_view in_table;
  std::string_view in_csv;
  std::size_t width;
};

/// The cells of one block of columns: the instance's, the exact method's or a heuristic's.
struct Block {
  std::string_view name;
  std::span<const Heading> headings;
  std::vector<std::string> cells{};
};

using Row = std::vector<Block>;

constexpr std::array cost_ratios{1.0, 0.1, 10.0};
constexpr std::array<Shape, 6> shapes{
    {{20, 5, 3}, {20, 5, 4}, {50, 10, 3}, {50, 10, 4}, {100, 20, 4}, {100, 20, 2}}};
constexpr std::array<Heuristic, 3> heuristics{
    {{"tabu1", Method::tabu1}, {"tabu2", Method::tabu2}, {"tabu", Method::tabu}}};

constexpr std::array<Heading, 3> instance_headings{
    {{"f/c", "cost_ratio", 3}, {"N", "nodes", 4}, {"G", "degree", 2}}};
constexpr std::array<Heading, 7> method_headings{{{"|S|", "sites", 3},
                                                  {"CPU", "cpu", 6},
                                                  {"GAP", "gap", 6},
                                                  {"TP", "tp", 4},
                                                  {"IP", "ip", 4},
                                                  {"nB", "nb", 4},
                                                  {"nT", "nt", 4}}};

constexpr std::string_view legend =
    "\nf/c: fixed over unit cost. N: nodes. G: mean degree. |S|: open sites. CPU: seconds, on one thread.\n"
    "GAP: percent above the optimum. TP, IP: iterations of the tabu phase and the improvement phase.\n"
    "nB: the iteration that found the best design. nT: all iterations.\n";

struct Run {
  Solution solution;
  double cpu_seconds;
};

Run timed_run(const Instance& instance, Method method, std::uint64_t seed) {
  const std::clock_t start = std::clock();
  Solution solution = solve(instance, {.method = method, .threads = 1, .seed = seed});
  return {std::move(solution), static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC};
}

std::vector<std::string> heuristic_cells(const Run& run, double optimum) {
  const auto& cost = run.solution.cost;
  const Counters& counters = run.solution.counters;
  return {std::to_string(run.solution.sites.size()),
          with_decimals(run.cpu_seconds, 3),
          cost ? with_decimals(100 * std::max(0.0, *cost / optimum - 1), 2) : "-",
          std::to_string(counters.tabu_iterations),
          std::to_string(counters.improvement_iterations),
          std::to_string(counters.best_iteration),
          std::to_string(counters.total_iterations)};
}

Row measure(const Shape& shape, double cost_ratio, std::uint64_t seed) {
  const Instance instance = generate({.nodes = shape.nodes,
                                      .sites = shape.sites,
                                      .degree = shape.degree,
                                      .cost_ratio = cost_ratio,
                                      .seed = seed});
  const Run exact = timed_run(instance, Method::exact, seed);
  if (exact.solution.status != Outcome::optimal) throw std::logic_error(instance.name + " was not proved");
  Row row{
      {"", instance_headings, {readable(cost_ratio), std::to_string(shape.nodes), readable(shape.degree)}},
      {"exact",
       std::span(method_headings).first(2),
       {std::to_string(exact.solution.sites.size()), with_decimals(exact.cpu_seconds, 3)}}};
  for (const auto& [name, method] : heuristics) {
    row.push_back(
        {name, method_headings, heuristic_cells(timed_run(instance, method, seed), *exact.solution.cost)});
  }
  return row;
}

std::string csv_line(const Row& row, bool is_header) {
  std::string line;
  for (const Block& block : row) {
    const std::string prefix = block.name.empty() ? "" : std::string(block.name) + '_';
    for (std::size_t i = 0; i < block.cells.size(); ++i) {
      line += (is_header ? prefix + std::string(block.headings[i].in_csv) : block.cells[i]) + ',';
    }
  }
  line.back() = '\n';
  return line;
}

std::string table_lines(const Row& row, bool is_header) {
  std::string names;
  std::string line;
  for (const Block& block : row) {
    if (!line.empty()) line += "   ";
    names = align_left(names, line.size()) + std::string(block.name);
    for (std::size_t i = 0; i < block.cells.size(); ++i) {
      const Heading& heading = block.headings[i];
      const std::string cell = is_header ? std::string(heading.in_table) : block.cells[i];
      line += align_right((i > 0 ? " " : "") + cell, heading.width);
    }
  }
  return (is_header ? names + '\n' : "") + line + '\n';
}

Exit run(const Arguments& arguments, Console& /*console*/) {
  const std::uint64_t seed = arguments.count("seed").value_or(1);
  const auto lines = arguments.has("csv") ? csv_line : table_lines;
  bool needs_header = true;
  for (const double cost_ratio : cost_ratios) {
    for (const Shape& shape : shapes) {
      const Row row = measure(shape, cost_ratio, seed);
      if (std::exchange(needs_header, false)) print(lines(row, true));
      print(lines(row, false));
    }
  }
  if (!arguments.has("csv")) print(legend);
  return Exit::success;
}

}  // namespace

Command study_command() {
  return {{.name = "study",
           .operands = "[options]",
           .purpose = "Compare the tabu searches with the exact method on 18 generated instances",
           .details = "The instances and the columns are those of Table 4.1 of Rolla, Mateus and Cruz.\n",
           .groups = {{"Options",
                       {{"csv", "", "Print CSV instead of a table"},
                        {"seed", "N", "Seed of the instances and the searches (default: 1)"}}}},
           .examples = "  ndcl study\n"
                       "  ndcl study --seed 2 --csv > study.csv\n"},
          run};
}

}  // namespace ndcl::cli
