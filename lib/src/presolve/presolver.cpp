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
    flow[origin.second] += flow[arc];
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
      site_limit_(problem.site_limit) {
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
  add({a.tail, b.head, a.fixed + b.fixed, a.unit + b.unit, std::min(a.capacity, b.capacity), a.kind},
      {first, second, 0});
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
  constant_ += amount * arcs_[arc].unit;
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
  Reduction reduction{{{0}, {}, site_limit_}, constant_, std::move(postsolve_)};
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
