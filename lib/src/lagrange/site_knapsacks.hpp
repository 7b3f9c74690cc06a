#pragma once

#include <vector>

#include "lagrange/commodity.hpp"

namespace ndcl {

/// With the demand rows dualised, each site takes the customers that are worth most to it, up to its
/// capacity.
class SiteKnapsacks {
 public:
  explicit SiteKnapsacks(int sites) : offers_(sites), gain_(sites) {}

  /// `capacity` is by site, and zero for a closed one. Each customer's routes are in order of cost.
  void fill(std::vector<Commodity>& commodities, const std::vector<double>& capacity);

  /// What the site's customers are worth beyond the cost of their routes.
  [[nodiscard]] double gain(int site) const { return gain_[site]; }

  /// Marks the site's routes as taken, and takes their shares off the customers' slopes.
  void open(int site, std::vector<Commodity>& commodities) const;

  [[nodiscard]] double work() const { return work_; }

 private:
  struct Offer {
    double gain_per_unit;
    double amount;
    int commodity;
    int route;
  };

  std::vector<std::vector<Offer>> offers_;
  std::vector<double> gain_;
  double work_ = 0;
};

}  // namespace ndcl
