#include <algorithm>
#include <deque>
#include <system_error>

#include "io/file_bytes.hpp"
#include "io/formats.hpp"
#include "io/formats/csv/csv_table.hpp"
#include "io/formats/csv/released_tables.hpp"
#include "io/formats/planner.hpp"
#include "io/formats/sheets.hpp"
#include "io/geometry/additions.hpp"
#include "io/geometry/join_layers.hpp"
#include "io/input.hpp"
#include "io/paths.hpp"
#include "io/plausibility.hpp"
#include "io/price_list.hpp"
#include "io/report/bill_tables.hpp"
#include "io/tally/tally_files.hpp"
#include "io/values.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace io {
namespace {

/// A GeoJSON file, or rows.
struct Part {
  const Input* geojson = nullptr;
  Rows rows{};
};

Instance join_parts(std::vector<Part> parts, ReadContext& context) {
  const auto is_layer = [&](const Part& part) {
    return part.geojson || has_geometry(part.rows, context.options);
  };
  if (std::ranges::none_of(parts, is_layer)) {
    std::vector<Rows> sheets(parts.size());
    std::ranges::transform(parts, sheets.begin(), [](Part& part) { return std::move(part.rows); });
    return read_lists(sheets, context);
  }
  Features features;
  for (const Part& part : parts) {
    if (part.geojson != nullptr) {
      read_geojson(part.geojson->source, part.geojson->layer, context, features);
    } else {
      read_layer(part.rows, context, features);
    }
  }
  return join_layers(std::move(features), context);
}

/// One of several sheets may be the price list.
Instance combine(std::vector<Part> parts, ReadContext& context) {
  const auto has_prices = [&](const Part& part) { return is_price_list(part.rows, context.options); };
  const auto list = std::ranges::find_if(parts, has_prices);
  if (list == parts.end() || parts.size() == 1) return join_parts(std::move(parts), context);
  if (const auto second = std::find_if(list + 1, parts.end(), has_prices);
      second != parts.end() && !context.options.sizes)
    Place{second->rows.file}.fail("is a second price list, after " + std::string(list->rows.file) +
                                  "; keep one");
  std::vector<Size> sizes;
  if (!context.options.sizes) sizes = read_price_list(list->rows);
  std::erase_if(parts, has_prices);
  if (parts.empty()) throw InputError("only price lists are given, and no network");
  Instance instance = join_parts(std::move(parts), context);
  if (!sizes.empty()) instance.sizes = std::move(sizes);
  return instance;
}

/// Layers and sheets of other files count as CSV here: they are rows, and they combine.
Format format_of(const Input& input, const ReadOptions& options) {
  if (input.table || input.is_from_workbook) return Format::csv;
  return options.format != Format::automatic ? options.format : detect_format(input.source);
}

Instance read_together(std::span<const Input> inputs, std::span<const Format> formats, ReadContext& context) {
  std::deque<CsvTable> tables;
  std::vector<const CsvTable*> all_tables;
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const Input& input = inputs[index];
    if (formats[index] != Format::csv && formats[index] != Format::geojson) {
      Place{inputs[std::max<std::size_t>(index, 1)].source.name}.fail(
          "cannot be read together with " + inputs.front().source.name +
          ": only sheets and layers combine into one instance");
    }
    if (formats[index] != Format::csv || input.table) continue;
    all_tables.push_back(
        &tables.emplace_back(input.source, input.is_from_workbook, CsvTable::Purpose::network, context));
  }
  std::vector<Part> parts(inputs.size());
  for (std::size_t index = 0, table = 0; index < inputs.size(); ++index) {
    const Input& input = inputs[index];
    Rows& rows = parts[index].rows;
    if (formats[index] == Format::geojson) {
      parts[index].geojson = &input;
    } else if (input.table) {
      rows = rows_of(*input.table, {input.source.name, "feature", 1}, context.options);
    } else {
      rows = tables[table++].rows(all_tables);
      rows.crs = input.crs;
    }
    rows.layer = input.layer;
    rows.predates_prizes = formats[index] == Format::csv && !input.is_from_workbook &&
                           std::ranges::any_of(inputs, [&](const Input& arcs) {
                             return has_prize_of_version_1(input.source.text, arcs.source.text);
                           });
  }
  return combine(std::move(parts), context);
}

