#include "presolve/presolver.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ndcl {

Flow Postsolve::lift(const Flow& reduced) const {
  Flow flow(origins_.size(), 0);
  for (int arc = 0; arc < count_of(kept_); ++arc) flow[kept_[arc]] = reduced[arc];
  for (int arc = 0; arc < count_of(origins_); ++arc) flow[arc] += origins_[arc].settled_flow;
  for (int arc = count_of(origins_) - 1; arc >= 0; --arc) {
    const Origin& origin = origins_[arc];
    if (origin.opposite != no_arc) {
      const double both_ways = std::min(flow[arc], flow[origin.opposite]);
      flow[arc] -= both_ways;
      flow[origin.opposite] -= both_ways;
    }
    if (origin.first == no_arc) continue;
    flow[origin.first] += flow[arc];
    flow[origin.second] += origin.relieves_second ? -flow[arc] : flow[arc];
  }
  flow.resize(original_count_);
  return flow;
}

std::vector<bool> Postsolve::project(std::vector<bool> marked) const {
  for (int arc = original_count_; arc < count_of(origins_); ++arc) {
    const Origin& origin = origins_[arc];
    marked.push_back(origin.first == no_arc || (marked[origin.first] && marked[origin.second]));
  }
  std::vector<bool> reduced;
  reduced.reserve(kept_.size());
  for (const int arc : kept_) reduced.push_back(marked[arc]);
  return reduced;
}

Presolver::Presolver(const Problem& problem)
    : demand_(problem.demand),
      arcs_(problem.arcs),
      places_(arcs_.size()),
      into_(demand_.size()),
      from_(demand_.size()),
      is_changed_(demand_.size(), false),
      total_demand_(std::accumulate(demand_.begin(), demand_.end(), 0.0)),
      site_limit_(problem.site_limit),
      is_radial_(problem.is_radial),
      step_store_(problem.step_store ? std::make_shared<StepStore>(problem.step_store) : nullptr) {
  postsolve_.original_count_ = arc_count();
  postsolve_.origins_.resize(arcs_.size());
  constexpr int usual_degree = 4;  // Of a street crossing.
  for (int node = 1; node < node_count(); ++node) {
    into_[node].reserve(usual_degree);
    from_[node].reserve(usual_degree);
    note_change(node);
  }
  for (int index = 0; index < arc_count(); ++index) {
    const FlowArc& arc = arcs_[index];
    if (arc.capacity <= 0) continue;
    places_[index] = {count_of(into_[arc.head]), count_of(from_[arc.tail])};
    into_[arc.head].push_back(index);
    from_[arc.tail].push_back(index);
    ++live_count_;
  }
}

void Presolver::add(const FlowArc& arc, Postsolve::Origin origin) {
  places_.push_back({count_of(into_[arc.head]), count_of(from_[arc.tail])});
  into_[arc.head].push_back(arc_count());
  from_[arc.tail].push_back(arc_count());
  arcs_.push_back(arc);
  postsolve_.origins_.push_back(origin);
  ++live_count_;
  note_change(arc.tail);
  note_change(arc.head);
}

void Presolver::remove(int arc) {
  const Place place = places_[arc];
  std::vector<int>& entering = into_[arcs_[arc].head];
  std::vector<int>& leaving = from_[arcs_[arc].tail];
  places_[entering.back()].in = place.in;
  entering[place.in] = entering.back();
  entering.pop_back();
  places_[leaving.back()].out = place.out;
  leaving[place.out] = leaving.back();
  leaving.pop_back();
  places_[arc] = {};
  --live_count_;
  note_change(arcs_[arc].tail);
  note_change(arcs_[arc].head);
}

void Presolver::remove_arcs_at(int node) {
  while (!into_[node].empty()) remove(into_[node].back());
  while (!from_[node].empty()) remove(from_[node].back());
}

void Presolver::add_series(int first, int second) {
  const FlowArc& a = arcs_[first];
  const FlowArc& b = arcs_[second];
  FlowArc both{a.tail,
               b.head,
               a.fixed + b.fixed,
               a.unit + b.unit,
               std::min(a.capacity, b.capacity),
               a.kind,
               a.steps != nullptr ? a.steps : b.steps};
  if (a.steps != nullptr && b.steps != nullptr) {
    Steps steps = *a.steps;
    for (const Step& step : *b.steps) {
      const auto place = std::ranges::lower_bound(steps, step.above, {}, &Step::above);
      if (place != steps.end() && place->above == step.above) {
        place->extra += step.extra;
      } else {
        steps.insert(place, step);
      }
    }
    both.steps = step_store_->keep(std::move(steps));
  }
  add(both, {first, second, 0});
}

