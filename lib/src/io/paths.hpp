#pragma once

// Which files a path on the command line stands for.

#include <filesystem>
#include <string>
#include <vector>

namespace ndcl::io {

/// Replaces a folder by its two tables, and a missing `plan.csv` by the pair that writing it would make.
[[nodiscard]] std::vector<std::filesystem::path> input_files(const std::vector<std::filesystem::path>& paths);

/// The folder's file of this name, in whatever letter case it was saved; or the name as it is.
[[nodiscard]] std::filesystem::path find_ignoring_case(const std::filesystem::path& folder,
                                                       std::string_view name);

/// The file's stem, without the endings of compression either: "town" for "maps/town.osm.pbf".
[[nodiscard]] std::string layer_name_of(const std::filesystem::path& file);

enum class OutputFormat { json, geojson, graphml, csv, html, svg, lp, geopackage, workbook };

struct OutputTarget {
  OutputFormat format = OutputFormat::json;
  std::vector<std::filesystem::path> files{};  ///< One, or for CSV the nodes and then the arcs.
  std::filesystem::path folder{};              ///< To be made if it is missing; or empty.
};

/// Throws InputError if the path does not tell the format.
[[nodiscard]] OutputTarget output_target(const std::filesystem::path& path);

}  // namespace ndcl::io
