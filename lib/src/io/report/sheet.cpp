#include "io/report/sheet.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <span>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/columns.hpp"
#include "io/geometry/features.hpp"
#include "io/values.hpp"
#include "model/text.hpp"

namespace ndcl::io {
namespace {

using Type = Sheet::Type;

Type type_of(const Attribute& attribute) {
  if (!attribute.is_json) {
    return Type::text;
  }
  if (attribute.value == "true" || attribute.value == "false") {
    return Type::boolean;
  }
  return parse_plain_number(attribute.value) ? Type::number : Type::structure;
}

class SheetBuilder {
 public:
  /// The names of our own columns, in order. They must outlive the builder.
  SheetBuilder(std::vector<std::string_view> fields, std::initializer_list<std::string_view> keys,
               Sheet::RowHandler on_row)
      : fields_(std::move(fields)), on_row_(std::move(on_row)) {
    for (const std::string_view field : fields_) {
      sheet_.columns.push_back({.name = std::string(field), .is_key = is_one_of(field, keys)});
      reserved_.insert(fold_name(field));
    }
    reserved_.insert(fold_name(auto_join_property));
  }

  void end_row() {
    if (on_row_) {
      on_row_(sheet_.columns, row_);
    } else {
      sheet_.rows.emplace_back(std::make_move_iterator(row_.begin()), std::make_move_iterator(row_.end()));
    }
    row_.clear();
  }

  void text(std::string_view field, std::string_view value) { put(column_of(field), Type::text, value); }

  void boolean(std::string_view field, bool value) {
    put(column_of(field), Type::boolean, value ? "true" : "false");
  }

  void number(std::string_view field, double value) {
    if (on_row_) {
      put(column_of(field), Type::number, {});
      row_.back().number = value + 0.0;  // Drops the sign of -0.
      return;
    }
    std::string digits;
    append_number(digits, value);
    put(column_of(field), std::isfinite(value) ? Type::number : Type::text, digits);
  }

  void status(Status value) {
    if (value != Status::free) {
      text("status", status_name(value));
    }
  }

  void attributes(std::span<const Attribute> attributes) {
    for (const Attribute& attribute : attributes) {
      put(own_column(attribute.name), type_of(attribute), attribute.value);
    }
  }

  Sheet finish() { return std::move(sheet_); }

 private:
  [[nodiscard]] std::size_t column_of(std::string_view field) const {
    return static_cast<std::size_t>(std::ranges::find(fields_, field) - fields_.begin());
  }

  /// A prize with a unit counts too: a file of version 1 may have no other column to outrank it.
  [[nodiscard]] bool is_reserved(const std::string& name) const {
    return reserved_.contains(fold_name(name)) ||
           (reserved_.contains("prize") && read_header(name).field == FieldId::prize);
  }

  // A user's column that has the name of one of ours would be read back in its place, so it is renamed.
  std::size_t own_column(const std::string& name) {
    const auto [entry, is_new] = own_columns_.try_emplace(name, sheet_.columns.size());
    if (is_new) {
      std::string written = name;
      while (is_reserved(written) || !own_names_.insert(written).second) {
        written.insert(0, "original_");
      }
      sheet_.columns.push_back({.name = std::move(written), .is_users = true});
    }
    return entry->second;
  }

  void put(std::size_t column, Type type, std::string_view value) {
    std::optional<Type>& common = sheet_.columns.at(column).type;
    common = common.value_or(type) == type ? type : Type::text;
    row_.push_back({column, type, std::string(value)});
  }

