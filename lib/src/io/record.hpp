#pragma once

// Every carrier (JSON, CSV, GeoJSON, GraphML) hands its items over as lists of named fields. What the
// fields mean, their defaults, and the messages about them are decided here, once.

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// One cell or property. For a known field, blank text means the default. Leave a null out.
struct Field {
  enum class Kind {
    text,     ///< In `text`. It may spell a number or a boolean.
    number,   ///< In `number`.
    literal,  ///< `text` is JSON: a boolean, an array, an object, or a number kept digit for digit.
  };

  std::string_view name{};
  Kind kind = Kind::text;
  std::string_view text{};
  double number = 0;
};

/// An arc before its ends are looked up and its length is priced.
struct ArcRecord {
  Arc arc{};
  std::string from{};  ///< A node's id, or empty if the field is missing.
  std::string to{};
  bool has_fixed_cost = false;
  bool has_unit_cost = false;
  bool has_two_way = false;
};

/// Turns records into nodes and arcs. Use one for each file: it gives each warning once.
class RecordReader {
 public:
  explicit RecordReader(const ReadOptions& options);
  RecordReader(const RecordReader&) = delete;
  RecordReader& operator=(const RecordReader&) = delete;
  ~RecordReader();

  /// For numbers given as text, unless the options name a mark. With neither, "1,5" and "1.5" are read,
  /// "1.234" has a decimal point, and "1,234" is refused as ambiguous.
  void assume_decimal_mark(char mark);

  /// The known field that a column stands for, by any case and spacing or by `ReadOptions::columns`:
  /// "open_cost" for "Open Cost". Empty for a column of the user's own.
  [[nodiscard]] std::string_view node_field(std::string_view column);
  [[nodiscard]] std::string_view arc_field(std::string_view column);

  /// The id is empty if the record has none. Other columns become attributes, but for blank ones.
  [[nodiscard]] Node node(std::span<const Field> fields, const Place& place);
  [[nodiscard]] ArcRecord arc(std::span<const Field> fields, const Place& place);

  /// The value of a file's `max_sites`, or none if it is blank.
  [[nodiscard]] std::optional<std::size_t> max_sites(const Field& field, const Place& place);

  /// Applies the prices per length to `record.arc`. Warns once if an arc needs a price and has no length.
  void price(ArcRecord& record, const Place& place);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace ndcl::io
