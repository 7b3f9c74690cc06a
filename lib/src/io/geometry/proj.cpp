#include "io/geometry/proj.hpp"

#include <array>
#include <cmath>
#include <numbers>

#include "io/geometry/geometry.hpp"
#include "io/shared_library.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// The part of proj.h that is used, which has not changed since PROJ 7.
struct ProjApi {
  enum Type {
    geographic_2d = 12,
    geographic_3d = 13,
    projected = 15,
    compound = 16,
    engineering = 18,
    bound = 19
  };
  static constexpr int forward = 1;
  static constexpr int wkt2_2019 = 2;
  static constexpr int oldest_soname = 19;
  static constexpr int newest_soname = 30;

  SharedLibrary lib{"libproj", oldest_soname, newest_soname, "NDCL_PROJ_LIBRARY"};
  void* (*create_context)() = lib["proj_context_create"];
  void* (*destroy_context)(void*) = lib["proj_context_destroy"];
  int (*enable_network)(void*, int) = lib["proj_context_set_enable_network"];
  void (*set_logger)(void*, void*, void (*)(void*, int, const char*)) = lib["proj_log_func"];
  void* (*create)(void*, const char*) = lib["proj_create"];
  void* (*destroy)(void*) = lib["proj_destroy"];
  int (*type)(const void*) = lib["proj_get_type"];
  const char* (*name)(const void*) = lib["proj_get_name"];
  const char* (*as_text)(void*, const void*, int, const char* const*) = lib["proj_as_wkt"];
  void* (*part)(void*, const void*, int) = lib["proj_crs_get_sub_crs"];
  void* (*source)(void*, const void*) = lib["proj_get_source_crs"];
  void* (*geodetic)(void*, const void*) = lib["proj_crs_get_geodetic_crs"];
  void* (*axes)(void*, const void*) = lib["proj_crs_get_coordinate_system"];
  int (*axis)(void*, const void*, int, const char**, const char**, const char**, double*, const char**,
              const char**, const char**) = lib["proj_cs_get_axis_info"];
  void* (*operation)(void*, const void*, const void*, void*,
                     const char* const*) = lib["proj_create_crs_to_crs_from_pj"];
  void* (*east_first)(void*, const void*) = lib["proj_normalize_for_visualization"];
  std::size_t (*transform)(void*, int, double*, std::size_t, std::size_t, double*, std::size_t, std::size_t,
                           double*, std::size_t, std::size_t, double*, std::size_t,
                           std::size_t) = lib["proj_trans_generic"];
};

const ProjApi& proj_api() {
  static const ProjApi api;
  return api;
}

/// PROJ would take a plain word for a part of some system's name, and would open the files that a text names.
bool is_definition(std::string_view crs) {
  const std::string text = to_lower(crs);
  for (const std::string_view mention : {"parameterfile", "grids", "file=", "init=", "model="}) {
    if (text.find(mention) != std::string::npos) return false;
  }
  return text.find_first_of(":[=") != std::string::npos;
}

constexpr double radians_per_degree = std::numbers::pi / 180;

}  // namespace

class Proj::Session {
 public:
  using Object = std::unique_ptr<void, void* (*)(void*)>;

  struct Unit {
    double size = 0;  ///< In metres or radians.
    std::string name{};
  };

  Session() {
    api.enable_network(context_.get(), 0);
    api.set_logger(context_.get(), nullptr, [](void*, int, const char*) {});
  }

  /// Null if it is not known. Of a system with heights, only the horizontal part.
  Object find(std::string_view crs) {
    const std::string name = canonical_crs(crs);
    Object found = own(is_definition(name) ? api.create(context_.get(), name.c_str()) : nullptr);
    // ArcGIS passes its own codes off as EPSG's.
    if (!found && name.starts_with("EPSG:")) {
      found = own(api.create(context_.get(), ("ESRI" + name.substr(name.find(':'))).c_str()));
    }
    return found && api.type(found.get()) == ProjApi::compound ? own(api.part(context_.get(), found.get(), 0))
                                                               : std::move(found);
  }

  /// Without the way to WGS 84 that a definition may come with.
  Object find_bare(std::string_view crs) {
    Object found = find(crs);
    return found && api.type(found.get()) == ProjApi::bound ? own(api.source(context_.get(), found.get()))
                                                            : std::move(found);
  }

