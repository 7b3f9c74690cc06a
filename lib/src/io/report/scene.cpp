#include "io/report/scene.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "io/geometry/geometry.hpp"
#include "io/report/layout.hpp"

namespace ndcl::io {
namespace {

// Red is kept for unserved demand.
constexpr std::array<std::string_view, 10> palette{"#1f77c4", "#e8850c", "#1a9e6f", "#9356c8", "#d6569b",
                                                   "#12a5bd", "#8f6b32", "#7fa61c", "#3d479e", "#c9a400"};

/// From small to large. Up to this many sizes each get a colour of their own.
constexpr std::array<std::string_view, 12> size_ramp{"#e3a600", "#a9b414", "#5cab2e", "#12915f",
                                                     "#12a5bd", "#1f77c4", "#3446b0", "#7a45c9",
                                                     "#b83fb0", "#8c1a55", "#5c3317", "#1d2530"};

/// Symbols have their full size up to so many nodes across the map, and shrink from there.
constexpr double roomy_nodes_across = 30;

/// In pixels. Among few nodes a customer grows, so that it shows on the widest arc.
constexpr double least_customer_radius = 3.2;
constexpr double most_customer_radius = 6;
constexpr double customer_radii_across = 50;

/// Where every site has an arc to every customer, the unused arcs would only paint the map grey.
constexpr std::size_t most_unused_arcs_per_node = 8;

/// In pixels. Widths come in steps, so that few styles serve many arcs.
constexpr double thinnest_built = 1.25;
constexpr double widest_built = 6;
constexpr double width_step = 0.25;

/// Gives each open site the colour whose last use is farthest away, so that neighbours differ.
std::vector<std::string_view> colour_sites(const Plan& plan, const std::vector<Point>& points) {
  constexpr std::size_t sites_compared = 300;
  std::vector<std::size_t> sites;
  for (std::size_t node = 0; node < points.size(); ++node) {
    if (plan.nodes[node].opened) {
      sites.push_back(node);
    }
  }
  std::ranges::stable_sort(sites, {}, [&](std::size_t node) { return points[node].x; });

  std::vector<std::string_view> colours(points.size());
  std::vector<std::size_t> chosen;
  for (std::size_t next = 0; next < sites.size(); ++next) {
    const Point here = points[sites[next]];
    std::vector<double> nearest(palette.size(), unlimited);
    for (std::size_t earlier = next - std::min(next, sites_compared); earlier < next; ++earlier) {
      const Point there = points[sites[earlier]];
      double& distance = nearest[chosen[earlier]];
      distance = std::min(distance, std::hypot(here.x - there.x, here.y - there.y));
    }
    chosen.push_back(static_cast<std::size_t>(std::ranges::max_element(nearest) - nearest.begin()));
    colours[sites[next]] = palette.at(chosen.back());
  }
  return colours;
}

bool has_usable_positions(const Instance& instance) {
  Extent extent;
  std::size_t placed = 0;
  for (const Node& node : instance.nodes) {
    if (node.position) {
      extent.add(*node.position);
      ++placed;
    }
  }
  return extent.size() > 0 && 2 * placed >= instance.nodes.size();
}

/// From the instance's coordinates to the scene's.
class Projection {
 public:
  Projection(const Instance& instance, const std::vector<Point>& points, bool laid_out) {
    for (const Point point : points) {
      extent_.add(point);
    }
    for (const Arc& arc : instance.arcs) {
      for (std::size_t vertex = 0; !laid_out && vertex < arc.geometry.size(); ++vertex) {
        extent_.add(arc.geometry[vertex]);
      }
    }
    const Point middle = extent_.middle();
    geographic_ = !laid_out && guess_metric(instance, extent_).geographic();
    const Point unit = geographic_ ? metres_per_degree(middle.y) : Point{1, 1};
    const double longer_side = std::max(extent_.width() * unit.x, extent_.height() * unit.y);
    constexpr double shortest_side = 1e-100;  // All nodes may lie at one place.
    units_per_step_ = std::max(longer_side, shortest_side) / Scene::span;
    scale_ = {unit.x / units_per_step_, unit.y / units_per_step_};
  }

  [[nodiscard]] Point operator()(Point point) const {
    return {(point.x - extent_.low.x) * scale_.x, (extent_.high.y - point.y) * scale_.y};
  }

  void describe(Scene& scene, const std::string& length_unit) const {
    scene.width = extent_.width() * scale_.x;
    scene.height = extent_.height() * scale_.y;
    if (scene.laid_out || (!geographic_ && length_unit.empty())) return;
    scene.length_per_unit = units_per_step_;
    scene.length_unit = geographic_ ? "m" : length_unit;
  }