  std::vector<std::string_view> fields_;
  Sheet::RowHandler on_row_;
  std::unordered_set<std::string> reserved_;
  std::unordered_set<std::string> own_names_;
  std::unordered_map<std::string, std::size_t> own_columns_;
  Sheet sheet_;
  Sheet::Row row_;
};

void put_site(SheetBuilder& sheet, const Node& node, const Site& site) {
  // An open_cost of 0 alone would make a customer look like a spreadsheet's filled-in zero.
  if (site.capacity != unlimited || (site.open_cost == 0 && node.demand > 0)) {
    sheet.number("capacity", site.capacity);
  }
  sheet.number("open_cost", site.open_cost);
  if (site.supply_cost != 0) {
    sheet.number("supply_cost", site.supply_cost);
  }
  sheet.status(site.status);
}

void put_result(SheetBuilder& sheet, const Instance& instance, const Node& node,
                const Plan::NodeResult& result) {
  if (node.site) {
    sheet.text("role", "site");
    sheet.boolean("opened", result.opened);
    sheet.number("supply", result.supply);
  } else {
    sheet.text("role", node.demand > 0 ? "customer" : "junction");
  }
  if (node.demand > 0) {
    sheet.number("unserved", result.unserved);
  }
  if (result.served_by) {
    sheet.text("served_by", instance.nodes[*result.served_by].id);
  }
}

void put_result(SheetBuilder& sheet, const Instance& instance, std::size_t index,
                const Plan::ArcResult& result) {
  const Arc& arc = instance.arcs[index];
  sheet.number("index", static_cast<double>(index));
  sheet.boolean("built", result.built);
  sheet.number("flow", result.flow);
  sheet.number("paid",
               result.built ? building_cost(instance, arc, result.size) + arc.unit_cost * result.flow : 0);
  if (result.size) {
    sheet.text("size", instance.sizes[*result.size].id);
  }
  if (result.served_by) {
    sheet.text("served_by", instance.nodes[*result.served_by].id);
  }
}

}  // namespace

Sheet node_sheet(const Instance& instance, const std::optional<Plan>& plan, Positions positions,
                 const Sheet::RowHandler& on_row) {
  std::vector<std::string_view> fields{"id",    "x",        "y",         "demand",      "penalty",
                                       "prize", "capacity", "open_cost", "supply_cost", "status"};
  if (plan) {
    fields.insert(fields.end(), {"role", "opened", "supply", "unserved", "served_by"});
  }
  SheetBuilder sheet(std::move(fields), {"id"}, on_row);
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    const Node& node = instance.nodes[index];
    sheet.text("id", node.id);
    if (node.position && positions == Positions::as_columns) {
      sheet.number("x", node.position->x);
      sheet.number("y", node.position->y);
    }
    if (node.demand != 0) {
      sheet.number("demand", node.demand);
    }
    if (node.penalty) {
      sheet.number("penalty", *node.penalty);
    }
    if (node.prize) {
      sheet.number("prize", *node.prize);
    }
    if (node.site) {
      put_site(sheet, node, *node.site);
    }
    if (plan) {
      put_result(sheet, instance, node, plan->nodes[index]);
    }
    sheet.attributes(node.attributes);
    sheet.end_row();
  }
  return sheet.finish();
}

Sheet arc_sheet(const Instance& instance, const std::optional<Plan>& plan, const Sheet::RowHandler& on_row) {
  std::vector<std::string_view> fields{"id",        "from",     "to",      "length", "fixed_cost",
                                       "unit_cost", "capacity", "two_way", "status"};
  if (plan) {
    fields.insert(fields.end(), {"index", "built", "flow", "paid", "served_by"});
    if (!instance.sizes.empty()) fields.emplace_back("size");
  }
  // A written 0 is a cost. A network without any prices is left so, and can be priced per length later.
  const bool fixed_costs = std::ranges::any_of(instance.arcs, [](const Arc& a) { return a.fixed_cost != 0; });
  const bool unit_costs = std::ranges::any_of(instance.arcs, [](const Arc& a) { return a.unit_cost != 0; });

  SheetBuilder sheet(std::move(fields), {"from", "to"}, on_row);
  for (std::size_t index = 0; index < instance.arcs.size(); ++index) {
    const Arc& arc = instance.arcs[index];
    const bool reversed = plan && plan->arcs[index].reversed;
    if (!arc.id.empty()) {
      sheet.text("id", arc.id);
    }
    sheet.text("from", instance.nodes.at(reversed ? arc.to : arc.from).id);
    sheet.text("to", instance.nodes.at(reversed ? arc.from : arc.to).id);
    // Read back from a map, an arc without a length would be measured, and then take a size.
    if (arc.length || !instance.sizes.empty()) {
      sheet.number("length", arc.length.value_or(0));
    }
    if (fixed_costs) {
      sheet.number("fixed_cost", arc.fixed_cost);
    }
    if (unit_costs) {
      sheet.number("unit_cost", arc.unit_cost);
    }
    if (arc.capacity != unlimited) {
      sheet.number("capacity", arc.capacity);
    }
    sheet.boolean("two_way", arc.two_way);
    sheet.status(arc.status);
    if (plan) {
      put_result(sheet, instance, index, plan->arcs[index]);
    }
    sheet.attributes(arc.attributes);
    sheet.end_row();
  }
  return sheet.finish();
}

}  // namespace ndcl::io
