#include "io/record.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "io/read_context.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

bool is_blank(const Field& field) {
  return field.kind == Field::Kind::text && trim(field.text).empty();
}

bool says_nothing(const Field& field, const Column& column) {
  if (field.kind == Field::Kind::number) return std::isnan(field.number);
  if (!column.field || column.rank == Column::disowned) return is_blank(field);
  // A blank is an id like any other, and so is "NA".
  return is_label(*column.field) ? field.text.empty() : is_missing(field);
}

Attribute to_attribute(std::string name, const Field& field) {
  const bool is_json = field.kind == Field::Kind::literal ||
                       (field.kind == Field::Kind::number && std::isfinite(field.number));
  return {std::move(name), value_text(field), is_json};
}

std::optional<Site> read_site(const RecordValues& values) {
  const auto capacity = values.capacity();
  const auto open_cost = values.amount(FieldId::open_cost);
  const double supply_cost = values.amount(FieldId::supply_cost).value_or(0);
  const Status status = values.status();
  if (capacity || open_cost)
    return Site{capacity.value_or(unlimited), open_cost.value_or(0), supply_cost, status};
  for (const auto& [id, matters] :
       {std::pair{FieldId::status, status != Status::free}, {FieldId::supply_cost, supply_cost != 0}}) {
    if (!matters || values.is_supplied(id)) continue;
    values.fail(*values.get(id), "the node is not a site: it has no capacity or open_cost");
  }
  return std::nullopt;
}

std::optional<Point> read_position(const RecordValues& values) {
  const auto x = values.coordinate(FieldId::x);
  const auto y = values.coordinate(FieldId::y);
  if (x && y) return Point{*x, *y};
  if (x) values.fail(*values.get(FieldId::x), "y is missing");
  if (y) values.fail(*values.get(FieldId::y), "x is missing");
  return std::nullopt;
}

/// A spreadsheet that fills empty cells with 0, and a column of the user's with one of our names, both let a
/// customer go without the network.
void warn_of_free_supply(const NodeRecord& record, const RecordValues& values, ReadContext& context) {
  const Node& node = record.node;
  if (node.demand == 0 && record.demand_per_area.value_or(0) == 0) return;
  if (node.penalty == 0.0 || node.prize == 0.0) {
    context.warn_once("penalty", [&] {
      return values.describe() + ": a " + (node.prize ? "prize" : "penalty") +
             " of 0 lets this customer be left out for nothing; leave it empty, here and "
             "elsewhere, if the demand must be met";
    });
  }
  if (!node.site || node.site->open_cost > 0 || node.site->status != Status::free) return;
  const Field* capacity = values.get(FieldId::capacity);
  if (capacity == nullptr) {
    context.warn_once("free site", [&] {
      return values.describe() +
             ": an open_cost of 0 makes this customer a free site without a limit; leave it empty, here and "
             "elsewhere, if that is not meant";
    });
  } else if (values.get(FieldId::open_cost) == nullptr && node.site->supply_cost == 0 &&
             node.site->capacity > 0 && node.site->capacity < unlimited) {  // Only a site's can be unlimited.
    context.warn_once("free site", [&] {
      return values.describe() + ": a capacity of " + printable(value_text(*capacity)) +
             " makes this customer a free site; if the column means something else, rename it or say "
             "--column capacity=, and if not, give an open_cost";
    });
  }
}

/// What has been seen of one layer's nodes, or of its arcs.
struct Items {
  Items(Columns::Of kind, const ReadOptions& options) : of(kind), columns(kind, options) {
    best_rank.fill(Column::with_unit);
  }

  Columns::Of of;
  Columns columns;
  std::array<int, field_count> best_rank{};
};

}  // namespace

class RecordReader::State {
 public:
  State(ReadContext& shared, const LayerName& layer)
      : context(&shared),
        nodes(Columns::Of::nodes, shared.options),
        arcs(Columns::Of::arcs, shared.options),
        marks{shared.options.decimal_mark, shared.options.decimal_mark},
        number(shared.census.has_demand.size()),
        defaults_(shared.rules.defaults_of(layer)) {
    shared.census.has_demand.push_back(false);
  }

