#include <cmath>
#include <utility>

#include "io/formats/json/json_writer.hpp"
#include "io/report/assets.hpp"
#include "io/report/bill_tables.hpp"
#include "io/report/history_chart.hpp"
#include "io/report/legend.hpp"
#include "io/report/map.hpp"
#include "io/report/scene.hpp"
#include "io/report/sheet.hpp"
#include "io/report/xml_text.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

// The policy makes the browser itself keep the page offline.
constexpr std::string_view page_head = R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
)html";

constexpr std::string_view map_area = R"html(<main>
<canvas id="network" role="img" aria-label="Map of the network"></canvas>
<canvas id="highlight"></canvas>
<noscript>The map needs JavaScript.</noscript>
<nav>
<button data-key="+" title="Zoom in (+)">+</button>
<button data-key="-" title="Zoom out (-)">&minus;</button>
<button data-key="0" title="Show everything (0)">Fit</button>
</nav>
<div id="scale" hidden></div>
<table id="tip" hidden></table>
</main>
)html";

constexpr std::string_view key = R"html(<div id="key">
<span><i class="open"></i>Open site</span><span><i></i>Unused site</span>
<span><i class="customer"></i>Customer</span><span><i class="unserved"></i>Served in part</span>
<span><i class="left-out"></i>Left out</span>
)html";

template <class Items, class Append>
void append_array(std::string& out, const Items& items, Append append_item) {
  out += '[';
  bool first = true;
  for (const auto& item : items) {
    out += std::exchange(first, false) ? "" : ",";
    append_item(item);
  }
  out += ']';
}

void append_point(std::string& out, Point point) {
  constexpr int decimals = 3;  // A millionth of the map's side.
  append_rounded(out, point.x, decimals);
  out += ',';
  append_rounded(out, point.y, decimals);
}

/// A row is a flat list: column, value, column, value. Only our own numbers are rounded for display.
void append_row(std::string& out, const Sheet& sheet, std::size_t row) {
  append_array(out, sheet.rows[row], [&](const Sheet::Cell& cell) {
    out += std::to_string(cell.column) + ',';
    if (cell.type == Sheet::Type::number && !sheet.columns[cell.column].is_users) {
      out += cell.value;
    } else {
      append_json_string(out, cell.value);
    }
  });
}

std::string scene_json(const Scene& scene, const Sheet& nodes, const Sheet& arcs) {
  std::string out = "{\"width\":" + number_text(scene.width) + ",\"height\":" + number_text(scene.height) +
                    ",\"symbolSize\":" + number_text(scene.symbol_size) +
                    ",\"customerRadius\":" + number_text(scene.customer_radius) +
                    ",\"lengthPerUnit\":" + number_text(scene.length_per_unit.value_or(0));
  append_json_string(out += ",\"lengthUnit\":", scene.length_unit);
  append_json_string(out += ",\"warningColour\":", Scene::warning_colour);
  append_array(out += ",\n\"warned\":", scene.warned, [&](Point place) { append_point(out, place); });
  const auto append_name = [&](const Sheet::Column& column) { append_json_string(out, column.name); };
  append_array(out += ",\n\"nodeColumns\":", nodes.columns, append_name);
  append_array(out += ",\n\"arcColumns\":", arcs.columns, append_name);
  std::size_t node = 0;
  append_array(out += ",\n\"markers\":", scene.markers, [&](const Scene::Marker& marker) {
    append_point(out += "\n[", marker.at);
    out += ',' + std::to_string(static_cast<int>(marker.symbol)) + ',';
    append_json_string(out, marker.colour);
    append_row(out += ',', nodes, node++);
    out += ']';
  });
  append_array(out += ",\n\"strokes\":", scene.strokes, [&](const Scene::Stroke& stroke) {
    out += "\n[" + number_text(stroke.width) + ',';
    append_json_string(out, stroke.colour);
    append_array(out += ',', stroke.course, [&](Point point) { append_point(out, point); });
    append_row(out += ',', arcs, stroke.arc);
    if (stroke.size) append_json_string(out += ',', scene.sizes[*stroke.size].colour);
    out += ']';
  });
  return out + '}';
}

