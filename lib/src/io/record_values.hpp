#pragma once

#include <array>
#include <optional>
#include <string>

#include "io/columns.hpp"
#include "io/record.hpp"

namespace ndcl::io {

/// The known fields of one record, read as typed values. A missing field gives none, and a bad one throws.
class RecordValues {
 public:
  RecordValues(const Place& place, std::optional<char> decimal_mark)
      : place_(place), decimal_mark_(decimal_mark) {}

  void set(FieldId id, const Field& field) { fields_[static_cast<std::size_t>(id)] = &field; }
  [[nodiscard]] const Field* get(FieldId id) const { return fields_[static_cast<std::size_t>(id)]; }

  /// Empty if the field is missing.
  [[nodiscard]] std::string label(FieldId id) const;

  [[nodiscard]] std::optional<double> amount(FieldId id) const;  ///< Finite and not negative.
  [[nodiscard]] std::optional<double> capacity() const;
  [[nodiscard]] std::optional<double> coordinate(FieldId id) const;
  [[nodiscard]] std::optional<bool> boolean(FieldId id) const;
  [[nodiscard]] Status status() const;

  /// Any number but NaN.
  [[nodiscard]] double number(const Field& field) const;

  /// The place, with the item's id or ends: `town.json: nodes[3] ("mill")`.
  [[nodiscard]] std::string describe() const;

  /// Throws InputError that names the place, the field and its value.
  [[noreturn]] void fail(const Field& field, const std::string& problem) const;

 private:
  [[nodiscard]] double number_from_text(const Field& field) const;
  [[nodiscard]] double bounded_number(const Field& field) const;

  Place place_;
  std::optional<char> decimal_mark_;
  std::array<const Field*, field_count> fields_{};
};

/// The field's value as plain text.
[[nodiscard]] std::string value_text(const Field& field);

}  // namespace ndcl::io
