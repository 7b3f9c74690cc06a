#include <algorithm>
#include <charconv>
#include <utility>

#include "io/tally/tally.hpp"

namespace ndcl::io {
namespace {

/// The line geometries that have their type beside their coordinates. Searching for its rare capital is
/// several times quicker than following the structure, which matters when there are ten million.
std::size_t count_line_strings(std::string_view text) {
  constexpr std::string_view type = "LineString\"";
  const auto is_between = [](char letter) {
    return letter <= ' ' || letter == ',' || letter == ':' || letter == '"';
  };
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(type, at)) != std::string_view::npos; at += type.size()) {
    std::string_view after = text.substr(at + type.size());
    while (!after.empty() && is_between(after.front())) after.remove_prefix(1);
    if (after.starts_with("coordinates\"")) {
      ++count;
      continue;
    }
    std::string_view before = text.substr(0, at);
    for (const std::string_view word : {"Multi", "type"}) {
      if (before.ends_with(word)) before.remove_suffix(word.size());
      while (!before.empty() && is_between(before.back())) before.remove_suffix(1);
    }
    if (before.ends_with(']')) ++count;
  }
  return count;
}

/// Follows only strings and braces, since a parser would take several times as long.
class GeojsonCounter {
 public:
  GeojsonCounter(std::string_view text, Tally& tally) : end_(text.data() + text.size()), tally_(&tally) {}

  void count(const char* at) {
    for (; at < end_; ++at) {
      if (*at == '"') {
        const char* start = ++at;
        while (at < end_ && *at != '"') at += *at == '\\' && at + 1 < end_ ? 2 : 1;
        if (at == end_) return;
        at = take_string({start, at});
      } else if (*at == '{') {
        ++depth_;
      } else if (*at == '}') {
        if (depth_ == feature_depth_) add_feature();
        if (--depth_ == 0) feature_depth_ = 1;
      }
    }
  }

 private:
  enum class Kind { unknown, node, line };

  struct Feature {
    Kind kind = Kind::unknown;
    bool has_properties = false;
    bool names_an_end = false;
    const char* coordinates = nullptr;
    std::string_view member{};
  };

  /// Returns the last character that it has used.
  const char* take_string(std::string_view word) {
    const char* quote = word.data() + word.size();
    const char* next = quote + 1;
    while (next < end_ && static_cast<unsigned char>(*next) <= ' ') ++next;
    if (next == end_ || *next != ':') {
      if (std::exchange(awaits_type_, false)) take_type(word);
      return quote;
    }
    if (depth_ == 1 && (word == "features" || word == "geometries")) feature_depth_ = 2;
    if (depth_ == feature_depth_) {
      feature_.member = word;
      feature_.has_properties = feature_.has_properties || word == "properties";
    }
    const bool is_in_member = depth_ == feature_depth_ + 1;
    const bool is_in_geometry = depth_ == feature_depth_ || (is_in_member && feature_.member == "geometry");
    awaits_type_ = is_in_geometry && word == "type";
    if (is_in_geometry && word == "coordinates") {
      feature_.coordinates = next;
      if (feature_.kind == Kind::line && feature_.has_properties) return add_lines() - 1;
    }
    if (is_in_member && feature_.member == "properties" && tally_->names_an_end(word))
      feature_.names_an_end = true;
    return next;
  }

  void take_type(std::string_view type) {
    if (type.starts_with("Multi")) type.remove_prefix(std::string_view("Multi").size());
    if (type == "LineString") feature_.kind = Kind::line;
    if (type == "Point" || type == "Polygon") feature_.kind = Kind::node;
  }

  void add_feature() {
    tally_->checkpoint().tick();
    if (feature_.kind == Kind::node) {
      tally_->add_nodes(1);
    } else if (feature_.kind == Kind::line || feature_.names_an_end) {
      tally_->add_arcs(1);
      if (feature_.coordinates != nullptr) add_lines();
    }
    feature_ = {};
  }

  /// Needs the feature's type and properties. Returns the first character that it has not used.
  const char* add_lines() {
    const char* at = std::exchange(feature_.coordinates, nullptr);
    if (feature_.names_an_end) return at;
    std::array<double, 2> position{};
    std::size_t axis = 0;
    for (; at < end_ && *at != '}' && *at != '"'; ++at) {
      if (*at == ']') {
        if (axis >= 2) tally_->add_vertex({position[0], position[1]});
        if (std::exchange(axis, 0) == 0) tally_->end_line();
      } else if (*at == '-' || (*at >= '0' && *at <= '9')) {
        double number = 0;
        at = std::max(at, std::from_chars(at, end_, number).ptr - 1);
        if (axis < 2) position[axis] = number;
        ++axis;
      }
    }
    tally_->end_line();
    return at;
  }

  const char* end_;
  Tally* tally_;
  std::ptrdiff_t depth_ = 0;
  std::ptrdiff_t feature_depth_ = 1;  ///< 1 in a sequence, and 2 in a collection.
  bool awaits_type_ = false;
  Feature feature_;
};

}  // namespace

void tally_geojson(std::string_view text, Tally& tally) {
  tally.require_room_for_arcs(count_line_strings(text));
  GeojsonCounter(text, tally).count(text.data());
}

}  // namespace ndcl::io
