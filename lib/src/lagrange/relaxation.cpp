// Evaluating and stepping a Relaxation.

#include "lagrange/relaxation.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace ndcl {

/// Returns false if time ran out.
template <class Visit>
bool Relaxation::for_each_commodity(const Visit& visit) {
  constexpr int visits_between_looks = 256;
  std::atomic<bool> in_time = true;
  const auto job = [&](int index) {
    Member& member = *members_[index];
    int visits = 0;
    for (const int customer : member.customers) {
      visit(member, commodities_[customer]);
      if (++visits % visits_between_looks != 0 || !deadline_.expired()) continue;
      in_time = false;
      return;
    }
  };
  if (pool_ != nullptr) {
    pool_->run(job);
  } else {
    job(0);
  }
  return in_time;
}

std::optional<double> Relaxation::evaluate() {
  if (!lengths_are_current_) update_lengths();
  cuts_.price_mixed(roads_.mixed);
  if (!for_each_commodity(
          [&](Member& member, Commodity& commodity) { member.router.search(commodity, capacity_rows_); })) {
    return std::nullopt;
  }
  if (needs_recount_) recount_averages();
  double routing = 0;
  for (const Commodity& commodity : commodities_) routing += commodity.cost;
  bound_without_sites_ = built_cost_ + routing + choose_arcs();

  choose_sites();
  if (!cover_.is_exact()) {
    bound_without_sites_ += cuts_.charge(true, reduced_cost_);
    choose_sites();
  }
  adapt_steps();
  adapt_mixed_room();
  serial_work_ += 0.3 * count_of(free_links_) + 2 * count_of(free_sites_) + 0.05 * cuts_.term_count();
  return bound_without_sites_ + cover_value_;
}

void Relaxation::choose_sites() {
  cover_.items.clear();
  for (const int a : free_sites_) {
    cover_.items.push_back({reduced_cost_[a], std::min(network_.arc(a).capacity, std::max(1.0, uncovered_))});
  }
  cover_value_ = cover_.solve(uncovered_);
}

void Relaxation::update_lengths() {
  lengths_are_current_ = true;
  for (const CapacityRow& row : capacity_rows_)
    roads_.length[row.arc].priced = roads_.length[row.arc].unit + row.price * row.inverse;
  // No search enters a node without a way out, so such a node needs no distance.
  for (int node = 0; node < network_.node_count(); ++node)
    roads_.from_root[node] = network_.arcs_from(node).empty() ? 0 : infinity;
  workspace_.clear();
  workspace_.offer(root_node, 0, no_arc);
  for (int node = workspace_.settle(); node != DijkstraWorkspace::none; node = workspace_.settle()) {
    const double distance = roads_.from_root[node] = workspace_.distance(node);
    for (int index = onward_start_[node]; index < onward_start_[node + 1]; ++index) {
      const auto [a, head] = onward_[index];
      if (roads_.length[a].priced < infinity) workspace_.offer(head, distance + roads_.length[a].priced, a);
    }
  }
  serial_work_ += 0.1 * count_of(onward_) + 0.03 * network_.node_count();
}

/// Sets the reduced costs, and returns the terms of the links and of the rows.
double Relaxation::choose_arcs() {
  for (const std::vector<int>* free : {&free_links_, &free_sites_}) {
    for (const int a : *free) {
      reduced_cost_[a] = network_.arc(a).fixed;
      sharers_[a] = 0;
    }
  }
  for (const Commodity& commodity : commodities_) {
    for (const Share& share : commodity.shares) {
      reduced_cost_[share.arc] -= share.price;
      sharers_[share.arc] += share.price > 0 || share.used > 0.01 ? 1 : 0;
    }
  }
  double value = cuts_.charge(false, reduced_cost_);
  for (const CapacityRow& row : capacity_rows_)
    (fixings_[row.arc] == Fixing::free ? reduced_cost_[row.arc] : value) -= row.price;
  for (const int a : free_links_) value += std::min(0.0, reduced_cost_[a]);
  return value;
}

/// The more customers share an arc, the smaller each one's part of its cost, and so its steps.
void Relaxation::adapt_steps() {
  is_gathering_speed_ = false;
  for (CapacityRow& row : capacity_rows_) {
    const double change = row.boost.update(row.filled - mean(row.arc), row.price > 0);
    row.step *= change;
    is_gathering_speed_ = is_gathering_speed_ || (change > 1 && row.boost.factor >= 4);
  }
  const auto adapt = [&](int a, double factor) {
    // Beyond about a hundred customers, steps shrink no further.
    const double sharers = 1 + sharers_[a] / (1 + 0.01 * sharers_[a]);
    roads_.arcs[a].step = static_cast<float>(factor * scale_[a] / sharers);
  };
  const double for_links =
      network_.is_pure_connection() ? step_length::connection_share : step_length::link_share;
  for (const int a : free_links_) adapt(a, for_links);
  for (const int a : free_sites_) adapt(a, step_length::site_share);
}

