#include "ndcl/solve.hpp"

#include <algorithm>
#include <functional>
#include <new>

#include "commands.hpp"
#include "input_options.hpp"
#include "interrupt.hpp"
#include "progress_line.hpp"
#include "summary.hpp"

namespace ndcl::cli {
namespace {

using Paths = std::vector<std::filesystem::path>;

constexpr double default_time_limit = 60;
constexpr unsigned most_threads = 1024;

/// What the command line asks for, checked before any file is opened.
struct Request {
  Paths instance{};
  std::optional<std::filesystem::path> start{};
  Paths output_files{};
  bool prints_json = false;
  bool quiet = false;
  ReadOptions reading{};
  SolveOptions solving{};
};

struct ReadingStopped {
  StopReason reason;
};

SolveOptions solve_options(const Arguments& arguments) {
  SolveOptions options;
  options.method = arguments
                       .choice<Method>("method", {{"auto", Method::automatic},
                                                  {"tabu", Method::tabu},
                                                  {"tabu1", Method::tabu1},
                                                  {"tabu2", Method::tabu2},
                                                  {"exact", Method::exact}})
                       .value_or(Method::automatic);
  options.time_limit = arguments.number("time-limit")
                           .value_or(options.method == Method::exact ? unlimited : default_time_limit);
  options.gap = arguments.number("gap", 1);
  options.threads = static_cast<unsigned>(arguments.count("threads", most_threads).value_or(options.threads));
  options.seed = arguments.count("seed").value_or(options.seed);
  options.presolve = !arguments.has("no-presolve");
  return options;
}

Request make_request(const Arguments& arguments, Console& console) {
  if (arguments.operands().empty()) throw UsageError("an instance is needed");
  Request request{.instance = arguments.operands(),
                  .start = arguments.text("start"),
                  .quiet = arguments.has("quiet"),
                  .reading = read_options(arguments, console.message_handler()),
                  .solving = solve_options(arguments)};
  for (const std::string& output : arguments.all("output")) {
    if (has_ending(output, ".lp")) {
      arguments.reject("output", output, "a format for plans; `ndcl convert` writes LP files");
    }
    if (output == "-") {
      request.prints_json = true;
    } else {
      request.output_files.emplace_back(output);
    }
  }
  return request;
}

bool is_json(const std::filesystem::path& output) {
  return has_ending(output, ".json");
}

bool needs_gdal(const std::filesystem::path& output) {
  return has_ending(output, ".gpkg") || has_ending(output, ".xlsx");
}

/// The search must end early enough for the outputs. The rates are generous ones, in seconds for each item.
double seconds_for_writing(const Request& request, const Instance& instance) {
  constexpr double for_a_design = 1e-6;
  constexpr double for_the_whole_network = 4e-6;
  constexpr double more_through_gdal = 2e-5;
  constexpr double to_start_gdal = 0.2;
  constexpr double unnoticed = 0.05;
  const auto maps = static_cast<double>(std::ranges::count_if(request.output_files, std::not_fn(is_json)));
  const auto nodes = static_cast<double>(instance.nodes.size());
  const auto arcs = static_cast<double>(instance.arcs.size());
  const auto datasets = static_cast<double>(std::ranges::count_if(request.output_files, needs_gdal));
  const double in_gdal = datasets * (to_start_gdal + more_through_gdal * (nodes + arcs));
  return std::max(0.0,
                  for_a_design * nodes + maps * for_the_whole_network * (nodes + arcs) + in_gdal - unnoticed);
}

/// Throws ReadingStopped on an interrupt, or at the time limit.
void watch_reading(const Request& request, const Console& console, ProgressLine& progress) {
  constexpr double grace = 0.05;  // A small bad file gets its error even with a limit of 0.

  if (request.solving.stop.stop_requested()) throw ReadingStopped{StopReason::interrupt};
  if (console.seconds() > *request.solving.time_limit + grace) throw ReadingStopped{StopReason::time_limit};
  if (!request.quiet) progress.reading();
}

Solution search(const Request& request, const Instance& instance, const Console& console,
                ProgressLine& progress) {
  SolveOptions options = request.solving;
  if (request.start) options.start = read_start(*request.start, instance, request.reading);
  if (!request.quiet) options.on_progress = [&](const Progress& now) { progress.searching(now); };
  // Writing may overrun rather than take more than half of the search's time.
  *options.time_limit -= std::min(seconds_for_writing(request, instance), *options.time_limit / 2);
  options.seconds_spent = console.seconds();
  return solve(instance, options);
}

/// One output that fails must not cost the user the others. Returns whether all were written.
bool write_outputs(const Request& request, const Instance& instance, const Solution& solution,
                   Console& console) {
  bool all_written = true;
  const auto attempt = [&](const std::string& name, const auto& write) {
    try {
      return write();
    } catch (const std::bad_alloc&) {
      console.tell("error", name + ": cannot be written: out of memory");
    } catch (const std::exception& error) {
      console.tell("error", error.what());
    }
    all_written = false;
  };
  for (const std::filesystem::path& file : request.output_files) {
    attempt(file,
            [&] { write_solution(file, instance, solution, {.on_message = console.message_handler()}); });
  }
  if (request.prints_json) attempt("standard output", [&] { print(to_json(instance, solution)); });
  return all_written;
}

Exit report_outcome(const Solution& solution, Console& console) {
  if (solution.status == Outcome::infeasible) {
    console.tell("infeasible", solution.cause);
    return Exit::infeasible;
  }
  if (!solution.cost) {
    console.tell("no design",
                 solution.cause.empty() ? "the search ended before it found one" : solution.cause);
    return Exit::no_design;
  }
  if (!solution.cause.empty()) console.tell("warning", solution.cause);
  return Exit::success;
}

Exit finish(const Request& request, const Instance& instance, const Solution& solution, Console& console) {
  console.clear_status();
  const bool all_written = write_outputs(request, instance, solution, console);
  const Exit outcome = report_outcome(solution, console);
  if (!request.quiet) {
    const std::string summary = instance_summary(instance) + solution_summary(instance, solution);
    if (request.prints_json) {
      console.write(summary);
    } else {
      print(summary);
    }
  }
  return all_written ? outcome : Exit::failure;
}

/// Without an instance there is nothing to draw or sum up, but a script still finds its JSON.
Exit finish_unread(Request request, StopReason reason, Console& console) {
  std::erase_if(request.output_files, std::not_fn(is_json));
  request.quiet = true;
  const std::string event = reason == StopReason::interrupt ? "interrupted" : "the time limit was reached";
  const Solution nothing{
      .stopped_by = reason, .seconds = console.seconds(), .cause = event + " while the input was being read"};
  return finish(request, {}, nothing, console);
}

Exit run(const Arguments& arguments, Console& console) {
  Request request = make_request(arguments, console);
  const Paths inputs = files_read(arguments, request.instance);
  request.solving.stop = stop_on_interrupt();
  check_outputs(request.output_files, inputs);
  ProgressLine progress(console);
  request.reading.on_checkpoint = [&] { watch_reading(request, console, progress); };
  try {
    const Instance instance = read_instance(request.instance, request.reading);
    return finish(request, instance, search(request, instance, console, progress), console);
  } catch (const ReadingStopped& stopped) {
    return finish_unread(request, stopped.reason, console);
  }
}

}  // namespace

Command solve_command() {
  return {
      {.name = "solve",
       .operands = "INSTANCE... [options]",
       .purpose = "Find a design, with a proven bound on the least cost",
       .details = "An instance is a JSON, GraphML, OR-Library or SteinLib file, or any mix of layers "
                  "(OpenStreetMap,\n"
                  "GeoPackage, shapefile, GeoJSON, FlatGeobuf, KML) and sheets (CSV, xlsx, ods); - is "
                  "standard input.\n"
                  "Ctrl-C stops the search and keeps the best design.\n",
       .groups =
           {{"Options",
             {{"output,o", "FILE",
               "Write the plan as .json, .html, .svg, .gpkg, .geojson, .xlsx, .graphml, .csv or a folder/; "
               "- prints JSON. May be repeated"},
              {"method", "NAME", "auto (default), tabu, tabu1, tabu2 or exact"},
              {"time-limit", "SECONDS", "From the program's start; inf for none (default: 60; exact: none)"},
              {"gap", "G", "Stop when the cost is within this share of the bound (default: 1e-4; exact: 0)"},
              {"threads", "N", "Use at most N threads (default: all cores)"},
              {"seed", "N", "Seed of the random choices (default: 1)"},
              {"start", "SOLUTION", "Begin from an earlier JSON plan, repaired if the instance has changed"},
              {"no-presolve", "", "Search the network as it is, without reducing it first"},
              {"quiet,q", "", "Print neither progress nor the summary"}}},
            input_options()},
       .examples = "  ndcl solve town.json -o plan.json -o plan.html\n"
                   "  ndcl solve town.json --max-sites 3 --start plan.json --time-limit 10\n"
                   "  ndcl solve streets.geojson homes.geojson cabinets.geojson \\\n"
                   "      --fixed-cost-per-length 50 --unit-cost-per-length 0.5 -o plan.geojson\n"
                   "  ndcl solve town.osm.pbf --default buildings:demand=1 --sites-every 300 \\\n"
                   "      --default candidates:open_cost=12000 --fixed-cost-per-length 50 -o plan.gpkg\n"},
      run};
}

}  // namespace ndcl::cli
