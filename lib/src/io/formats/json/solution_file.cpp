#include "io/formats/json/solution_file.hpp"

#include <cmath>
#include <initializer_list>

#include "io/formats/json/json_file.hpp"
#include "io/formats/json/json_writer.hpp"
#include "io/record.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

/// The members of one object of a solution file.
class Row {
 public:
  Row(const JsonValue& object, const Place& place) : object_(&object), place_(place) {}

  [[nodiscard]] std::optional<double> optional_number(std::string_view name) const {
    const JsonValue* value = find_member(*object_, name);
    if (value == nullptr) return std::nullopt;
    if (!value->IsNumber() || !std::isfinite(value->GetDouble())) fail(name, "a finite number");
    return value->GetDouble();
  }

  [[nodiscard]] double number(std::string_view name) const {
    const auto value = optional_number(name);
    if (!value) place_.fail("has no " + quote(name));
    return *value;
  }

  [[nodiscard]] std::size_t index() const {
    const double value = number("index");
    if (value < 0 || value > exact_whole_numbers || value != std::floor(value))
      fail("index", "a whole number from 0");
    return static_cast<std::size_t>(value);
  }

  [[nodiscard]] std::string optional_label(std::string_view name) const {
    const JsonValue* value = find_member(*object_, name);
    if (value == nullptr) return {};
    if (!value->IsString() && !value->IsNumber()) fail(name, "text or a number");
    return value->IsString() ? std::string(text_of(*value)) : json_text(*value);
  }

  [[nodiscard]] std::string label(std::string_view name) const {
    std::string text = optional_label(name);
    if (text.empty()) place_.fail("has no " + quote(name));
    return text;
  }

  template <typename Enum, typename NameOf>
  [[nodiscard]] Enum choice(std::string_view name, Enum fallback, std::initializer_list<Enum> choices,
                            NameOf name_of) const {
    const std::string text = optional_label(name);
    if (text.empty()) return fallback;
    std::string expected = "one of:";
    for (const Enum known : choices) {
      if (text == name_of(known)) return known;
      (expected += ' ') += name_of(known);
    }
    fail(name, expected);
  }

 private:
  [[noreturn]] void fail(std::string_view name, const std::string& expected) const {
    place_.fail(std::string(name) + " is " + describe_value(*find_member(*object_, name)) +
                ", but it must be " + expected);
  }

  const JsonValue* object_;
  Place place_;
};

template <typename Read>
auto read_rows(const JsonFile& file, std::string_view name, Read read) {
  const std::string unit = std::string(name) + '[';
  std::vector<std::invoke_result_t<Read, const Row&>> rows;
  for (const JsonValue& object : file.list(name)) {
    rows.push_back(read(Row(object, {file.place().file, unit, rows.size()})));
  }
  return rows;
}

Solution read_summary(const JsonFile& file) {
  const Row root(file.root(), file.place());
  Solution summary;
  summary.cost = root.optional_number("cost");
  summary.lower_bound = root.optional_number("lower_bound");
  summary.gap = root.optional_number("gap");
  summary.seconds = root.optional_number("seconds").value_or(0);
  summary.cause = root.optional_label("cause");
  summary.status =
      root.choice("status", summary.cost ? Outcome::feasible : Outcome::unknown,
                  {Outcome::optimal, Outcome::feasible, Outcome::infeasible, Outcome::unknown}, outcome_name);
  summary.stopped_by =
      root.choice("stopped_by", StopReason::finished,
                  {StopReason::gap, StopReason::time_limit, StopReason::interrupt, StopReason::finished},
                  stop_reason_name);
  summary.history = read_rows(file, "history", [](const Row& row) {
    return Progress{row.number("seconds"), row.optional_number("cost"), row.optional_number("lower_bound")};
  });
  return summary;
}

}  // namespace

SolutionFile parse_solution(const Source& source) {
  const JsonFile file(source, {});
  if (file.find("nodes") != nullptr) file.place().fail("is an instance, but a solution is expected");
  if (file.find("status") == nullptr && file.find("sites") == nullptr) {
    file.place().fail(R"(is not a solution in JSON: it has neither "status" nor "sites")");
  }
  SolutionFile result{source.name, read_summary(file)};
  result.sites = read_rows(file, "sites", [](const Row& row) {
    return NodeRow{row.label("id"), row.number("supply")};
  });
  result.arcs = read_rows(file, "arcs", [](const Row& row) {
    return ArcRow{row.index(),     row.optional_label("id"), row.label("from"),
                  row.label("to"), row.number("flow"),       row.optional_label("size")};
  });
  result.unserved = read_rows(file, "unserved", [](const Row& row) {
    return NodeRow{row.label("id"), row.number("amount")};
  });
  return result;
}

}  // namespace ndcl::io
