#include <algorithm>
#include <cmath>
#include <system_error>

#include "io/columns.hpp"
#include "io/formats.hpp"
#include "io/formats/planner.hpp"
#include "io/paths.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace io {
namespace {

void require_amount(std::string_view name, std::optional<double> value, double most) {
  if (!value || (*value >= 0 && *value <= most)) return;
  throw InputError(std::string(name) + " is " + number_text(*value) + ", but it must be from 0 to " +
                   number_text(most));
}

void validate_options(const ReadOptions& options) {
  require_amount("the capacity", options.capacity, unlimited);
  require_amount("the fixed cost per length", options.fixed_cost_per_length, limits::max_magnitude);
  require_amount("the unit cost per length", options.unit_cost_per_length, limits::max_magnitude);
  require_amount("the snap distance", options.snap, limits::max_magnitude);
  if (const char mark = options.decimal_mark.value_or('.'); mark != '.' && mark != ',') {
    throw InputError("the decimal mark is " + quote({&mark, 1}) + ", but it must be '.' or ','");
  }
  for (const auto& [field, column] : options.columns) {
    if (find_field(field)) continue;
    std::string fields;
    for (std::size_t i = 0; i < field_count; ++i) (fields += ' ') += field_name(static_cast<FieldId>(i));
    throw InputError("a column is given for " + quote(field) + ", but the fields are:" + fields);
  }
}

/// A mistyped column would leave its field at the default without a word.
void warn_of_absent_columns(std::span<const Source> sources, const ReadOptions& options) {
  for (const auto& [field, column] : options.columns) {
    const std::string folded = fold_name(column);
    const auto holds_it = [&](const Source& source) {
      return fold_name(source.text).find(folded) != std::string::npos;
    };
    // Other letters may be escaped in the file, where this search would miss them.
    const bool is_ascii = std::ranges::all_of(folded, [](char letter) { return (letter & 0x80) == 0; });
    if (!is_ascii || std::ranges::any_of(sources, holds_it)) continue;
    report(options.on_message, Severity::warning,
           "no input has the column " + quote(column) + " that is to hold " + printable(field));
  }
}

Format common_format(std::span<const Source> sources, const ReadOptions& options) {
  const bool is_given = options.format != Format::automatic;
  const Format format = is_given ? options.format : detect_format(sources.front());
  for (const Source& source : sources.subspan(1)) {
    const bool combines = format == Format::csv || format == Format::geojson;
    if (combines && (is_given || detect_format(source) == format)) continue;
    Place{source.name}.fail("cannot be read together with " + sources.front().name +
                            ": only CSV tables, or GeoJSON layers, combine into one instance");
  }
  return format;
}

Instance read_as(Format format, std::span<const Source> sources, const ReadOptions& options) {
  switch (format) {
    case Format::orlib:
      return read_orlib(sources.front(), options);
    case Format::stp:
      return read_stp(sources.front(), options);
    case Format::csv:
      return read_csv(sources, options);
    case Format::geojson:
      return read_geojson(sources, options);
    case Format::graphml:
      return read_graphml(sources.front(), options);
    case Format::json:
    case Format::automatic:
      break;
  }
  return read_json(sources.front(), options);
}

/// The file's name; or for a folder of tables, the folder's.
std::string default_name(const std::filesystem::path& path) {
  if (path == "-") return {};
  std::error_code error;
  std::string stem = path.stem().native();
  const bool is_table = equals_ignoring_case(stem, "nodes") || equals_ignoring_case(stem, "arcs");
  if (!is_table) return stem;
  return std::filesystem::absolute(path, error).lexically_normal().parent_path().filename().native();
}

}  // namespace

Instance read_sources(std::span<const Source> sources, const ReadOptions& options) {
  if (sources.empty()) throw InputError("no instance file is given");
  warn_of_absent_columns(sources, options);
  Instance instance = read_as(common_format(sources, options), sources, options);
  if (options.max_sites) instance.max_sites = options.max_sites;
  for (Node& node : instance.nodes) {
    if (node.site && options.capacity) node.site->capacity = *options.capacity;
  }
  try {
    validate(instance);
  } catch (const InputError& error) {
    Place{sources.front().name}.fail(error.what());
  }
  return instance;
}

}  // namespace io

Instance read_instance(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  io::validate_options(options);
  const std::vector<std::filesystem::path> files = io::input_files(paths);
  std::vector<io::Source> sources;
  sources.reserve(files.size());
  for (const std::filesystem::path& file : files) sources.push_back(io::load_source(file, options));
  Instance instance = io::read_sources(sources, options);
  if (instance.name.empty()) instance.name = io::default_name(files.front());
  return instance;
}

Instance read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  return read_instance(std::vector{path}, options);
}

}  // namespace ndcl
