#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "ndcl/error.hpp"
#include "ndcl/io.hpp"
#include "ndcl/solve.hpp"
#include "support/shell_command.hpp"

namespace ndcl::test {

/// A fixture with three small layers as GeoJSON, from which GDAL's own program makes the other formats. At a
/// price of 1, the plan costs 50 for the plant, 200 for the street and 30 for the service arc.
class GisFiles : public testing::Test {
 protected:
  static constexpr double layers_cost = 280;

  void SetUp() override {
    if (ShellCommand(folder.path(), "command -v ogr2ogr").finish().exit_code != 0)
      GTEST_SKIP() << "GDAL is not installed";
    write_layer("streets", R"("name": "Mühlweg")", "LineString", "[[500000, 5300000], [500400, 5300000]]");
    write_layer("homes", R"("id": "mill", "demand": 2)", "Point", "[500200, 5300030]");
    write_layer("plants", R"("id": "works", "open_cost": 30, "supply_cost": 10)", "Point",
                "[500000, 5300000]");
  }

  void write_layer(const std::string& name, const std::string& properties, const std::string& type,
                   const std::string& coordinates) {
    folder.write(
        name + ".geojson",
        R"({"type": "FeatureCollection", "crs": {"type": "name", "properties": {"name": "EPSG:25832"}},
                     "features": [{"type": "Feature", "properties": {)" +
            properties + R"(}, "geometry": {"type": ")" + type + R"(", "coordinates": )" + coordinates +
            "}}]}");
  }

  std::string shell(const std::string& command) {
    const CommandResult result = ShellCommand(folder.path(), command).finish();
    EXPECT_EQ(result.exit_code, 0) << command << '\n' << result.err;
    return result.out;
  }

  /// Runs the command with `$l` set to each layer's name.
  void for_each_layer(const std::string& command) {
    shell("set -e; for l in streets homes plants; do " + command + "; done");
  }

  Instance read(const std::vector<std::string>& names) {
    std::vector<std::filesystem::path> paths;
    paths.reserve(names.size());
    for (const std::string& name : names) paths.push_back(folder / name);
    heard.clear();
    return read_instance(paths, options);
  }

  /// -1 if there is no plan.
  double cost(const std::vector<std::string>& names) {
    return solve(read(names), {.gap = 0, .threads = 1}).cost.value_or(-1);
  }

  std::string refusal(const std::vector<std::string>& names) {
    try {
      read(names);
    } catch (const InputError& error) {
      return error.what();
    }
    return "(accepted)";
  }

  ScratchFolder folder;
  std::string heard;
  ReadOptions options{.fixed_cost_per_length = 1,
                      .on_message = [this](Severity, const std::string& text) { heard += text + '\n'; }};
};

}  // namespace ndcl::test
