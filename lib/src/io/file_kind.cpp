#include "io/file_kind.hpp"

#include <array>
#include <filesystem>

#include "io/formats/xml_outline.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view export_layers = "export its layers as a GeoPackage";
constexpr std::string_view export_graph = "save the graph as GraphML";
constexpr std::string_view export_sheets = "save it as .xlsx or CSV";
constexpr std::string_view unpack = "unpack it first";
constexpr std::string_view no_data = "give the data that it was made from";
constexpr std::string_view give_shp = "give the .shp file, and keep this one beside it";
constexpr std::string_view convert_osm = "convert it to .osm.pbf";

/// A format's signs. Any of them may be empty.
struct Foreign {
  std::string_view magic;
  std::string_view xml_root;
  std::string_view extension;
  std::string_view what;
  std::string_view advice;
};

constexpr auto foreign_formats = std::to_array<Foreign>({
    {"\xD0\xCF\x11\xE0", "", ".xls", "an old Excel workbook (.xls), or one with a password", export_sheets},
    {"", "", ".xlsb", "a binary Excel workbook", export_sheets},
    {"", "Workbook", "", "an Excel 2003 XML workbook", export_sheets},
    {"", "", ".fods", "a flat OpenDocument workbook", export_sheets},
    {"", "", ".numbers", "an Apple Numbers workbook", export_sheets},
    {"PAR1\x15", "", ".parquet", "a Parquet file", "save it as CSV or a GeoPackage"},
    {"ARROW1\0"sv, "", ".feather", "an Arrow (Feather) file", "save it as CSV or a GeoPackage"},
    {"\x80\x04\x95", "", ".pkl", "a Python pickle", "save it as CSV or GraphML"},
    {"\x80\x05\x95", "", ".pickle", "a Python pickle", "save it as CSV or GraphML"},
    {"\x89HDF", "", ".h5", "an HDF5 file", "save its tables as CSV"},
    {"SQLite format 3\0"sv, "", ".sqlite", "an SQLite database, but no GeoPackage", export_layers},
    {"\0\1\0\0Standard"sv, "", ".mdb", "an Access database", export_layers},
    {"", "", ".gdb", "an Esri file geodatabase", export_layers},
    {"", "", ".gdbtable", "a part of an Esri file geodatabase", export_layers},
    {"", "qgis", ".qgs", "a QGIS project", "give the files of its layers"},
    {"", "", ".qgz", "a QGIS project", "give the files of its layers"},
    {"", "OGRVRTDataSource", ".vrt", "a GDAL virtual dataset (VRT)", "give the files that it names"},
    {"", "FeatureCollection", "", "a GML layer", export_layers},
    {"", "", ".gml", "a GML layer or graph", "export it as a GeoPackage or GraphML"},
    {"", "gpx", ".gpx", "a GPX track", export_layers},
    {"", "", ".topojson", "TopoJSON", "export it as GeoJSON"},
    {"!table", "", ".tab", "a MapInfo table", export_layers},
    {"", "", ".mif", "a MapInfo file", export_layers},
    {"AutoCAD Binary DXF", "", ".dxf", "a DXF drawing", export_layers},
    {"  0\r\nSECTION", "", "", "a DXF drawing", export_layers},
    {"  0\nSECTION", "", "", "a DXF drawing", export_layers},
    {"", "", ".dwg", "a DWG drawing", export_layers},
    {"", "", ".dbf", "a dBase table, as a shapefile has", give_shp},
    {"", "", ".shx", "the index of a shapefile", give_shp},
    {"", "", ".prj", "the coordinate system of a shapefile", give_shp},
    {"", "", ".cpg", "the code page of a shapefile", give_shp},
    {"\xFF\xE0\x04o5", "", ".o5m", "OpenStreetMap's o5m format", convert_osm},
    {"", "osmChange", ".osc", "an OpenStreetMap change file", "give an extract"},
    {"", "gexf", ".gexf", "a GEXF graph", export_graph},
    {"digraph ", "", ".dot", "a Graphviz graph", export_graph},
    {"*Vertices", "", "", "a Pajek graph", export_graph},
    {"", "", ".lp", "an LP model", no_data},
    {"", "", ".mps", "an MPS model", no_data},
    {"", "html", ".html", "an HTML page", no_data},
    {"", "svg", ".svg", "an SVG picture", no_data},
    {"%PDF-", "", ".pdf", "a PDF document", no_data},
    {"", "", ".docx", "a Word document", "save its tables as CSV"},
    {"", "", ".odt", "an OpenDocument text", "save its tables as CSV"},
    {"\x89PNG", "", ".png", "a PNG picture", no_data},
    {"\xFF\xD8\xFF", "", ".jpg", "a JPEG picture", no_data},
    {"II*\0"sv, "", ".tif", "a TIFF picture", no_data},
    {"MM\0*"sv, "", ".tiff", "a TIFF picture", no_data},
    {"BZh91AY", "", ".bz2", "compressed with bzip2", unpack},
    {"\3757zXZ", "", ".xz", "compressed with xz", unpack},
    {"\x28\xB5\x2F\xFD", "", ".zst", "compressed with zstd", unpack},
    {"7z\xBC\xAF", "", ".7z", "a 7z archive", unpack},
    {"Rar!\x1A", "", ".rar", "a RAR archive", unpack},
    {"", "", ".tar", "a tar archive", unpack},
    {"", "", ".tgz", "a tar archive", unpack},
    {"version https://git-lfs", "", "", "only a Git LFS pointer", "fetch the file with git lfs pull"},
    {"\xFF\xFE\0\0"sv, "", "", "UTF-32 text", "save it as UTF-8"},
    {"\0\0\xFE\xFF"sv, "", "", "UTF-32 text", "save it as UTF-8"},
});

