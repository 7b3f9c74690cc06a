#include "io/geometry/crs.hpp"

#include <cmath>
#include <numbers>

#include "io/geometry/proj.hpp"
#include "io/values.hpp"

namespace ndcl::io {

std::string canonical_crs(std::string_view name) {
  const std::string prefix = "EPSG:";
  std::string lower = to_lower(trim(name));
  if (lower.find('[') != std::string::npos) return std::string(trim(name));  // Well-known text.
  for (const auto& [suffix, code] : {std::pair{"crs84", "4326"},
                                     {"crs:84", "4326"},
                                     {"crs84h", "4326"},
                                     {"crs83", "4269"},
                                     {"crs27", "4267"}}) {
    if (lower.ends_with(suffix)) return prefix + code;
  }
  if (same_name(name, "wgs84")) return prefix + "4326";
  const std::size_t authority = lower.find("epsg");
  if (authority == std::string::npos) return std::string(trim(name));
  lower.resize(std::min(lower.find_first_of(",+&", authority), lower.size()));
  lower = std::string(trim(lower));
  const std::string code = lower.substr(lower.find_last_not_of("0123456789") + 1);
  if (code.empty()) return std::string(trim(name));
  // 4979 is 4326 with an altitude.
  return prefix + (code == "4979" ? "4326" : code);
}

bool is_geographic(std::string_view crs, const Extent& extent) {
  if (crs.empty() || !extent.fits_degrees()) return false;
  const CrsFacts::Kind kind = Proj().describe(crs).kind;
  return kind == CrsFacts::Kind::degrees ||
         (kind == CrsFacts::Kind::unknown && extent.looks_like_degrees() && !Proj::is_installed());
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
