#pragma once

// Sheets and map layers that are held in memory, such as a data frame or the result of a query.

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "ndcl/io.hpp"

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

/// Reads and validates one instance from any mix of sheets and layers, by the rules for files. A sheet with
/// `from` and `to` columns lists arcs, and any other nodes.
[[nodiscard]] Instance read_tables(const std::vector<Table>& tables, const ReadOptions& options = {});

struct Tables {
  Table nodes{};
  Table arcs{};
};

/// A row for each node and arc, in their order, with the columns of the CSV output. The tables have
/// `geometry` if any node has a position.
[[nodiscard]] Tables to_tables(const Instance& instance, bool with_geometry = true);
[[nodiscard]] Tables to_tables(const Instance& instance, const Solution& solution, bool with_geometry = true);

}  // namespace ndcl
