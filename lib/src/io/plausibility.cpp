#include "io/plausibility.hpp"

#include <algorithm>
#include <cmath>

#include "io/geometry/network_builder.hpp"
#include "io/geometry/streets.hpp"
#include "io/values.hpp"
#include "model/sizing.hpp"

namespace ndcl::io {
namespace {

/// In metres. No farm's drive is longer than the first. The second is absurd if it outgrows the streets' map.
constexpr double absurd_service = 1000;
constexpr double long_service = 200;

/// The user's columns of numbers, one of which may be what is missing.
std::string numeric_columns(Columns::Of items, const ReadContext& context) {
  std::vector<std::string> found;
  for (const ColumnCensus::Sample& sample : context.census.samples) {
    if (sample.items == items && !parse_boolean(sample.value)) found.push_back(sample.name);
  }
  return quote_list(found);
}

void warn_of_missing_roles(const Instance& instance, const std::string& file, ReadContext& context) {
  const std::string columns = numeric_columns(Columns::Of::nodes, context);
  const auto remedy = [&](const std::string& field) {
    return "; say --default LAYER:" + field + "=VALUE, or --column " + field + "=NAME" +
           (columns.empty() ? "" : " with one of " + columns);
  };
  if (std::ranges::none_of(instance.nodes, [](const Node& node) { return node.demand > 0; })) {
    context.warn(file + ": there is no customer, as no node has a demand" + remedy("demand"));
  } else if (std::ranges::none_of(instance.nodes, [](const Node& node) { return node.site.has_value(); })) {
    context.warn(file + ": there is no site, as no node has a capacity or an open_cost" +
                 remedy("open_cost") +
                 (context.street_layers.empty() ? "" : ", or add sites with --sites-every"));
  }
}

void warn_of_free_arcs(const Instance& instance, const std::string& file, ReadContext& context) {
  const auto costs = [&](const Arc& arc) {
    return arc.fixed_cost > 0 || arc.unit_cost > 0 || takes_size(instance, arc);
  };
  const auto is_free = [](const Arc& arc) { return arc.status == Status::free; };
  if (std::ranges::any_of(instance.arcs, costs) || std::ranges::none_of(instance.arcs, is_free)) return;
  const bool has_lengths =
      std::ranges::any_of(instance.arcs, [](const Arc& arc) { return arc.length > 0.0; });
  const std::string columns = numeric_columns(Columns::Of::arcs, context);
  const bool nodes_cost = std::ranges::any_of(instance.nodes, [](const Node& node) {
    return node.penalty > 0.0 || node.prize > 0.0 ||
           (node.site && node.site->open_cost + node.site->supply_cost > 0);
  });
  // Choosing sites along arcs that are all free is a problem of its own, unless there is a sign of prices.
  const bool is_meant = context.options.fixed_cost_per_length || context.options.unit_cost_per_length;
  if (nodes_cost && (is_meant || (!has_lengths && columns.empty()))) return;
  context.warn(
      file +
      (nodes_cost ? ": no arc costs anything; " : ": nothing costs anything, so every plan is optimal; ") +
      (has_lengths ? "say --fixed-cost-per-length PRICE, or " : "") + "give the arcs a fixed_cost" +
      (columns.empty() ? "" : ", as with --column fixed_cost=NAME and one of " + columns));
}

/// Among others, a length of 0 is a way to say that an arc takes no size.
void warn_of_unsized_arcs(const Instance& instance, const std::string& file, ReadContext& context) {
  if (instance.sizes.empty()) return;
  const bool any_sized =
      std::ranges::any_of(instance.arcs, [&](const Arc& arc) { return takes_size(instance, arc); });
  const auto lacks_length = [&](const Arc& arc) {
    return arc.status == Status::free && (!arc.length || !any_sized);
  };
  const auto first = std::ranges::find_if(instance.arcs, lacks_length);
  if (first == instance.arcs.end()) return;
  context.warn(file + ": " + describe_arc(instance, static_cast<std::size_t>(first - instance.arcs.begin())) +
               " has no length, so it takes none of the sizes and pays for none" +
               and_more(static_cast<std::size_t>(std::ranges::count_if(instance.arcs, lacks_length))) +
               "; give it a length, as with --column length=NAME");
}

void warn_of_blocked_arcs(const Instance& instance, const std::string& file, ReadContext& context) {
  const auto is_blocked = [](const Arc& arc) { return arc.capacity == 0 && arc.status != Status::closed; };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(instance.arcs, is_blocked));
  // One such arc may be a what-if. A spreadsheet fills most of a column.
  if (2 * count <= instance.arcs.size()) return;
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(instance.arcs, is_blocked) - instance.arcs.begin());
  context.warn(file + ": " + describe_arc(instance, first) + " has a capacity of 0, and so carries nothing" +
               and_more(count) + "; leave the capacity empty for no limit");
}

