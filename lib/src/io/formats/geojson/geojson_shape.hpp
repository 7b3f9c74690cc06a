#pragma once

#include <string>

#include "io/formats/json/json_document.hpp"
#include "io/geometry/shape.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// `geometry` may be null.
[[nodiscard]] Shape read_shape(const JsonValue* geometry, const Place& place);

/// The object's `crs` as GDAL writes it, or in the older form with an EPSG code, or as a bare name; or empty.
[[nodiscard]] std::string crs_of(const JsonValue& object, const Place& place);

/// Empty unless the object has such a member, and it is text.
[[nodiscard]] std::string_view string_member(const JsonValue& object, std::string_view name);

}  // namespace ndcl::io
