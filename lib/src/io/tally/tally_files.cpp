#include "io/tally/tally_files.hpp"

#include "io/formats.hpp"
#include "io/formats/csv/csv_table.hpp"
#include "io/formats/gis/gis.hpp"

namespace ndcl::io {
namespace {

/// The other text formats list their nodes and arcs, and stand alone, so their readers count them.
void tally_text(RawFile& file, const ReadOptions& options, Tally& tally) {
  Source source{file.name, std::move(file.bytes)};
  const Format format = options.format != Format::automatic ? options.format : detect_format(source);
  if (format == Format::geojson) tally_geojson(source.text, tally);
  if (format == Format::csv) CsvTable::count(source, options, tally);
  file.bytes = std::move(source.text);
}

}  // namespace

void tally_file(LoadedFile& file, const ReadOptions& options, Tally& tally) {
  for (RawFile& part : file.parts) {
    tally.start_file(part.name);
    if (part.kind == FileKind::text) {
      tally_text(part, options, tally);
    } else if (part.kind == FileKind::kml) {
      tally_kml(part.bytes, tally);
    } else if (part.kind == FileKind::osm_xml) {
      tally_osm_xml(part.bytes, tally);
    } else if (part.kind == FileKind::osm_pbf) {
      tally_osm_pbf(part.bytes, tally);
    } else if (part.kind != FileKind::zip) {
      tally_gis_layers(part, part.kind, tally);
    }
    tally.finish_file();
  }
}

void refuse_oversized_files(std::span<LoadedFile> files, const ReadOptions& options) {
  // Unpacked, no item takes less than two bytes.
  constexpr std::size_t best_zlib_ratio = 1032;
  std::size_t bytes = 0;
  for (const LoadedFile& file : files) {
    for (const RawFile& part : file.parts)
      bytes += part.bytes.size() * (part.kind == FileKind::osm_pbf ? best_zlib_ratio : 1);
  }
  if (bytes < 2 * limits::max_nodes) return;
  Tally tally(options);
  for (LoadedFile& file : files) tally_file(file, options, tally);
}

}  // namespace ndcl::io
