#pragma once

#include <string>

#include "io/read_context.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

/// Warns where a valid instance is probably not the one that its files were meant to give. `file` is the
/// first.
void warn_of_implausible(const Instance& instance, const std::string& file, ReadContext& context);

}  // namespace ndcl::io
