#include "commands.hpp"
#include "input_options.hpp"
#include "summary.hpp"

namespace ndcl::cli {
namespace {

Exit run(const Arguments& arguments, Console& console) {
  std::vector<std::filesystem::path> inputs = arguments.operands();
  if (inputs.size() < 2) throw UsageError("an instance and an output are needed");
  const std::filesystem::path output = inputs.back();
  inputs.pop_back();
  require_one_standard_input(inputs);
  const ReadOptions reading = read_options(arguments, console.message_handler());
  const auto form = arguments.choice<LpForm>(
      "lp-form", {{"textbook", LpForm::textbook}, {"per-customer", LpForm::per_customer}});

  if (form && !has_ending(output, ".lp")) throw UsageError("--lp-form needs an output that ends in .lp");

  if (output == "-") {
    print(to_json(read_instance(inputs, reading)));
    return Exit::success;
  }
  check_outputs({output}, inputs);
  const Instance instance = read_instance(inputs, reading);
  write_instance(output, instance, {form.value_or(LpForm::textbook), console.message_handler()});
  if (!arguments.has("quiet")) print(instance_summary(instance));
  return Exit::success;
}

}  // namespace

Command convert_command() {
  return {
      {.name = "convert",
       .operands = "INSTANCE... OUTPUT [options]",
       .purpose = "Write an instance in another format, or as a model for a MIP solver",
       .details =
           "OUTPUT ends in .json, .geojson, .graphml, .csv, .html, .svg or .lp, or in / for a folder of\n"
           "tables; - prints JSON.\n",
       .groups = {{"Options",
                   {{"lp-form", "NAME", "textbook (default) or per-customer, which is larger and stronger"},
                    {"quiet,q", "", "Print no summary"}}},
                  input_options()},
       .examples = "  ndcl convert cap41.txt cap41.json\n"
                   "  ndcl convert town.json tables/\n"
                   "  ndcl convert town.json model.lp --lp-form per-customer\n"},
      run};
}

}  // namespace ndcl::cli
