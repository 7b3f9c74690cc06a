#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "io/read_context.hpp"
#include "io/source.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

/// A file before it is decoded.
struct RawFile {
  std::string name{};  ///< For messages.
  std::string stem{};
  std::string bytes{};
  std::map<std::string, std::string> companions{};  ///< By their endings: ".dbf".
  std::filesystem::path path_with_log{};            ///< Absolute; for a GeoPackage that a GIS has open.
};

/// A text file, or one of the sheets or layers of another file.
struct Input {
  Source source{};  ///< For a layer, only the name.
  LayerName layer{};
  std::optional<Table> table{};
  bool is_from_workbook = false;  ///< The text is a sheet as CSV.
  std::string crs{};              ///< For a sheet, from the .prj file beside it.
};

/// Loads a file, unpacks it, and finds what it holds. The path "-" is standard input.
[[nodiscard]] std::vector<Input> load_inputs(const std::filesystem::path& path, ReadContext& context);

}  // namespace ndcl::io
