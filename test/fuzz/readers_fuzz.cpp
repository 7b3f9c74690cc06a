// Feeds the reader that NDCL_FUZZ_FORMAT names: json, orlib, stp, csv, geojson, graphml or solution.
// A reader may throw InputError and nothing else, its messages must be safe to print, and what it accepts
// must survive being written. A form feed separates the files of a format that takes several.

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/json/json_document.hpp"
#include "io/formats/json/solution_file.hpp"
#include "io/formats/planner.hpp"
#include "ndcl/check.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace {

void require_printable(Severity /*severity*/, const std::string& message) {
  if (printable(message) != message) throw std::logic_error("unsafe message: " + printable(message));
}

std::vector<io::Source> split_into_files(std::string_view bytes, bool takes_several) {
  const std::size_t split = takes_several ? bytes.find('\f') : std::string_view::npos;
  std::vector sources{io::decode_source("first", std::string(bytes.substr(0, split)), require_printable)};
  if (split != std::string_view::npos) {
    sources.push_back(io::decode_source("second", std::string(bytes.substr(split + 1)), require_printable));
  }
  return sources;
}

/// The input's length picks the options, so that the seeds stay ordinary files.
ReadOptions options_for(Format format, std::size_t length) {
  ReadOptions options{.format = format, .on_message = require_printable};
  if (length % 2 == 0) options.fixed_cost_per_length = options.unit_cost_per_length = options.capacity = 2;
  if (length % 3 == 0) options.snap = 5;
  if (length % 5 == 0) options.decimal_mark = ',';
  if (length % 7 == 0) options.columns = {{"demand", "penalty"}, {"status", ""}};
  return options;
}

/// By value, since a user's own number may be spelt another way: 1.200 comes back as 1.2.
bool are_equal(const io::JsonValue& a, const io::JsonValue& b) {
  if (a.GetType() != b.GetType()) return false;
  if (a.IsString()) return io::text_of(a) == io::text_of(b);
  if (a.IsNumber()) return a.GetDouble() == b.GetDouble();
  if (a.IsArray()) return std::equal(a.Begin(), a.End(), b.Begin(), b.End(), are_equal);
  const auto same_member = [](const auto& left, const auto& right) {
    return are_equal(left.name, right.name) && are_equal(left.value, right.value);
  };
  return !a.IsObject() || std::ranges::equal(io::members_of(a), io::members_of(b), same_member);
}

void require_writable(const Instance& instance) {
  const io::Source written{"written", to_json(instance)};
  try {
    io::JsonDocument before;
    io::JsonDocument after;
    io::parse_json(written, {}, before);
    io::parse_json({"rewritten", to_json(io::read_sources({&written, 1}, {.format = Format::json}))}, {},
                   after);
    if (!are_equal(before, after)) throw std::logic_error("changed: " + written.text);
  } catch (const InputError& error) {
    throw std::logic_error(error.what() + (" in " + written.text));
  }
  std::ignore = io::render_lp(instance, LpForm::textbook);
  std::ignore = io::render_csv(instance, nullptr, require_printable);
  std::ignore = io::render_graphml(instance, nullptr, require_printable);
  std::ignore = io::render_geojson(instance, nullptr, require_printable);
}

void read_as_instance(Format format, std::string_view bytes) {
  const auto sources = split_into_files(bytes, format == Format::csv || format == Format::geojson);
  const Instance instance = io::read_sources(sources, options_for(format, bytes.size()));
  constexpr std::size_t quick_to_write = 1000;
  if (instance.nodes.size() <= quick_to_write) require_writable(instance);
  std::ignore = io::detect_format(sources.front());
}

void read_as_solution(std::string_view bytes) {
  static const Instance instance = read_instance(NDCL_DATA_DIR "/two-towns.json");
  const io::SolutionFile file = io::parse_solution(split_into_files(bytes, false).front());
  std::vector<std::string> mismatches;
  const CheckReport report = check(instance, io::match_strictly(file, instance, mismatches));
  for (const std::string& fault : mismatches) require_printable({}, fault);
  for (const std::string& fault : report.faults) require_printable({}, fault);
  std::ignore = to_json(instance, io::match_loosely(file, instance, require_printable));
}

void read(std::string_view bytes) {
  static const std::map<std::string_view, Format> formats{
      {"json", Format::json}, {"orlib", Format::orlib},     {"stp", Format::stp},
      {"csv", Format::csv},   {"geojson", Format::geojson}, {"graphml", Format::graphml}};
  static const char* const chosen = std::getenv("NDCL_FUZZ_FORMAT");
  const std::string_view name = chosen != nullptr ? chosen : "json";
  if (name == "solution") return read_as_solution(bytes);
  read_as_instance(formats.at(name), bytes);
}

}  // namespace
}  // namespace ndcl

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    ndcl::read({reinterpret_cast<const char*>(data), size});
  } catch (const ndcl::InputError& error) {
    ndcl::require_printable({}, error.what());
  }
  return 0;
}
