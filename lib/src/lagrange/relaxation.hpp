#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "lagrange/restriction.hpp"
#include "lagrange/site_subproblem.hpp"
#include "lagrange/warm_start.hpp"

namespace ndcl {

/// The Lagrangean relaxation of a restriction, as the searches use it: multipliers, the function that gives a
/// bound for them, and the optimiser that moves them. PathRelaxation takes any network. AssignmentRelaxation
/// is the same relaxation with most multipliers solved for, where paths do not depend on them.
class Relaxation {
 public:
  explicit Relaxation(const Network& network) : restriction_(network) {}
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;
  virtual ~Relaxation() = default;

  /// First multipliers, for a network of which nothing is known.
  [[nodiscard]] virtual WarmStart cold_start(const Fixings& fixings) = 0;
  /// Sets the averaged primal of a start to a design.
  virtual void start_at(const Flow& design, WarmStart& start) const = 0;

  /// Starts on the designs that agree with these fixings. Evaluate it before any step.
  virtual void load(const Fixings& fixings, const WarmStart& start) = 0;
  [[nodiscard]] virtual WarmStart save() const = 0;

  /// The bound at the present multipliers: infinite if the fixings leave no design, and nothing if time ran
  /// out.
  [[nodiscard]] virtual std::optional<double> evaluate() = 0;
  /// One subgradient step. Returns false if time ran out.
  virtual bool step() = 0;

  // These speak of the last evaluation.
  [[nodiscard]] virtual double reduced_cost(int a) const = 0;
  [[nodiscard]] virtual SiteSubproblem& sites() = 0;
  [[nodiscard]] virtual const SiteSubproblem& sites() const = 0;

  /// Of y[a], in the averaged primal.
  [[nodiscard]] virtual double average(int a) const = 0;
  /// What the averages cost, with their violations priced: a guess at where the bound is heading.
  [[nodiscard]] virtual double estimate() const = 0;
  /// Some multiplier has far to go and is speeding up, so a slow bound has not stalled yet.
  [[nodiscard]] virtual bool is_gathering_speed() const { return false; }
  [[nodiscard]] virtual double work() const = 0;

  [[nodiscard]] const Network& network() const { return restriction_.network(); }
  [[nodiscard]] const Restriction& restriction() const { return restriction_; }
  [[nodiscard]] const Fixings& fixings() const { return restriction_.fixings(); }
  [[nodiscard]] const std::vector<int>& free_links() const { return restriction_.free_links(); }
  [[nodiscard]] const std::vector<int>& free_sites() const { return restriction_.free_sites(); }

  /// An average this far from 0 and 1 is no noise of the steps.
  static constexpr double clearly_fractional = 0.05;
  [[nodiscard]] int fractional_count(const std::vector<int>& arcs) const {
    const auto is_fractional = [&](int a) {
      return std::min(average(a), 1 - average(a)) > clearly_fractional;
    };
    return static_cast<int>(std::ranges::count_if(arcs, is_fractional));
  }

 protected:
  void restrict_to(const Fixings& fixings) { restriction_.load(fixings); }

 private:
  Restriction restriction_;
};

}  // namespace ndcl
