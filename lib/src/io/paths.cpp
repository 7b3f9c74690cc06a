#include "io/paths.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <system_error>
#include <utility>

#include "io/file_kind.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> table_pair(const fs::path& path) {
  const std::string stem = (path.parent_path() / path.stem()).native();
  return {stem + "-nodes.csv", stem + "-arcs.csv"};
}

bool stands_for_pair(const fs::path& path) {
  std::error_code error;
  return equals_ignoring_case(path.extension().native(), ".csv") && !fs::exists(path, error) &&
         fs::exists(table_pair(path).front(), error);
}

}  // namespace

fs::path find_ignoring_case(const fs::path& folder, std::string_view name) {
  std::error_code error;
  if (fs::exists(folder / name, error)) return folder / name;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end; entry != end;
       entry.increment(error)) {
    if (equals_ignoring_case(entry->path().filename().native(), name))
      return folder / entry->path().filename();
  }
  return folder / name;
}

std::vector<fs::path> input_files(const std::vector<fs::path>& paths) {
  std::vector<fs::path> files;
  for (const fs::path& path : paths) {
    std::error_code error;
    if (path != "-" && fs::is_directory(path, error)) {
      if (!fs::exists(find_ignoring_case(path, "nodes.csv"), error)) {
        throw InputError(printable(path.native()) + ": " +
                         unsupported_by_name(path.native())
                             .value_or("is a folder without nodes.csv; to read layers, give their files"));
      }
      files.push_back(find_ignoring_case(path, "nodes.csv"));
      files.push_back(find_ignoring_case(path, "arcs.csv"));
    } else if (stands_for_pair(path)) {
      std::ranges::move(table_pair(path), std::back_inserter(files));
    } else {
      files.push_back(path);
    }
  }
  return files;
}

std::string layer_name_of(const fs::path& file) {
  fs::path name = file.filename();
  if (equals_ignoring_case(name.extension().native(), ".gz")) name = name.stem();
  name = name.stem();
  return is_one_of(name.extension().native(), {".osm", ".shp", ".gpkg", ".geojson"}) ? name.stem() : name;
}

OutputTarget output_target(const fs::path& path) {
  constexpr std::array<std::pair<std::string_view, OutputFormat>, 9> known{
      {{".json", OutputFormat::json},
       {".geojson", OutputFormat::geojson},
       {".graphml", OutputFormat::graphml},
       {".gpkg", OutputFormat::geopackage},
       {".xlsx", OutputFormat::workbook},
       {".html", OutputFormat::html},
       {".htm", OutputFormat::html},
       {".svg", OutputFormat::svg},
       {".lp", OutputFormat::lp}}};
  const std::string extension = to_lower(path.extension().native());
  for (const auto& [ending, format] : known) {
    if (extension == ending) return {format, {path}};
  }
  if (extension == ".csv") return {OutputFormat::csv, table_pair(path)};
  std::error_code error;
  const fs::file_status status = fs::status(path, error);
  if (path.native().ends_with('/') || fs::is_directory(status)) {
    return {OutputFormat::csv, {path / "nodes.csv", path / "arcs.csv"}, path};
  }
  if (fs::is_other(status)) return {OutputFormat::json, {path}};  // A device or a pipe has no extension.
  throw InputError(
      printable(path.native()) +
      ": an output must end in .json, .geojson, .gpkg, .xlsx, .graphml, .csv, .html, .svg or .lp, "
      "or in / for a folder of tables");
}

}  // namespace ndcl::io
