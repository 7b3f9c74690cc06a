#pragma once

#include <algorithm>

namespace ndcl {

/// How the volume algorithm gets from one trial point to the next.
struct Move {
  bool accept = false;  ///< The last trial point becomes the best point.
  double weight = 0;    ///< The share of the last subgradient in the averaged direction.
  double step = 0;      ///< From the best point, along that direction.
};

/// Scaled inner products of the subgradient g and the averaged direction v.
struct Moments {
  double gg = 0;
  double gv = 0;
  double vv = 0;

  /// A multiplier at zero cannot fall, so only what would raise it counts.
  void add(double scale, double g, double v, bool at_zero) {
    g = at_zero ? std::max(g, 0.0) : g;
    v = at_zero ? std::max(v, 0.0) : v;
    gg += scale * g * g;
    gv += scale * g * v;
    vv += scale * v * v;
  }
  void add(const Moments& other) {
    gg += other.gg;
    gv += other.gv;
    vv += other.vv;
  }
};

/// The multiplier of one dualised row. `scale` is its expected size, which sets the length of its steps.
struct Multiplier {
  double best = 0;
  double trial = 0;
  double direction = 0;
  double slope = 0;
  double scale = 0;

  void advance(const Move& move) {
    if (move.accept) best = trial;
    direction += move.weight * (slope - direction);
    trial = std::max(0.0, best + move.step * scale * direction);
  }
  void observe(double violation, Moments& moments) {
    slope = violation;
    moments.add(scale, slope, direction, trial == 0);
  }
  void reset(double value, double averaged_direction) {
    best = trial = value;
    direction = slope = averaged_direction;
  }
};

}  // namespace ndcl
