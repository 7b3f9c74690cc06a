#include <algorithm>

#include "io/format_version.hpp"
#include "io/formats/json/json_rules.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/formats/losses.hpp"
#include "io/formats/planner.hpp"
#include "io/report/sheet.hpp"
#include "io/report/xml_text.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

std::string_view type_name(Sheet::Type type) {
  if (type == Sheet::Type::number) return "double";
  return type == Sheet::Type::boolean ? "boolean" : "string";
}

/// Whether a column goes into an attribute of the element, and which. An arc's id does not, as it may repeat.
std::string_view attribute_for(std::string_view element, const Sheet::Column& column) {
  if (element == "node") return column.name == "id" ? "id" : "";
  if (column.name == "from") return "source";
  return column.name == "to" ? "target" : "";
}

std::string key_id(std::string_view element, std::size_t column) {
  return element.front() + std::to_string(column);
}

class GraphmlText {
 public:
  void raw(std::string_view markup) { out_ += markup; }

  void key(std::string_view id, std::string_view element, std::string_view name, std::string_view type) {
    out_.append("  <key id=\"").append(id).append("\" for=\"").append(element);
    out_.append("\" attr.name=\"").append(xml_text(name, &replaced_));
    out_.append("\" attr.type=\"").append(type).append("\"/>\n");
  }

  void data(std::string_view key, std::string_view value) {
    out_.append("<data key=\"")
        .append(key)
        .append("\">")
        .append(xml_text(value, &replaced_))
        .append("</data>");
  }

  void keys(std::string_view element, const Sheet& sheet) {
    for (std::size_t index = 0; index < sheet.columns.size(); ++index) {
      const Sheet::Column& column = sheet.columns[index];
      if (column.type && attribute_for(element, column).empty()) {
        key(key_id(element, index), element, column.name, type_name(*column.type));
      }
    }
  }

  void elements(std::string_view element, const Sheet& sheet) {
    for (const Sheet::Row& row : sheet.rows) {
      out_.append("    <").append(element);
      for (const Sheet::Cell& cell : row) {
        const std::string_view attribute = attribute_for(element, sheet.columns[cell.column]);
        if (attribute.empty()) continue;
        out_.append(" ")
            .append(attribute)
            .append("=\"")
            .append(xml_text(cell.value, &replaced_))
            .append("\"");
      }
      out_ += '>';
      for (const Sheet::Cell& cell : row) {
        if (attribute_for(element, sheet.columns[cell.column]).empty())
          data(key_id(element, cell.column), cell.value);
      }
      out_.append("</").append(element).append(">\n");
    }
  }

  std::string finish(const MessageHandler& on_message) {
    warn_of_replaced("GraphML", replaced_, on_message);
    return std::move(out_);
  }

 private:
  std::string out_;
  std::size_t replaced_ = 0;
};

struct GraphValue {
  std::string_view name;
  std::string_view type;
  std::string value;
};

std::vector<GraphValue> graph_values(const Instance& instance, const Solution* solution) {
  std::vector<GraphValue> values;
  if (!instance.name.empty()) values.push_back({"name", "string", instance.name});
  if (!instance.crs.empty()) values.push_back({"crs", "string", instance.crs});
  if (instance.max_sites) values.push_back({"max_sites", "long", std::to_string(*instance.max_sites)});
  if (const int version = format_version_of(instance); version > 1)
    values.push_back({"format_version", "int", std::to_string(version)});
  if (instance.radial) values.push_back({"radial", "boolean", "true"});
  if (!instance.sizes.empty()) values.push_back({"sizes", "string", sizes_as_json(instance.sizes)});
  if (solution == nullptr) return values;
  values.push_back({"status", "string", std::string(outcome_name(solution->status))});
  if (solution->cost) values.push_back({"cost", "double", number_text(*solution->cost)});
  if (solution->lower_bound) values.push_back({"lower_bound", "double", number_text(*solution->lower_bound)});
  return values;
}

}  // namespace

std::string render_graphml(const Instance& instance, const Solution* solution,
                           const MessageHandler& on_message) {
  warn_of_losses(instance, "GraphML", {Loss::courses}, on_message);
  const std::optional<Plan> plan = make_plan(instance, solution);
  const Sheet nodes = node_sheet(instance, plan, Positions::as_columns);
  const Sheet arcs = arc_sheet(instance, plan);
  const std::vector<GraphValue> values = graph_values(instance, solution);

  GraphmlText text;
  text.raw("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  text.raw("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  for (const GraphValue& value : values) text.key(value.name, "graph", value.name, value.type);
  text.keys("node", nodes);
  text.keys("edge", arcs);
  // Most tools refuse a graph with both kinds of edges, so there `two_way` alone tells them apart.
  const bool undirected = !plan && std::ranges::all_of(instance.arcs, &Arc::two_way);
  text.raw(undirected ? "  <graph edgedefault=\"undirected\">\n" : "  <graph edgedefault=\"directed\">\n");
  for (const GraphValue& value : values) {
    text.raw("    ");
    text.data(value.name, value.value);
    text.raw("\n");
  }
  text.elements("node", nodes);
  text.elements("edge", arcs);
  text.raw("  </graph>\n</graphml>\n");
  return text.finish(on_message);
}

}  // namespace ndcl::io
