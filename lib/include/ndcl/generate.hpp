#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "ndcl/instance.hpp"

namespace ndcl {

enum class Layout {
  paper,  ///< Random points with links to near ones, as in the study of Rolla, Mateus and Cruz.
  town,   ///< A planar street network, with homes along the streets and sites spread over it.
};

/// What is left empty gets a default that suits the layout.
struct GenerateOptions {
  Layout layout = Layout::paper;
  std::size_t nodes = 50;              ///< From 2 to 1,000,000.
  std::optional<std::size_t> sites{};  ///< By default about one node in 5, and one in 100 in a town.
  std::optional<double> degree{};      ///< The mean number of links at a node, at least 2. The default is 3.
  std::optional<double>
      cost_ratio{};  ///< Fixed over unit cost of arcs. The default is 1, and 1000 in a town.

  /// All sites' capacity over all demand: at least 1, or `unlimited`. The default is 1.5, and 2.5 in a town.
  std::optional<double> capacity_ratio{};

  /// A typical arc's capacity as a share of all demand. Some arcs get more, to keep the instance feasible.
  double arc_capacity = unlimited;

  std::uint64_t seed = 1;

  double prizes = 0;      ///< The share of the customers that get a prize, and may be left out.
  std::size_t sizes = 0;  ///< The rows of the price list, at most 10.
  bool radial = false;    ///< Some sites may get more capacity, to keep the instance feasible.
};

/// Makes a feasible instance with coordinates. The same options give the same instance with any compiler and
/// standard library. Throws InputError for a bad option.
[[nodiscard]] Instance generate(const GenerateOptions& options);

}  // namespace ndcl