Instance read_inputs(std::span<const Input> inputs, ReadContext& context) {
  if (inputs.empty()) throw InputError("no instance file is given");
  std::vector<Format> formats;
  for (const Input& input : inputs) formats.push_back(format_of(input, context.options));
  if (inputs.size() == 1) {
    const Source& source = inputs.front().source;
    if (formats.front() == Format::json) return read_json(source, context);
    if (formats.front() == Format::orlib) return read_orlib(source, context.options);
    if (formats.front() == Format::stp) return read_stp(source, context.options);
    if (formats.front() == Format::graphml) return read_graphml(source, context);
  }
  return read_together(inputs, formats, context);
}

/// A workbook or a GeoPackage often holds other tables too.
std::vector<Input> network_inputs(LoadedFile file, ReadContext& context) {
  const bool is_lookup_too = std::ranges::count(context.options.lookups, file.path) > 0;
  std::vector<Input> inputs = inputs_of(std::move(file), context);
  const auto is_aside = [&](const Input& input) {
    if (input.is_from_workbook)
      return !CsvTable::has_header(input.source, CsvTable::Purpose::network, context.options);
    if (!input.table || !input.table->geometry.empty() || input.table->columns.empty()) return false;
    std::vector<std::string> columns;
    for (const Table::Column& column : input.table->columns) columns.push_back(column.name);
    return !sheet_layout(columns, context.options).is_network();
  };
  if (std::ranges::all_of(inputs, is_aside)) return inputs;  // The reader says what the first one lacks.
  std::erase_if(inputs, [&](const Input& input) {
    if (!is_aside(input)) return false;
    const std::string text =
        input.source.name + R"( is left out, as it has no "id", no "from" and "to", and no coordinates)";
    const bool has_fields = input.is_from_workbook &&
                            CsvTable::has_header(input.source, CsvTable::Purpose::lookup, context.options);
    if (!is_lookup_too && !is_bill_sheet(input.source.text))
      report(context.options.on_message, has_fields ? Severity::warning : Severity::note, text);
    return true;
  });
  return inputs;
}

void load_lookups(ReadContext& context) {
  constexpr auto purpose = CsvTable::Purpose::lookup;
  for (const std::filesystem::path& path : context.options.lookups) {
    const std::vector<Input> inputs = inputs_of(load_file(path, context.options), context);
    bool has_table = false;
    for (const Input& input : inputs) {
      // A workbook may hold the prices beside other sheets.
      if (input.table || (inputs.size() > 1 && !CsvTable::has_header(input.source, purpose, context.options)))
        continue;
      context.rules.add_lookup(CsvTable(input.source, input.is_from_workbook, purpose, context).rows({}));
      has_table = true;
    }
    if (!has_table)
      Place{printable(path.native())}.fail("a lookup must be a CSV table or a workbook's sheet of fields");
  }
}

/// A workbook or a GeoPackage may hold the price list beside other tables.
std::vector<Size> load_sizes(const std::filesystem::path& path, const ReadOptions& options) {
  constexpr auto purpose = CsvTable::Purpose::sizes;
  // What the options say of the network's columns does not go for these.
  ReadContext context({.decimal_mark = options.decimal_mark,
                       .on_message = options.on_message,
                       .on_checkpoint = options.on_checkpoint});
  const std::vector<Input> inputs = inputs_of(load_file(path, context.options), context);
  for (const Input& input : inputs) {
    std::optional<CsvTable> sheet;
    if (!input.table) {
      if (inputs.size() > 1 && !CsvTable::has_header(input.source, purpose, context.options)) continue;
      sheet.emplace(input.source, input.is_from_workbook, purpose, context);
    }
    const Rows rows = input.table ? rows_of(*input.table, {input.source.name, "feature", 1}, context.options)
                                  : sheet->rows({});
    if (inputs.size() == 1 || is_price_list(rows, context.options)) return read_price_list(rows);
  }
  Place{name_of_file(path)}.fail(
      "no sheet is a price list, with the columns id, capacity and cost_per_length");
}

void make_customers_whole(Instance& instance, ReadContext& context) {
  bool has_optional = false;
  for (Node& node : instance.nodes) {
    if (node.penalty) node.prize = *node.penalty * node.demand;
    node.penalty.reset();
    has_optional = has_optional || node.prize;
  }
  if (!has_optional)
    context.warn("--whole-customers is not used: no customer has a penalty; for one feed each, say --radial");
}

