#include <algorithm>
#include <csignal>
#include <new>
#include <system_error>

#include "commands.hpp"
#include "format.hpp"
#include "ndcl/error.hpp"
#include "ndcl/version.hpp"

namespace ndcl::cli {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Usage: ndcl COMMAND [arguments]\n\n"
      "Network design with capacitated facility location: which sites to open and which arcs to build,\n"
      "so that every demand is met at the least cost.\n\nCommands:\n";
  for (const Command& command : commands) {
    text +=
        "  " + align_left(std::string(command.syntax.name), 10) + std::string(command.syntax.purpose) + '\n';
  }
  return text +
         "\n`ndcl COMMAND --help` lists a command's options, and `ndcl --version` prints the version.\n\n"
         "Examples:\n"
         "  ndcl generate --nodes 50 -o town.json\n"
         "  ndcl solve town.json -o plan.json -o plan.html\n"
         "  ndcl check town.json plan.json\n\n"
         "Exit status: 0 success, 1 failure or a rejected solution, 2 bad usage or input, 3 infeasible,\n"
         "4 stopped before any design.\n";
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::string names;
  for (const Command& command : commands) {
    if (command.syntax.name == name) return command;
    (names += ' ') += command.syntax.name;
  }
  throw UsageError('"' + name + "\" is not a command; the commands are:" + names);
}

Exit run_command(const Command& command, std::span<char* const> words, Console& console) {
  try {
    const Arguments arguments(command.syntax, words);
    if (!arguments.has("help")) return command.run(arguments, console);
  } catch (const UsageError& error) {
    throw UsageError(error.what() + (" (see `ndcl " + std::string(command.syntax.name) + " --help`)"));
  }
  print(help_text(command.syntax));
  return Exit::success;
}

Exit dispatch(std::span<char* const> words, Console& console) {
  const std::vector commands{solve_command(), check_command(), convert_command(), generate_command(),
                             study_command()};
  if (words.empty()) {
    console.write(overview(commands));
    return Exit::bad_input;
  }
  const std::string first = words.front();
  if (first == "--version") {
    print("ndcl " + std::string(version()) + '\n');
  } else if (first == "--help" || first == "-h" || first == "help") {
    print(words.size() > 1 ? help_text(find_command(commands, words[1]).syntax) : overview(commands));
  } else {
    return run_command(find_command(commands, first), words.subspan(1), console);
  }
  return Exit::success;
}

Exit run(std::span<char* const> words) {
  Console console;
  try {
    return dispatch(words, console);
  } catch (const UsageError& error) {
    console.tell("error", error.what());
    return Exit::bad_input;
  } catch (const InputError& error) {
    console.tell("error", error.what());
    return Exit::bad_input;
  } catch (const OutputError& error) {
    console.tell("error", error.what());
  } catch (const std::bad_alloc&) {
    console.write("ndcl: error: out of memory\n");  // This takes no memory to say.
  } catch (const std::system_error& error) {
    console.tell("error", std::string("the system is short of memory or threads: ") + error.what());
  } catch (const std::exception& error) {
    console.tell("internal error", error.what());
  }
  return Exit::failure;
}

}  // namespace
}  // namespace ndcl::cli

int main(int argc, char** argv) {
  // A closed pipe and a limit on file sizes become errors that we can report, instead of a silent death.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  return static_cast<int>(ndcl::cli::run({argv + std::min(argc, 1), argv + argc}));
}
