#pragma once

// Every carrier hands its items over as lists of named fields. What the fields mean, their defaults, and the
// messages about them are decided here, once.

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/columns.hpp"
#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

class ReadContext;

/// A whole number from here on would lose digits as a double, or be printed with an exponent.
inline constexpr double exact_whole_numbers = 1e15;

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

/// For numbers given as text. Without a mark, "1,5" and "1.5" are read, "1.234" has a decimal point, and
/// "1,234" is refused as ambiguous.
struct DecimalMarks {
  std::optional<char> amounts{};
  std::optional<char> coordinates{};  ///< They are often pasted from a map, in its spelling.
};

/// What `ReadOptions::defaults` may call a layer.
struct LayerName {
  std::string name{};
  std::string alias{};
};

/// The layers of the items that ndcl adds itself.
inline constexpr std::string_view service_layer = "service";
inline constexpr std::string_view candidate_layer = "candidates";

/// A node before its area is known.
struct NodeRecord {
  Node node{};
  std::optional<double> demand_per_area{};
  bool is_bare = false;  ///< It has none of our fields but an id.
};

/// An arc before its ends are looked up and its length is priced.
struct ArcRecord {
  Arc arc{};
  std::string from{};  ///< A node's id, or empty if the field is missing.
  std::string to{};
  std::optional<double> fixed_cost_per_length{};  ///< None if it has a cost, or needs none.
  std::optional<double> unit_cost_per_length{};
  bool has_two_way = false;
};

/// Turns the records of one layer into nodes and arcs.
class RecordReader {
 public:
  RecordReader(ReadContext& context, const LayerName& layer);
  RecordReader(const RecordReader&) = delete;
  RecordReader& operator=(const RecordReader&) = delete;
  ~RecordReader();

  void set_decimal_marks(DecimalMarks marks);

  /// For a file of format version 1, in which `prize` is a column of the user's own. Call it first.
  void predate_prizes();

  /// Tells of a table's columns before its rows, some of which may have no value in them.
  void declare(std::span<const std::string> columns);

  /// The known field that a column stands for, by any case and spacing or by `ReadOptions::columns`.
  [[nodiscard]] std::optional<FieldId> node_field(std::string_view column);
  [[nodiscard]] std::optional<FieldId> arc_field(std::string_view column);

  /// The id is empty if the record has none. Other columns become attributes, but for blank ones.
  [[nodiscard]] NodeRecord node(std::span<const Field> fields, const Place& place, bool has_area = false);
  [[nodiscard]] ArcRecord arc(std::span<const Field> fields, const Place& place);

  /// The value of a file's `max_sites`, or none if it is blank.
  [[nodiscard]] std::optional<std::size_t> max_sites(const Field& field, const Place& place);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// Applies the prices per length to `record.arc`. Warns once if an arc has a price and no length.
void apply_prices(ArcRecord& record, const Place& place, ReadContext& context);

}  // namespace ndcl::io
