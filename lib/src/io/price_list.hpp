#pragma once

#include <span>
#include <vector>

#include "io/record.hpp"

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

}  // namespace ndcl::io
