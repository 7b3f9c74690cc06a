#pragma once

// The options that work wherever an instance is read.

#include "arguments.hpp"
#include "ndcl/io.hpp"

namespace ndcl::cli {

[[nodiscard]] OptionGroup input_options();
[[nodiscard]] ReadOptions read_options(const Arguments& arguments, MessageHandler on_message);

/// Throws UsageError if more than one of the inputs is "-".
void require_one_standard_input(const std::vector<std::filesystem::path>& inputs);

}  // namespace ndcl::cli
