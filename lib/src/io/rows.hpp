#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/record.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

/// A sheet or a layer with named columns, whatever carries it. It points into its carrier.
struct Rows {
  /// `shape` is well-known binary, or empty.
  using Handler = std::function<void(std::span<const Field> fields, std::string_view shape, const Place&)>;

  std::string_view file{};
  LayerName layer{};
  std::string crs{};
  std::vector<std::string> columns{};
  std::size_t count = 0;
  bool has_shapes = false;
  bool predates_prizes = false;
  DecimalMarks marks{};
  std::function<void(const Handler&)> for_each{};
};

/// `first_row` has the name that messages give the table, and the number of its first row.
[[nodiscard]] Rows rows_of(const Table& table, const Place& first_row, const ReadOptions& options);

/// What the columns of a sheet say that it holds.
struct SheetLayout {
  /// Indices of columns.
  struct Pair {
    std::size_t x = 0;
    std::size_t y = 0;
  };

  bool lists_arcs = false;  ///< It has `from` and `to`.
  bool has_ids = false;
  bool has_x_and_y = false;
  std::size_t known_columns = 0;
  std::optional<std::size_t> wkt{};
  std::optional<Pair> coordinates{};  ///< Longitude and latitude, or easting and northing.
  bool is_in_degrees = false;

  /// Whether its rows can be nodes or arcs.
  [[nodiscard]] bool is_network() const { return lists_arcs || has_ids || has_x_and_y || wkt || coordinates; }
};

[[nodiscard]] SheetLayout sheet_layout(std::span<const std::string> columns, const ReadOptions& options);

}  // namespace ndcl::io
