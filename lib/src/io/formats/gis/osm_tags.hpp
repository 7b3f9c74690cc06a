#pragma once

// Which items of OpenStreetMap are read. `tag` gives the value of a key, or an empty text.

#include "io/values.hpp"

namespace ndcl::io {

[[nodiscard]] inline bool is_building_type(std::string_view value) {
  return !is_one_of(value, {"", "no", "entrance", "demolished", "proposed"});
}

/// Nobody digs along a motorway, indoors, or on a way that is not there.
template <class Tags>
[[nodiscard]] bool has_street_tags(const Tags& tag) {
  return !is_one_of(tag("highway"),
                    {"", "no", "motorway", "motorway_link", "raceway", "bus_guideway", "escape", "corridor",
                     "elevator", "platform", "via_ferrata", "services", "rest_area", "proposed", "planned",
                     "construction", "abandoned", "razed", "disused"}) &&
         tag("motorroad") != "yes" && is_one_of(tag("indoor"), {"", "no"});
}

}  // namespace ndcl::io