/// Applies the options that work on any instance, validates it, and says what is suspect about it.
Instance finish(Instance instance, const std::string& file, ReadContext& context) {
  const ReadOptions& options = context.options;
  if (options.two_way) make_two_way(instance);
  if (options.connect) connect_pieces(instance, context);
  if (options.sites_every) add_candidate_sites(instance, *options.sites_every, context);
  if (options.max_sites) instance.max_sites = options.max_sites;
  if (options.sizes) instance.sizes = load_sizes(*options.sizes, options);
  if (options.radial) instance.radial = true;
  if (options.whole_customers) make_customers_whole(instance, context);
  for (Node& node : instance.nodes) {
    if (node.site && options.capacity) node.site->capacity = *options.capacity;
  }
  try {
    validate(instance);
  } catch (const InputError& error) {
    Place{file}.fail(error.what());
  }
  warn_of_columns(instance, context);
  context.rules.warn_of_misses(context);
  warn_of_implausible(instance, file, context);
  if (context.is_from_openstreetmap) instance.credit = "\u00A9 OpenStreetMap contributors";
  instance.warnings = std::move(context.warnings);
  return instance;
}

/// A folder stands for its two tables alone, and did so before there were sizes.
void warn_of_unread_price_list(const std::vector<std::filesystem::path>& paths,
                               const std::vector<std::filesystem::path>& files, ReadContext& context) {
  for (const std::filesystem::path& path : paths) {
    std::error_code error;
    const std::filesystem::path list = path / "sizes.csv";
    const auto is_the_list = [&](const std::filesystem::path& file) {
      return std::filesystem::equivalent(file, list, error);
    };
    if (!context.options.sizes && std::filesystem::exists(list, error) &&
        std::ranges::none_of(files, is_the_list))
      context.warn(name_of_file(list) +
                   " is not read with its folder; if it is the price list, give it with --sizes");
  }
}

/// The file's name; or for a folder of tables, the folder's.
std::string default_name(const std::filesystem::path& path) {
  if (path == "-") return {};
  std::error_code error;
  std::string stem = layer_name_of(path);
  if (!is_one_of(stem, {"nodes", "arcs"})) return stem;
  return std::filesystem::absolute(path, error).lexically_normal().parent_path().filename().native();
}

}  // namespace

Instance read_sources(std::span<const Source> sources, const ReadOptions& options) {
  ReadContext context(options);
  load_lookups(context);
  std::vector<Input> inputs;
  for (const Source& source : sources) inputs.push_back({source, {layer_name_of(source.name)}});
  Instance instance = read_inputs(inputs, context);
  return finish(std::move(instance), sources.front().name, context);
}

}  // namespace io

Instance read_instance(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  io::ReadContext context(options);
  io::load_lookups(context);
  const std::vector<std::filesystem::path> files = io::input_files(paths);
  io::warn_of_unread_price_list(paths, files, context);
  std::vector<io::LoadedFile> loaded;
  loaded.reserve(files.size());
  for (const std::filesystem::path& file : files) loaded.push_back(io::load_file(file, context.options));
  io::refuse_oversized_files(loaded, context.options);
  std::vector<io::Input> inputs;
  for (io::LoadedFile& file : loaded) {
    std::ranges::move(io::network_inputs(std::move(file), context), std::back_inserter(inputs));
  }
  Instance instance = io::read_inputs(inputs, context);
  inputs.clear();
  if (instance.name.empty()) instance.name = io::default_name(files.front());
  return io::finish(std::move(instance), io::name_of_file(files.front()), context);
}

Instance read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  return read_instance(std::vector{path}, options);
}

std::string read_text(const std::filesystem::path& path) {
  return io::load_source(path, {}).text;
}

Instance instance_from_json(std::string text) {
  const io::Source source = io::decode_source("JSON text", std::move(text), {});
  return io::read_sources({&source, 1}, {.format = Format::json});
}

Instance read_tables(const std::vector<Table>& tables, const ReadOptions& options) {
  if (tables.empty()) throw InputError("no table is given");
  io::ReadContext context(options);
  io::load_lookups(context);
  std::deque<std::string> names;
  std::vector<io::Part> parts;
  for (const Table& table : tables) {
    names.push_back(table.name.empty() ? "table " + std::to_string(names.size()) : printable(table.name));
    parts.push_back({.rows = io::rows_of(table, {names.back(), "row", 0}, context.options)});
  }
  return io::finish(io::combine(std::move(parts), context), names.front(), context);
}

}  // namespace ndcl
