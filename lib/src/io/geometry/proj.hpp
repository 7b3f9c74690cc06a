#pragma once

// What PROJ knows of coordinate systems. It never goes to the network.

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ndcl/instance.hpp"

namespace ndcl::io {

inline constexpr std::string_view proj_remedy = "install PROJ (on Debian: apt-get install proj-bin)";

struct CrsFacts {
  enum class Kind { unknown, degrees, other_angles, plane };

  Kind kind = Kind::unknown;
  std::string title{};
  std::string unit{};  ///< Of lengths: "m", or a name such as "US survey foot".
  std::optional<double> metres_per_unit{};
};

/// Loads PROJ on its first use. Without PROJ, every system is unknown but WGS 84.
class Proj {
 public:
  Proj();
  Proj(const Proj&) = delete;
  Proj& operator=(const Proj&) = delete;
  ~Proj();

  [[nodiscard]] static bool is_installed();

  [[nodiscard]] CrsFacts describe(std::string_view crs);

  /// None for a system that is not known.
  [[nodiscard]] std::optional<std::string> well_known_text(std::string_view crs);

  /// A plane system's lengths over the true ones at this place, in the direction in which they differ most.
  [[nodiscard]] std::optional<double> scale_at(std::string_view crs, Point place);

  /// Longitude and easting come first. False if there is no way between the systems. A place that has no
  /// image becomes infinite.
  [[nodiscard]] bool reproject(std::span<Point> places, std::string_view from, std::string_view to);

 private:
  class Session;
  [[nodiscard]] Session& session();

  std::unique_ptr<Session> session_;
};

}  // namespace ndcl::io
