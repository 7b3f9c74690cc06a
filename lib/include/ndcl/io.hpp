#pragma once

// Reading and writing instances and solutions. Readers throw InputError, which names the file, the place
// and the value. Writers throw OutputError, and write each file whole or not at all.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/printable.hpp"
#include "ndcl/solution.hpp"

namespace ndcl {

/// An input format. `automatic` finds it from the content and the file name. The formats that GDAL
/// reads are always known by their content.
enum class Format { automatic, json, orlib, stp, csv, geojson, graphml };

/// A note tells what was assumed. A warning tells what may be a mistake, or what was dropped.
enum class Severity { note, warning };

using MessageHandler = std::function<void(Severity, const std::string&)>;

/// A value for each item of a layer or sheet that has none for this field.
struct Default {
  std::string layer{};  ///< A file's stem, a name within the file, "service" or "candidates".
  std::string field{};
  std::string value{};
};

struct ReadOptions {
  Format format = Format::automatic;
  std::optional<double> capacity{};        ///< Replaces the capacity of every site.
  std::optional<std::size_t> max_sites{};  ///< Replaces the instance's own limit.

  /// Prices for arcs that have a length and no such cost of their own. An open arc gets no fixed price.
  std::optional<double> fixed_cost_per_length{};
  std::optional<double> unit_cost_per_length{};

  std::map<std::string, std::string> columns{};  ///< From a field's name to the column that holds it.
  double snap = 0;                               ///< Line ends within this distance are joined.
  std::optional<char> decimal_mark{};            ///< '.' or ',', for numbers that are given as text.

  MessageHandler on_message{};

  /// Called often while reading. Throw from it to cancel: the exception reaches the caller.
  std::function<void()> on_checkpoint{};

  /// An item's own value comes first, then a lookup, then a default, then a price per length. Among lookups,
  /// and among defaults, the later one wins.
  std::vector<Default> defaults{};
  std::vector<std::filesystem::path> lookups{};  ///< Tables from one of the user's properties to fields.

  bool two_way = false;  ///< Makes every arc two-way, and one arc of two that are each other's reverse.
  bool connect = false;  ///< Links the pieces that have customers but no site to the rest.
  std::optional<double> sites_every{};  ///< Adds candidate sites on the streets, about this far apart.

  /// A table with the columns `id`, `capacity` and `cost_per_length`. It replaces the instance's own sizes.
  std::optional<std::filesystem::path> sizes{};
  bool radial = false;           ///< Makes the instance radial.
  bool whole_customers = false;  ///< Turns each penalty into a prize of penalty times demand.
};

/// Reads and validates one instance from files, or folders of CSV tables. The path "-" is standard input.
[[nodiscard]] Instance read_instance(const std::vector<std::filesystem::path>& paths,
                                     const ReadOptions& options = {});
[[nodiscard]] Instance read_instance(const std::filesystem::path& path, const ReadOptions& options = {});

/// Reads a solution file as it stands, for `check`. A site, arc or customer that the instance does not
/// have is added to `mismatches` and left out; without `mismatches` it throws.
[[nodiscard]] Solution read_solution(const std::filesystem::path& path, const Instance& instance,
                                     std::vector<std::string>* mismatches = nullptr);

/// Reads an earlier plan for `SolveOptions::start`. The instance may have changed since: sites are matched
/// by id, arcs by id and ends, and what is gone is left out with a note. Of the options, only the
/// callbacks apply.
[[nodiscard]] Solution read_start(const std::filesystem::path& path, const Instance& instance,
                                  const ReadOptions& options = {});

/// The mixed-integer program in a `.lp` file.
enum class LpForm {
  textbook,      ///< One flow for each arc: small, with a weak relaxation.
  per_customer,  ///< One flow for each arc and customer: large, with a strong relaxation.
};

struct WriteOptions {
  LpForm lp_form = LpForm::textbook;
  MessageHandler on_message{};
};

/// The path picks the format: `.json`, `.geojson`, `.gpkg`, `.xlsx`, `.graphml`, `.csv` or a folder, `.html`,
/// `.svg`, `.lp`.
void write_instance(const std::filesystem::path& path, const Instance& instance,
                    const WriteOptions& options = {});

/// As `write_instance`, but for `.lp`. Only `.json` can be read back as a solution.
void write_solution(const std::filesystem::path& path, const Instance& instance, const Solution& solution,
                    const WriteOptions& options = {});

/// The text of a `.json` file.
[[nodiscard]] std::string to_json(const Instance& instance);
[[nodiscard]] std::string to_json(const Instance& instance, const Solution& solution);

/// The inverses of `to_json`. They throw as `read_instance` and `read_solution` do.
[[nodiscard]] Instance instance_from_json(std::string text);
[[nodiscard]] Solution solution_from_json(std::string text, const Instance& instance);

/// Finds out early whether writing to `outputs` would fail. Throws InputError if an extension is unknown, or
/// if an output would replace an input or another output, and OutputError if it cannot be written.
void check_outputs(const std::vector<std::filesystem::path>& outputs,
                   const std::vector<std::filesystem::path>& inputs = {});

/// Whether writing to this path would replace data that could be read as an input, and that ndcl did not
/// write.
[[nodiscard]] bool looks_like_input(const std::filesystem::path& output);

/// A text file as UTF-8, decoded as the readers decode theirs.
[[nodiscard]] std::string read_text(const std::filesystem::path& path);

}  // namespace ndcl
