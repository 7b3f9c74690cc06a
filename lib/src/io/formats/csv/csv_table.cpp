#include "io/formats/csv/csv_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "io/price_list.hpp"
#include "io/tally/tally.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

constexpr std::size_t rows_searched_for_header = 30;
constexpr std::string_view mark_remedy = "say --decimal-mark , or --decimal-mark .";

/// How many known columns a row names; 0 unless they suffice for the table's purpose.
std::size_t header_score(std::span<const std::string> cells, CsvTable::Purpose purpose,
                         const ReadOptions& options) {
  if (purpose == CsvTable::Purpose::sizes) return count_price_list_columns(cells);
  if (purpose == CsvTable::Purpose::lookup) {
    return static_cast<std::size_t>(std::ranges::count_if(
        cells.subspan(1), [](const std::string& cell) { return read_header(cell).field.has_value(); }));
  }
  const SheetLayout layout = sheet_layout(cells, options);
  return layout.is_network() ? layout.known_columns : 0;
}

std::optional<CsvRows> find_header(const Source& source, CsvTable::Purpose purpose,
                                   const ReadOptions& options) {
  std::optional<CsvRows> header;
  std::size_t best = 0;
  for (const char separator : {',', ';', '\t', '|'}) {
    CsvRows row(source.text, separator);
    for (std::size_t tried = 0; tried < rows_searched_for_header && row.next(); ++tried) {
      const std::size_t score = header_score(row.cells(), purpose, options);
      if (score <= best) continue;
      best = score;
      header = row;
    }
  }
  return header;
}

CsvRows require_header(const Source& source, CsvTable::Purpose purpose, const ReadOptions& options) {
  if (std::optional<CsvRows> header = find_header(source, purpose, options)) return std::move(*header);
  const std::string_view text = trim(source.text);
  const std::string start = "; the file starts with " + quote(text.substr(0, text.find_first_of("\r\n")));
  if (purpose == CsvTable::Purpose::sizes)
    Place{source.name}.fail("no header names a price list's id, capacity and cost_per_length" + start);
  if (purpose == CsvTable::Purpose::lookup) {
    Place{source.name}.fail(
        "no header names a property of yours, and then a field such as demand or "
        "fixed_cost_per_length" +
        start);
  }
  Place{source.name}.fail(
      R"(no header names an "id" column (for nodes), "from" and "to" columns (for arcs), )"
      R"(or "longitude" and "latitude" or "WKT" (for a layer))" +
      start + ". --column FIELD=NAME reads other names");
}

/// A workbook stores a number as the shortest text, so "2.500" was typed as text.
bool is_stored_number(std::string_view cell) {
  const bool is_padded = cell.find('.') != std::string_view::npos && cell.ends_with('0') &&
                         cell.find_first_of("eE") == std::string_view::npos;
  return !is_padded && parse_plain_number(cell);
}

}  // namespace

CsvTable::CsvTable(const Source& source, bool is_from_workbook, Purpose purpose, ReadContext& context)
    : source_(&source),
      context_(&context),
      header_(require_header(source, purpose, context.options)),
      clues_(context.options) {
  const SheetLayout layout = sheet_layout(header_.cells(), context.options);
  const bool may_list_arcs = layout.lists_arcs || layout.wkt;
  const std::size_t limit = may_list_arcs ? limits::max_arcs : limits::max_nodes;
  const std::size_t rows = header_.count_rest(limits::max_nodes);
  require_at_most(rows, limit, may_list_arcs ? "arcs" : "nodes", {source.name});
  name_columns(layout);
  if (is_from_workbook) find_typed_columns();
  survey();
}

bool CsvTable::has_header(const Source& source, Purpose purpose, const ReadOptions& options) {
  return find_header(source, purpose, options).has_value();
}

