#pragma once

#include <optional>
#include <string_view>

#include "io/columns.hpp"
#include "io/record.hpp"
#include "io/values.hpp"

namespace ndcl::io {

/// What a file's numbers, where they are given as text, tell about its decimal mark.
class DecimalClues {
 public:
  struct Evidence {
    bool point = false;
    bool comma = false;

    void add(std::string_view number) {
      if (const std::optional<char> clue = decimal_mark_clue(number)) (*clue == '.' ? point : comma) = true;
    }

    void add(const Evidence& other) {
      point = point || other.point;
      comma = comma || other.comma;
    }

    [[nodiscard]] bool empty() const { return !point && !comma; }

    /// None without a clue, or with clues to both.
    [[nodiscard]] std::optional<char> mark() const {
      return point == comma ? std::nullopt : std::optional(point ? '.' : ',');
    }
  };

  explicit DecimalClues(const ReadOptions& options)
      : given_(options.decimal_mark),
        nodes_(Columns::Of::nodes, options),
        arcs_(Columns::Of::arcs, options) {}

  /// Where this column's numbers count. Ids and the user's own columns are no evidence: "1,5" may be a house
  /// number there.
  [[nodiscard]] Evidence* evidence_of(std::string_view column) {
    std::optional<FieldId> field = nodes_.field_of(column);
    if (!field) field = arcs_.field_of(column);
    if (field == FieldId::x || field == FieldId::y) return &coordinates;
    return field && is_numeric(*field) ? &amounts : nullptr;
  }

  /// Each kind of number follows its own evidence first.
  [[nodiscard]] DecimalMarks marks() const {
    const std::optional<char> of_amounts = given_ ? given_ : (amounts.empty() ? coordinates : amounts).mark();
    return {of_amounts, coordinates.mark() ? coordinates.mark() : of_amounts};
  }

  Evidence amounts;
  Evidence coordinates;

 private:
  std::optional<char> given_;
  Columns nodes_;
  Columns arcs_;
};

}  // namespace ndcl::io
