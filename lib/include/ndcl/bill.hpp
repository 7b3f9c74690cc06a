#pragma once

// What a design builds, and whom it serves. Both functions throw InputError for a solution without a design,
// or one that points outside the instance.

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl {

struct BillLine {
  std::string item{};  ///< "arc", "site", or "connection": a customer that gets all or part of its demand.

  /// Of arcs: the size's id, "new" without a size, or "existing" if forced open. Of sites: the user's own
  /// `kind` or `type`, or else the capacity.
  std::string kind{};
  std::size_t count = 0;
  double length = 0;
  double cost = 0;  ///< Of building: fixed costs, sizes and opening costs.
};

/// What belongs to one open site. Where flows mix, a node belongs to the site behind its largest inflow.
struct District {
  std::size_t site = 0;  ///< An index into `Instance::nodes`.
  std::vector<BillLine> lines{};
};

struct Bill {
  std::vector<BillLine> lines{};
  std::vector<District> districts{};  ///< An open arc that carries nothing is in none of them.
};

[[nodiscard]] Bill bill_of_materials(const Instance& instance, const Solution& solution);

/// What serving optional customers, those with a penalty or a prize, is worth.
struct Gain {
  /// The cost of this design stripped of its optional customers: without their flow, without the sites and
  /// arcs that only they need, and in the cheapest sizes that then suffice.
  double baseline = 0;
  bool has_required_customers = false;  ///< If so, another design may serve those for less than the baseline.
  double amount = 0;                    ///< The baseline less the cost.
  std::optional<double> bound{};        ///< No design gains more over the same baseline.
};

struct Coverage {
  std::size_t customers = 0;
  std::size_t customers_served = 0;  ///< In full or in part.
  double demand = 0;
  double demand_served = 0;
  std::optional<Gain> gain{};  ///< None without optional customers, or if the flow runs in a cycle.
};

[[nodiscard]] Coverage coverage(const Instance& instance, const Solution& solution);

}  // namespace ndcl
