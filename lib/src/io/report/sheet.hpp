#pragma once

// Nodes and arcs as rows of named values. Which fields are written, and how, is decided here for CSV,
// GeoJSON, GraphML and the map's tooltips alike.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "io/report/plan.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

struct Sheet {
  /// All but `text` are spelt as JSON. A column of mixed types has the type `text`.
  enum class Type { text, number, boolean, structure };

  struct Column {
    std::string name{};
    std::optional<Type> type{};  ///< None if no row has a value here.
    bool is_users = false;
    bool is_key = false;

    /// A table leaves out a column without any value, unless its header is what tells nodes from arcs.
    [[nodiscard]] bool is_written() const { return type || is_key; }
  };

  struct Cell {
    std::size_t column = 0;
    Type type = Type::text;
    std::string value{};
    double number = 0;  ///< In place of `value`, where a RowHandler gets a number of our own columns.
  };

  /// Only the cells that have a value.
  using Row = std::vector<Cell>;

  /// Takes each row in turn, with the columns so far. The sheet then keeps no rows, which halves the memory.
  using RowHandler = std::function<void(const std::vector<Column>&, Row&)>;

  std::vector<Column> columns{};
  std::vector<Row> rows{};
};

enum class Positions { as_columns, left_out };

/// One row per node: its fields, its part in the plan if there is one, and the user's own columns.
[[nodiscard]] Sheet node_sheet(const Instance& instance, const std::optional<Plan>& plan, Positions positions,
                               const Sheet::RowHandler& on_row = {});

/// One row per arc. Where the plan uses a two-way arc, `from` and `to` give the direction of the flow.
[[nodiscard]] Sheet arc_sheet(const Instance& instance, const std::optional<Plan>& plan,
                              const Sheet::RowHandler& on_row = {});

}  // namespace ndcl::io
