// Tells a user's own data from an earlier output of ndcl.

#include <algorithm>
#include <system_error>

#include "io/file_bytes.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/paths.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace io {
namespace {

bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(
      parts, [&](std::string_view part) { return text.find(part) != std::string_view::npos; });
}

/// Spreadsheets and libraries name themselves in what they save. GDAL, which writes ours, does not.
bool is_users_workbook(RawFile& file) {
  Members members = unzip(file, {});
  const std::string& sheets = members["xl/workbook.xml"];
  const std::string& about = members["docProps/app.xml"];
  return about.empty() || contains_any(about, {"<Application"}) ||
         !contains_any(sheets, {"name=\"nodes\""}) || !contains_any(sheets, {"name=\"arcs\""});
}

/// Our list of arcs spells out `two_way` in each row, after its ends.
bool is_users_table(std::string_view arcs) {
  if (arcs == "from,to\n") return false;
  const std::string_view header = arcs.substr(0, arcs.find('\n'));
  return !(header.starts_with("from,to,") || header.starts_with("id,from,to,")) ||
         !contains_any(header, {",two_way"}) || !contains_any(arcs, {",true", ",false"});
}

bool is_users_text(std::string_view text) {
  for (const std::string_view our_start :
       {"{\"format_version\": ", R"({"type": "FeatureCollection", "format_version": )",
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
        "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n  <"}) {
    if (text.starts_with(our_start)) return false;
  }
  return contains_any(to_lower(text),
                      {"\"nodes\"", "\"features\"", "\"geometry\"", "\"coordinates\"", "graphml"});
}

bool is_users(const std::filesystem::path& path, bool is_table) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  try {
    RawFile file{name_of_file(path), {}, load_bytes(path, {})};
    const FileKind kind = file_kind(file.bytes);
    if (kind == FileKind::geopackage) return !contains_any(file.bytes, {geopackage_signature});
    if (kind == FileKind::zip) return is_users_workbook(file);
    if (kind != FileKind::text) return true;
    const Source source = decode_source(file.name, std::move(file.bytes), {});
    return is_table ? is_users_table(source.text) : is_users_text(source.text);
  } catch (const InputError&) {
    return false;  // What cannot be read is no input.
  }
}

}  // namespace
}  // namespace io

bool looks_like_input(const std::filesystem::path& output) {
  using io::OutputFormat;
  std::error_code error;
  io::OutputTarget target;
  try {
    target = io::output_target(output);
  } catch (const InputError&) {
    return std::filesystem::is_regular_file(output, error);  // Such as a shapefile, which is never written.
  }
  if (target.format == OutputFormat::html || target.format == OutputFormat::svg ||
      target.format == OutputFormat::lp)
    return false;
  if (target.format != OutputFormat::csv) return io::is_users(output, false);
  // "homes.csv" stands for two other files, so one of that very name is not ours.
  if (std::filesystem::is_regular_file(output, error)) return std::filesystem::file_size(output, error) > 0;
  const std::filesystem::path& arcs = target.files.back();
  return io::is_users(std::filesystem::exists(arcs, error) ? arcs : target.files.front(), true);
}

}  // namespace ndcl
