#pragma once

// Sheets and map layers that are held in memory, such as a data frame or the result of a query.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace ndcl {

struct Table {
  /// A JSON array or object, which only a column of the user's own can hold.
  struct Json {
    std::string text{};
  };

  /// No value, NaN and an empty text all mean the default. Text is UTF-8, and may spell a number.
  using Cell = std::variant<std::monostate, bool, std::int64_t, double, std::string, Json>;

  struct Column {
    std::string name{};
    std::vector<Cell> cells{};  ///< One for each row.
  };

  std::string name{};  ///< For messages, which count rows from 0, and for `ReadOptions::defaults`.
  std::vector<Column> columns{};
  /// For a layer, each row's shape as well-known binary (WKB), or an empty text for none. Empty for a sheet.
  std::vector<std::string> geometry{};
  std::string crs{};  ///< "EPSG:25832", or well-known text; empty if it is not known.
};

}  // namespace ndcl
