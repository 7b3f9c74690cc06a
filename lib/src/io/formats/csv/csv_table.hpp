#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "io/decimal_clues.hpp"
#include "io/formats/csv/csv_text.hpp"
#include "io/read_context.hpp"
#include "io/rows.hpp"
#include "io/source.hpp"

namespace ndcl::io {

class Tally;

/// A sheet as people save it: finds its separator, its header below any title, and its decimal mark.
class CsvTable {
 public:
  enum class Purpose { network, lookup, sizes };

  /// The cells of a workbook's sheet are mostly numbers by their type, and those have a decimal point.
  CsvTable(const Source& source, bool is_from_workbook, Purpose purpose, ReadContext& context);

  /// Whether the constructor will find a header.
  [[nodiscard]] static bool has_header(const Source& source, Purpose purpose, const ReadOptions& options);

  /// Adds what the rows will become.
  static void count(const Source& source, const ReadOptions& options, Tally& tally);

  /// `all` are the tables that are read together. One without clues follows the others.
  [[nodiscard]] Rows rows(std::span<const CsvTable* const> all) const;

 private:
  enum class Content { label, amount, coordinate, users };

  struct Heading {
    Content content = Content::users;
    bool is_typed = false;
  };

  void name_columns(const SheetLayout& layout);
  void survey();
  void find_typed_columns();
  [[nodiscard]] DecimalMarks decimal_marks(std::span<const CsvTable* const> all) const;
  [[nodiscard]] Field field_of(std::size_t column, const std::string& cell) const;
  void check_row(const CsvRows& row, bool others_are_full) const;
  void for_each(const Rows::Handler& use) const;
  [[nodiscard]] Place place_of(const CsvRows& row) const { return {source_->name, "row", row.number()}; }

  const Source* source_;
  ReadContext* context_;
  CsvRows header_;
  std::vector<std::string> names_;
  std::vector<Heading> headings_;
  std::size_t row_count_ = 0;
  DecimalClues clues_;
  std::string ambiguous_amount_;  ///< The place, column and value of the first; or empty.
  std::string ambiguous_coordinate_;
};

}  // namespace ndcl::io
