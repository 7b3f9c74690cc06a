#pragma once

// What a file is, by its first bytes and failing that by its name.

#include <optional>
#include <string>
#include <string_view>

namespace ndcl::io {

/// `text` is anything else. `detect_format` tells its formats apart.
enum class FileKind { text, gzip, zip, geopackage, shapefile, flatgeobuf, kml, osm_xml, osm_pbf };

[[nodiscard]] FileKind file_kind(std::string_view bytes);

[[nodiscard]] inline bool is_binary(FileKind kind) {
  return kind != FileKind::text && kind != FileKind::kml && kind != FileKind::osm_xml;
}

/// "a GeoPackage".
[[nodiscard]] std::string_view describe_kind(FileKind kind);

/// For a format that is known but not read: what it is, and what to do.
[[nodiscard]] std::optional<std::string> unsupported_by_content(std::string_view bytes);
[[nodiscard]] std::optional<std::string> unsupported_by_name(std::string_view name);

}  // namespace ndcl::io