 private:
  Extent extent_;
  bool geographic_ = false;
  double units_per_step_ = 1;
  Point scale_;
};

Scene::Marker make_marker(const Node& node, Point at, const Plan::NodeResult& result,
                          std::string_view colour) {
  if (result.opened) {
    return {at, Scene::Symbol::open_site, colour};
  }
  if (is_left_out(node, result)) {
    return {at, Scene::Symbol::left_out, Scene::left_out_colour};
  }
  if (result.unserved > 0) {
    return {at, Scene::Symbol::unserved, Scene::unserved_colour};
  }
  if (node.site) {
    return {at, Scene::Symbol::unused_site, Scene::neutral_colour};
  }
  return {at, node.demand > 0 ? Scene::Symbol::customer : Scene::Symbol::junction, colour};
}

std::vector<Point> drawn_course(const Arc& arc, const Scene& scene, const Projection& project) {
  if (scene.laid_out || arc.geometry.empty()) {
    return {scene.markers.at(arc.from).at, scene.markers.at(arc.to).at};
  }
  std::vector<Point> course(arc.geometry.size());
  std::ranges::transform(arc.geometry, course.begin(), project);
  return course;
}

/// Adds the sizes that are built to the scene. Returns each size's place among them.
std::vector<std::size_t> style_sizes(const Instance& instance, const Plan& plan, Scene& scene) {
  std::vector<std::size_t> used;
  for (const Plan::ArcResult& arc : plan.arcs) {
    if (arc.size && std::ranges::count(used, *arc.size) == 0) used.push_back(*arc.size);
  }
  std::ranges::sort(used, {}, [&](std::size_t size) {
    return std::pair{instance.sizes.at(size).capacity, size};
  });
  std::vector<std::size_t> places(instance.sizes.size());
  for (const std::size_t size : used) {
    places.at(size) = scene.sizes.size();
    const double rank =
        used.size() > 1 ? static_cast<double>(places[size]) / static_cast<double>(used.size() - 1) : 1;
    const double thinnest = thinnest_built + width_step;  // The thinnest of all is for arcs without a size.
    scene.sizes.push_back(
        {instance.sizes[size].id,
         thinnest + std::round(rank * (widest_built - thinnest) / width_step) * width_step,
         size_ramp.at(static_cast<std::size_t>(std::lround(rank * (size_ramp.size() - 1))))});
  }
  return places;
}

}  // namespace

Scene make_scene(const Instance& instance, const std::optional<Plan>& plan) {
  Scene scene;
  scene.laid_out = !has_usable_positions(instance);
  std::vector<Point> points = scene.laid_out ? lay_out(instance, plan) : complete_positions(instance);
  const Projection project(instance, points, scene.laid_out);
  project.describe(scene, instance.length_unit);
  for (const Warning& warning : instance.warnings) {
    if (!scene.laid_out) std::ranges::transform(warning.places, std::back_inserter(scene.warned), project);
  }
  std::ranges::transform(points, points.begin(), project);
  const double nodes_across = std::sqrt(static_cast<double>(points.size() + 1));
  scene.symbol_size = std::min(1.0, roomy_nodes_across / nodes_across);
  scene.customer_radius =
      std::clamp(customer_radii_across / nodes_across, least_customer_radius, most_customer_radius);

  const auto site_colours = plan ? colour_sites(*plan, points) : std::vector<std::string_view>{};
  const auto colour_of = [&](const std::optional<std::size_t>& site) {
    return site ? site_colours[*site] : Scene::neutral_colour;
  };
  for (std::size_t node = 0; node < points.size(); ++node) {
    const Plan::NodeResult result = plan ? plan->nodes[node] : Plan::NodeResult{};
    scene.markers.push_back(
        make_marker(instance.nodes[node], points[node], result, colour_of(result.served_by)));
  }

  double largest_flow = 0;
  for (std::size_t arc = 0; plan && arc < instance.arcs.size(); ++arc) {
    largest_flow = std::max(largest_flow, plan->arcs[arc].flow);
  }
  const auto size_places = plan ? style_sizes(instance, *plan, scene) : std::vector<std::size_t>{};
  const bool draw_unused = !plan || instance.arcs.size() <= most_unused_arcs_per_node * instance.nodes.size();
  for (std::size_t arc = 0; arc < instance.arcs.size(); ++arc) {
    const Plan::ArcResult result = plan ? plan->arcs[arc] : Plan::ArcResult{};
    if (result.size) {
      const std::size_t place = size_places[*result.size];
      scene.strokes.push_back({arc, drawn_course(instance.arcs[arc], scene, project),
                               colour_of(result.served_by), scene.sizes[place].width, place});
    } else if (result.built) {
      const double share = result.flow > 0 && scene.sizes.empty() ? std::sqrt(result.flow / largest_flow) : 0;
      const double steps = std::round(share * (widest_built - thinnest_built) / width_step);
      scene.strokes.push_back({arc, drawn_course(instance.arcs[arc], scene, project),
                               colour_of(result.served_by), thinnest_built + steps * width_step});
    } else if (draw_unused) {
      scene.strokes.push_back({arc, drawn_course(instance.arcs[arc], scene, project),
                               plan ? Scene::unused_colour : Scene::neutral_colour, 1});
    }
  }
  std::ranges::stable_sort(scene.strokes, {}, [](const Scene::Stroke& stroke) {
    return std::pair{stroke.width, stroke.colour};
  });
  return scene;
}

}  // namespace ndcl::io
