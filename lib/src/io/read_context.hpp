#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/column_census.hpp"
#include "io/field_rules.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"

namespace ndcl::io {

/// What the readers of one instance's files share.
class ReadContext {
 public:
  /// Throws InputError for a bad option.
  explicit ReadContext(const ReadOptions& given);
  ReadContext(const ReadContext&) = delete;
  ReadContext& operator=(const ReadContext&) = delete;

  void note(const std::string& text) const;
  void warn(const std::string& text, std::vector<Point> places = {});

  /// Only the first warning of each kind is worded and given. `kind` must be a literal.
  template <class Wording>
  void warn_once(std::string_view kind, const Wording& wording) {
    if (kinds_.insert(kind).second) warn(wording());
  }

  ReadOptions options;  ///< Its `on_message` also adds to `warnings`.
  FieldRules rules;
  ColumnCensus census;
  std::vector<Warning> warnings;
  std::vector<LayerName> street_layers;  ///< The layers that have lines.
  bool is_from_openstreetmap = false;

 private:
  std::set<std::string_view> kinds_;
};

/// "; the same goes for 3 more", or nothing if there is only the one.
[[nodiscard]] std::string and_more(std::size_t count);

}  // namespace ndcl::io