  /// Splits a record into known fields and the user's own.
  RecordValues sort(Items& items, std::span<const Field> fields, const Place& place,
                    std::vector<Attribute>& attributes) {
    columns_.clear();
    for (const Field& field : fields) columns_.push_back(&look_up(items, field.name));
    RecordValues values(place, marks);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const Field& field = fields[i];
      const Column& column = *columns_[i];
      if (says_nothing(field, column)) continue;
      if (!column.field) {
        attributes.push_back(to_attribute(std::string(field.name), field));
      } else if (column.rank < items.best_rank[static_cast<std::size_t>(*column.field)]) {
        // Under its own name, it would be taken for the field when an output is read back.
        const bool is_harmless = column.rank == Column::with_unit;
        attributes.push_back(to_attribute((is_harmless ? "" : "original_") + std::string(field.name), field));
      } else {
        const Field* rival = values.get(*column.field);
        if (rival != nullptr && value_text(*rival) != value_text(field)) {
          values.fail(field, quote(rival->name) + " holds the same field; choose one with --column");
        }
        values.set(*column.field, field);
      }
    }
    context->rules.complete(values, items.columns, fields, defaults_);
    if (!attributes.empty()) inspect_own_columns(items, fields, values);
    return values;
  }

  Column& look_up(Items& items, std::string_view name) const {
    Column& column = items.columns.find(name);
    if (std::exchange(column.was_seen, true)) return column;
    context->census.names.emplace_back(name);
    if (!column.field) return column;
    int& best = items.best_rank[static_cast<std::size_t>(*column.field)];
    if (column.rank >= best && !column.unit.empty()) {
      context->census.units.push_back({*column.field, std::string(name), column.unit});
    }
    best = std::max(best, column.rank);
    return column;
  }

  ReadContext* context;
  Items nodes;
  Items arcs;
  DecimalMarks marks;
  std::size_t number;

 private:
  void inspect_own_columns(const Items& items, std::span<const Field> fields, const RecordValues& values) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
      Column& column = *columns_[i];
      if (column.field || column.was_inspected || is_missing(fields[i])) continue;
      if (column.resembles && values.get(*column.resembles) != nullptr) continue;
      column.was_inspected = true;
      const std::string value = value_text(fields[i]);
      if (column.is_former_own) {
        context->warn(values.describe() + ": " + quote(fields[i].name) +
                      " is kept as a column of your own, as the file is of format version 1; if it holds "
                      "prizes, say --column " +
                      quote("prize=" + std::string(fields[i].name)) + ", and if not, --column prize=");
      } else if (column.resembles) {
        warn_of_misspelling(items, *column.resembles, values.describe() + ": " + quote(fields[i].name));
      } else if (parse_number(value, '.') || parse_number(value, ',') || parse_boolean(value)) {
        context->census.samples.push_back(
            {items.of, std::string(fields[i].name), values.describe(), printable(value), number});
      }
    }
  }

  void warn_of_misspelling(const Items& items, FieldId meant, const std::string& column) const {
    const std::string advice =
        items.columns.has(meant)
            ? "did you mean " + quote(field_name(meant)) + "? Rename it, or use --column"
            : std::string(items.of == Columns::Of::nodes ? "nodes" : "arcs") + " have no such field";
    context->warn(column + " is not used: " + advice);
  }

  std::vector<std::size_t> defaults_;
  std::vector<Column*> columns_;
};

RecordReader::RecordReader(ReadContext& context, const LayerName& layer)
    : state_(std::make_unique<State>(context, layer)) {}

RecordReader::~RecordReader() = default;

void RecordReader::set_decimal_marks(DecimalMarks marks) {
  state_->marks = marks;
}

void RecordReader::predate_prizes() {
  state_->nodes.columns.predate_prizes();
}

void RecordReader::declare(std::span<const std::string> columns) {
  for (const std::string& name : columns) {
    for (Items* items : {&state_->nodes, &state_->arcs}) state_->look_up(*items, name);
  }
}

std::optional<FieldId> RecordReader::node_field(std::string_view column) {
  return state_->nodes.columns.field_of(column);
}

std::optional<FieldId> RecordReader::arc_field(std::string_view column) {
  return state_->arcs.columns.field_of(column);
}

