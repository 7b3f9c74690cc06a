#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "io/file_kind.hpp"
#include "io/formats.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// Enough of a file to hold its first line's sign, and the separators below a title.
constexpr std::size_t sample_size = 1024;

std::optional<Format> format_of_extension(const std::string& name) {
  constexpr std::array<std::pair<std::string_view, Format>, 10> known{{{".json", Format::json},
                                                                       {".geojson", Format::geojson},
                                                                       {".geojsonl", Format::geojson},
                                                                       {".geojsons", Format::geojson},
                                                                       {".ndjson", Format::geojson},
                                                                       {".graphml", Format::graphml},
                                                                       {".csv", Format::csv},
                                                                       {".tsv", Format::csv},
                                                                       {".stp", Format::stp},
                                                                       {".gr", Format::stp}}};
  std::filesystem::path path = to_lower(name);
  const std::string extension = (path.extension() == ".gz" ? path.stem() : path).extension();
  const auto* found = std::ranges::find(known, extension, [](const auto& entry) { return entry.first; });
  return found == known.end() ? std::nullopt : std::optional(found->second);
}

/// Looks for `"type": "Feature..."`, or a geometry's type, among the members of the outermost object.
bool has_geojson_type(std::string_view text) {
  if (text.find("pe\"") == std::string_view::npos) return false;  // Quotes are too common to search by.
  std::ptrdiff_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '{' || text[i] == '[') ++depth;
    if (text[i] == '}' || text[i] == ']') --depth;
    if (text[i] != '"') continue;
    if (depth == 1 && text.substr(i).starts_with("\"type\"")) {
      const std::size_t start = text.find_first_not_of(" \t\r\n:\"", i + 6);
      const std::string value = to_lower(text.substr(std::min(start, text.size()), sample_size));
      for (const std::string_view type :
           {"feature", "point", "linestring", "multi", "polygon", "geometryc"}) {
        if (value.starts_with(type)) return true;
      }
    }
    for (++i; i < text.size() && text[i] != '"'; ++i) i += text[i] == '\\' ? 1 : 0;
  }
  return false;
}

/// The first line that is neither blank nor a comment, in lower case.
std::string first_line(std::string_view text) {
  while (!(text = trim(text)).empty()) {
    const std::string_view start = text.substr(0, sample_size);  // A whole file may be one line.
    if (!start.starts_with('#')) return to_lower(start.substr(0, start.find_first_of("\r\n")));
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
  }
  return {};
}

void refuse_foreign_json(const Source& source) {
  const std::string_view start = std::string_view(source.text).substr(0, sample_size);
  const auto has = [&](std::string_view sign) { return start.find(sign) != std::string_view::npos; };
  if (has("\"nodes\"") && !has("\"elements\"")) return;
  for (const auto& [sign, what] : {std::pair{"\"Topology\"", "TopoJSON"}, {"\"esriGeometry", "Esri JSON"}}) {
    if (has(sign))
      Place{source.name}.fail("is " + std::string(what) + ", which ndcl does not read; export it as GeoJSON");
  }
  if (has("\"osm3s\""))
    Place{source.name}.fail("is Overpass JSON, which ndcl does not read; ask for [out:xml]");
}

}  // namespace

Format detect_format(const Source& source) {
  const std::optional<Format> named = format_of_extension(source.name);
  const std::string line = first_line(source.text);
  if (line.starts_with('\x1E')) return Format::geojson;  // The record separator of a sequence.
  if (line.starts_with('{')) {
    if (has_geojson_type(source.text)) return Format::geojson;
    refuse_foreign_json(source);
    const bool is_ours = named != Format::geojson || source.text.find("\"nodes\"") != std::string::npos;
    return is_ours ? Format::json : Format::geojson;
  }
  if (line.starts_with("33d32945")) return Format::stp;
  if (named == Format::csv) return Format::csv;  // A title above the header may look like anything.
  if (line.starts_with('<')) return Format::graphml;
  if (line.starts_with("section")) return Format::stp;
  // Some programs give these endings to tab-separated text.
  const bool has_tabs = line.find('\t') != std::string::npos;
  if (const auto what = has_tabs ? std::nullopt : unsupported_by_name(source.name))
    Place{source.name}.fail(*what);
  if (named) return *named;
  if (line.starts_with('[')) return Format::json;
  const bool is_counts = !line.empty() && line.find_first_not_of("0123456789 \t") == std::string::npos;
  if (is_counts || line.starts_with("file:")) return Format::orlib;
  if (std::string_view(source.text).substr(0, sample_size).find_first_of(",;\t") != std::string::npos)
    return Format::csv;
  Place{source.name}.fail("starts with " + quote(line) +
                          ", which is not JSON, GeoJSON, CSV, GraphML, OR-Library or SteinLib; see --format");
}

}  // namespace ndcl::io
