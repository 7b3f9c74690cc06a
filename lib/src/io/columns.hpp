#pragma once

// Which field a column's name stands for.

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "ndcl/io.hpp"

namespace ndcl::io {

enum class FieldId {
  id,
  demand,
  penalty,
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
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(FieldId::length) + 1;

[[nodiscard]] std::string_view field_name(FieldId field);

/// The field of this name, in any case and spacing.
[[nodiscard]] std::optional<FieldId> find_field(std::string_view name);

/// Whether `name` is within a slip or two of the hand from `known`.
[[nodiscard]] bool looks_like(std::string_view name, std::string_view known);

struct Column {
  std::optional<FieldId> field{};  ///< None for a column of the user's own.

  /// Of two columns for one field, the higher rank holds it: 1 if the options name the column, 2 if they
  /// spell it exactly, and -1 if they say that no column holds the field.
  int rank = 0;

  std::optional<FieldId> resembles{};  ///< What a column of the user's own may have been meant for.
  bool warned = false;
};

/// The columns of one file's nodes, or of its arcs. Each name is judged once.
class Columns {
 public:
  enum class Of { nodes, arcs };

  Columns(Of items, const ReadOptions& options);

  [[nodiscard]] Column& find(std::string_view name);
  [[nodiscard]] bool has(FieldId field) const;

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  [[nodiscard]] Column judge(std::string_view name) const;

  std::span<const FieldId> fields_;
  const ReadOptions* options_;
  std::unordered_map<std::string, Column, Hash, std::equal_to<>> known_;
};

}  // namespace ndcl::io
