#pragma once

// Quick looks at JSON text that build nothing.

#include <string_view>

#include "io/source.hpp"

namespace ndcl::io {

/// Whether a second object follows the first.
[[nodiscard]] bool is_json_sequence(std::string_view text);

/// Throws InputError for a list, or a number of nodes, beyond the limits. Parsing them first could take more
/// memory than there is.
void refuse_oversized_json(const Source& source);

}  // namespace ndcl::io
