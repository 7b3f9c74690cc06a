#pragma once

// The planners' carriers. Readers get decoded text; their caller applies `ReadOptions::capacity` and
// `max_sites`, names a nameless instance after its file, and validates. Writers only render text.

#include <string>

#include "io/geometry/features.hpp"
#include "io/read_context.hpp"
#include "io/source.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/io.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

/// Adds one layer and its features, which point into `source`.
void read_geojson(const Source& source, const LayerName& name, ReadContext& context, Features& features);

[[nodiscard]] Instance read_graphml(const Source& source, ReadContext& context);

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
