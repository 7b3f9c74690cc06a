#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "io/read_context.hpp"
#include "io/source.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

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
