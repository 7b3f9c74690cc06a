#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <span>
#include <utility>

#include "io/report/legend.hpp"
#include "io/report/map.hpp"
#include "io/report/scene.hpp"
#include "io/report/xml_text.hpp"

namespace ndcl::io {
namespace {

using Symbol = Scene::Symbol;

constexpr double margin = 30;
constexpr double panel_width = 290;
constexpr std::size_t loads_listed = 10;
constexpr std::size_t sites_labelled = 30;
constexpr std::ptrdiff_t strokes_per_path = 2000;  // XML parsers refuse very long attributes.
constexpr double longest_scale_bar = 300;
constexpr double warning_radius = 9;

/// Symbols shrink with the network, but no further than they can be seen.
constexpr double least_size = 0.3;
constexpr double least_bold_size = 0.5;

/// SVG does not wrap text, so a long one is cut between two characters.
std::string shortened(std::string_view text, std::size_t characters) {
  for (std::size_t byte = 0; byte < text.size(); ++byte) {
    const bool starts_character = (static_cast<unsigned char>(text[byte]) & 0xC0U) != 0x80U;
    if (starts_character && characters-- == 0) {
      return std::string(text.substr(0, byte)) + "\u2026";
    }
  }
  return std::string(text);
}

class Drawing {
 public:
  using Numbers = std::initializer_list<std::pair<std::string_view, double>>;

  void raw(std::string_view markup) { out_ += markup; }

  /// Leaves the tag open for more attributes.
  void start(std::string_view tag, Numbers numbers) {
    out_.append("<").append(tag);
    for (const auto& [name, value] : numbers) {
      out_.append(" ").append(name).append("=\"");
      append_rounded(out_, value, 2);
      out_ += '"';
    }
  }

  void shape(std::string_view tag, Numbers numbers, std::string_view fill, std::string_view stroke = {}) {
    start(tag, numbers);
    out_.append(" fill=\"").append(fill);
    if (!stroke.empty()) {
      out_.append("\" stroke=\"").append(stroke);
    }
    out_ += "\"/>\n";
  }

  void text(Point at, double size, std::string_view content, std::string_view style = {}) {
    start("text", {{"x", at.x}, {"y", at.y}, {"font-size", size}});
    out_.append(style).append(">").append(xml_text(content)).append("</text>\n");
  }

  /// All strokes have the style of the first.
  void path(std::span<const Scene::Stroke> strokes, double size) {
    start("path", {{"stroke-width", strokes.front().width * size}});
    out_.append(R"( fill="none" stroke=")").append(strokes.front().colour).append("\" d=\"");
    for (const Scene::Stroke& stroke : strokes) {
      char command = 'M';
      for (const Point point : stroke.course) {
        out_ += std::exchange(command, 'L');
        append_rounded(out_, point.x, 2);
        out_ += ' ';
        append_rounded(out_, point.y, 2);
      }
      out_ += '\n';
    }
    out_ += "\"/>\n";
  }

  void marker(const Scene::Marker& marker, double size, double customer_radius) {
    const auto [x, y] = marker.at;
    if (marker.symbol == Symbol::customer) {
      shape("circle", {{"cx", x}, {"cy", y}, {"r", customer_radius * size}}, marker.colour);
    } else if (marker.symbol == Symbol::left_out) {
      shape("circle",
            {{"cx", x}, {"cy", y}, {"r", 0.8 * customer_radius * size}, {"stroke-width", 1.3 * size}}, "#fff",
            marker.colour);
    } else if (marker.symbol == Symbol::unserved) {
      const double bold = std::max(size, least_bold_size);
      shape("circle",
            {{"cx", x}, {"cy", y}, {"r", (customer_radius + 1.8) * bold}, {"stroke-width", 2.4 * bold}},
            "#fff", marker.colour);
    } else {
      const bool open = marker.symbol == Symbol::open_site;
      const double side = open ? 17 * std::max(size, least_bold_size) : 10 * std::max(size, least_size);
      shape("rect",
            {{"x", x - side / 2},
             {"y", y - side / 2},
             {"width", side},
             {"height", side},
             {"stroke-width", side / 8}},
            open ? marker.colour : "#fff", open ? "#1d2530" : marker.colour);
    }
  }