NodeRecord RecordReader::node(std::span<const Field> fields, const Place& place, bool has_area) {
  ReadContext& context = *state_->context;
  NodeRecord record;
  Node& result = record.node;
  const RecordValues values = state_->sort(state_->nodes, fields, place, result.attributes);
  const std::optional<double> demand = values.amount(FieldId::demand);
  result.id = values.label(FieldId::id);
  result.demand = demand.value_or(0);
  result.penalty = values.amount(FieldId::penalty);
  result.prize = values.amount(FieldId::prize);
  if (result.prize && result.penalty) {
    values.fail(*values.get(FieldId::prize),
                "the node has a penalty too; keep one (if the column is your own, say --column prize=)");
  }
  result.site = read_site(values);
  result.position = read_position(values);
  if (!demand) record.demand_per_area = values.amount(FieldId::demand_per_area);
  if (record.demand_per_area && !has_area) {
    context.warn_once("area", [&] {
      return values.describe() + ": demand_per_area is " + number_text(record.demand_per_area.value_or(0)) +
             ", but only a polygon has an area, so this node and others like it have no demand; give one";
    });
    record.demand_per_area.reset();
  }
  if (demand || record.demand_per_area) context.census.has_demand[state_->number] = true;
  record.is_bare = !demand && !record.demand_per_area && !result.penalty && !result.prize && !result.site;
  warn_of_free_supply(record, values, context);
  return record;
}

ArcRecord RecordReader::arc(std::span<const Field> fields, const Place& place) {
  const ReadOptions& options = state_->context->options;
  ArcRecord record;
  Arc& result = record.arc;
  const RecordValues values = state_->sort(state_->arcs, fields, place, result.attributes);
  record.from = values.label(FieldId::from);
  record.to = values.label(FieldId::to);
  record.has_two_way = values.get(FieldId::two_way) != nullptr;
  result.id = values.label(FieldId::id);
  result.fixed_cost = values.amount(FieldId::fixed_cost).value_or(0);
  result.unit_cost = values.amount(FieldId::unit_cost).value_or(0);
  result.capacity = values.capacity().value_or(unlimited);
  result.two_way = values.boolean(FieldId::two_way).value_or(false);
  result.status = values.status();
  result.length = values.amount(FieldId::length);

  const auto rate = [&](FieldId cost, FieldId per_length, std::optional<double> general) {
    const std::optional<double> special = values.amount(per_length);
    return values.get(cost) != nullptr ? std::nullopt : special ? special : general;
  };
  record.unit_cost_per_length =
      rate(FieldId::unit_cost, FieldId::unit_cost_per_length, options.unit_cost_per_length);
  // An existing pipe pays for its trench only if it says so itself.
  const bool has_own_rate = values.get(FieldId::fixed_cost_per_length) != nullptr &&
                            !values.is_supplied(FieldId::fixed_cost_per_length);
  if (result.status != Status::open || has_own_rate) {
    record.fixed_cost_per_length =
        rate(FieldId::fixed_cost, FieldId::fixed_cost_per_length, options.fixed_cost_per_length);
  }
  return record;
}

std::optional<std::size_t> RecordReader::max_sites(const Field& field, const Place& place) {
  if (is_missing(field)) return std::nullopt;
  const RecordValues values(place, state_->marks);
  const double count = values.number(field);
  if (count < 0 || std::isinf(count) || count != std::floor(count)) {
    values.fail(field, "it must be a whole number, and not negative");
  }
  // No instance has more sites than this, so a higher limit means the same.
  return static_cast<std::size_t>(std::min(count, static_cast<double>(limits::max_nodes)));
}

void apply_prices(ArcRecord& record, const Place& place, ReadContext& context) {
  Arc& arc = record.arc;
  if (arc.length) {
    if (record.fixed_cost_per_length) arc.fixed_cost = *record.fixed_cost_per_length * *arc.length;
    if (record.unit_cost_per_length) arc.unit_cost = *record.unit_cost_per_length * *arc.length;
  } else if (record.fixed_cost_per_length || record.unit_cost_per_length) {
    context.warn_once("length", [&] {
      return place.describe() +
             ": the arc has no length, so no price per length applies to it, or to others like it";
    });
  }
}

}  // namespace ndcl::io
