#include "io/read_context.hpp"

#include <utility>

#include "io/values.hpp"
#include "model/limits.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

void require_amount(std::string_view name, std::optional<double> value, double most) {
  if (!value || (*value >= 0 && *value <= most)) return;
  throw InputError(std::string(name) + " is " + number_text(*value) + ", but it must be from 0 to " +
                   number_text(most));
}

void validate_options(const ReadOptions& options) {
  require_amount("the capacity", options.capacity, unlimited);
  require_amount("the fixed cost per length", options.fixed_cost_per_length, limits::max_magnitude);
  require_amount("the unit cost per length", options.unit_cost_per_length, limits::max_magnitude);
  require_amount("the snap distance", options.snap, limits::max_magnitude);
  require_amount("the distance between sites", options.sites_every, limits::max_magnitude);
  if (options.sites_every == 0.0) throw InputError("the distance between sites is 0, but it must be more");
  if (const char mark = options.decimal_mark.value_or('.'); mark != '.' && mark != ',') {
    throw InputError("the decimal mark is " + quote({&mark, 1}) + ", but it must be '.' or ','");
  }
  for (const auto& [field, column] : options.columns) {
    if (find_field(field)) continue;
    throw InputError("a column is given for " + quote(field) + ", but the fields are: " + list_fields());
  }
}

}  // namespace

ReadContext::ReadContext(const ReadOptions& given) : options(given) {
  validate_options(given);
  options.on_message = [this, pass_on = given.on_message](Severity severity, const std::string& text) {
    if (severity == Severity::warning) warnings.push_back({text});
    report(pass_on, severity, text);
  };
  for (const Default& fallback : given.defaults) rules.add_default(fallback, given.decimal_mark);
}

void ReadContext::note(const std::string& text) const {
  options.on_message(Severity::note, text);
}

void ReadContext::warn(const std::string& text, std::vector<Point> places) {
  options.on_message(Severity::warning, text);
  warnings.back().places = std::move(places);
}

std::string and_more(std::size_t count) {
  return count > 1 ? "; the same goes for " + std::to_string(count - 1) + " more" : "";
}

}  // namespace ndcl::io
