#include "io/formats/sheets.hpp"

#include <algorithm>

#include "io/instance_builder.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// A column named "geometry" may as well say "round" or "oval".
SheetLayout confirmed_layout(const Rows& rows, const ReadOptions& options) {
  SheetLayout layout = sheet_layout(rows.columns, options);
  if (rows.has_shapes || layout.lists_arcs || layout.has_x_and_y) layout.coordinates.reset();
  if (!layout.wkt) return layout;
  bool holds_wkt = false;
  if (!rows.has_shapes) {
    rows.for_each([&](std::span<const Field> fields, std::string_view /*shape*/, const Place& /*place*/) {
      const auto cell = std::ranges::find(fields, rows.columns[*layout.wkt], &Field::name);
      holds_wkt = holds_wkt || (cell != fields.end() && looks_like_wkt(cell->text));
    });
  }
  if (!holds_wkt) layout.wkt.reset();
  return layout;
}

/// Takes the text's column out of the fields. Those of coordinates stay, as the user's own.
Shape shape_in_cells(std::vector<Field>& fields, const Rows& rows, const SheetLayout& layout,
                     const Place& place) {
  const auto cell_in = [&](std::size_t column) {
    const auto cell = std::ranges::find(fields, rows.columns[column], &Field::name);
    return cell == fields.end() || is_missing(*cell) ? fields.end() : cell;
  };
  if (const auto cell = layout.wkt ? cell_in(*layout.wkt) : fields.end(); cell != fields.end()) {
    Shape shape = parse_wkt(value_text(*cell), place);
    fields.erase(cell);
    return shape;
  }
  if (!layout.coordinates) return {};
  const auto x = cell_in(layout.coordinates->x);
  const auto y = cell_in(layout.coordinates->y);
  if (x == fields.end() && y == fields.end()) return {};
  RecordValues values(place, rows.marks);
  if (x == fields.end() || y == fields.end())
    values.fail(x == fields.end() ? *y : *x, "the other coordinate is missing");
  values.set(FieldId::x, *x);
  values.set(FieldId::y, *y);
  const Point point{values.coordinate(FieldId::x).value_or(0), values.coordinate(FieldId::y).value_or(0)};
  return {.points = {point}, .crs = std::string(layout.is_in_degrees ? wgs84 : "")};
}

void require_both_lists(std::span<const Rows> sheets, const std::vector<bool>& lists_arcs) {
  // A table without columns is an empty list of either kind.
  if (std::ranges::any_of(sheets, [](const Rows& sheet) { return sheet.columns.empty(); })) return;
  std::string names;
  for (const Rows& sheet : sheets) names.append(names.empty() ? "" : ", ").append(sheet.file);
  const auto arc_lists = std::count(lists_arcs.begin(), lists_arcs.end(), true);
  if (arc_lists == std::ssize(sheets))
    Place{names}.fail("there is no table of nodes: give one too, with an \"id\" column");
  if (arc_lists == 0) {
    Place{names}.fail(R"(there is no table of arcs: give one too, with "from" and "to" columns )"
                      "(--column from=NAME reads another name), or a layer of streets");
  }
}

/// A sheet's row of totals reads as one more node, with the demand or capacity of all the others.
void warn_of_lone_nodes(const Instance& instance, const std::vector<Place>& places, ReadContext& context) {
  std::vector<bool> has_arc(instance.nodes.size(), false);
  for (const Arc& arc : instance.arcs) has_arc[arc.from] = has_arc[arc.to] = true;
  const auto first =
      static_cast<std::size_t>(std::find(has_arc.begin(), has_arc.end(), false) - has_arc.begin());
  if (first == has_arc.size()) return;
  const auto others = std::count(has_arc.begin(), has_arc.end(), false) - 1;
  context.warn(places[first].describe() + ": no arc names the node " + quote(instance.nodes[first].id) +
               (others > 0 ? ", nor " + std::to_string(others) + " more" : "") +
               "; if the row is a total or a remark, remove it");
}

}  // namespace

bool has_geometry(const Rows& rows, const ReadOptions& options) {
  const SheetLayout layout = confirmed_layout(rows, options);
  return rows.has_shapes || layout.wkt || layout.coordinates;
}

Instance read_lists(std::span<const Rows> sheets, ReadContext& context) {
  std::vector<bool> lists_arcs;
  for (const Rows& sheet : sheets)
    lists_arcs.push_back(sheet_layout(sheet.columns, context.options).lists_arcs);
  require_both_lists(sheets, lists_arcs);

  InstanceBuilder builder;
  std::vector<Place> node_places;
  for (const bool arcs : {false, true}) {
    for (std::size_t index = 0; index < sheets.size(); ++index) {
      if (lists_arcs[index] != arcs) continue;
      const Rows& sheet = sheets[index];
      builder.reserve(arcs ? 0 : sheet.count, arcs ? sheet.count : 0);
      RecordReader reader(context, sheet.layer);
      if (sheet.predates_prizes) reader.predate_prizes();
      reader.set_decimal_marks(sheet.marks);
      reader.declare(sheet.columns);
      sheet.for_each([&](std::span<const Field> fields, std::string_view /*shape*/, const Place& place) {
        if (arcs) {
          ArcRecord record = reader.arc(fields, place);
          apply_prices(record, place, context);
          builder.add_arc(std::move(record), place);
        } else {
          builder.add_node(reader.node(fields, place).node, place);
          node_places.push_back(place);
        }
      });
      if (builder.instance().crs.empty()) builder.instance().crs = sheet.crs;
    }
  }
  warn_of_lone_nodes(builder.instance(), node_places, context);
  return std::move(builder.instance());
}

void read_layer(const Rows& rows, ReadContext& context, Features& features) {
  const SheetLayout layout = confirmed_layout(rows, context.options);
  Layer& layer = features.layers.emplace_back(rows.file, rows.layer, context);
  layer.crs = rows.crs;
  layer.is_sheet = !rows.has_shapes;
  if (rows.predates_prizes) layer.records.predate_prizes();
  layer.records.set_decimal_marks(rows.marks);
  layer.records.declare(rows.columns);
  std::vector<Field> fields;
  rows.for_each([&](std::span<const Field> cells, std::string_view wkb, const Place& place) {
    fields.assign(cells.begin(), cells.end());
    Shape shape = wkb.empty() ? shape_in_cells(fields, rows, layout, place) : parse_wkb(wkb, place);
    features.add(fields, std::move(shape), {}, place);
  });
}

}  // namespace ndcl::io
