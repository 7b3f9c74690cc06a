#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/rows.hpp"

namespace ndcl::io {

/// Collects the sizes of a price list, whatever carries its rows.
class PriceList {
 public:
  /// Columns other than `id`, `capacity` and `cost_per_length` are passed over.
  void add(std::span<const Field> fields, const Place& place, DecimalMarks marks = {});

  /// Refuses an empty list.
  [[nodiscard]] std::vector<Size> finish(const Place& file) &&;

 private:
  std::vector<Size> sizes_;
};

/// How many of a price list's three columns the header has.
[[nodiscard]] std::size_t count_price_list_columns(std::span<const std::string> header);

/// Whether a sheet that stands among those of a network is its price list, and not a list of sites.
[[nodiscard]] bool is_price_list(const Rows& rows, const ReadOptions& options);

[[nodiscard]] std::vector<Size> read_price_list(const Rows& rows);

[[nodiscard]] Table price_list_table(const std::vector<Size>& sizes);

}  // namespace ndcl::io
