#include <algorithm>
#include <deque>
#include <pugixml.hpp>
#include <unordered_map>
#include <vector>

#include "io/instance_builder.hpp"
#include "io/planner/csv_text.hpp"
#include "io/planner/planner.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

/// Each default is copied into every element, so a small file could otherwise fill the memory.
constexpr std::size_t max_defaults = 100;

/// The element's name without a namespace prefix.
std::string_view tag_of(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string_view attribute_of(pugi::xml_node element, const char* name) {
  return element.attribute(name).value();
}

std::string content_of(pugi::xml_node element) {
  std::string content;
  for (const pugi::xml_node part : element.children()) content += part.value();
  return content;
}

/// Looks for what pugixml lets pass.
struct FaultFinder : pugi::xml_tree_walker {
  pugi::xml_node element;
  std::string fault;

  bool for_each(pugi::xml_node& node) override {
    if (node.type() != pugi::node_element) return true;
    element = node;
    std::vector<std::string_view> names;
    for (const pugi::xml_attribute attribute : node.attributes()) names.emplace_back(attribute.name());
    std::ranges::sort(names);
    if (const auto twice = std::ranges::adjacent_find(names); twice != names.end()) {
      fault = "the attribute " + quote(*twice) + " is repeated";
    } else if (static_cast<std::size_t>(depth()) >= limits::max_nesting) {
      fault = "elements are nested more than " + std::to_string(limits::max_nesting) + " deep";
    }
    return fault.empty();
  }
};

struct Key {
  std::string_view name{};  ///< Empty for the drawing data of yEd.
  std::string_view domain{};
  std::string_view type{};
  std::string fallback{};
  pugi::xml_node last_user{};
};

class GraphmlReader {
 public:
  GraphmlReader(const Source& source, const ReadOptions& options)
      : source_(&source), records_(options), checkpoint_(options) {}

  Instance read() {
    const pugi::xml_node graph = parse();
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
  pugi::xml_node parse() {
    const pugi::xml_parse_result result =
        document_.load_buffer(source_->text.data(), source_->text.size(),
                              pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
      const std::size_t offset = std::min(static_cast<std::size_t>(result.offset), source_->text.size());
      const std::string_view rest = trim(std::string_view(source_->text).substr(offset, 30));
      line_at(*source_, offset)
          .fail("this is not well-formed XML: " + to_lower(result.description()) +
                (rest.size() > 1 ? " at " + quote(rest) : "; the file seems cut off"));
    }
    if (FaultFinder finder; !document_.traverse(finder)) place_of(finder.element).fail(finder.fault);
    const pugi::xml_node root = document_.document_element();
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
    const bool is_number =
        key.type == "double" || key.type == "float" || key.type == "int" || key.type == "long";
    if (const std::optional<bool> truth = key.type == "boolean" ? parse_boolean(text) : std::nullopt) {
      fields_.push_back({key.name, Field::Kind::literal, *truth ? "true" : "false"});
    } else if (is_number && is_plain_numeral(trim(text))) {
      fields_.push_back({key.name, Field::Kind::literal, trim(text)});
    } else {
      fields_.push_back({key.name, Field::Kind::text, text});
    }
  }

  void read_graph_values(pugi::xml_node graph) {
    Instance& instance = builder_.instance();
    for (const Field& field : fields_of(graph)) {
      const std::string name = fold_name(field.name);
      if (name == "name") instance.name = field.text;
      if (name == "crs") instance.crs = trim(field.text);
      if (name == "maxsites") instance.max_sites = records_.max_sites(field, place_of(graph));
    }
  }

  // Some tools number their nodes and keep the user's id as data. Edges always name the element's id.
  void read_node(pugi::xml_node element) {
    const Place place = place_of(element);
    const std::string_view id = attribute_of(element, "id");
    const auto is_id = [this](const Field& field) { return records_.node_field(field.name) == "id"; };
    if (std::ranges::none_of(fields_of(element), is_id)) fields_.push_back({"id", Field::Kind::text, id});
    Node node = records_.node(fields_, place);
    if (node.id.empty()) node.id = id;
    if (!node_of_.try_emplace(id, builder_.add_node(std::move(node), place)).second) {
      place.fail("id " + quote(id) + " is repeated: an earlier node has it too");
    }
  }

  void read_edge(pugi::xml_node element, bool undirected) {
    const Place place = place_of(element);
    ArcRecord record = records_.arc(fields_of(element), place);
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
    records_.price(record, place);
    builder_.add_arc(std::move(record.arc), place);
  }

  std::size_t end_of(pugi::xml_node edge, const char* end, const Place& place) const {
    const std::string_view id = attribute_of(edge, end);
    if (id.empty()) place.fail(std::string("the edge has no ") + end);
    const auto found = node_of_.find(id);
    if (found == node_of_.end()) place.fail(end + (" is " + quote(id)) + ", but no node has that id");
    return found->second;
  }

  // Counts on from the last element asked for, so that a pass over the file counts each line once.
  Place place_of(pugi::xml_node element) {
    const std::ptrdiff_t offset = std::max<std::ptrdiff_t>(element.offset_debug(), 0);
    if (offset < counted_to_) {
      counted_to_ = 0;
      line_ = 1;
    }
    const auto start = source_->text.begin();
    line_ += static_cast<std::size_t>(std::count(start + counted_to_, start + offset, '\n'));
    counted_to_ = offset;
    return {source_->name, "line", line_};
  }

  const Source* source_;
  RecordReader records_;
  Checkpoint checkpoint_;
  InstanceBuilder builder_;
  pugi::xml_document document_;
  std::unordered_map<std::string_view, Key> keys_;
  std::vector<const Key*> defaults_;
  std::unordered_map<std::string_view, std::size_t> node_of_;
  std::vector<Field> fields_;
  std::deque<std::string> contents_;
  std::ptrdiff_t counted_to_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

Instance read_graphml(const Source& source, const ReadOptions& options) {
  return GraphmlReader(source, options).read();
}

}  // namespace ndcl::io
