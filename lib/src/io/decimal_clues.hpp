#pragma once

#include <optional>
#include <string_view>

#include "io/record.hpp"
#include "io/values.hpp"

namespace ndcl::io {

/// What a file's numbers, where they are given as text, tell about its decimal mark.
struct DecimalClues {
  bool point = false;
  bool comma = false;

  /// Ids and the user's own columns are no evidence: "1,5" may be a house number there.
  [[nodiscard]] static bool is_number_field(std::string_view field) {
    return !field.empty() && field != "id" && field != "from" && field != "to" && field != "status" &&
           field != "two_way";
  }

  [[nodiscard]] static bool counts(RecordReader& reader, std::string_view column) {
    return is_number_field(reader.node_field(column)) || is_number_field(reader.arc_field(column));
  }

  void add(std::string_view number) {
    if (const std::optional<char> clue = decimal_mark_clue(number)) (*clue == '.' ? point : comma) = true;
  }

  /// None without a clue, or with clues to both.
  [[nodiscard]] std::optional<char> mark() const {
    return point == comma ? std::nullopt : std::optional(point ? '.' : ',');
  }
};

}  // namespace ndcl::io
