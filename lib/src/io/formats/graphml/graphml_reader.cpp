#include <algorithm>
#include <deque>
#include <unordered_map>
#include <vector>

#include "io/decimal_clues.hpp"
#include "io/format_version.hpp"
#include "io/formats/csv/csv_text.hpp"
#include "io/formats/graphml/xml_document.hpp"
#include "io/formats/json/json_rules.hpp"
#include "io/formats/planner.hpp"
#include "io/geometry/shape.hpp"
#include "io/instance_builder.hpp"
#include "io/paths.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

/// Each default is copied into every element, so a small file could otherwise fill the memory.
constexpr std::size_t max_defaults = 100;

struct Key {
  std::string_view name{};  ///< Empty for the drawing data of yEd.
  std::string_view domain{};
  std::string_view type{};
  std::string fallback{};
  pugi::xml_node last_user{};

  /// The value of a text that its type says is a number, and that is spelt as XML spells one.
  [[nodiscard]] std::optional<double> typed_number(std::string_view text) const {
    return is_one_of(type, {"double", "float", "int", "long"}) ? parse_plain_number(trim(text))
                                                               : std::nullopt;
  }
};

class GraphmlReader {
 public:
  GraphmlReader(const Source& source, ReadContext& context)
      : context_(&context),
        document_(source),
        records_(context, {layer_name_of(source.name), "nodes"}),
        arc_records_(context, {layer_name_of(source.name), "arcs"}),
        checkpoint_(context.options) {}

  Instance read() {
    const pugi::xml_node graph = read_outline();
    find_decimal_mark(graph);
    read_graph_values(graph);
    for (const pugi::xml_node element : graph.children()) {
      if (tag_of(element) == "node") read_node(element);
      if (tag_of(element) == "hyperedge") place_of(element).fail("a <hyperedge> cannot be read as an arc");
    }
    const std::string_view direction = trim(attribute_of(graph, "edgedefault"));
    const bool undirected = equals_ignoring_case(direction, "undirected");
    if (!undirected && !direction.empty() && !equals_ignoring_case(direction, "directed")) {
      place_of(graph).fail("edgedefault is " + quote(direction) + ", but it must be directed or undirected");
    }
    for (const pugi::xml_node element : graph.children()) {
      if (tag_of(element) == "edge") read_edge(element, undirected);
    }
    return std::move(builder_.instance());
  }

 private:
  /// Reads the keys, and returns the graph.
  pugi::xml_node read_outline() {
    const pugi::xml_node root = document_.root();
    if (tag_of(root) != "graphml")
      place_of(root).fail("the root element is " + quote(root.name()) + ", not graphml");

    pugi::xml_node graph;
    for (const pugi::xml_node element : root.children()) {
      if (tag_of(element) == "key") read_key(element);
      if (tag_of(element) != "graph") continue;
      if (!graph.empty()) place_of(element).fail("there is a second <graph>; a file holds one instance");
      graph = element;
    }
    if (graph.empty()) place_of(root).fail("there is no <graph>");
    return graph;
  }

