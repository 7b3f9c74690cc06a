#pragma once

// The columns of all files. Only when all are read is it known that one of them was probably meant as a
// field.

#include <string>
#include <vector>

#include "io/columns.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::io {

class ReadContext;

struct ColumnCensus {
  /// A column of the user's own, at the first number or boolean in it.
  struct Sample {
    Columns::Of items = Columns::Of::nodes;
    std::string name{};
    std::string place{};
    std::string value{};
    std::size_t reader = 0;  ///< An index into `has_demand`.
  };

  struct Unit {
    FieldId field = FieldId::demand;
    std::string column{};
    std::string unit{};
  };

  std::vector<std::string> names{};
  std::vector<Sample> samples{};
  std::vector<Unit> units{};
  std::vector<bool> has_demand{};  ///< For each record reader.
};

/// Of a `--column` that names no column, of a column that may hold a field which nothing else gives, and of
/// columns in different units.
void warn_of_columns(const Instance& instance, ReadContext& context);

}  // namespace ndcl::io
