#include "io/formats/csv/csv_table.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "io/values.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

constexpr std::size_t rows_searched_for_header = 30;

/// How many known fields a row names; 0 unless they suffice for a table of that kind.
std::size_t header_score(const CsvRows& row, RecordReader& reader, bool of_arcs) {
  std::set<std::string_view> fields;
  for (const std::string& cell : row.cells()) {
    const std::string_view field = of_arcs ? reader.arc_field(cell) : reader.node_field(cell);
    if (!field.empty()) fields.insert(field);
  }
  const bool suffices = of_arcs ? fields.contains("from") && fields.contains("to") : fields.contains("id");
  return suffices ? fields.size() : 0;
}

}  // namespace

CsvTable::CsvTable(const Source& source, const ReadOptions& options)
    : source_(&source), options_(&options), header_(source.text, ',') {
  RecordReader reader(options);
  find_header(reader);
  name_columns(reader);
}

void CsvTable::find_header(RecordReader& reader) {
  std::size_t best = 0;
  for (const char separator : {',', ';', '\t', '|'}) {
    CsvRows row(source_->text, separator);
    for (std::size_t tried = 0; tried < rows_searched_for_header && row.next(); ++tried) {
      const std::size_t as_arcs = header_score(row, reader, true);
      const std::size_t score = as_arcs > 0 ? as_arcs : header_score(row, reader, false);
      if (score > best) {
        best = score;
        header_ = row;
        lists_arcs_ = as_arcs > 0;
      }
    }
  }
  if (best == 0) {
    const std::string_view text = trim(source_->text);
    Place{source_->name}.fail(
        "no header names an \"id\" column (for nodes), or \"from\" and \"to\" columns (for arcs); the file "
        "starts with " +
        quote(text.substr(0, text.find_first_of("\r\n"))) + ". --column FIELD=NAME reads other names");
  }
}

void CsvTable::name_columns(RecordReader& reader) {
  if (header_.cells().size() > CsvRows::max_columns) {
    place_of(header_).fail("there are more than " + std::to_string(CsvRows::max_columns) + " columns");
  }
  if (header_.ends_within_quotes()) check_row(header_, false);
  std::unordered_map<std::string, std::size_t> uses;
  for (const std::string& cell : header_.cells()) {
    std::string name(trim(cell));
    const std::string_view field = lists_arcs_ ? reader.arc_field(name) : reader.node_field(name);
    if (name.empty()) name = "column " + std::to_string(names_.size() + 1);
    for (std::size_t count = ++uses[name]; count > 1; count = ++uses[name]) {
      if (!field.empty()) place_of(header_).fail("the column " + quote(name) + " is repeated");
      name += ' ' + std::to_string(count);
    }
    names_.push_back(std::move(name));
    contents_.push_back(field.empty()                          ? Content::users
                        : DecimalClues::is_number_field(field) ? Content::number
                                                               : Content::label);
  }
}

CsvTable::Clues CsvTable::decimal_clues() const {
  Clues clues;
  Checkpoint checkpoint(*options_);
  for (CsvRows row = header_; row.next(); checkpoint.tick()) {
    for (std::size_t column = 0; column < std::min(row.cells().size(), names_.size()); ++column) {
      const std::string& cell = row.cells()[column];
      if (contents_[column] != Content::number) continue;
      clues.add(cell);
      if (clues.first_ambiguous.empty() && is_ambiguous_number(cell)) {
        clues.first_ambiguous =
            place_of(row).describe() + ": " + printable(names_[column]) + " is " + quote(cell);
      }
    }
  }
  return clues;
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

void CsvTable::for_each_record(const std::function<void(std::span<const Field>, const Place&)>& use) const {
  Checkpoint checkpoint(*options_);
  std::vector<Field> fields;
  std::size_t full_rows = 0;
  std::size_t short_rows = 0;
  for (CsvRows row = header_; row.next(); checkpoint.tick()) {
    // People who type a table leave out empty cells at the end, but hardly in the last row alone.
    check_row(row, full_rows > 1 && short_rows == 0);
    ++(row.cells().size() < names_.size() ? short_rows : full_rows);
    fields.clear();
    for (std::size_t column = 0; column < std::min(row.cells().size(), names_.size()); ++column) {
      const std::string& cell = row.cells()[column];
      if (cell.empty()) continue;
      const bool is_number = contents_[column] == Content::users && is_plain_numeral(cell);
      fields.push_back({names_[column], is_number ? Field::Kind::literal : Field::Kind::text, cell});
    }
    use(fields, place_of(row));
  }
}

}  // namespace ndcl::io
