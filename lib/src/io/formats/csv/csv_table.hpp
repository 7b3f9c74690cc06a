#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/decimal_clues.hpp"
#include "io/formats/csv/csv_text.hpp"
#include "io/record.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// A sheet as people save it: finds its separator, its header below any title, and what it lists.
class CsvTable {
 public:
  struct Clues : DecimalClues {
    std::string first_ambiguous{};  ///< Its place, column and value, or empty.
  };

  CsvTable(const Source& source, const ReadOptions& options);

  [[nodiscard]] bool lists_arcs() const { return lists_arcs_; }
  [[nodiscard]] char separator() const { return header_.separator(); }
  [[nodiscard]] Clues decimal_clues() const;

  void for_each_record(const std::function<void(std::span<const Field>, const Place&)>& use) const;

 private:
  enum class Content { label, number, users };

  void find_header(RecordReader& reader);
  void name_columns(RecordReader& reader);
  void check_row(const CsvRows& row, bool others_are_full) const;
  [[nodiscard]] Place place_of(const CsvRows& row) const { return {source_->name, "row", row.number()}; }

  const Source* source_;
  const ReadOptions* options_;
  CsvRows header_;
  bool lists_arcs_ = false;
  std::vector<std::string> names_;
  std::vector<Content> contents_;
};

}  // namespace ndcl::io
