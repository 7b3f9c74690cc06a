#pragma once

// The formats that GDAL reads and writes. Each function loads it, and throws with what to install if it is
// missing.

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/file_kind.hpp"
#include "io/input.hpp"
#include "io/tally/tally.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

/// A GeoPackage, a shapefile with its companions, FlatGeobuf or KML.
[[nodiscard]] std::vector<Input> read_gis_layers(RawFile& file, FileKind kind, ReadContext& context);

/// The same, but for KML, which GDAL parses whole before it can count.
void tally_gis_layers(RawFile& file, FileKind kind, Tally& tally);

/// The layers "streets" and "buildings". Sets `connect` in the options.
[[nodiscard]] std::vector<Input> read_openstreetmap(RawFile& file, FileKind kind, ReadContext& context);

[[nodiscard]] Members unzip(RawFile& archive, const ReadOptions& options);

[[nodiscard]] bool is_workbook(const Members& members);

/// Each sheet as CSV text, in which the rows keep their numbers.
[[nodiscard]] std::vector<Input> read_workbook(RawFile& file, Members members, ReadContext& context);

/// Throws OutputError unless the two functions below can work.
void require_gdal_to_write(const std::string& file);

/// Stands in each GeoPackage that ndcl writes.
inline constexpr std::string_view geopackage_signature = "Written by ndcl";

// `solution` is null when only the instance is written. `file` is for messages.
[[nodiscard]] std::string render_geopackage(const Instance& instance, const Solution* solution,
                                            const std::string& file, const MessageHandler& on_message);
[[nodiscard]] std::string render_workbook(const Instance& instance, const Solution* solution,
                                          const std::string& file, const MessageHandler& on_message);

}  // namespace ndcl::io