  Object geodetic(const Object& crs) { return own(api.geodetic(context_.get(), crs.get())); }

  const char* text_of(const Object& crs) {
    return api.as_text(context_.get(), crs.get(), ProjApi::wkt2_2019, nullptr);
  }

  Unit unit_of(const Object& crs) {
    const Object axes = own(api.axes(context_.get(), crs.get()));
    double size = 0;
    const char* name = "";
    if (axes)
      api.axis(context_.get(), axes.get(), 0, nullptr, nullptr, nullptr, &size, &name, nullptr, nullptr);
    return {size, name};
  }

  bool transform(std::span<Point> places, const Object& from, const Object& to) {
    if (!from || !to) return false;
    Object way = own(api.operation(context_.get(), from.get(), to.get(), nullptr, nullptr));
    if (way) way = own(api.east_first(context_.get(), way.get()));
    if (way && !places.empty()) {
      api.transform(way.get(), ProjApi::forward, &places[0].x, sizeof(Point), places.size(), &places[0].y,
                    sizeof(Point), places.size(), nullptr, 0, 0, nullptr, 0, 0);
    }
    return way != nullptr;
  }

  const ProjApi& api = proj_api();

 private:
  [[nodiscard]] Object own(void* object) const { return {object, api.destroy}; }

  Object context_{api.create_context(), api.destroy_context};
};

Proj::Proj() = default;
Proj::~Proj() = default;

bool Proj::is_installed() {
  return proj_api().lib.is_usable();
}

Proj::Session& Proj::session() {
  if (!session_) session_ = std::make_unique<Session>();
  return *session_;
}

CrsFacts Proj::describe(std::string_view crs) {
  if (canonical_crs(crs) == canonical_crs(wgs84)) return {CrsFacts::Kind::degrees, "WGS 84", "m", 1};
  if (!is_definition(canonical_crs(crs)) || !is_installed()) return {};
  const Session::Object found = session().find_bare(crs);
  if (!found) return {};
  const int type = session().api.type(found.get());
  const char* name = session().api.name(found.get());
  const std::string title = name != nullptr ? name : "";
  const auto [size, unit] = session().unit_of(found);
  if (type == ProjApi::geographic_2d || type == ProjApi::geographic_3d) {
    constexpr double spelling_of_pi = 1e-6;  // Definitions give the degree with more digits or fewer.
    const bool is_degree = std::abs(size / radians_per_degree - 1) < spelling_of_pi;
    return {is_degree ? CrsFacts::Kind::degrees : CrsFacts::Kind::other_angles, title, "m", 1};
  }
  if ((type != ProjApi::projected && type != ProjApi::engineering) || !(size > 0)) return {};
  return {CrsFacts::Kind::plane, title, size == 1 ? "m" : unit, size};
}

std::optional<std::string> Proj::well_known_text(std::string_view crs) {
  if (!is_installed()) return std::nullopt;
  const Session::Object found = session().find(crs);
  const char* text = found ? session().text_of(found) : nullptr;
  return text != nullptr ? std::optional<std::string>(text) : std::nullopt;
}

std::optional<double> Proj::scale_at(std::string_view crs, Point place) {
  constexpr double step = 100;  // Far above rounding, and short enough for the scale to be even along it.
  const Session::Object plane = session().find_bare(crs);
  const Session::Object globe = session().geodetic(plane);
  std::array corners{place, Point{place.x + step, place.y}, Point{place.x, place.y + step}};
  if (!session().transform(corners, plane, globe)) return std::nullopt;
  const double degrees_per_unit = session().unit_of(globe).size / radians_per_degree;
  for (Point& corner : corners) {
    if (!std::isfinite(corner.x)) return std::nullopt;
    corner = {corner.x * degrees_per_unit, corner.y * degrees_per_unit};
  }
  const Metric ellipsoid(true, {});
  const double metres = step * session().unit_of(plane).size;
  const double east = metres / ellipsoid.distance(corners[0], corners[1]);
  const double north = metres / ellipsoid.distance(corners[0], corners[2]);
  return std::abs(east - 1) > std::abs(north - 1) ? east : north;
}

bool Proj::reproject(std::span<Point> places, std::string_view from, std::string_view to) {
  return is_installed() && session().transform(places, session().find(from), session().find(to));
}

}  // namespace ndcl::io
