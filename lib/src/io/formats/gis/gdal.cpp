#include "io/formats/gis/gdal.hpp"

#include <array>
#include <atomic>
#include <mutex>

#include "model/text.hpp"

namespace ndcl::io {
namespace {

constexpr std::array<std::pair<const char*, const char*>, 10> settings{{
    // No URL is a file, whatever its name.
    {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"},
    // The virtual tables of these two would let a GeoPackage read any other file.
    {"SPATIALITE_LOAD", "NO"},
    {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    // A sheet's header is found as in CSV, and its cells are judged one by one.
    {"OGR_XLSX_HEADERS", "DISABLE"},
    {"OGR_XLSX_FIELD_TYPES", "STRING"},
    {"OGR_ODS_HEADERS", "DISABLE"},
    {"OGR_ODS_FIELD_TYPES", "STRING"},
}};

const GdalApi& gdal_api() {
  static const GdalApi api;
  return api;
}

/// The start of GDAL's CPLHTTPResult, with room for the rest.
struct FetchResult {
  int status;
  std::array<void*, 16> rest;
};

void* refuse_url(const char* /*url*/, GdalApi::Strings /*options*/, void* /*progress*/,
                 void* /*progress_data*/, void* /*write*/, void* /*write_data*/, void* /*data*/) {
  auto* result = static_cast<FetchResult*>(gdal_api().allocate(1, sizeof(FetchResult)));
  result->status = 1;
  return result;
}

}  // namespace

bool Gdal::is_installed() {
  return gdal_api().lib.is_usable();
}

Gdal::Gdal(std::string_view name, std::string_view kind) : api(gdal_api()), file{name}, kind_(kind) {
  if (!is_installed()) file.fail("is " + std::string(kind) + "; to read it, " + std::string(gdal_remedy));
  static std::atomic<unsigned> folders = 0;
  folder_ = "/vsimem/ndcl-" + std::to_string(++folders) + '/';
  for (const auto& [key, value] : settings) {
    const char* old = api.option(key, nullptr);
    old_options_.emplace_back(key, old != nullptr ? std::optional<std::string>(old) : std::nullopt);
    api.set_option(key, value);
  }
  api.push_error_handler(on_error, this);
  api.push_fetcher(refuse_url, nullptr);
  static std::once_flag registered;
  std::call_once(registered, api.register_drivers);
  failure_.reset();  // A broken plug-in is no fault of this file.
}

Gdal::~Gdal() {
  api.remove_folder(folder_.substr(0, folder_.size() - 1).c_str());
  api.pop_fetcher();
  api.pop_error_handler();
  for (const auto& [key, old] : old_options_) api.set_option(key, old ? old->c_str() : nullptr);
}

void Gdal::on_error(int severity, int /*code*/, const char* message) {
  constexpr int failure = 3;
  Gdal& self = *static_cast<Gdal*>(gdal_api().error_handler_data());
  if (severity < failure || self.failure_) return;
  std::string text = message;
  for (std::size_t at = 0; (at = text.find(self.folder_)) != std::string::npos;)
    text.erase(at, self.folder_.size());
  constexpr std::size_t longest = 300;
  self.failure_ = printable(text.substr(0, longest));
}

std::string Gdal::lend(std::string_view name, std::string& bytes) const {
  std::string full = path(name);
  if (void* handle = api.file_from_memory(full.c_str(), bytes.data(), bytes.size(), 0))
    api.close_file(handle);
  return full;
}

Gdal::Object Gdal::open(const std::string& path, const char* driver, std::vector<const char*> options) {
  constexpr unsigned read_vectors = 0x04;
  const std::array<const char*, 2> drivers{driver, nullptr};
  options.push_back(nullptr);
  Object dataset(api.open(path.c_str(), read_vectors, drivers.data(), options.data(), nullptr), api.close);
  if (!dataset && !failure_)
    failure_ =
        api.driver(driver) == nullptr ? "this GDAL has no driver " + std::string(driver) : "is it cut off?";
  require_success();
  return dataset;
}

std::string Gdal::wkb_of(void* feature) const {
  void* geometry = api.geometry(feature);
  if (geometry == nullptr) return {};
  // Steps of a degree lose a hundred-thousandth of an arc's length.
  constexpr double degrees_per_step = 1;
  const Object straight(
      api.has_curves(geometry, 0) != 0 ? api.straighten(geometry, degrees_per_step, nullptr) : nullptr,
      api.destroy_geometry);
  if (straight) geometry = straight.get();
  std::string bytes(static_cast<std::size_t>(api.wkb_size(geometry)), '\0');
  constexpr int little_endian = 1;
  api.export_wkb(geometry, little_endian, bytes.data());
  return bytes;
}

void Gdal::require_success() const {
  if (failure_) file.fail("cannot be read as " + std::string(kind_) + ": " + *failure_);
}

}  // namespace ndcl::io
