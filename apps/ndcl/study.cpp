// Table 4.1 of Rolla, Mateus and Cruz, on generated instances of the same shapes.

#include <algorithm>
#include <array>
#include <cmath>
#include <ctime>

#include "commands.hpp"
#include "format.hpp"
#include "ndcl/error.hpp"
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
  int decimals = 0;
};

/// The values of one block of columns: the instance's, the exact method's or a heuristic's.
struct Block {
  std::string_view name;
  std::span<const Heading> headings;
  std::vector<double> values{};  ///< NaN where there is none.
};

using Row = std::vector<Block>;

constexpr std::array cost_ratios{1.0, 0.1, 10.0};
constexpr std::array<Shape, 6> shapes{
    {{20, 5, 3}, {20, 5, 4}, {50, 10, 3}, {50, 10, 4}, {100, 20, 4}, {100, 20, 2}}};
constexpr std::array<Heuristic, 3> heuristics{
    {{"tabu1", Method::tabu1}, {"tabu2", Method::tabu2}, {"tabu", Method::tabu}}};

constexpr std::array<Heading, 3> instance_headings{
    {{"f/c", "cost_ratio", 3}, {"N", "nodes", 4}, {"G", "degree", 2}}};
constexpr std::array<Heading, 7> method_headings{{{"|S|", "sites", 4},
                                                  {"CPU", "cpu", 6, 3},
                                                  {"GAP", "gap", 6, 2},
                                                  {"TP", "tp", 5},
                                                  {"IP", "ip", 5},
                                                  {"nB", "nb", 5},
                                                  {"nT", "nt", 5}}};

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

std::vector<double> heuristic_values(const Run& run, double optimum) {
  const auto& cost = run.solution.cost;
  const Counters& counters = run.solution.counters;
  return {static_cast<double>(run.solution.sites.size()),
          run.cpu_seconds,
          cost ? 100 * std::max(0.0, *cost / optimum - 1) : std::nan(""),
          static_cast<double>(counters.tabu_iterations),
          static_cast<double>(counters.improvement_iterations),
          static_cast<double>(counters.best_iteration),
          static_cast<double>(counters.total_iterations)};
}

Row measure(const Shape& shape, double cost_ratio, std::uint64_t seed) {
  const Instance instance = generate({.nodes = shape.nodes,
                                      .sites = shape.sites,
                                      .degree = shape.degree,
                                      .cost_ratio = cost_ratio,
                                      .seed = seed});
  const Run exact = timed_run(instance, Method::exact, seed);
  if (exact.solution.status != Outcome::optimal) throw std::logic_error(instance.name + " was not proved");
  Row row{{"", instance_headings, {cost_ratio, static_cast<double>(shape.nodes), shape.degree}},
          {"exact",
           std::span(method_headings).first(2),
           {static_cast<double>(exact.solution.sites.size()), exact.cpu_seconds}}};
  for (const auto& [name, method] : heuristics) {
    row.push_back(
        {name, method_headings, heuristic_values(timed_run(instance, method, seed), *exact.solution.cost)});
  }
  return row;
}

/// Of the methods' blocks. The instance's is that of the first row.
Row mean_of(const std::vector<Row>& rows) {
  Row mean = rows.front();
  for (std::size_t block = 1; block < mean.size(); ++block) {
    for (std::size_t i = 0; i < mean[block].values.size(); ++i) {
      double sum = 0;
      for (const Row& row : rows) sum += row[block].values[i];
      mean[block].values[i] = sum / static_cast<double>(rows.size());
    }
  }
  return mean;
}

std::string cell(const Block& block, std::size_t i) {
  const double value = block.values[i];
  if (std::isnan(value)) return "-";
  // A mean of counts gets one decimal.
  return with_decimals(value, std::max(block.headings[i].decimals, value == std::floor(value) ? 0 : 1));
}

std::string csv_line(const Row& row, bool is_header) {
  std::string line;
  for (const Block& block : row) {
    const std::string prefix = block.name.empty() ? "" : std::string(block.name) + '_';
    for (std::size_t i = 0; i < block.values.size(); ++i) {
      line += (is_header ? prefix + std::string(block.headings[i].in_csv) : cell(block, i)) + ',';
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
    for (std::size_t i = 0; i < block.values.size(); ++i) {
      const Heading& heading = block.headings[i];
      const std::string text = is_header ? std::string(heading.in_table) : cell(block, i);
      line += align_right((i > 0 ? " " : "") + text, heading.width);
    }
  }
  return (is_header ? names + '\n' : "") + line + '\n';
}

Exit run(const Arguments& arguments, Console& /*console*/) {
  const std::uint64_t seed = arguments.count("seed").value_or(1);
  const auto lines = arguments.has("csv") ? csv_line : table_lines;
  const std::uint64_t seeds = arguments.count("seeds").value_or(1);
  if (seeds == 0) throw InputError("--seeds is 0, but it must be at least 1");
  std::vector<Row> table;
  for (const double cost_ratio : cost_ratios) {
    for (const Shape& shape : shapes) {
      std::vector<Row> runs;
      while (runs.size() < seeds) runs.push_back(measure(shape, cost_ratio, seed + runs.size()));
      table.push_back(mean_of(runs));
      if (table.size() == 1) print(lines(table.back(), true));
      print(lines(table.back(), false));
    }
  }
  // CSV keeps to one kind of row, which programs can average themselves.
  if (arguments.has("csv")) return Exit::success;
  constexpr std::string_view label = "mean";
  Row means = mean_of(table);
  const std::size_t label_width = table_lines({means.front()}, false).size() - 1;
  print(table_lines(means, false).replace(0, label_width, align_left(std::string(label), label_width)));
  print(legend);
  return Exit::success;
}

}  // namespace

Command study_command() {
  return {
      {.name = "study",
       .operands = "[options]",
       .purpose = "Compare the tabu searches with the exact method on 18 generated instances",
       .details = "The instances and the columns are those of Table 4.1 of Rolla, Mateus and Cruz.\n",
       .groups = {{"Options",
                   {{"csv", "", "Print CSV instead of a table"},
                    {"seed", "N", "Seed of the instances and the searches (default: 1)"},
                    {"seeds", "N", "Average each row over this many seeds, from --seed on (default: 1)"}}}},
       .examples = "  ndcl study\n"
                   "  ndcl study --seeds 10 --csv > study.csv\n"},
      run};
}

}  // namespace ndcl::cli
