#pragma once

#include <string>
#include <string_view>

namespace ndcl {

/// An id or a name with what could steer a terminal escaped: control characters, the marks that reorder text,
/// and bytes that are not UTF-8. Applying it again changes nothing. Messages are so already.
[[nodiscard]] std::string printable(std::string_view text);

}  // namespace ndcl
