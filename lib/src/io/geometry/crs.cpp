#include "io/geometry/crs.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "io/values.hpp"

namespace ndcl::io {
namespace {

constexpr std::string_view epsg_prefix = "EPSG:";

// EPSG numbered its geographic systems from 4000 until that range was full. These are the later ones in
// wide use: SIRGAS-Chile, NAD83(2011), JGD2011, RDN2008, GDA2020, RGF93 and realisations of WGS 84.
constexpr std::array later_geographic_codes{5360, 6318, 6668, 6706, 7843, 7844, 9057, 9755, 9777, 9782};

}  // namespace

std::string canonical_crs(std::string_view name) {
  const std::string lower = to_lower(trim(name));
  for (const auto& [suffix, code] : {std::pair{"crs84", "4326"},
                                     {"crs:84", "4326"},
                                     {"crs84h", "4326"},
                                     {"crs83", "4269"},
                                     {"crs27", "4267"}}) {
    if (lower.ends_with(suffix)) {
      return std::string(epsg_prefix) + code;
    }
  }
  if (const std::string folded = fold_name(name); folded == "wgs84") {
    return "EPSG:4326";
  }
  const std::size_t code_start = lower.find_last_not_of("0123456789") + 1;
  if (lower.find("epsg") == std::string::npos || code_start == lower.size()) {
    return std::string(trim(name));
  }
  const std::string code = lower.substr(code_start);
  // 4979 is 4326 with an altitude.
  return std::string(epsg_prefix) + (code == "4979" ? "4326" : code);
}

bool is_geographic(std::string_view crs, const Extent& extent) {
  const std::string name = canonical_crs(crs);
  if (!name.starts_with(epsg_prefix) || !extent.fits_degrees()) {
    return false;
  }
  const double code = parse_plain_number(std::string_view(name).substr(epsg_prefix.size())).value_or(0);
  return (code >= 4000 && code < 5000) ||
         std::ranges::find(later_geographic_codes, code) != later_geographic_codes.end();
}

Point metres_per_degree(double latitude) {
  constexpr double equator_radius = 6378137;
  constexpr double eccentricity_squared = 6.69437999014e-3;
  constexpr double degree = std::numbers::pi / 180;
  const double sine = std::sin(latitude * degree);
  const double term = 1 - eccentricity_squared * sine * sine;
  const double normal_radius = equator_radius / std::sqrt(term);
  const double meridian_radius = normal_radius * (1 - eccentricity_squared) / term;
  return {normal_radius * std::cos(latitude * degree) * degree, meridian_radius * degree};
}

}  // namespace ndcl::io
