#pragma once

// An instance's `sizes` and `radial`, as JSON, GeoJSON and GraphML hold them.

#include <string>
#include <vector>

#include "io/formats/json/json_document.hpp"

namespace ndcl::io {

[[nodiscard]] std::vector<Size> read_json_sizes(const JsonValue& list, const Place& file);
[[nodiscard]] bool read_radial(const Field& field, const Place& file);

/// The list on one line.
[[nodiscard]] std::string sizes_as_json(const std::vector<Size>& sizes);

}  // namespace ndcl::io
