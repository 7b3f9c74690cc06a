#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>

#include "io/columns.hpp"
#include "io/record.hpp"

namespace ndcl::io {

/// The known fields of one record, read as typed values. A missing field gives none, and a bad one throws.
class RecordValues {
 public:
  RecordValues(const Place& place, DecimalMarks marks) : place_(place), marks_(marks) {}

  void set(FieldId id, const Field& field) { fields_[static_cast<std::size_t>(id)] = &field; }
  [[nodiscard]] const Field* get(FieldId id) const { return fields_[static_cast<std::size_t>(id)]; }

  /// For a value from a lookup or a default.
  void supply(FieldId id, const Field& field) {
    set(id, field);
    supplied_.set(static_cast<std::size_t>(id));
  }
  [[nodiscard]] bool is_supplied(FieldId id) const { return supplied_.test(static_cast<std::size_t>(id)); }

  /// Empty if the field is missing.
  [[nodiscard]] std::string label(FieldId id) const;

  [[nodiscard]] std::optional<double> amount(FieldId id) const;  ///< Finite and not negative.
  [[nodiscard]] std::optional<double> capacity() const;
  [[nodiscard]] std::optional<double> coordinate(FieldId id) const;
  [[nodiscard]] std::optional<bool> boolean(FieldId id) const;
  [[nodiscard]] Status status() const;

  /// Any number but NaN.
  [[nodiscard]] double number(const Field& field) const { return number(field, marks_.amounts); }

  /// The place, with the item's id or ends: `town.json: nodes[3] ("mill")`.
  [[nodiscard]] std::string describe() const;

  /// Throws InputError that names the place, the field and its value.
  [[noreturn]] void fail(const Field& field, const std::string& problem) const;

 private:
  [[nodiscard]] double number(const Field& field, std::optional<char> decimal_mark) const;
  [[nodiscard]] double number_from_text(const Field& field, std::optional<char> decimal_mark) const;
  [[nodiscard]] double bounded_number(const Field& field, std::optional<char> decimal_mark) const;

  Place place_;
  DecimalMarks marks_;
  std::array<const Field*, field_count> fields_{};
  std::bitset<field_count> supplied_;
};

/// Whether it is blank, or one of the words by which programs mark a missing number.
[[nodiscard]] bool is_missing(const Field& field);

/// The field's value as plain text.
[[nodiscard]] std::string value_text(const Field& field);

}  // namespace ndcl::io
