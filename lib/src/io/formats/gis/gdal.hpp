#pragma once

// GDAL, kept to files in memory and to one driver at a time, so that no file can make it open another.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/shared_library.hpp"
#include "io/source.hpp"

namespace ndcl::io {

/// The part of GDAL's C interface that is used. It has not changed since GDAL 3.2.
struct GdalApi {
  enum FieldType { integer = 0, real = 2, string = 4, binary = 8, integer64 = 12 };
  enum FieldSubtype { boolean = 1, float32 = 3 };
  enum GeometryType {
    any_geometry = 0,
    point = 1,
    line = 2,
    polygon = 3,
    multipoint = 4,
    multipolygon = 6,
    no_geometry = 100
  };
  using Strings = const char* const*;
  using ErrorHandler = void (*)(int, int, const char*);
  using Fetcher = void* (*)(const char*, Strings, void*, void*, void*, void*, void*);
  static constexpr int oldest_soname = 28;
  static constexpr int newest_soname = 45;

  SharedLibrary lib{"libgdal", oldest_soname, newest_soname, "NDCL_GDAL_LIBRARY"};
  void (*register_drivers)() = lib["GDALAllRegister"];
  void (*set_option)(const char*, const char*) = lib["CPLSetThreadLocalConfigOption"];
  const char* (*option)(const char*, const char*) = lib["CPLGetThreadLocalConfigOption"];
  void (*push_error_handler)(ErrorHandler, void*) = lib["CPLPushErrorHandlerEx"];
  void* (*error_handler_data)() = lib["CPLGetErrorHandlerUserData"];
  void (*pop_error_handler)() = lib["CPLPopErrorHandler"];
  int (*push_fetcher)(Fetcher, void*) = lib["CPLHTTPPushFetchCallback"];
  int (*pop_fetcher)() = lib["CPLHTTPPopFetchCallback"];
  void* (*allocate)(std::size_t, std::size_t) = lib["CPLCalloc"];
  void (*release)(void*) = lib["VSIFree"];
  void (*release_list)(char**) = lib["CSLDestroy"];

  void* (*file_from_memory)(const char*, char*, std::uint64_t, int) = lib["VSIFileFromMemBuffer"];
  char* (*memory_of_file)(const char*, std::uint64_t*, int) = lib["VSIGetMemFileBuffer"];
  void* (*open_file)(const char*, const char*) = lib["VSIFOpenL"];
  int (*seek)(void*, std::uint64_t, int) = lib["VSIFSeekL"];
  std::uint64_t (*tell)(void*) = lib["VSIFTellL"];
  std::size_t (*read)(void*, std::size_t, std::size_t, void*) = lib["VSIFReadL"];
  int (*close_file)(void*) = lib["VSIFCloseL"];
  char** (*list_files)(const char*) = lib["VSIReadDirRecursive"];
  int (*remove_folder)(const char*) = lib["VSIRmdirRecursive"];

  void* (*open)(const char*, unsigned, Strings, Strings, Strings) = lib["GDALOpenEx"];
  void (*close)(void*) = lib["GDALClose"];
  int (*layer_count)(void*) = lib["GDALDatasetGetLayerCount"];
  void* (*layer)(void*, int) = lib["GDALDatasetGetLayer"];
  void* (*next_of_any_layer)(void*, void**, double*, void*, void*) = lib["GDALDatasetGetNextFeature"];
  const char* (*layer_name)(void*) = lib["OGR_L_GetName"];
  int (*geometry_type)(void*) = lib["OGR_L_GetGeomType"];
  int (*flat_type)(int) = lib["OGR_GT_Flatten"];
  std::int64_t (*feature_count)(void*, int) = lib["OGR_L_GetFeatureCount"];
  const char* (*key_column)(void*) = lib["OGR_L_GetFIDColumn"];
  void* (*layer_crs)(void*) = lib["OGR_L_GetSpatialRef"];
  void* (*definition)(void*) = lib["OGR_L_GetLayerDefn"];
  void* (*next_feature)(void*) = lib["OGR_L_GetNextFeature"];
  int (*field_count)(void*) = lib["OGR_FD_GetFieldCount"];
  void* (*field)(void*, int) = lib["OGR_FD_GetFieldDefn"];
  const char* (*field_name)(void*) = lib["OGR_Fld_GetNameRef"];
  int (*field_type)(void*) = lib["OGR_Fld_GetType"];
  int (*field_subtype)(void*) = lib["OGR_Fld_GetSubType"];
  void (*destroy_feature)(void*) = lib["OGR_F_Destroy"];
  std::int64_t (*key)(void*) = lib["OGR_F_GetFID"];
  int (*field_index)(void*, const char*) = lib["OGR_F_GetFieldIndex"];
  int (*has_value)(void*, int) = lib["OGR_F_IsFieldSetAndNotNull"];
  const char* (*text)(void*, int) = lib["OGR_F_GetFieldAsString"];
  std::int64_t (*whole_number)(void*, int) = lib["OGR_F_GetFieldAsInteger64"];
  double (*number)(void*, int) = lib["OGR_F_GetFieldAsDouble"];
  void* (*geometry)(void*) = lib["OGR_F_GetGeometryRef"];
  int (*has_curves)(void*, int) = lib["OGR_G_HasCurveGeometry"];
  void* (*straighten)(void*, double, Strings) = lib["OGR_G_GetLinearGeometry"];
  int (*wkb_size)(void*) = lib["OGR_G_WkbSize"];
  int (*export_wkb)(void*, int, char*) = lib["OGR_G_ExportToIsoWkb"];
  void (*destroy_geometry)(void*) = lib["OGR_G_DestroyGeometry"];
  const char* (*crs_title)(void*) = lib["OSRGetName"];
  const char* (*crs_authority)(void*, const char*) = lib["OSRGetAuthorityName"];
  const char* (*crs_code)(void*, const char*) = lib["OSRGetAuthorityCode"];
  int (*export_crs)(void*, char**, Strings) = lib["OSRExportToWktEx"];