/// Overlapping mixed dicuts can multiply the labels of a search beyond what they are worth.
void Relaxation::adapt_mixed_room() {
  constexpr double most_labels_per_node = 1.5;
  double settled = 0;
  for (const std::unique_ptr<Member>& member : members_) settled += member->router.labels_settled();
  const double per_node =
      (settled - std::exchange(labels_settled_, settled)) / count_of(commodities_) / network_.node_count();
  if (per_node > most_labels_per_node) {
    mixed_room_ = std::min(mixed_room_, roads_.mixed.count * 9 / 10);
  } else {
    mixed_room_ = std::min(mixed_room_ + 1, RowMask::capacity);
  }
}

bool Relaxation::step() {
  const int threads = pool_ != nullptr ? pool_->size() : 1;
  for (CapacityRow& row : capacity_rows_) {
    const double price = std::max(0.0, row.price + row.step * (row.filled - mean(row.arc)));
    if (std::exchange(row.price, price) != price) lengths_are_current_ = false;
  }
  cuts_.step();
  for (int index = 0; index < threads; ++index) {
    members_[index]->stepper.begin(capacity_rows_, roads_.arcs, threads);
    cuts_.list_mixed(members_[index]->stepper);
    // Customers that compete for capacity in a fixed order can chase each other in circles for ever.
    if (!capacity_rows_.empty()) random_.shuffle(members_[index]->customers);
  }
  if (!for_each_commodity([](Member& member, Commodity& commodity) { member.stepper.step(commodity); }))
    return false;

  std::vector<Pull>& pulls = members_.front()->stepper.pulls;
  for (int index = 1; index < threads; ++index) {
    for (const std::vector<int>* free : {&free_links_, &free_sites_}) {
      for (const int a : *free) {
        const Pull pull = std::exchange(members_[index]->stepper.pulls[a], {});
        pulls[a].price += pull.price;
        pulls[a].stiffness += pull.stiffness;
      }
    }
  }
  for (int index = 0; index < count_of(capacity_rows_); ++index) {
    CapacityRow& row = capacity_rows_[index];
    for (int member = 0; member < threads; ++member)
      row.filled += members_[member]->stepper.shifted(index) * row.inverse;
    const double ahead = row.price + row.step * (row.filled - mean(row.arc));
    if (fixings_[row.arc] != Fixing::free || (ahead <= 0 && row.filled == 0)) continue;
    pulls[row.arc].price += std::max(0.0, ahead);
    pulls[row.arc].stiffness += row.step;
  }
  for (int row = 0; row < roads_.mixed.count; ++row) {
    for (int member = 0; member < threads; ++member)
      cuts_.add_flow(row, members_[member]->stepper.shifted(roads_.capacity_row_count + row));
  }
  move_means();
  serial_work_ += 0.1 * count_of(free_links_) + 0.1 * count_of(free_sites_) + 0.3 * count_of(capacity_rows_) +
                  0.07 * cuts_.term_count();
  return true;
}

/// Moves each y[a] to where its rows will just pay its fixed cost.
void Relaxation::move_means() {
  constexpr double damping = 0.3;
  constexpr double longest_nap = 8;
  std::vector<Pull>& pulls = members_.front()->stepper.pulls;
  for (const std::vector<int>* free : {&free_links_, &free_sites_}) {
    for (const int a : *free) {
      Pull pull = std::exchange(pulls[a], {});
      ArcState& arc = roads_.arcs[a];
      if (naps_[a] > 0) {
        --naps_[a];
        continue;
      }
      pull.stiffness += damping * arc.step;
      const double fixed = network_.arc(a).fixed;
      const auto [change, paid] = cuts_.best_move(a, arc.mean, pull, fixed);
      if (change == 0) {
        // An arc that is far from paid for will not be in the next few steps either.
        if (arc.mean == 0 && paid < fixed)
          naps_[a] = static_cast<std::uint8_t>(longest_nap * std::min(1.0, 1 - paid / fixed));
        continue;
      }
      const float moved = arc.mean + change < 1e-9 ? 0 : static_cast<float>(arc.mean + change);
      cuts_.move(a, static_cast<double>(moved) - std::exchange(arc.mean, moved));
    }
  }
}

int Relaxation::fractional_count(const std::vector<int>& arcs) const {
  const auto is_fractional = [&](int a) { return mean(a) > 0.05 && mean(a) < 0.95; };
  return static_cast<int>(std::ranges::count_if(arcs, is_fractional));
}

double Relaxation::estimate() const {
  double cost = built_cost_;
  for (const std::vector<int>* free : {&free_links_, &free_sites_}) {
    for (const int a : *free) cost += network_.arc(a).fixed * mean(a);
  }
  for (const Commodity& commodity : commodities_) {
    for (const Route& route : commodity.routes) cost += route.weight * route.cost;
    for (const Share& share : commodity.shares)
      cost += share.price * std::max(0.0, share.used - mean(share.arc));
  }
  for (const CapacityRow& row : capacity_rows_) cost += row.price * (row.filled - mean(row.arc));
  return cost;
}

double Relaxation::rise_if_reversed(int free_site, double wanted) {
  return cover_.value_if_reversed(free_site, cover_value_ + wanted) - cover_value_;
}

}  // namespace ndcl
