#pragma once

// Lookups and defaults: the fields that an item gets where it has none of its own.

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/columns.hpp"
#include "io/record_values.hpp"

namespace ndcl::io {

class ReadContext;
struct Rows;

class FieldRules {
 public:
  /// Both throw InputError for a field that cannot be given so, and for a bad value.
  void add_default(const Default& fallback, std::optional<char> decimal_mark);
  void add_lookup(const Rows& table);

  /// The properties that the lookups go by.
  [[nodiscard]] std::vector<std::string> lookup_keys() const;

  /// The indices of the layer's defaults, the winning ones first.
  [[nodiscard]] std::vector<std::size_t> defaults_of(const LayerName& layer);

  /// Adds to `values` what they lack and `columns` know. `fields` are all that the item has.
  void complete(RecordValues& values, const Columns& columns, std::span<const Field> fields,
                std::span<const std::size_t> defaults);

  /// Of rules that reached no item, and of arcs that a lookup left without a price.
  void warn_of_misses(ReadContext& context) const;

 private:
  struct Setting {
    FieldId id;
    Field value;
  };

  struct LayerDefault {
    std::string layer;
    Setting setting;
    bool has_layer = false;
    bool suits_an_item = false;
  };

  struct Lookup {
    std::string file;
    std::string key;
    std::unordered_map<std::string, std::vector<Setting>> rows{};
    bool prices_arcs = false;
    bool was_used = false;
    std::string first_unpriced{};  ///< An arc whose value has no row, and that value.
  };

  /// Checks the value, and spells it so that no file's decimal mark can change it.
  [[nodiscard]] static Setting settle(FieldId id, const Field& field, const RecordValues& values);
  static void apply(std::span<const Setting> settings, RecordValues& values, const Columns& columns);

  std::vector<LayerDefault> defaults_;
  std::vector<Lookup> lookups_;
  std::vector<std::string> layers_;
};

}  // namespace ndcl::io
