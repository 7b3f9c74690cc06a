#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ndcl::io {

/// The text, safe as the content or a quoted attribute of an XML or HTML element. What XML cannot hold at
/// all (most control characters, broken UTF-8) becomes U+FFFD, and is counted in `replaced`.
[[nodiscard]] std::string xml_text(std::string_view text, std::size_t* replaced = nullptr);

/// The same without entities, for a library that writes the XML.
[[nodiscard]] std::string xml_characters(std::string_view text, std::size_t* replaced);

}  // namespace ndcl::io
