#pragma once

#include <span>
#include <vector>

#include "lagrange/commodity.hpp"

namespace ndcl {

/// What the rows on an arc would pay for it after their next step, and how fast that falls as y[a] rises.
struct Pull {
  double price = 0;
  double stiffness = 0;
};

/// One thread's part of a subgradient step.
///
/// A share steps along the averaged subgradient: price += step * (x - y). The average x is a mix of the
/// customer's routes. Its weights move towards the route that will be shortest after the next step, so each
/// customer averages at its own pace.
class Stepper {
 public:
  explicit Stepper(int arcs) : pulls(arcs) {}

  /// Call it before a pass over customers. `threads` will be shifting load at once.
  void begin(std::span<const CapacityRow> rows, std::span<const ArcState> arcs, int threads);

  /// Adds a row after the capacities. Its violation grows by `per_unit` with the flow of a route that lists
  /// it.
  void add_row(double price_ahead, double per_unit, double step) {
    rows_.push_back({price_ahead, per_unit, step * threads_, 0, false});
  }

  /// Steps the customer's shares, reweighs its routes and adds to `pulls`.
  void step(Commodity& commodity);

  /// The flow that this thread's customers have added to a row since `begin`.
  [[nodiscard]] double shifted(int row) const { return rows_[row].shifted; }
  [[nodiscard]] double work() const { return 0.1 * visits_; }

  std::vector<Pull> pulls;

 private:
  struct ShareAhead {
    double price;  ///< After the next step, before it is kept from going below zero.
    float step;
    bool is_on_best;
  };
  struct RowAhead {
    double price;
    double inverse;
    double step;
    double shifted;
    bool is_on_best;
  };

  void reweigh(Commodity& commodity);
  [[nodiscard]] double price_of(const Commodity& commodity, const Route& route) const;
  [[nodiscard]] double mark(const Commodity& commodity, const Route& route, bool is_best);
  void add_weight(Commodity& commodity, Route& route, double weight);

  std::span<const ArcState> arcs_;
  std::vector<ShareAhead> ahead_;
  std::vector<RowAhead> rows_;
  int threads_ = 1;
  double visits_ = 0;
};

}  // namespace ndcl
