#include "io/input.hpp"

#include <algorithm>
#include <system_error>

#include "io/file_bytes.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/xml_outline.hpp"
#include "io/paths.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

namespace fs = std::filesystem;

/// The endings of the files that belong to one of this kind. A GIS saves a sheet's coordinate system as it
/// saves a shapefile's.
std::vector<std::string> companion_endings(FileKind kind, const fs::path& path) {
  if (kind == FileKind::shapefile) return {".shx", ".dbf", ".prj", ".cpg"};
  if (kind == FileKind::text && equals_ignoring_case(path.extension().native(), ".csv")) return {".prj"};
  return {};
}

void load_companions(RawFile& file, fs::path path, const ReadOptions& options) {
  const FileKind kind = file_kind(file.bytes);
  std::error_code error;
  if (kind == FileKind::geopackage && fs::file_size(path.native() + "-wal", error) > 0 && !error) {
    file.path_with_log = fs::absolute(path, error);
  }
  if (equals_ignoring_case(path.extension().native(), ".gz")) path.replace_extension();
  for (const std::string& ending : companion_endings(kind, path)) {
    for (const char* packing : {"", ".gz"}) {
      const fs::path found = find_ignoring_case(path.parent_path(), path.stem().native() + ending + packing);
      if (fs::is_regular_file(found, error))
        file.companions.try_emplace(ending, load_bytes(found, options, UnknownBinary::whole));
    }
  }
}

/// Returns what the file is then. GDAL's XML parser knows few encodings, and would believe the old
/// declaration.
FileKind decode_in_place(RawFile& file, const MessageHandler& on_message) {
  file.bytes = decode_source(file.name, std::move(file.bytes), on_message).text;
  const FileKind kind = file_kind(file.bytes);
  if (kind != FileKind::text && !xml_encoding(file.bytes).empty())
    file.bytes.erase(0, file.bytes.find('>') + 1);
  return kind;
}

void decode(RawFile& file, const ReadOptions& options) {
  file.kind = file_kind(file.bytes);
  if (!is_binary(file.kind)) file.kind = decode_in_place(file, options.on_message);
  if (file.kind == FileKind::gzip || file.kind == FileKind::zip)
    Place{file.name}.fail("is an archive within an archive; unpack it first");
}

std::vector<Input> read_file(RawFile& file, ReadContext& context) {
  const FileKind kind = file.kind;
  if (kind == FileKind::zip) return read_workbook(file, std::move(file.members), context);
  if (kind == FileKind::osm_xml || kind == FileKind::osm_pbf) return read_openstreetmap(file, kind, context);
  if (kind != FileKind::text) return read_gis_layers(file, kind, context);
  std::vector<Input> inputs(1);
  inputs.front() = {.source = {file.name, std::move(file.bytes)},
                    .layer = {file.stem},
                    .crs = as_utf8(std::string(trim(file.companions[".prj"])))};
  return inputs;
}

/// The file's stem names all its layers, unless one of them has that name itself.
std::vector<Input> with_stem_as_alias(std::vector<Input> inputs, const std::string& stem) {
  const auto has_it = [&](const Input& input) { return equals_ignoring_case(input.layer.name, stem); };
  if (std::ranges::any_of(inputs, has_it)) return inputs;
  for (Input& input : inputs) {
    if (input.layer.alias.empty()) input.layer.alias = stem;
  }
  return inputs;
}

/// The first file of a KMZ may be no more than links to the others.
bool only_lists_members(std::string_view bytes) {
  return file_kind(bytes) == FileKind::kml && bytes.find("Placemark") == std::string_view::npos &&
         bytes.find("href>http") == std::string_view::npos;
}

std::vector<RawFile> unpack_archive(RawFile archive, const ReadOptions& options) {
  if (const auto what = unsupported_by_name(archive.name)) Place{archive.name}.fail(*what);
  Members members = unzip(archive, options);
  std::vector<RawFile> files;
  if (is_workbook(members)) {
    archive.kind = FileKind::zip;
    archive.members = std::move(members);
    files.push_back(std::move(archive));
    return files;
  }
  std::vector<std::string> names;
  for (auto& [name, bytes] : members) {
    const fs::path path = name;
    names.push_back(name);
    if (!is_one_of(path.extension().native(), {".shp", ".gpkg", ".fgb", ".kml", ".geojson", ".json",
                                               ".graphml", ".csv", ".osm", ".pbf"}))
      continue;
    if (only_lists_members(bytes)) continue;
    RawFile file{archive.name + '/' + printable(name), layer_name_of(as_utf8(name)), std::move(bytes)};
    for (const std::string& ending : companion_endings(file_kind(file.bytes), path)) {
      const std::string wanted = fs::path(path).replace_extension(ending);
      const auto found = std::ranges::find_if(
          members, [&](const auto& other) { return equals_ignoring_case(other.first, wanted); });
      if (found != members.end()) file.companions[ending] = found->second;
    }
    decode(files.emplace_back(std::move(file)), options);
  }
  if (files.empty())
    Place{archive.name}.fail("is a zip archive without any layer or sheet; it holds " + quote_list(names));
  return files;
}

}  // namespace

LoadedFile load_file(const fs::path& path, const ReadOptions& options) {
  RawFile file{name_of_file(path), layer_name_of(path), load_bytes(path, options)};
  // The index of a shapefile starts as its shapes do.
  if (equals_ignoring_case(path.extension().native(), ".shx"))
    Place{file.name}.fail(unsupported_by_name(file.name).value_or(""));
  if (path != "-") load_companions(file, path, options);
  LoadedFile loaded{path};
  if (file_kind(file.bytes) == FileKind::zip) {
    loaded.parts = unpack_archive(std::move(file), options);
  } else {
    decode(loaded.parts.emplace_back(std::move(file)), options);
  }
  return loaded;
}

std::vector<Input> inputs_of(LoadedFile file, ReadContext& context) {
  std::vector<Input> inputs;
  for (RawFile& part : file.parts)
    std::ranges::move(with_stem_as_alias(read_file(part, context), part.stem), std::back_inserter(inputs));
  return with_stem_as_alias(std::move(inputs), layer_name_of(file.path));
}

}  // namespace ndcl::io
