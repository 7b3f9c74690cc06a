#pragma once

#include "arguments.hpp"
#include "console.hpp"

namespace ndcl::cli {

enum class Exit {
  success = 0,
  failure = 1,  ///< An internal error, an output that could not be written, or a rejected solution.
  bad_input = 2,
  infeasible = 3,
  no_design = 4,
};

struct Command {
  Syntax syntax{};
  Exit (*run)(const Arguments&, Console&) = nullptr;
};

[[nodiscard]] Command solve_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command convert_command();
[[nodiscard]] Command generate_command();
[[nodiscard]] Command study_command();

}  // namespace ndcl::cli
