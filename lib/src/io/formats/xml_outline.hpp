#pragma once

// Quick looks at XML text that build nothing.

#include <string_view>

#include "io/source.hpp"

namespace ndcl::io {

/// The name of the first element, without a namespace prefix; or empty if the text does not start as XML.
[[nodiscard]] std::string_view xml_root_name(std::string_view text);

/// The encoding that the first line declares, or empty.
[[nodiscard]] std::string_view xml_encoding(std::string_view text);

/// Throws InputError if the nesting, or the number of nodes, edges, placemarks or rows, is beyond the limits.
/// Parsing the text first could take more memory than there is.
void refuse_oversized_xml(std::string_view text, const Place& file);

}  // namespace ndcl::io