  void* (*driver)(const char*) = lib["GDALGetDriverByName"];
  void* (*create)(void*, const char*, int, int, int, int, Strings) = lib["GDALCreate"];
  int (*begin)(void*, int) = lib["GDALDatasetStartTransaction"];
  int (*commit)(void*) = lib["GDALDatasetCommitTransaction"];
  void* (*create_layer)(void*, const char*, void*, int, Strings) = lib["GDALDatasetCreateLayer"];
  void* (*create_crs)(const char*) = lib["OSRNewSpatialReference"];
  void (*set_axis_order)(void*, int) = lib["OSRSetAxisMappingStrategy"];
  void (*release_crs)(void*) = lib["OSRRelease"];
  void* (*create_field)(const char*, int) = lib["OGR_Fld_Create"];
  void (*set_subtype)(void*, int) = lib["OGR_Fld_SetSubType"];
  void (*destroy_field)(void*) = lib["OGR_Fld_Destroy"];
  int (*add_field)(void*, void*, int) = lib["OGR_L_CreateField"];
  void* (*create_feature)(void*) = lib["OGR_F_Create"];
  void (*set_text)(void*, int, const char*) = lib["OGR_F_SetFieldString"];
  void (*set_whole_number)(void*, int, std::int64_t) = lib["OGR_F_SetFieldInteger64"];
  void (*set_number)(void*, int, double) = lib["OGR_F_SetFieldDouble"];
  int (*import_wkb)(const void*, void*, void**, int) = lib["OGR_G_CreateFromWkb"];
  int (*hand_over_geometry)(void*, void*) = lib["OGR_F_SetGeometryDirectly"];
  int (*add_feature)(void*, void*) = lib["OGR_L_CreateFeature"];
};

inline constexpr std::string_view gdal_remedy = "install GDAL (on Debian: apt-get install gdal-bin)";

/// One thread's use of GDAL for one file. Its settings end with it, since the host program may use GDAL too.
class Gdal {
 public:
  using Object = std::unique_ptr<void, void (*)(void*)>;

  /// Loads GDAL on the first call.
  [[nodiscard]] static bool is_installed();

  /// `kind` is "a GeoPackage" or the like. Throws InputError, with what to install, if there is no GDAL.
  Gdal(std::string_view name, std::string_view kind);
  Gdal(const Gdal&) = delete;
  Gdal& operator=(const Gdal&) = delete;
  ~Gdal();

  /// The path of a file in this object's folder in memory.
  [[nodiscard]] std::string path(std::string_view name) const { return folder_ + std::string(name); }

  /// Makes such a file, and returns its path. The bytes must outlive this object.
  std::string lend(std::string_view name, std::string& bytes) const;

  /// Throws InputError unless that driver can open it.
  [[nodiscard]] Object open(const std::string& path, const char* driver,
                            std::vector<const char*> options = {});

  /// The feature's geometry as well-known binary without curves, or empty.
  [[nodiscard]] std::string wkb_of(void* feature) const;

  /// The first failure that GDAL has reported.
  [[nodiscard]] const std::optional<std::string>& failure() const { return failure_; }

  /// Throws InputError if there has been one: GDAL often goes on, and leaves out what it cannot read.
  void require_success() const;

  const GdalApi& api;
  const Place file;

 private:
  static void on_error(int severity, int code, const char* message);

  std::string_view kind_;
  std::string folder_;
  std::optional<std::string> failure_;
  std::vector<std::pair<const char*, std::optional<std::string>>> old_options_;
};

}  // namespace ndcl::io