template <class Test>
std::optional<std::string> find_foreign(const Test& fits) {
  for (const Foreign& format : foreign_formats) {
    if (fits(format))
      return "is " + std::string(format.what) + ", which ndcl does not read; " + std::string(format.advice);
  }
  return std::nullopt;
}

}  // namespace

FileKind file_kind(std::string_view bytes) {
  if (bytes.starts_with("\x1F\x8B")) return FileKind::gzip;
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6")) return FileKind::zip;
  if (bytes.starts_with("\0\0\x27\x0A"sv)) return FileKind::shapefile;
  if (bytes.starts_with("fgb\3")) return FileKind::flatgeobuf;
  if (bytes.starts_with("\0\0\0"sv) &&
      bytes.substr(std::min<std::size_t>(4, bytes.size())).starts_with("\n\tOSMHeader"))
    return FileKind::osm_pbf;
  if (bytes.starts_with("SQLite format 3\0"sv)) {
    constexpr std::size_t application_id = 68;
    const bool is_marked = bytes.substr(std::min(application_id, bytes.size())).starts_with("GP");
    return is_marked || bytes.find("gpkg_contents") != std::string_view::npos ? FileKind::geopackage
                                                                              : FileKind::text;
  }
  const std::string_view root = xml_root_name(bytes);
  return root == "kml" ? FileKind::kml : root == "osm" ? FileKind::osm_xml : FileKind::text;
}

std::string_view describe_kind(FileKind kind) {
  constexpr std::array words{"text",         "compressed with gzip",  "a zip archive or a workbook",
                             "a GeoPackage", "a shapefile",           "a FlatGeobuf file",
                             "a KML file",   "an OpenStreetMap file", "an OpenStreetMap file"};
  return words[static_cast<std::size_t>(kind)];
}

std::optional<std::string> unsupported_by_content(std::string_view bytes) {
  const std::string_view root = xml_root_name(bytes);
  return find_foreign([&](const Foreign& format) {
    return (!format.magic.empty() && bytes.starts_with(format.magic)) ||
           (!root.empty() && equals_ignoring_case(root, format.xml_root));
  });
}

std::optional<std::string> unsupported_by_name(std::string_view name) {
  std::filesystem::path path(name.ends_with('/') ? name.substr(0, name.size() - 1) : name);
  if (equals_ignoring_case(path.extension().native(), ".gz")) path = path.stem();
  const std::string extension = to_lower(path.extension().native());
  return find_foreign(
      [&](const Foreign& format) { return !extension.empty() && extension == format.extension; });
}

}  // namespace ndcl::io