void CsvTable::count(const Source& source, const ReadOptions& options, Tally& tally) {
  std::optional<CsvRows> row = find_header(source, Purpose::network, options);
  if (!row) return;
  const SheetLayout layout = sheet_layout(row->cells(), options);
  const std::size_t rows = row->count_rest(0);
  if (!layout.wkt) return layout.lists_arcs ? tally.add_arcs(rows) : tally.add_nodes(rows);
  require_at_most(rows, limits::max_arcs, "arcs", {source.name});
  const std::size_t column = *layout.wkt;
  for (; row->next(); tally.checkpoint().tick()) {
    const bool has_shape = column < row->cells().size() && looks_like_wkt(row->cells()[column]);
    if (has_shape) {
      const Shape shape = shape_or_nothing(parse_wkt, row->cells()[column]);
      tally.add_feature(shape);
      if (!layout.lists_arcs) tally.add_lines(shape);
    } else if (layout.lists_arcs) {
      tally.add_arcs(1);
    }
  }
}

void CsvTable::name_columns(const SheetLayout& layout) {
  if (header_.cells().size() > CsvRows::max_columns) {
    place_of(header_).fail("there are more than " + std::to_string(CsvRows::max_columns) + " columns");
  }
  if (header_.ends_within_quotes()) check_row(header_, false);
  Columns of_nodes(Columns::Of::nodes, context_->options);
  Columns of_arcs(Columns::Of::arcs, context_->options);
  const bool is_priced = !layout.lists_arcs && !layout.wkt && count_price_list_columns(header_.cells()) == 3;
  std::unordered_map<std::string, std::size_t> uses;
  for (const std::string& cell : header_.cells()) {
    std::string name(trim(cell));
    std::optional<FieldId> field = layout.lists_arcs ? of_arcs.field_of(name) : of_nodes.field_of(name);
    if (!field && (layout.wkt || !layout.has_ids)) field = of_arcs.field_of(name);
    if (is_priced && names_column("cost_per_length", name)) field = FieldId::fixed_cost_per_length;
    if (name.empty()) name = "column " + std::to_string(names_.size() + 1);
    for (std::size_t count = ++uses[name]; count > 1; count = ++uses[name]) {
      if (field) place_of(header_).fail("the column " + quote(name) + " is repeated");
      name += ' ' + std::to_string(count);
    }
    names_.push_back(std::move(name));
    headings_.push_back({!field                                       ? Content::users
                         : field == FieldId::x || field == FieldId::y ? Content::coordinate
                         : is_numeric(*field)                         ? Content::amount
                                                                      : Content::label});
  }
  if (layout.coordinates && !layout.has_x_and_y && !layout.lists_arcs) {
    headings_[layout.coordinates->x].content = headings_[layout.coordinates->y].content = Content::coordinate;
  }
}

void CsvTable::find_typed_columns() {
  for (Heading& heading : headings_) {
    heading.is_typed = heading.content == Content::amount || heading.content == Content::coordinate;
  }
  // Beside a "2.500", a "1.234" is probably text too.
  for (CsvRows row = header_; row.next();) {
    for (std::size_t column = 0; column < std::min(row.cells().size(), names_.size()); ++column) {
      const std::string& cell = row.cells()[column];
      if (is_stored_number(cell) || cell.find('.') == std::string::npos) continue;
      if (is_ambiguous_number(cell)) headings_[column].is_typed = false;
    }
  }
}

Field CsvTable::field_of(std::size_t column, const std::string& cell) const {
  const Heading& heading = headings_[column];
  if (heading.is_typed && is_stored_number(cell)) {
    return {names_[column], Field::Kind::number, {}, parse_plain_number(cell).value_or(0)};
  }
  const bool is_number = heading.content == Content::users && is_plain_numeral(cell);
  return {names_[column], is_number ? Field::Kind::literal : Field::Kind::text, cell};
}

