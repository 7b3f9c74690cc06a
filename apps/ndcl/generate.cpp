#include "ndcl/generate.hpp"

#include "commands.hpp"

namespace ndcl::cli {
namespace {

GenerateOptions generate_options(const Arguments& arguments) {
  if (!arguments.has("nodes")) throw UsageError("--nodes is needed");
  GenerateOptions options;
  options.layout = arguments.choice<Layout>("layout", {{"paper", Layout::paper}, {"town", Layout::town}})
                       .value_or(options.layout);
  options.nodes = arguments.count("nodes").value_or(options.nodes);
  options.sites = arguments.count("sites");
  options.degree = arguments.number("degree");
  options.cost_ratio = arguments.number("cost-ratio");
  options.capacity_ratio = arguments.number("capacity-ratio");
  options.arc_capacity = arguments.number("arc-capacity").value_or(options.arc_capacity);
  options.prizes = arguments.number("prizes", 1).value_or(options.prizes);
  options.sizes = arguments.count("sizes").value_or(options.sizes);
  options.radial = arguments.has("radial");
  options.seed = arguments.count("seed").value_or(options.seed);
  return options;
}

Exit run(const Arguments& arguments, Console& console) {
  const GenerateOptions options = generate_options(arguments);
  if (arguments.all("output").size() > 1) throw UsageError("only one output can be given");
  const std::filesystem::path output = arguments.text("output").value_or("-");
  if (output == "-") {
    print(to_json(generate(options)));
  } else {
    check_outputs({output});
    write_instance(output, generate(options), {.on_message = console.message_handler()});
  }
  return Exit::success;
}

}  // namespace

Command generate_command() {
  return {
      {.name = "generate",
       .operands = "--nodes N [options]",
       .purpose = "Make a random, feasible instance",
       .details = "The same options and seed give the same file on any machine.\n",
       .groups = {{"Options",
                   {{"nodes", "N", "The number of nodes"},
                    {"layout", "NAME",
                     "paper (default): random points, linked to near ones; or town: streets"},
                    {"sites", "S", "Candidate sites (default: a fifth of the nodes; in a town, a hundredth)"},
                    {"degree", "G", "The mean number of links at a node (default: 3)"},
                    {"cost-ratio", "R", "An arc's fixed cost over its unit cost"},
                    {"capacity-ratio", "R", "All sites' capacity over all demand; inf for no limit"},
                    {"arc-capacity", "SHARE", "A typical arc's capacity over all demand (default: no limit)"},
                    {"prizes", "SHARE", "Give this share of the customers a prize (default: none)"},
                    {"sizes", "K", "Add a price list of K sizes, at most 10 (default: none)"},
                    {"radial", "", "Allow only one feed for each node"},
                    {"seed", "N", "Seed of the random choices (default: 1)"},
                    {"output,o", "FILE", "As for convert (default: JSON on standard output)"}}}},
       .examples = "  ndcl generate --nodes 100 --sites 20 --degree 4 --cost-ratio 10 -o paper.json\n"
                   "  ndcl generate --layout town --nodes 10000 | ndcl solve - -o plan.html\n"},
      run};
}

}  // namespace ndcl::cli
