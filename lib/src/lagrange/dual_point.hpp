#pragma once

#include <memory>
#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// The sum of `weight * y[arc]` is at least 1 in every design.
struct Cut {
  struct Term {
    int arc;
    double weight;
    bool operator==(const Term&) const = default;
  };
  std::vector<Term> terms;
};

/// Multipliers and averages in compact form, for a search to start from. Any point gives a valid bound.
struct DualPoint {
  struct Share {
    int arc;
    float price;
    float mean;
  };
  struct Row {
    float price = 0;
    float direction = 0;
  };
  struct ArcMean {
    int arc;
    float mean;
  };
  struct CapacityRow {
    int arc;
    Row row;
  };
  struct CutRow {
    std::shared_ptr<const Cut> cut;
    Row row;
  };

  std::vector<Share> shares;
  std::vector<int> share_end;  ///< By customer.
  std::vector<Row> worth;      ///< By customer.
  std::vector<ArcMean> means;
  std::vector<CapacityRow> capacities;
  std::vector<CutRow> cuts;
  Row site_limit;

  [[nodiscard]] std::size_t bytes() const {
    return sizeof(DualPoint) + shares.capacity() * sizeof(Share) + share_end.capacity() * sizeof(int) +
           worth.capacity() * sizeof(Row) + means.capacity() * sizeof(ArcMean) +
           capacities.capacity() * sizeof(CapacityRow) +
           cuts.capacity() * (sizeof(CutRow) + sizeof(Cut::Term));
  }
};

}  // namespace ndcl
