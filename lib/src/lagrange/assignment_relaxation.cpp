#include "lagrange/assignment_relaxation.hpp"

#include <algorithm>
#include <utility>

#include "support/work.hpp"

namespace ndcl {
namespace {

constexpr struct AssignmentParameters {
  /// A customer's scale, as a share of its v[t] beyond its nearest site, half by its own and half by the
  /// mean.
  double scale = 0.2;
  double least_scale = 1e-3;  ///< Of a customer's part of the typical cost, so that no step length is zero.

} assignment_parameters;

}  // namespace

AssignmentRelaxation::AssignmentRelaxation(const Network& network,
                                           std::shared_ptr<const SiteDistances> distances,
                                           double typical_cost, const Deadline& deadline)
    : Relaxation(network),
      distances_(std::move(distances)),
      deadline_(deadline),
      function_(restriction(), *distances_),
      typical_cost_(typical_cost),
      scale_(network.customers().size()),
      open_within_(network.customers().size()),
      site_average_(network.sites().size()) {}

/// Each customer pays for its nearest site, and so for nothing else.
WarmStart AssignmentRelaxation::cold_start(const Fixings& /*fixings*/) {
  WarmStart start;
  for (int customer = 0; customer < count_of(scale_); ++customer) {
    const auto nearest = distances_->nearest(customer);
    const double length = nearest.empty() ? distances_->fallback(customer) : nearest.front().cost;
    start.lengths.push_back(length < infinity ? length : 0);
  }
  return start;
}

/// Each customer pays its way in the design, and a share of the fixed costs.
void AssignmentRelaxation::start_at(const Flow& design, WarmStart& start) const {
  start.averages.clear();
  double fixed = 0;
  for (const int a : network().sites()) {
    if (design[a] == 0) continue;
    start.averages.push_back({a, 1});
    fixed += network().arc(a).fixed;
  }
  for (int customer = 0; customer < count_of(scale_); ++customer) {
    const auto nearest = distances_->nearest(customer);
    const auto open = std::ranges::find_if(
        nearest, [&](const auto& entry) { return design[network().sites()[entry.site]] > 0; });
    start.lengths[customer] = (open != nearest.end() ? open->cost : distances_->fallback(customer)) +
                              fixed * (network().customers()[customer].demand / network().total_demand());
  }
}

void AssignmentRelaxation::load(const Fixings& fixings, const WarmStart& start) {
  restrict_to(fixings);
  function_.reload();
  lengths_ = start.lengths;
  for (const int a : network().sites())
    site_average_[network().site_index(a)] = fixings[a] == Fixing::built ? 1 : 0;
  for (const auto& [a, average] : start.averages) {
    if (restriction().is_free(a)) site_average_[network().site_index(a)] = average;
  }
  limit_.set_multiplier(start.limit_multiplier);
  look_ahead_.assign(free_sites().size(), 0);
  std::ranges::fill(open_within_, 1);
  payments_.clear();
}

WarmStart AssignmentRelaxation::save() const {
  WarmStart start;
  start.lengths = lengths_;
  for (const int a : free_sites()) {
    if (average(a) > 0) start.averages.push_back({a, static_cast<float>(average(a))});
  }
  start.limit_multiplier = limit_.multiplier();
  return start;
}

std::optional<double> AssignmentRelaxation::evaluate() {
  if (deadline_.expired()) return std::nullopt;
  const double bound = function_.evaluate(lengths_);
  if (bound == infinity) return bound;
  double spread = assignment_parameters.least_scale * typical_cost_;
  for (int customer = 0; customer < count_of(scale_); ++customer)
    spread += scale_[customer] =
        std::max(0.0, lengths_[customer] - function_.sites_within(customer, 0)->cost);
  for (int customer = 0; customer < count_of(scale_); ++customer) {
    const double usual = spread * (network().customers()[customer].demand / network().total_demand());
    scale_[customer] = assignment_parameters.scale * (scale_[customer] + usual) / 2;
  }
  least_scale_ = assignment_parameters.scale * spread / count_of(scale_);
  estimate_ = cost_of_averages();
  return bound;
}

bool AssignmentRelaxation::step() {
  if (payments_.empty()) {
    payments_.resize(free_sites().size());
    for (int customer = 0; customer < count_of(lengths_); ++customer) pay(customer);
  }
  move_averages();
  for (int customer = 0; customer < count_of(lengths_); ++customer) {
    lengths_[customer] = stepped_length(customer);
    pay(customer);
  }
  work_ += work::customer_stepped * count_of(lengths_) + work::arc_updated_twice * count_of(free_sites());
  return true;
}

void AssignmentRelaxation::move_averages() {
  const auto ease_of = [&](int site) { return 1 / (payments_[site].scales + least_scale_); };
  limit_.clear();
  for (int site = 0; site < count_of(free_sites()); ++site) {
    const int a = free_sites()[site];
    look_ahead_[site] = average(a) + ease_of(site) * (payments_[site].paid - network().arc(a).fixed);
    if (network().counts_as_site(a)) limit_.add(look_ahead_[site], ease_of(site));
  }
  const double multiplier = limit_.solve(restriction().allowed_sites());
  for (int site = 0; site < count_of(free_sites()); ++site) {
    const int a = free_sites()[site];
    const double moved = std::clamp(
        look_ahead_[site] - (network().counts_as_site(a) ? multiplier * ease_of(site) : 0), 0.0, 1.0);
    look_ahead_[site] = 2 * moved - std::exchange(site_average_[network().site_index(a)], moved);
    payments_[site] = {};
  }
}

/// Each site that the length passes lowers its target. It stops where the two meet.
double AssignmentRelaxation::stepped_length(int customer) {
  const double step_length = scale_[customer] / open_within_[customer];
  double target = lengths_[customer] + step_length;
  const int end = function_.no_site();
  const SiteDistances::Entry* entry = function_.sites_within(customer, target);
  double passed = 0;
  int open = 0;
  for (const double furthest = target; entry->cost < std::min(target, furthest) && entry->site != end;
       ++entry) {
    passed = entry->cost;
    target -= step_length * look_ahead_[entry->site];
    open += look_ahead_[entry->site] != 0 ? 1 : 0;
  }
  open_within_[customer] = std::max(1, open);
  return std::clamp(target, passed, entry->cost);
}

void AssignmentRelaxation::pay(int customer) {
  const double length = lengths_[customer];
  const double scale = scale_[customer];
  const SiteDistances::Entry* const first = function_.sites_within(customer, length);
  const SiteDistances::Entry* entry = first;
  for (; entry->cost < length; ++entry) {
    payments_[entry->site].paid += length - entry->cost;
    payments_[entry->site].scales += scale;
  }
  work_ += 2 * work::pair_visited * static_cast<double>(entry - first);
}

/// Each customer takes the averages of its nearest sites. What those within its length lack is priced beyond
/// them.
double AssignmentRelaxation::cost_of_averages() {
  double cost = restriction().built_cost();
  std::vector<double> open;
  for (const int a : free_sites()) cost += network().arc(a).fixed * open.emplace_back(average(a));
  for (int customer = 0; customer < count_of(lengths_); ++customer) {
    const double radius = lengths_[customer] + scale_[customer];
    const SiteDistances::Entry* entry = function_.sites_within(customer, radius);
    double missing = 1;
    for (; missing > 0 && entry->cost < radius && entry->site != function_.no_site(); ++entry) {
      const double taken = std::min(missing, open[entry->site]);
      cost += taken * entry->cost;
      missing -= taken;
    }
    cost += missing * std::min(radius, entry->cost);
  }
  return cost;
}

}  // namespace ndcl
