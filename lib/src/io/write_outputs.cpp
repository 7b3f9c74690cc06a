#include <sys/stat.h>
#include <unistd.h>

#include <system_error>

#include "io/formats.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/planner.hpp"
#include "io/paths.hpp"
#include "io/report/map.hpp"
#include "io/staged_file.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl {
namespace io {
namespace {

namespace fs = std::filesystem;

std::string render(const OutputTarget& target, const Instance& instance, const Solution* solution,
                   const WriteOptions& options) {
  const OutputFormat format = target.format;
  const std::string file = printable(target.files.front().native());
  if (format == OutputFormat::geopackage)
    return render_geopackage(instance, solution, file, options.on_message);
  if (format == OutputFormat::workbook) return render_workbook(instance, solution, file, options.on_message);
  if (format == OutputFormat::geojson) return render_geojson(instance, solution, options.on_message);
  if (format == OutputFormat::graphml) return render_graphml(instance, solution, options.on_message);
  if (format == OutputFormat::html) return render_html(instance, solution);
  if (format == OutputFormat::svg) return render_svg(instance, solution);
  if (format == OutputFormat::lp) return render_lp(instance, options.lp_form);
  return solution != nullptr ? to_json(instance, *solution) : render_json(instance);
}

void write_output(const OutputTarget& target, const Instance& instance, const Solution* solution,
                  const WriteOptions& options) {
  if (target.format != OutputFormat::csv) {
    StagedFile(target.files.front(), render(target, instance, solution, options)).commit();
    return;
  }
  const CsvTables tables = render_csv(instance, solution, options.on_message);
  const OutputFolder folder(target.folder);
  // Both are staged first, so that a full disk cannot pair a new table with an old one.
  StagedFile nodes(target.files.front(), tables.nodes);
  StagedFile arcs(target.files.back(), tables.arcs);
  nodes.commit();
  arcs.commit();
}

/// By device and inode, which sees through links, and through standard input redirected from a file.
bool replaces_input(const fs::path& output, const fs::path& input) {
  struct stat written {};
  struct stat read {};
  if (::stat(output.c_str(), &written) != 0 || !S_ISREG(written.st_mode)) return false;
  if ((input == "-" ? ::fstat(STDIN_FILENO, &read) : ::stat(input.c_str(), &read)) != 0) return false;
  return written.st_dev == read.st_dev && written.st_ino == read.st_ino;
}

bool land_together(const fs::path& left, const fs::path& right) {
  std::error_code error;
  const auto landing = [&](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(follow_links(path), error), error);
  };
  return !fs::is_other(left, error) && landing(left) == landing(right) && !error;
}

void refuse_overlaps(const std::vector<OutputTarget>& targets, const std::vector<fs::path>& inputs) {
  std::vector<fs::path> earlier;
  for (const OutputTarget& target : targets) {
    for (const fs::path& file : target.files) {
      for (const fs::path& input : inputs) {
        if (!replaces_input(file, input)) continue;
        throw InputError(printable(file.native()) + ": this output would overwrite the input " +
                         printable(input.native()));
      }
      for (const fs::path& other : earlier) {
        if (!land_together(file, other)) continue;
        throw InputError(printable(file.native()) + ": this output would overwrite the output " +
                         printable(other.native()));
      }
      earlier.push_back(file);
    }
  }
}

}  // namespace
}  // namespace io

void write_instance(const std::filesystem::path& path, const Instance& instance,
                    const WriteOptions& options) {
  const io::OutputTarget target = io::output_target(path);
  validate(instance);
  io::write_output(target, instance, nullptr, options);
}

void write_solution(const std::filesystem::path& path, const Instance& instance, const Solution& solution,
                    const WriteOptions& options) {
  const io::OutputTarget target = io::output_target(path);
  if (target.format == io::OutputFormat::lp) {
    throw InputError(printable(path.native()) + ": an LP file holds a model, not a solution");
  }
  io::require_indices_in_range(instance, solution);
  io::write_output(target, instance, &solution, options);
}

void check_outputs(const std::vector<std::filesystem::path>& outputs,
                   const std::vector<std::filesystem::path>& inputs) {
  std::vector<io::OutputTarget> targets;
  targets.reserve(outputs.size());
  for (const std::filesystem::path& output : outputs) targets.push_back(io::output_target(output));
  io::refuse_overlaps(targets, io::input_files(inputs));
  for (const io::OutputTarget& target : targets) {
    if (target.format == io::OutputFormat::geopackage || target.format == io::OutputFormat::workbook) {
      io::require_gdal_to_write(printable(target.files.front().native()));
    }
    const io::OutputFolder folder(target.folder);
    for (const std::filesystem::path& file : target.files) io::StagedFile::probe(file);
  }
}

}  // namespace ndcl