void Presolver::add_prize_before(int link, int prize) {
  FlowArc moved = arcs_[prize];
  const double serving = arcs_[link].cost_at(moved.capacity);
  constant_ += serving;
  postsolve_.origins_[link].settled_flow += moved.capacity;
  moved.head = arcs_[link].tail;
  moved.fixed -= serving;
  demand_[moved.head] += moved.capacity;
  add(moved, {.first = prize, .second = link, .relieves_second = true});
}

bool Presolver::limit_flow(int arc, double most) {
  FlowArc& limited = arcs_[arc];
  if (limited.capacity < most) return false;
  const bool keeps_steps = limited.steps != nullptr && limited.steps->front().above < most;
  if (!keeps_steps) limited.steps = nullptr;
  const double capacity = keeps_steps ? most : infinity;
  return std::exchange(limited.capacity, capacity) != capacity;
}

void Presolver::add_free_source(int node) {
  add({root_node, node, 0, 0, infinity, ArcKind::source}, {});
}

bool Presolver::pay_for(int arc) {
  FlowArc& paid = arcs_[arc];
  if (paid.kind == ArcKind::site) {
    if (site_limit_ == 0) return false;
    if (site_limit_ != no_site_limit) --site_limit_;
    paid.kind = ArcKind::source;
  } else if (paid.fixed == 0) {
    return false;
  }
  constant_ += std::exchange(paid.fixed, 0);
  note_change(paid.head);
  return true;
}

void Presolver::pay_for_either(int arc, int opposite) {
  pay_for(arc);
  arcs_[opposite].fixed = 0;
  postsolve_.origins_[std::max(arc, opposite)].opposite = std::min(arc, opposite);
}

void Presolver::settle_flow(int arc, double amount) {
  postsolve_.origins_[arc].settled_flow += amount;
  constant_ += amount * arcs_[arc].unit + cost_of_steps(arcs_[arc].steps, amount);
  demand_[arcs_[arc].tail] += amount;
  note_change(arcs_[arc].tail);
}

void Presolver::serve(int arc, double amount) {
  const int node = arcs_[arc].head;
  postsolve_.origins_[arc].settled_flow += amount;
  constant_ += amount * arcs_[arc].unit;
  arcs_[arc].capacity = is_unlimited(arc) ? infinity : arcs_[arc].capacity - amount;
  demand_[node] -= amount;
  for (const int other : std::vector<int>(into_[node])) {
    FlowArc& supply = arcs_[other];
    if (supply.kind == ArcKind::penalty) supply.capacity = std::min(supply.capacity, demand_[node]);
    if (supply.capacity == 0) remove(other);
  }
  note_change(node);
}

void Presolver::pay_penalty(int arc) {
  const FlowArc& penalty = arcs_[arc];
  postsolve_.origins_[arc].settled_flow += penalty.capacity;
  constant_ += penalty.cost_at(penalty.capacity);
  demand_[penalty.head] -= penalty.capacity;
}

void Presolver::note_change(int node) {
  if (node == root_node || is_changed_[node]) return;
  is_changed_[node] = true;
  changed_.push_back(node);
}

int Presolver::next_changed() {
  if (changed_.empty()) return root_node;
  const int node = changed_.back();
  changed_.pop_back();
  is_changed_[node] = false;
  return node;
}

Reduction Presolver::finish() && {
  Reduction reduction{{{0}, {}, site_limit_, is_radial_, step_store_}, constant_, std::move(postsolve_)};
  std::vector<int> renumbered(node_count(), root_node);
  for (int node = 1; node < node_count(); ++node) {
    if (demand_[node] == 0 && into_[node].empty() && from_[node].empty()) continue;
    renumbered[node] = reduction.problem.node_count();
    reduction.problem.demand.push_back(demand_[node]);
  }
  reduction.problem.arcs.reserve(live_count_);
  for (int index = 0; index < arc_count(); ++index) {
    if (!is_live(index)) continue;
    FlowArc& arc = reduction.problem.arcs.emplace_back(arcs_[index]);
    arc.tail = renumbered[arc.tail];
    arc.head = renumbered[arc.head];
    reduction.postsolve.kept_.push_back(index);
  }
  return reduction;
}

}  // namespace ndcl
