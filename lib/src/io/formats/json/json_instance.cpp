#include <algorithm>
#include <utility>

#include "io/columns.hpp"
#include "io/formats.hpp"
#include "io/formats/json/json_file.hpp"
#include "io/formats/json/json_rules.hpp"
#include "io/instance_builder.hpp"
#include "io/paths.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

void require_lists(const JsonFile& file) {
  if (file.find("nodes") == nullptr && file.find("stopped_by") != nullptr) {
    file.place().fail("is a solution, but an instance is expected");
  }
  for (const std::string_view name : {"nodes", "arcs"}) {
    if (file.find(name) != nullptr) continue;
    std::vector<std::string> keys;
    for (const auto& member : members_of(file.root())) keys.emplace_back(text_of(member.name));
    file.place().fail("has no " + quote(name) + " list" +
                      (keys.empty() ? "" : "; its keys are " + quote_list(keys)));
  }
}

void warn_of_misspelt_keys(const JsonFile& file, const ReadOptions& options) {
  for (const std::string_view known : {"max_sites", "format_version", "sizes", "radial"}) {
    if (file.find(known) != nullptr) continue;
    for (const auto& member : members_of(file.root())) {
      if (known == "sizes" && same_name(text_of(member.name), "sites")) continue;
      if (member.value.IsNull() || !looks_like(text_of(member.name), known)) continue;
      report(options.on_message, Severity::warning,
             file.place().describe() + ": " + quote(text_of(member.name)) + " is not used: did you mean " +
                 quote(known) + '?');
    }
  }
}

std::string label(const JsonFile& file, std::string_view name) {
  const JsonValue* value = file.find(name);
  if (value == nullptr) return {};
  if (value->IsString()) return std::string(text_of(*value));
  if (value->IsNumber()) return json_text(*value);
  file.place().fail(quote(name) + " is " + describe_value(*value) + ", but it must be text");
}

/// Empty unless the arc has a `geometry` of two or more points. Any other value is the user's own.
std::vector<Point> geometry_of(const JsonValue& arc) {
  const JsonValue* geometry = find_member(arc, "geometry");
  if (geometry == nullptr || !geometry->IsArray() || geometry->Size() < 2) return {};
  std::vector<Point> points;
  for (const JsonValue& pair : geometry->GetArray()) {
    if (!pair.IsArray() || pair.Size() < 2 || !pair[0].IsNumber() || !pair[1].IsNumber()) return {};
    points.push_back({pair[0].GetDouble(), pair[1].GetDouble()});
  }
  return points;
}

}  // namespace

Instance read_json(const Source& source, ReadContext& context) {
  const ReadOptions& options = context.options;
  const JsonFile file(source, options);
  require_lists(file);
  warn_of_misspelt_keys(file, options);
  const std::span<const JsonValue> nodes = file.list("nodes");
  const std::span<const JsonValue> arcs = file.list("arcs");
  require_at_most(nodes.size(), limits::max_nodes, "nodes", file.place());
  require_at_most(arcs.size(), limits::max_arcs, "arcs", file.place());

  RecordReader records(context, {layer_name_of(source.name), "nodes"});
  RecordReader arc_records(context, {layer_name_of(source.name), "arcs"});
  if (file.version() == 1) records.predate_prizes();
  JsonFields fields;
  Checkpoint checkpoint(options);
  InstanceBuilder builder;
  builder.reserve(nodes.size(), arcs.size());
  for (Place place{source.name, "nodes["}; place.number < nodes.size(); ++place.number) {
    checkpoint.tick();
    builder.add_node(records.node(fields.of(nodes[place.number]), place).node, place);
  }
  for (Place place{source.name, "arcs["}; place.number < arcs.size(); ++place.number) {
    checkpoint.tick();
    const JsonValue& arc = arcs[place.number];
    std::vector<Point> geometry = geometry_of(arc);
    ArcRecord record = arc_records.arc(fields.of(arc, geometry.empty() ? "" : "geometry"), place);
    record.arc.geometry = std::move(geometry);
    apply_prices(record, place, context);
    builder.add_arc(std::move(record), place);
  }

  Instance instance = std::move(builder.instance());
  instance.name = label(file, "name");
  instance.crs = label(file, "crs");
  instance.length_unit = label(file, "length_unit");
  if (const JsonValue* credit = file.find("credit"); credit != nullptr && credit->IsString())
    instance.credit = text_of(*credit);
  if (const JsonValue* limit = file.find("max_sites")) {
    instance.max_sites = records.max_sites(fields.single("max_sites", *limit), file.place());
  }
  if (const JsonValue* sizes = file.find("sizes")) instance.sizes = read_json_sizes(*sizes, file.place());
  if (const JsonValue* radial = file.find("radial"))
    instance.radial = read_radial(fields.single("radial", *radial), file.place());
  return instance;
}

}  // namespace ndcl::io
