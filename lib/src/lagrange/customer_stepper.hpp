#pragma once

#include <span>
#include <vector>

#include "lagrange/arc_sums.hpp"
#include "lagrange/known_paths.hpp"

namespace ndcl {

/// Of the augmented Lagrangean, in one y[a].
struct Derivatives {
  double gradient = 0;
  double curvature = 0;

  void operator+=(const Derivatives& more) {
    gradient += more.gradient;
    curvature += more.curvature;
  }
};

/// What a customer's step needs to know of an arc.
struct ArcState {
  float average = 0;      ///< Of y[a].
  float step_length = 0;  ///< Of its linking multipliers.
};

/// One thread's part of a subgradient step: it steps a customer's linking multipliers, and then moves the
/// weight of its paths. subgradient.hpp has the formulas.
class CustomerStepper {
 public:
  /// Call it before a pass over customers, and then add the rows that count flow. `sharers` is by such row:
  /// how many threads will be shifting its flow at once, each unseen by the others. `derivatives` gets what
  /// the linking rows add.
  void begin(std::span<const ArcState> arcs, std::span<const float> sharers, double pace,
             ArcSums<Derivatives>::Share& derivatives);
  /// The row's violation grows by `per_unit` with the flow of a path that lists it.
  void add_row(double look_ahead, double per_unit, double step_length) {
    rows_.push_back({look_ahead, per_unit, step_length * sharers_[rows_.size()], 0, false, false});
  }

  /// For the next customer's step.
  void set_per_unit(int row, double per_unit) { rows_[row].per_unit = per_unit; }

  void step(double demand, std::vector<LinkingMultiplier>& linking, KnownPaths& known);

  /// The rows whose violation this thread's customers have changed since `begin`, and by how much.
  [[nodiscard]] const std::vector<int>& shifted_rows() const { return shifted_rows_; }
  [[nodiscard]] double shifted(int row) const { return rows_[row].shifted; }
  [[nodiscard]] double work() const { return work_; }

 private:
  using Path = KnownPaths::Path;

  struct LinkingRow {
    double look_ahead;  ///< The multiplier after the next step, before it is kept from going below zero.
    float step_length;
    bool is_on_best;
  };
  struct Rival {
    Path* path;
    double length;  ///< Before any shift.
  };
  struct FlowRow {
    double look_ahead;
    double per_unit;
    double step_length;
    double shifted;
    bool is_on_best;
    bool is_listed;
  };

  [[nodiscard]] bool list_awake(KnownPaths& known);
  void reweigh(KnownPaths& known);
  [[nodiscard]] double length_of(const KnownPaths& known, const Path& path) const;
  double mark_best(const KnownPaths& known, const Path& path, bool is_best);
  [[nodiscard]] double curvature_of_shift(const KnownPaths& known, const Path& from, double at_best) const;
  void add_weight(KnownPaths& known, Path& path, double weight);

  std::span<const ArcState> arcs_;
  std::vector<LinkingRow> linking_rows_;  ///< Of the customer at hand.
  double demand_ = 0;                     ///< Likewise.
  std::vector<Rival> rivals_;             ///< Its paths that are awake,
  int awake_ = 0;                         ///< and their number.
  std::vector<FlowRow> rows_;
  std::vector<int> shifted_rows_;
  std::span<const float> sharers_;
  ArcSums<Derivatives>::Share* derivatives_ = nullptr;
  double pace_ = 1;
  double work_ = 0;
};

}  // namespace ndcl