/// Gathers the clues to the decimal mark, and finds a row that an unquoted separator has shifted.
void CsvTable::survey() {
  struct Width {
    std::size_t rows = 0;
    Place first{};
  };
  std::map<std::size_t, Width> widths;
  Checkpoint checkpoint(context_->options);
  for (CsvRows row = header_; row.next(); checkpoint.tick(), ++row_count_) {
    ++widths.try_emplace(std::max(row.cells().size(), names_.size()), Width{0, place_of(row)})
          .first->second.rows;
    for (std::size_t column = 0; column < std::min(row.cells().size(), names_.size()); ++column) {
      const std::string& cell = row.cells()[column];
      const bool is_amount = headings_[column].content == Content::amount;
      if (!is_amount && headings_[column].content != Content::coordinate) continue;
      if (field_of(column, cell).kind != Field::Kind::text) continue;
      (is_amount ? clues_.amounts : clues_.coordinates).add(cell);
      std::string& ambiguous = is_amount ? ambiguous_amount_ : ambiguous_coordinate_;
      if (!ambiguous.empty() || !is_ambiguous_number(cell)) continue;
      ambiguous = place_of(row).describe() + ": " + printable(names_[column]) + " is " + quote(cell);
    }
  }
  if (widths.size() < 2) return;
  context_->warn_once("long row", [&] {
    const auto& [cells, longest] = *widths.rbegin();
    return longest.first.describe() + ": the row has " + std::to_string(cells) +
           " cells, where others have " + std::to_string(widths.begin()->first) + and_more(longest.rows) +
           "; if a number in it holds the separator, its later cells are shifted: put it in quotes";
  });
}

DecimalMarks CsvTable::decimal_marks(std::span<const CsvTable* const> all) const {
  DecimalClues clues = clues_;
  for (const CsvTable* other : all) {
    if (other->header_.separator() != header_.separator()) continue;
    if (clues_.amounts.empty()) clues.amounts.add(other->clues_.amounts);
    if (clues_.coordinates.empty()) clues.coordinates.add(other->clues_.coordinates);
  }
  const DecimalMarks marks = clues.marks();
  // Between commas, "1.234" is the standard spelling. The record reader still refuses "1,234".
  if (context_->options.decimal_mark || (header_.separator() == ',' && !clues.amounts.comma)) return marks;
  for (const auto& [number, mark] :
       {std::pair{&ambiguous_amount_, marks.amounts}, {&ambiguous_coordinate_, marks.coordinates}}) {
    if (number->empty() || mark) continue;
    throw InputError(*number +
                     ", which is ambiguous: the mark may set off decimals or thousands, and the other "
                     "numbers do not tell; " +
                     std::string(mark_remedy));
  }
  if (!ambiguous_amount_.empty() && clues.amounts.empty()) {
    context_->warn_once("decimal mark", [&] {
      return ambiguous_amount_ + ", and is read with the decimal mark '" + marks.amounts.value_or('.') +
             "' only because the coordinates have it; " + std::string(mark_remedy);
    });
  }
  return marks;
}

void CsvTable::check_row(const CsvRows& row, bool others_are_full) const {
  const std::vector<std::string>& cells = row.cells();
  if (row.ends_within_quotes()) {
    place_of(row).fail("the quote before " + quote(cells.back()) + " is never closed");
  }
  for (std::size_t column = names_.size(); column < cells.size(); ++column) {
    if (cells[column].empty()) continue;
    place_of(row).fail(
        "cell " + std::to_string(column + 1) + ", " + quote(cells[column]) +
        ", lies beyond the header's last column; a value that holds the separator needs quotes");
  }
  if (others_are_full && cells.size() < names_.size() && !row.has_line_end()) {
    place_of(row).fail("the file seems cut off after " + quote(cells.back()) + ": the row has " +
                       std::to_string(cells.size()) + " of " + std::to_string(names_.size()) +
                       " cells, and no line end");
  }
}

void CsvTable::for_each(const Rows::Handler& use) const {
  Checkpoint checkpoint(context_->options);
  std::vector<Field> fields;
  std::size_t full_rows = 0;
  std::size_t short_rows = 0;
  for (CsvRows row = header_; row.next(); checkpoint.tick()) {
    // People who type a table leave out empty cells at the end, but hardly in the last row alone.
    check_row(row, full_rows > 1 && short_rows == 0);
    ++(row.cells().size() < names_.size() ? short_rows : full_rows);
    fields.clear();
    for (std::size_t column = 0; column < std::min(row.cells().size(), names_.size()); ++column) {
      if (!row.cells()[column].empty()) fields.push_back(field_of(column, row.cells()[column]));
    }
    use(fields, {}, place_of(row));
  }
}

Rows CsvTable::rows(std::span<const CsvTable* const> all) const {
  return {.file = source_->name,
          .columns = names_,
          .count = row_count_,
          .marks = decimal_marks(all),
          .for_each = [this](const Rows::Handler& use) { for_each(use); }};
}

}  // namespace ndcl::io
