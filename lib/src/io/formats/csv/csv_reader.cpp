#include <algorithm>
#include <optional>
#include <vector>

#include "io/formats/csv/csv_table.hpp"
#include "io/formats/planner.hpp"
#include "io/instance_builder.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

/// The mark that a table's own numbers prove, or else those of the tables that were saved in the same way.
std::optional<char> decimal_mark_of(std::size_t table, const std::vector<CsvTable>& tables,
                                    const std::vector<CsvTable::Clues>& all_clues) {
  CsvTable::Clues clues = all_clues[table];
  if (clues.first_ambiguous.empty()) return std::nullopt;
  const bool has_own_clue = clues.point || clues.comma;
  for (std::size_t other = 0; !has_own_clue && other < tables.size(); ++other) {
    if (tables[other].separator() != tables[table].separator()) continue;
    clues.point = clues.point || all_clues[other].point;
    clues.comma = clues.comma || all_clues[other].comma;
  }
  if (clues.mark()) return clues.mark();
  // Between commas, "1.234" is the standard spelling. The record reader still refuses "1,234".
  if (tables[table].separator() == ',' && !clues.comma) return std::nullopt;
  throw InputError(clues.first_ambiguous +
                   ", which is ambiguous: the mark may set off decimals or thousands, and the other numbers "
                   "do not tell; say --decimal-mark , or --decimal-mark .");
}

/// A sheet's row of totals reads as one more node, with the demand or capacity of all the others.
void warn_of_lone_nodes(const Instance& instance, const std::vector<Place>& places,
                        const MessageHandler& on_message) {
  std::vector<bool> has_arc(instance.nodes.size(), false);
  for (const Arc& arc : instance.arcs) has_arc[arc.from] = has_arc[arc.to] = true;
  const auto first =
      static_cast<std::size_t>(std::find(has_arc.begin(), has_arc.end(), false) - has_arc.begin());
  if (first == has_arc.size()) return;
  const auto others = std::count(has_arc.begin(), has_arc.end(), false) - 1;
  report(on_message, Severity::warning,
         places[first].describe() + ": no arc names the node " + quote(instance.nodes[first].id) +
             (others > 0 ? ", nor " + std::to_string(others) + " more" : "") +
             "; if the row is a total or a remark, remove it");
}

}  // namespace

Instance read_csv(std::span<const Source> sources, const ReadOptions& options) {
  std::vector<CsvTable> tables;
  std::vector<CsvTable::Clues> clues;
  std::string names;
  for (const Source& source : sources) {
    tables.emplace_back(source, options);
    clues.push_back(options.decimal_mark ? CsvTable::Clues{} : tables.back().decimal_clues());
    names += (names.empty() ? "" : ", ") + source.name;
  }
  if (std::ranges::all_of(tables, &CsvTable::lists_arcs)) {
    Place{names}.fail("there is no table of nodes: give one too, with an \"id\" column");
  }
  if (std::ranges::none_of(tables, &CsvTable::lists_arcs)) {
    Place{names}.fail(R"(there is no table of arcs: give one too, with "from" and "to" columns )"
                      "(--column from=NAME reads another name)");
  }

  InstanceBuilder builder;
  std::vector<Place> node_places;
  for (const bool arcs : {false, true}) {
    for (std::size_t table = 0; table < tables.size(); ++table) {
      if (tables[table].lists_arcs() != arcs) continue;
      RecordReader reader(options);
      if (const std::optional<char> mark = decimal_mark_of(table, tables, clues))
        reader.assume_decimal_mark(*mark);
      tables[table].for_each_record([&](std::span<const Field> fields, const Place& place) {
        if (arcs) {
          ArcRecord record = reader.arc(fields, place);
          reader.price(record, place);
          builder.add_arc(std::move(record), place);
        } else {
          builder.add_node(reader.node(fields, place), place);
          node_places.push_back(place);
        }
      });
    }
  }
  warn_of_lone_nodes(builder.instance(), node_places, options.on_message);
  return std::move(builder.instance());
}

}  // namespace ndcl::io