/// Without a '<', nothing in the user's text can end the script element that holds it.
void append_as_script_data(std::string& page, std::string_view json) {
  for (const char letter : json) {
    if (letter == '<') {
      page += "\\u003c";
    } else {
      page += letter;
    }
  }
}

std::string bar_content(const Legend::Bar& bar) {
  return "<span>" + xml_text(bar.label) + "</span><span>" + bar.value + R"(</span><span class="track">)" +
         "<i style=\"width:" + number_text(std::round(1000 * bar.share) / 10) +
         "%;background:" + std::string(bar.colour) + "\"></i></span>";
}

/// The page is passed on, and its reader has not seen the terminal.
std::string warning_list(const std::vector<Warning>& warnings) {
  if (warnings.empty()) return {};
  std::string out = "<details id=\"warnings\" open>\n<summary>Warnings about the input: " +
                    std::to_string(warnings.size()) + "</summary>\n";
  for (const Warning& warning : warnings)
    out += (warning.places.empty() ? "<p>" : "<p><i></i>") + xml_text(warning.text) + "</p>\n";
  return out + "</details>\n";
}

std::string width_key(const Scene& scene) {
  if (scene.sizes.empty()) return "<p>Width shows flow, colour the site.</p>\n";
  std::string out =
      R"(<p>Width shows size. <label><input type="checkbox" id="by-size" checked>Colour by size</label></p>)";
  for (const Scene::SizeStyle& size : scene.sizes) {
    out += "\n<span><b style=\"height:" + number_text(size.width) +
           "px;background:" + std::string(size.colour) + "\"></b>" + xml_text(size.id) + "</span>";
  }
  return out + '\n';
}

std::string panel(const Instance& instance, const Scene& scene, const Legend& legend,
                  const Solution* solution) {
  std::string out = "<aside>\n<h1>" + xml_text(legend.title) + "</h1>\n";
  out += "<p id=\"headline\">" + legend.headline + "</p>\n";
  for (const std::string& fact : legend.facts) out += "<p>" + xml_text(fact) + "</p>\n";
  out += warning_list(instance.warnings);
  out.append(key).append(width_key(scene)).append("</div>\n");
  if (solution != nullptr && solution->cost) {
    out += "<h2>Cost split</h2>\n";
    for (const Legend::Bar& bar : legend.costs) out += "<div class=\"bar\">" + bar_content(bar) + "</div>\n";
    out += "<h2>Cost and bound over time</h2>\n" + history_chart(*solution) + "\n<h2>Site loads</h2>\n";
    for (const Legend::Bar& bar : legend.loads) {
      out += R"(<button class="bar" data-node=")" + std::to_string(bar.node) + "\">" + bar_content(bar) +
             "</button>\n";
    }
    out += bill_html(instance, bill_of_materials(instance, *solution));
  }
  return out + "</aside>\n";
}

}  // namespace

std::string render_html(const Instance& instance, const Solution* solution) {
  const std::optional<Plan> plan = make_plan(instance, solution);
  const Scene scene = make_scene(instance, plan);
  const Legend legend = make_legend(instance, solution, scene);

  std::string page(page_head);
  page += "<title>" + xml_text(legend.title) + "</title>\n";
  page.append("<style>\n").append(assets::page_css).append("</style>\n</head>\n<body>\n");
  page.append(map_area).append(panel(instance, scene, legend, solution));
  page += R"(<script id="scene" type="application/json">)";
  append_as_script_data(
      page, scene_json(scene, node_sheet(instance, plan, Positions::left_out), arc_sheet(instance, plan)));
  page.append("</script>\n<script>\n").append(assets::view_js).append(assets::page_js);
  return page.append("</script>\n</body>\n</html>\n");
}

}  // namespace ndcl::io
