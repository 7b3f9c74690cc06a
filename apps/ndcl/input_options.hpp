#pragma once

// The options that work wherever an instance is read.

#include "arguments.hpp"
#include "ndcl/io.hpp"

namespace ndcl::cli {

[[nodiscard]] OptionGroup input_options();
[[nodiscard]] ReadOptions read_options(const Arguments& arguments, MessageHandler on_message);

/// The instance's files, and those that the options name. Throws UsageError if more than one is "-".
std::vector<std::filesystem::path> files_read(const Arguments& arguments,
                                              std::vector<std::filesystem::path> instance);

}  // namespace ndcl::cli
