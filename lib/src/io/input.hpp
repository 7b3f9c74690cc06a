#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

#include "io/file_kind.hpp"
#include "io/read_context.hpp"
#include "io/source.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

/// A zip archive's files by their paths, but for the folders and for what macOS adds.
using Members = std::map<std::string, std::string>;

/// A file before it is parsed.
struct RawFile {
  std::string name{};  ///< For messages.
  std::string stem{};
  std::string bytes{};
  std::map<std::string, std::string> companions{};  ///< By their endings: ".dbf".
  std::filesystem::path path_with_log{};            ///< Absolute; for a GeoPackage that a GIS has open.
  FileKind kind = FileKind::text;                   ///< `zip` is left for a workbook.
  Members members{};                                ///< Of a workbook.
};

struct LoadedFile {
  std::filesystem::path path{};
  std::vector<RawFile> parts{};  ///< Only an archive has more than one.
};

/// A text file, or one of the sheets or layers of another file.
struct Input {
  Source source{};  ///< For a layer, only the name.
  LayerName layer{};
  std::optional<Table> table{};
  bool is_from_workbook = false;  ///< The text is a sheet as CSV.
  std::string crs{};              ///< For a sheet, from the .prj file beside it.
};

/// Loads a file, unpacks it, and decodes its text. The path "-" is standard input.
[[nodiscard]] LoadedFile load_file(const std::filesystem::path& path, const ReadOptions& options);

[[nodiscard]] std::vector<Input> inputs_of(LoadedFile file, ReadContext& context);

}  // namespace ndcl::io
