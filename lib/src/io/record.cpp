#include "io/record.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "io/columns.hpp"
#include "io/record_values.hpp"
#include "io/values.hpp"
#include "model/limits.hpp"

namespace ndcl::io {
namespace {

bool is_blank(const Field& field) {
  return field.kind == Field::Kind::text && trim(field.text).empty();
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
  if (status != Status::free || supply_cost != 0) {
    values.fail(*values.get(status != Status::free ? FieldId::status : FieldId::supply_cost),
                "the node is not a site: it has no capacity or open_cost");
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

/// What has been seen of one file's nodes, or of its arcs.
struct Table {
  Columns columns;
  std::string_view items;
  std::array<int, field_count> best_rank{};
};

}  // namespace

class RecordReader::State {
 public:
  explicit State(const ReadOptions& read_options)
      : options(&read_options),
        nodes{Columns(Columns::Of::nodes, read_options), "nodes"},
        arcs{Columns(Columns::Of::arcs, read_options), "arcs"},
        decimal_mark(read_options.decimal_mark) {}

  /// Splits a record into known fields and the user's own.
  RecordValues sort(Table& table, std::span<const Field> fields, const Place& place,
                    std::vector<Attribute>& attributes) {
    look_up(table, fields);
    RecordValues values(place, decimal_mark);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      const Field& field = fields[i];
      const Column& column = *columns_[i];
      const bool is_id =
          column.field == FieldId::id || column.field == FieldId::from || column.field == FieldId::to;
      // A blank is an id like any other.
      if (is_blank(field) && (!is_id || field.text.empty())) continue;
      if (!column.field) {
        attributes.push_back(to_attribute(std::string(field.name), field));
      } else if (column.rank < table.best_rank[static_cast<std::size_t>(*column.field)]) {
        // Under its own name, it would be taken for the field when an output is read back.
        attributes.push_back(to_attribute("original_" + std::string(field.name), field));
      } else {
        const Field* rival = values.get(*column.field);
        if (rival != nullptr && value_text(*rival) != value_text(field)) {
          values.fail(field, quote(rival->name) + " holds the same field; choose one with --column");
        }
        values.set(*column.field, field);
      }
    }
    if (!attributes.empty()) warn_of_misspellings(table, fields, values);
    return values;
  }

  void warn_once(bool& warned, const std::string& message) const {
    report(options->on_message, Severity::warning, message);
    warned = true;
  }

  const ReadOptions* options;
  Table nodes;
  Table arcs;
  std::optional<char> decimal_mark;
  bool warned_of_zero_open_cost = false;
  bool warned_of_missing_length = false;

 private:
  void look_up(Table& table, std::span<const Field> fields) {
    columns_.clear();
    for (const Field& field : fields) {
      Column& column = table.columns.find(field.name);
      columns_.push_back(&column);
      if (!column.field) continue;
      int& best = table.best_rank[static_cast<std::size_t>(*column.field)];
      best = std::max(best, column.rank);
    }
  }

  void warn_of_misspellings(const Table& table, std::span<const Field> fields, const RecordValues& values) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
      Column& column = *columns_[i];
      if (!column.resembles || column.warned || is_blank(fields[i])) continue;
      if (values.get(*column.resembles) != nullptr) continue;
      const std::string meant(field_name(*column.resembles));
      const std::string advice = table.columns.has(*column.resembles)
                                     ? "did you mean \"" + meant + "\"? Rename it, or use --column"
                                     : std::string(table.items) + " have no such field";
      warn_once(column.warned, values.describe() + ": " + quote(fields[i].name) + " is not used: " + advice);
    }
  }

  std::vector<Column*> columns_;
};

RecordReader::RecordReader(const ReadOptions& options) : state_(std::make_unique<State>(options)) {}
RecordReader::~RecordReader() = default;

void RecordReader::assume_decimal_mark(char mark) {
  state_->decimal_mark = state_->options->decimal_mark.value_or(mark);
}

std::string_view RecordReader::node_field(std::string_view column) {
  const Column& found = state_->nodes.columns.find(column);
  return found.field && found.rank >= 0 ? field_name(*found.field) : std::string_view();
}

std::string_view RecordReader::arc_field(std::string_view column) {
  const Column& found = state_->arcs.columns.find(column);
  return found.field && found.rank >= 0 ? field_name(*found.field) : std::string_view();
}

Node RecordReader::node(std::span<const Field> fields, const Place& place) {
  Node result;
  const RecordValues values = state_->sort(state_->nodes, fields, place, result.attributes);
  result.id = values.label(FieldId::id);
  result.demand = values.amount(FieldId::demand).value_or(0);
  result.penalty = values.amount(FieldId::penalty);
  result.site = read_site(values);
  result.position = read_position(values);
  if (result.site && result.demand > 0 && result.site->open_cost == 0 &&
      values.get(FieldId::capacity) == nullptr && !state_->warned_of_zero_open_cost) {
    state_->warn_once(state_->warned_of_zero_open_cost,
                      values.describe() +
                          ": an open_cost of 0 makes this customer a free site without a limit; "
                          "leave it empty, here and elsewhere, if that is not meant");
  }
  return result;
}

ArcRecord RecordReader::arc(std::span<const Field> fields, const Place& place) {
  ArcRecord record;
  const RecordValues values = state_->sort(state_->arcs, fields, place, record.arc.attributes);
  record.from = values.label(FieldId::from);
  record.to = values.label(FieldId::to);
  record.has_fixed_cost = values.get(FieldId::fixed_cost) != nullptr;
  record.has_unit_cost = values.get(FieldId::unit_cost) != nullptr;
  record.has_two_way = values.get(FieldId::two_way) != nullptr;
  record.arc.id = values.label(FieldId::id);
  record.arc.fixed_cost = values.amount(FieldId::fixed_cost).value_or(0);
  record.arc.unit_cost = values.amount(FieldId::unit_cost).value_or(0);
  record.arc.capacity = values.capacity().value_or(unlimited);
  record.arc.two_way = values.boolean(FieldId::two_way).value_or(false);
  record.arc.status = values.status();
  record.arc.length = values.amount(FieldId::length);
  return record;
}

std::optional<std::size_t> RecordReader::max_sites(const Field& field, const Place& place) {
  if (is_blank(field)) return std::nullopt;
  const RecordValues values(place, state_->decimal_mark);
  const double count = values.number(field);
  if (count < 0 || std::isinf(count) || count != std::floor(count)) {
    values.fail(field, "it must be a whole number, and not negative");
  }
  // No instance has more sites than this, so a higher limit means the same.
  return static_cast<std::size_t>(std::min(count, static_cast<double>(limits::max_nodes)));
}

void RecordReader::price(ArcRecord& record, const Place& place) {
  const ReadOptions& options = *state_->options;
  Arc& priced = record.arc;
  const bool needs_fixed =
      options.fixed_cost_per_length && !record.has_fixed_cost && priced.status != Status::open;
  const bool needs_unit = options.unit_cost_per_length && !record.has_unit_cost;
  if (priced.length) {
    if (needs_fixed) priced.fixed_cost = *options.fixed_cost_per_length * *priced.length;
    if (needs_unit) priced.unit_cost = *options.unit_cost_per_length * *priced.length;
  } else if ((needs_fixed || needs_unit) && !state_->warned_of_missing_length) {
    state_->warn_once(state_->warned_of_missing_length,
                      place.describe() +
                          ": the arc has no length, so no price per length applies to it, "
                          "or to others like it");
  }
}

}  // namespace ndcl::io
