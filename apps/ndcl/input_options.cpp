#include "input_options.hpp"

#include <algorithm>

namespace ndcl::cli {
namespace {

Default parse_default(const Arguments& arguments, const std::string& text) {
  // A layer's name may hold either mark, but a field and its value hold neither.
  const std::size_t equals = text.rfind('=');
  const std::size_t colon = text.rfind(':', equals);
  if (equals == std::string::npos || colon == std::string::npos)
    arguments.reject("default", text, "LAYER:FIELD=VALUE");
  return {trimmed(text.substr(0, colon)), text.substr(colon + 1, equals - colon - 1),
          text.substr(equals + 1)};
}

}  // namespace

OptionGroup input_options() {
  return {
      "Reading an instance",
      {{"format", "NAME",
        "json, orlib, stp, csv, geojson or graphml (default: from the content and the name)"},
       {"capacity", "C", "Give every site this capacity; inf for no limit"},
       {"max-sites", "N", "Open at most N sites"},
       {"sizes", "FILE", "Choose each new arc's size from this table of id, capacity and cost_per_length"},
       {"radial", "", "Allow only one feed for each node"},
       {"whole-customers", "", "Serve in full or not at all: turn each penalty into a prize"},
       {"fixed-cost-per-length", "P", "Price the arcs that have no fixed_cost, but for open ones"},
       {"unit-cost-per-length", "P", "Price the arcs that have no unit_cost"},
       {"column", "FIELD=NAME",
        "Read FIELD from the column or property NAME; with no NAME, from none. May be repeated"},
       {"default", "LAYER:FIELD=VALUE", "Give FIELD to each item of LAYER that lacks it. May be repeated"},
       {"lookup", "FILE",
        "Give fields by one of your properties, which heads this table's first column. May be repeated"},
       {"snap", "DISTANCE", "Join line ends that are at most this far apart"},
       {"two-way", "", "Make every arc two-way, and one arc of two that are each other's reverse"},
       {"connect", "", "Link the pieces that have customers but no site to the rest"},
       {"sites-every", "DISTANCE", "Add candidate sites on the streets, about this far apart"},
       {"decimal-mark", "MARK", "The decimal mark of numbers given as text: . or ,"},
       {"config", "FILE",
        "Take options from this file's name = value lines. The command line overrides it"}}};
}

ReadOptions read_options(const Arguments& arguments, MessageHandler on_message) {
  ReadOptions options;
  options.format = arguments
                       .choice<Format>("format", {{"json", Format::json},
                                                  {"orlib", Format::orlib},
                                                  {"stp", Format::stp},
                                                  {"csv", Format::csv},
                                                  {"geojson", Format::geojson},
                                                  {"graphml", Format::graphml}})
                       .value_or(Format::automatic);
  options.capacity = arguments.number("capacity");
  options.max_sites = arguments.count("max-sites");
  options.sizes = arguments.text("sizes");
  options.radial = arguments.has("radial");
  options.whole_customers = arguments.has("whole-customers");
  options.fixed_cost_per_length = arguments.number("fixed-cost-per-length");
  options.unit_cost_per_length = arguments.number("unit-cost-per-length");
  options.snap = arguments.number("snap").value_or(0);
  options.two_way = arguments.has("two-way");
  options.connect = arguments.has("connect");
  options.sites_every = arguments.number("sites-every");
  options.decimal_mark = arguments.choice<char>("decimal-mark", {{".", '.'}, {",", ','}});
  for (const std::string& pair : arguments.all("column")) {
    const std::size_t equals = pair.find('=');
    if (equals == std::string::npos) arguments.reject("column", pair, "FIELD=NAME");
    if (!options.columns.emplace(pair.substr(0, equals), pair.substr(equals + 1)).second) {
      arguments.reject("column", pair, "the only one for its field");
    }
  }
  for (const std::string& text : arguments.all("default"))
    options.defaults.push_back(parse_default(arguments, text));
  for (const std::string& file : arguments.all("lookup")) options.lookups.emplace_back(file);
  options.on_message = std::move(on_message);
  return options;
}

std::vector<std::filesystem::path> files_read(const Arguments& arguments,
                                              std::vector<std::filesystem::path> instance) {
  for (const char* option : {"start", "lookup", "sizes", "config"}) {
    for (const std::string& file : arguments.all(option)) instance.emplace_back(file);
  }
  if (std::ranges::count(instance, "-") > 1) throw UsageError("only one input can be standard input (-)");
  return instance;
}

}  // namespace ndcl::cli
