#pragma once

#include <cstdint>
#include <memory>
#include <vector>

namespace ndcl {

/// The sum of `weight * y[arc]` is at least `least` in every design that agrees with the fixings under which
/// it was found.
struct Cut {
  struct Term {
    int arc;
    double weight;
    bool operator==(const Term&) const = default;
  };
  std::vector<Term> terms;
  double least = 1;
  enum class Family : std::uint8_t {
    other,
    implied,  ///< It follows from the site subproblem, so the bound needs it only if that is not solved
              ///< exactly.
    rounding,
  };
  Family family = Family::other;

  /// For a mixed dicut, the sum also has the flow that enters the set by `arcs`, over `missing`.
  struct Mixed {
    std::vector<int> arcs;
    std::vector<int> nodes;  ///< The set, or all nodes outside it.
    bool is_complement = false;
    double missing = 0;
    bool operator==(const Mixed&) const = default;
  };
  Mixed mixed{};

  /// For a load cut, the sum is less `weight * x[customer, arc]` for each share.
  struct Load {
    struct Share {
      int customer;
      double weight;
      bool operator==(const Share&) const = default;
    };
    int arc = 0;
    std::vector<Share> shares;
    bool operator==(const Load&) const = default;
  };
  Load load{};

  /// For a flow cover, the sum is less the flow on `arcs`, over `surplus`. It has at least one term.
  struct Cover {
    std::vector<int> arcs;
    double most_flow = 0;  ///< The sum of their capacities.
    double surplus = 0;
    bool operator==(const Cover&) const = default;
  };
  Cover cover{};

  [[nodiscard]] bool is_implied() const { return family == Family::implied; }
  [[nodiscard]] bool is_mixed() const { return !mixed.arcs.empty(); }
  [[nodiscard]] bool is_load_cut() const { return !load.shares.empty(); }
  [[nodiscard]] bool is_flow_cover() const { return !cover.arcs.empty(); }
  [[nodiscard]] bool counts_flow() const { return is_mixed() || is_load_cut() || is_flow_cover(); }
  bool operator==(const Cut&) const = default;
};

using CutList = std::vector<std::shared_ptr<const Cut>>;

struct DualisedCut {
  std::shared_ptr<const Cut> cut;
  double multiplier;
};

}  // namespace ndcl
