#pragma once

// Which field a column's name stands for.

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "ndcl/io.hpp"

namespace ndcl::io {

enum class FieldId {
  id,
  demand,
  penalty,
  prize,
  capacity,
  open_cost,
  supply_cost,
  status,
  x,
  y,
  from,
  to,
  fixed_cost,
  unit_cost,
  two_way,
  length,
  fixed_cost_per_length,
  unit_cost_per_length,
  demand_per_area,
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(FieldId::demand_per_area) + 1;

[[nodiscard]] std::string_view field_name(FieldId field);

/// Whether the field names a node or an arc.
[[nodiscard]] bool is_label(FieldId field);
[[nodiscard]] bool is_numeric(FieldId field);

/// The names of all fields, or of those that pass the test, for a message.
[[nodiscard]] std::string list_fields(bool (*test)(FieldId) = nullptr);

/// The field of this name, in any case and spacing.
[[nodiscard]] std::optional<FieldId> find_field(std::string_view name);

/// Whether `name` is within a slip or two of the hand from `known`.
[[nodiscard]] bool looks_like(std::string_view name, std::string_view known);

/// "Demand (kW)" gives "Demand" and "kW". Without brackets, the second part is empty.
[[nodiscard]] std::pair<std::string_view, std::string_view> split_unit(std::string_view header);

/// Whether the name that a user gives in an option means this column.
[[nodiscard]] bool names_column(std::string_view name, std::string_view header);

struct Column {
  /// Of two columns for one field, the higher rank holds it.
  enum Rank { disowned, with_unit, spelt, chosen, chosen_exactly };

  std::optional<FieldId> field{};  ///< None for a column of the user's own.
  int rank = spelt;
  std::string unit{};
  std::optional<FieldId> resembles{};  ///< What a column of the user's own may have been meant for.
  bool is_former_own = false;          ///< It spells a field that is younger than the file.
  bool was_seen = false;
  bool was_inspected = false;
};

/// The field that a header spells, with or without a unit, whatever the options say.
[[nodiscard]] Column read_header(std::string_view header);

/// The columns of one file's nodes, or of its arcs. Each name is judged once.
class Columns {
 public:
  enum class Of { nodes, arcs };

  Columns(Of items, const ReadOptions& options);

  /// `prize` is then a column of the user's own, unless the options choose it. Call it before `find`.
  void predate_prizes() { predates_prizes_ = true; }

  [[nodiscard]] Column& find(std::string_view name);

  /// None for a column of the user's own.
  [[nodiscard]] std::optional<FieldId> field_of(std::string_view name);

  [[nodiscard]] bool has(FieldId field) const;

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  [[nodiscard]] Column judge(std::string_view name) const;

  std::span<const FieldId> fields_;
  const ReadOptions* options_;
  bool predates_prizes_ = false;
  std::unordered_map<std::string, Column, Hash, std::equal_to<>> known_;
};

}  // namespace ndcl::io