  void read_key(pugi::xml_node element) {
    const std::string_view id = attribute_of(element, "id");
    const auto [entry, is_new] = keys_.try_emplace(id);
    if (!is_new) place_of(element).fail("the key " + quote(id) + " is repeated");
    Key& key = entry->second;
    key = {attribute_of(element, "attr.name"), attribute_of(element, "for"),
           attribute_of(element, "attr.type")};
    if (key.name.empty() && attribute_of(element, "yfiles.type").empty()) key.name = id;
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) == "default") key.fallback = content_of(child);
    }
    if (!key.name.empty() && !trim(key.fallback).empty()) defaults_.push_back(&key);
    if (defaults_.size() > max_defaults) {
      place_of(element).fail("more than " + std::to_string(max_defaults) + " keys have a default");
    }
  }

  /// The element's data and the defaults that apply to it. Valid until the next call.
  std::span<const Field> fields_of(pugi::xml_node element) {
    checkpoint_.tick();
    fields_.clear();
    contents_.clear();
    for (const pugi::xml_node child : element.children()) {
      if (tag_of(child) == "graph")
        place_of(child).fail("a nested <graph> cannot be read; ungroup its nodes");
      if (tag_of(child) != "data") continue;
      const std::string_view id = attribute_of(child, "key");
      const auto found = keys_.find(id);
      if (found == keys_.end()) place_of(child).fail("the key " + quote(id) + " is not declared");
      if (found->second.last_user == element) place_of(child).fail("the key " + quote(id) + " is repeated");
      found->second.last_user = element;
      add_field(found->second, contents_.emplace_back(content_of(child)));
    }
    for (const Key* key : defaults_) {
      const bool applies = key->domain == tag_of(element) || key->domain == "all" || key->domain.empty();
      if (applies && key->last_user != element) add_field(*key, key->fallback);
    }
    return fields_;
  }

  void add_field(const Key& key, std::string_view text) {
    if (key.name.empty()) return;
    const std::optional<double> number = key.typed_number(text);
    if (const std::optional<bool> truth = key.type == "boolean" ? parse_boolean(text) : std::nullopt) {
      fields_.push_back({key.name, Field::Kind::literal, *truth ? "true" : "false"});
    } else if (number && is_plain_numeral(trim(text))) {
      fields_.push_back({key.name, Field::Kind::literal, trim(text)});
    } else if (number && text.find_first_of(".eE") != std::string_view::npos) {
      fields_.push_back({key.name, Field::Kind::number, {}, *number});
    } else {
      fields_.push_back({key.name, Field::Kind::text, text});
    }
  }

  void find_decimal_mark(pugi::xml_node graph) {
    DecimalClues clues(context_->options);
    for (const pugi::xml_node element : graph.children()) {
      for (const pugi::xml_node data : element.children()) {
        const auto key = keys_.find(attribute_of(data, "key"));
        if (key == keys_.end() || key->second.typed_number(data.child_value())) continue;
        if (DecimalClues::Evidence* evidence = clues.evidence_of(key->second.name))
          evidence->add(data.child_value());
      }
    }
    records_.set_decimal_marks(clues.marks());
    arc_records_.set_decimal_marks(clues.marks());
  }

  void read_graph_values(pugi::xml_node graph) {
    Instance& instance = builder_.instance();
    double version = has_prize_key_of_version_1() ? 1 : newest_format_version;
    for (const Field& field : fields_of(graph)) {
      const std::string name = fold_name(field.name);
      if (name == "name") instance.name = field.text;
      if (name == "crs") instance.crs = trim(field.text);
      if (name == "maxsites") instance.max_sites = records_.max_sites(field, place_of(graph));
      if (is_missing(field)) continue;
      if (name == "radial") instance.radial = read_radial(field, place_of(graph));
      if (name == "sizes") instance.sizes = sizes_in(value_text(field), place_of(graph));
      if (name == "formatversion") version = RecordValues(place_of(graph), {'.'}).number(field);
    }
    if (version > newest_format_version) {
      place_of(graph).fail("format_version is " + number_text(version) + ", but this ndcl reads up to " +
                           std::to_string(newest_format_version));
    }
    if (version == 1) records_.predate_prizes();
  }

  /// Version 1 is not stated. Its keys are "n" and a column's number, and the user's follow ndcl's nine.
  [[nodiscard]] bool has_prize_key_of_version_1() const {
    static constexpr double first_own_column = 9;
    return std::ranges::any_of(keys_, [](const auto& entry) {
      const auto& [id, key] = entry;
      return id.starts_with('n') && parse_plain_number(id.substr(1)) >= first_own_column &&
             read_header(key.name).field == FieldId::prize;
    });
  }

  /// GraphML has no lists, so the price list is JSON text.
  [[nodiscard]] std::vector<Size> sizes_in(std::string text, const Place& place) const {
    const Source source{place.describe() + ", sizes", std::move(text)};
    JsonDocument list;
    parse_json(source, context_->options, list);
    return read_json_sizes(list, {place.file});
  }

  // Some tools number their nodes and keep the user's id as data. Edges always name the element's id.
  void read_node(pugi::xml_node element) {
    const Place place = place_of(element);
    const std::string_view id = attribute_of(element, "id");
    const auto is_id = [this](const Field& field) { return records_.node_field(field.name) == FieldId::id; };
    if (std::ranges::none_of(fields_of(element), is_id)) fields_.push_back({"id", Field::Kind::text, id});
    Node node = records_.node(fields_, place).node;
    if (node.id.empty()) node.id = id;
    if (!node_of_.try_emplace(id, builder_.add_node(std::move(node), place)).second) {
      place.fail("id " + quote(id) + " is repeated: an earlier node has it too");
    }
  }

  void read_edge(pugi::xml_node element, bool undirected) {
    const Place place = place_of(element);
    fields_of(element);
    Polyline course = take_course(place);
    ArcRecord record = arc_records_.arc(fields_, place);
    if (record.arc.id.empty()) record.arc.id = attribute_of(element, "id");
    if (const std::string_view stated = attribute_of(element, "directed"); !stated.empty()) {
      const std::optional<bool> directed = parse_boolean(stated);
      if (!directed) place.fail("directed is " + quote(stated) + ", but it must be true or false");
      undirected = !*directed;
    }
    if (!record.has_two_way) record.arc.two_way = undirected;
    record.arc.from = end_of(element, "source", place);
    record.arc.to = end_of(element, "target", place);
    if (!record.from.empty()) record.arc.attributes.push_back({"original_from", record.from});
    if (!record.to.empty()) record.arc.attributes.push_back({"original_to", record.to});
    if (!course.empty()) set_course(record.arc, std::move(course));
    apply_prices(record, place, *context_);
    builder_.add_arc(std::move(record.arc), place);
  }

  /// osmnx keeps the bends of a street as well-known text.
  Polyline take_course(const Place& place) {
    const auto text = std::ranges::find_if(fields_, [](const Field& field) {
      return is_one_of(field.name, {"geometry", "wkt"}) && looks_like_wkt(field.text);
    });
    if (text == fields_.end()) return {};
    Shape shape = parse_wkt(text->text, place);
    check_shape(shape, place, extent_);
    Polyline course;
    for (const Polyline& part : shape.lines) course.insert(course.end(), part.begin(), part.end());
    if (!course.empty()) fields_.erase(text);
    return course;
  }

  void set_course(Arc& arc, Polyline course) {
    const Instance& instance = builder_.instance();
    if (!metric_) metric_.emplace(guess_metric(instance, extent_));
    if (const std::optional<Point>& from = instance.nodes[arc.from].position) orient(course, *from, *metric_);
    if (!arc.length) arc.length = metric_->length(course);
    arc.geometry = std::move(course);
  }

  std::size_t end_of(pugi::xml_node edge, const char* end, const Place& place) const {
    const std::string_view id = attribute_of(edge, end);
    if (id.empty()) place.fail(std::string("the edge has no ") + end);
    const auto found = node_of_.find(id);
    if (found == node_of_.end()) place.fail(end + (" is " + quote(id)) + ", but no node has that id");
    return found->second;
  }

  Place place_of(pugi::xml_node element) { return document_.place_of(element); }

  ReadContext* context_;
  XmlDocument document_;
  RecordReader records_;
  RecordReader arc_records_;
  Extent extent_;
  std::optional<Metric> metric_;
  Checkpoint checkpoint_;
  InstanceBuilder builder_;
  std::unordered_map<std::string_view, Key> keys_;
  std::vector<const Key*> defaults_;
  std::unordered_map<std::string_view, std::size_t> node_of_;
  std::vector<Field> fields_;
  std::deque<std::string> contents_;
};

}  // namespace

Instance read_graphml(const Source& source, ReadContext& context) {
  return GraphmlReader(source, context).read();
}

}  // namespace ndcl::io
