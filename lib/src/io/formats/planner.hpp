#pragma once

// The planners' carriers. Readers get decoded text; their caller applies `ReadOptions::capacity` and
// `max_sites`, names a nameless instance after its file, and validates. Writers only render text.

#include <span>
#include <string>

#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

/// Node and arc tables, in any order. A folder arrives as its nodes.csv and arcs.csv.
[[nodiscard]] Instance read_csv(std::span<const Source> sources, const ReadOptions& options);
[[nodiscard]] Instance read_geojson(std::span<const Source> layers, const ReadOptions& options);
[[nodiscard]] Instance read_graphml(const Source& source, const ReadOptions& options);

struct CsvTables {
  std::string nodes{};
  std::string arcs{};
};

// `solution` is null when only the instance is written. It may also be a run without a design.
[[nodiscard]] CsvTables render_csv(const Instance& instance, const Solution* solution,
                                   const MessageHandler& on_message);
[[nodiscard]] std::string render_geojson(const Instance& instance, const Solution* solution,
                                         const MessageHandler& on_message);
[[nodiscard]] std::string render_graphml(const Instance& instance, const Solution* solution,
                                         const MessageHandler& on_message);

}  // namespace ndcl::io
