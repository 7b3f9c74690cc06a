#include <algorithm>

#include "commands.hpp"
#include "input_options.hpp"
#include "ndcl/error.hpp"
#include "summary.hpp"

namespace ndcl::cli {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// Without -o the last operand is the output, unless the user has probably just forgotten to name one.
std::filesystem::path take_output(Paths& operands) {
  std::filesystem::path output = std::move(operands.back());
  operands.pop_back();
  if (output == "-") return output;
  // That gets a message of its own, as -o would not help.
  const auto is_the_output = [&](const std::filesystem::path& input) {
    std::error_code error;
    return std::filesystem::equivalent(input, output, error);
  };
  if (std::ranges::any_of(operands, is_the_output) || !looks_like_input(output)) return output;
  throw InputError(printable(output.native()) +
                   ": this looks like one of your inputs, so it is not replaced; name the output with -o");
}

Exit run(const Arguments& arguments, Console& console) {
  Paths inputs = arguments.operands();
  if (inputs.size() < (arguments.has("output") ? 1U : 2U))
    throw UsageError("an instance and an output are needed");
  const std::vector<std::string> named = arguments.all("output");
  Paths outputs = named.empty() ? Paths{take_output(inputs)} : Paths(named.begin(), named.end());
  const ReadOptions reading = read_options(arguments, console.message_handler());
  const auto form = arguments.choice<LpForm>(
      "lp-form", {{"textbook", LpForm::textbook}, {"per-customer", LpForm::per_customer}});
  if (form && std::ranges::none_of(outputs, [](const auto& output) { return has_ending(output, ".lp"); }))
    throw UsageError("--lp-form needs an output that ends in .lp");

  const bool prints_json = std::erase(outputs, "-") > 0;
  check_outputs(outputs, files_read(arguments, inputs));
  const Instance instance = read_instance(inputs, reading);
  for (const std::filesystem::path& output : outputs)
    write_instance(output, instance, {form.value_or(LpForm::textbook), console.message_handler()});
  if (prints_json) {
    print(to_json(instance));
  } else if (!arguments.has("quiet")) {
    print(instance_summary(instance));
  }
  return Exit::success;
}

}  // namespace

Command convert_command() {
  return {
      {.name = "convert",
       .operands = "INSTANCE... [-o] OUTPUT [options]",
       .purpose = "Write an instance in another format, or as a model for a MIP solver",
       .details =
           "OUTPUT ends in .json, .gpkg, .geojson, .xlsx, .graphml, .csv, .html, .svg or .lp, or in / for a\n"
           "folder of tables; - prints JSON. Without -o, a file of your own data is not replaced.\n",
       .groups = {{"Options",
                   {{"output,o", "FILE", "The output; all operands are then inputs. May be repeated"},
                    {"lp-form", "NAME", "textbook (default) or per-customer, which is larger and stronger"},
                    {"quiet,q", "", "Print no summary"}}},
                  input_options()},
       .examples = "  ndcl convert cap41.txt cap41.json\n"
                   "  ndcl convert streets.shp homes.xlsx -o network.gpkg\n"
                   "  ndcl convert town.json tables/\n"
                   "  ndcl convert town.json model.lp --lp-form per-customer\n"},
      run};
}

}  // namespace ndcl::cli
