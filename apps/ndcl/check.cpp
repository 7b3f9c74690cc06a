#include "ndcl/check.hpp"

#include "commands.hpp"
#include "format.hpp"
#include "input_options.hpp"
#include "summary.hpp"

namespace ndcl::cli {
namespace {

constexpr std::size_t most_mismatches_listed = 20;

Exit reject(const std::vector<std::string>& faults, const std::string& prefix, Console& console) {
  for (const std::string& fault : faults) console.tell("rejected", prefix + fault);
  return Exit::failure;
}

Exit run(const Arguments& arguments, Console& console) {
  std::vector<std::filesystem::path> inputs = arguments.operands();
  if (inputs.size() < 2) throw UsageError("an instance and a solution are needed");
  files_read(arguments, inputs);
  const std::filesystem::path file = inputs.back();
  inputs.pop_back();
  const Instance instance = read_instance(inputs, read_options(arguments, console.message_handler()));

  std::vector<std::string> mismatches;
  const Solution solution = read_solution(file, instance, &mismatches);
  if (mismatches.size() > most_mismatches_listed) {
    const std::size_t more = mismatches.size() - most_mismatches_listed;
    mismatches.resize(most_mismatches_listed);
    mismatches.push_back("and " + counted(more, "more row") + "; is this a solution of another instance?");
  }
  // The rows that were left out would only set off more faults.
  if (!mismatches.empty()) return reject(mismatches, "", console);

  const CheckReport report = check(instance, solution);
  if (!report.ok()) return reject(report.faults, file.native() + ": ", console);
  print("The design is feasible, and costs what it states.\n" + cost_summary(instance, solution, report));
  return Exit::success;
}

}  // namespace

Command check_command() {
  return {
      {.name = "check",
       .operands = "INSTANCE... SOLUTION [options]",
       .purpose = "Verify a solution's flows and cost, independently of the solver",
       .details = "Give the options that the instance was solved with. A rejected solution exits with 1.\n",
       .groups = {{"Options"}, input_options()},
       .examples = "  ndcl check town.json plan.json\n"
                   "  ndcl check capa.txt plan.json --capacity 8000\n"},
      run};
}

}  // namespace ndcl::cli