  std::string finish() { return std::move(out_); }

 private:
  std::string out_;
};

void draw_strokes(Drawing& svg, const Scene& scene, std::span<const Scene::Stroke> strokes) {
  for (auto first = strokes.begin(); first != strokes.end();) {
    const auto limit = first + std::min(strokes_per_path, strokes.end() - first);
    const auto last = std::find_if(first, limit, [&](const Scene::Stroke& stroke) {
      return stroke.width != first->width || stroke.colour != first->colour;
    });
    svg.path({first, last}, std::max(scene.symbol_size, least_size));
    first = last;
  }
}

void draw_markers(Drawing& svg, const Scene& scene, Symbol layer) {
  for (const Scene::Marker& marker : scene.markers) {
    if (marker.symbol == layer) svg.marker(marker, scene.symbol_size, scene.customer_radius);
  }
}

void draw_network(Drawing& svg, const Scene& scene, const Legend& legend) {
  const auto built =
      std::ranges::find_if(scene.strokes, [](const Scene::Stroke& stroke) { return stroke.width > 1; });
  draw_strokes(svg, scene, {scene.strokes.begin(), built});
  draw_markers(svg, scene, Symbol::left_out);
  draw_strokes(svg, scene, {built, scene.strokes.end()});
  for (const Symbol layer : {Symbol::customer, Symbol::unused_site, Symbol::unserved, Symbol::open_site})
    draw_markers(svg, scene, layer);
  for (const auto [x, y] : scene.warned) {
    const double radius = warning_radius * std::max(scene.symbol_size, least_bold_size);
    svg.shape("circle", {{"cx", x}, {"cy", y}, {"r", radius}, {"stroke-width", 2}}, "none",
              Scene::warning_colour);
  }
  for (std::size_t site = 0; legend.loads.size() <= sites_labelled && site < legend.loads.size(); ++site) {
    const Point at = scene.markers[legend.loads[site].node].at;
    const std::string label = shortened(legend.loads[site].label, 24);
    const bool leftwards = at.x > 0.8 * scene.width && at.x > 200;
    const Point start{at.x + (leftwards ? -13 : 13), at.y - 11};
    const std::string style =
        std::string(R"( font-weight="600")") + (leftwards ? R"( text-anchor="end")" : "");
    svg.text(start, 15, label, style + R"( stroke="#fff" stroke-width="4" aria-hidden="true")");
    svg.text(start, 15, label, style);
  }
}

/// Returns the height at which the next block can start, as do the other parts of the panel.
double draw_bars(Drawing& svg, std::string_view heading, std::span<const Legend::Bar> bars, double y) {
  if (bars.empty()) {
    return y;
  }
  svg.text({0, y + 24}, 16, heading, R"( font-weight="600")");
  y += 48;
  for (const Legend::Bar& bar : bars) {
    svg.text({0, y}, 14, shortened(bar.label, 32 - std::min<std::size_t>(bar.value.size(), 24)));
    svg.text({panel_width, y}, 14, bar.value, R"( text-anchor="end")");
    svg.shape("rect", {{"y", y + 5}, {"width", panel_width}, {"height", 6}}, "#e8ebee");
    svg.shape("rect", {{"y", y + 5}, {"width", panel_width * bar.share}, {"height", 6}}, bar.colour);
    y += 31;
  }
  return y - 8;
}

double draw_key(Drawing& svg, const Scene& scene, double y) {
  const auto entry = [&](Point at, Symbol symbol, std::string_view colour, std::string_view label) {
    svg.marker({at, symbol, colour}, 0.9, 4);
    svg.text({at.x + 16, at.y + 5}, 14, label);
  };
  entry({8, y + 20}, Symbol::open_site, Scene::neutral_colour, "Open site");
  entry({160, y + 20}, Symbol::unused_site, Scene::neutral_colour, "Unused site");
  entry({8, y + 44}, Symbol::customer, Scene::neutral_colour, "Customer");
  entry({160, y + 44}, Symbol::unserved, Scene::unserved_colour, "Served in part");
  entry({8, y + 68}, Symbol::left_out, Scene::left_out_colour, "Left out");
  svg.text({0, y + 98}, 14,
           scene.sizes.empty() ? "Width shows flow, colour the site" : "Width and colour show size",
           R"( fill="#66707c")");
  y += 104;
  for (const Scene::SizeStyle& size : scene.sizes) {
    svg.shape("rect", {{"y", y + 12 - size.width / 2}, {"width", 30}, {"height", size.width}}, size.colour);
    svg.text({40, y + 17}, 14, shortened(size.id, 30));
    y += 21;
  }
  return y;
}

double draw_panel(Drawing& svg, const Scene& scene, const Legend& legend) {
  svg.text({0, 14}, 16, shortened(legend.title, 32), R"( fill="#66707c")");
  svg.text({0, 48}, 26, legend.headline, R"( font-weight="600")");
  double y = 54;
  for (const std::string& fact : legend.facts) {
    y += 21;
    svg.text({0, y}, 14, shortened(fact, 40));
  }
  y = draw_bars(svg, "Cost split", legend.costs, y + 12);
  const std::size_t listed = std::min(legend.loads.size(), loads_listed);
  y = draw_bars(svg, listed < legend.loads.size() ? "The largest site loads" : "Site loads",
                std::span(legend.loads).first(listed), y);
  return draw_key(svg, scene, y);
}

void draw_scale_bar(Drawing& svg, double length_per_unit, const std::string& unit, double y) {
  const double shown = std::pow(10.0, std::floor(std::log10(longest_scale_bar * length_per_unit)));
  const double length = shown / length_per_unit;
  svg.shape("rect", {{"y", y}, {"width", length}, {"height", 3}}, Scene::neutral_colour);
  svg.text({length + 8, y + 6}, 13, readable(shown) + ' ' + unit, R"( fill="#66707c")");
}

/// A picture has no switch, and in a large network widths alone are too close to tell apart.
void colour_by_size(Scene& scene) {
  for (Scene::Stroke& stroke : scene.strokes) {
    if (stroke.width > 1)
      stroke.colour = stroke.size ? scene.sizes[*stroke.size].colour : Scene::neutral_colour;
  }
  for (Scene::Marker& marker : scene.markers) {
    if (marker.symbol == Symbol::customer || marker.symbol == Symbol::open_site)
      marker.colour = Scene::neutral_colour;
  }
}

}  // namespace

std::string render_svg(const Instance& instance, const Solution* solution) {
  Scene scene = make_scene(instance, make_plan(instance, solution));
  Legend legend = make_legend(instance, solution, scene);
  if (!scene.sizes.empty()) colour_by_size(scene);
  if (!scene.warned.empty()) legend.facts.emplace_back("Pink rings: lines that nearly meet");
  Drawing panel;
  const double inner_height = std::max(draw_panel(panel, scene, legend), scene.height + margin);
  const double panel_start = std::max(scene.width, 200.0) + 3 * margin;
  const double width = std::ceil(panel_start + panel_width + margin);
  const double height = std::ceil(inner_height + 2 * margin);

  Drawing svg;
  const auto pair_of = [](double x, double y) {
    return std::to_string(std::lround(x)) + " " + std::to_string(std::lround(y));
  };
  svg.start("svg", {{"width", width}, {"height", height}});
  svg.raw(R"( xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )" + pair_of(width, height) +
          R"(" font-family="Helvetica, Arial, sans-serif" fill="#1d2530")" +
          R"( stroke-linecap="round" stroke-linejoin="round">)");
  svg.raw("\n<title>" + xml_text(legend.title) + "</title>\n");
  svg.shape("rect", {{"width", width}, {"height", height}}, "#fff");
  svg.shape("rect", {{"width", panel_start - margin}, {"height", height}}, "#f7f6f2");

  svg.raw("<g transform=\"translate(" + pair_of(margin, (height - scene.height) / 2) + ")\">\n");
  draw_network(svg, scene, legend);
  if (scene.length_per_unit) {
    draw_scale_bar(svg, *scene.length_per_unit, scene.length_unit, (height + scene.height) / 2 - 20);
  }
  svg.raw("</g>\n<g transform=\"translate(" + pair_of(panel_start, margin) + ")\">\n");
  svg.raw(panel.finish());
  svg.raw("</g>\n</svg>\n");
  return svg.finish();
}

}  // namespace ndcl::io