void warn_of_traffic(const Instance& instance, const std::string& file, ReadContext& context) {
  const auto is_for_traffic = [](const Arc& arc) {
    return !arc.two_way && std::ranges::any_of(arc.attributes, [](const Attribute& own) {
      return same_name(own.name, "oneway") && parse_boolean(own.value).value_or(true);
    });
  };
  const auto first = std::ranges::find_if(instance.arcs, is_for_traffic);
  if (first == instance.arcs.end()) return;
  context.warn(file + ": " + describe_arc(instance, static_cast<std::size_t>(first - instance.arcs.begin())) +
               " is marked \"oneway\", and is read so" +
               and_more(static_cast<std::size_t>(std::ranges::count_if(instance.arcs, is_for_traffic))) +
               "; that is a rule for traffic, so to dig either way, say --two-way");
}

/// A GIS gives such lengths for a layer in longitude and latitude.
void warn_of_lengths_in_degrees(const Instance& instance, const std::string& file, ReadContext& context) {
  constexpr double longest_detour = 3;
  if (!context.street_layers.empty()) return;  // Those of drawn lines have been compared already.
  Extent extent;
  for (const Node& node : instance.nodes) {
    if (node.position) extent.add(*node.position);
  }
  if (!extent.looks_like_degrees()) return;
  std::optional<std::size_t> first;
  for (std::size_t index = 0; index < instance.arcs.size(); ++index) {
    const Arc& arc = instance.arcs[index];
    if (!(arc.length > 0.0)) continue;
    if (*arc.length > longest_detour * extent.size()) return;
    if (!first) first = index;
  }
  if (!first) return;
  context.warn(file + ": " + describe_arc(instance, *first) + " has the length " +
               number_text(instance.arcs[*first].length.value_or(0)) +
               ", and all lengths look like degrees, as the coordinates do; give them in metres");
}

void warn_of_service_arcs(const Instance& instance, const std::string& file, ReadContext& context) {
  Extent streets;
  std::vector<const Arc*> suspects;
  const Metric metric = guess_metric(instance);
  for (const Arc& arc : instance.arcs) {
    if (is_service_arc(arc)) {
      if (arc.length > metric.metres(long_service)) suspects.push_back(&arc);
    } else if (arc.length > 0.0) {
      for (const Point vertex : course_of(instance, arc)) streets.add(metric.flatten(vertex));
    }
  }
  const double limit = std::min(streets.size(), metric.metres(absurd_service));
  std::erase_if(suspects, [&](const Arc* arc) { return arc->length <= limit; });
  if (suspects.empty()) return;
  const Arc& longest = *std::ranges::max(suspects, {}, [](const Arc* arc) { return arc->length; });
  context.warn(file + ": the service arc to " + quote(instance.nodes[longest.to].id) + " is " +
               rounded_text(longest.length.value_or(0)) + " long" + and_more(suspects.size()) +
               "; see whether the point is misplaced, its x and y are swapped, or streets are missing");
}

void warn_of_stranded_customers(const Instance& instance, const std::string& file, ReadContext& context) {
  const std::vector<std::size_t> piece_of = find_pieces(instance);
  std::vector<bool> has_site(instance.nodes.size(), false);
  for (std::size_t node = 0; node < instance.nodes.size(); ++node) {
    if (instance.nodes[node].site) has_site[piece_of[node]] = true;
  }
  if (std::find(has_site.begin(), has_site.end(), true) == has_site.end()) return;
  const Node* first = nullptr;
  std::size_t count = 0;
  for (std::size_t index = 0; index < instance.nodes.size(); ++index) {
    const Node& node = instance.nodes[index];
    if (node.demand > 0 && node.position && !has_site[piece_of[index]] && count++ == 0) first = &node;
  }
  if (first == nullptr) return;
  context.warn(file + ": the customer " + quote(first->id) +
               " lies on a piece of the network that has no site" + and_more(count) +
               "; --connect links such pieces to the rest");
}

}  // namespace

void warn_of_implausible(const Instance& instance, const std::string& file, ReadContext& context) {
  warn_of_missing_roles(instance, file, context);
  warn_of_free_arcs(instance, file, context);
  warn_of_unsized_arcs(instance, file, context);
  warn_of_blocked_arcs(instance, file, context);
  warn_of_traffic(instance, file, context);
  warn_of_lengths_in_degrees(instance, file, context);
  if (!context.street_layers.empty()) warn_of_service_arcs(instance, file, context);
  const auto has_course = [](const Arc& arc) { return !arc.geometry.empty(); };
  if (!context.street_layers.empty() || std::ranges::any_of(instance.arcs, has_course)) {
    warn_of_stranded_customers(instance, file, context);
  }
}

}  // namespace ndcl::io
