#include "presolve/presolver.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ndcl {

Flow WayBack::lift(const Flow& reduced) const {
  Flow flow(origins_.size(), 0);
  for (int link = 0; link < count_of(kept_); ++link) flow[kept_[link]] = reduced[link];
  for (int link = 0; link < count_of(origins_); ++link) flow[link] += origins_[link].settled_flow;
  for (int link = count_of(origins_) - 1; link >= 0; --link) {
    const Origin& origin = origins_[link];
    if (origin.opposite != no_arc) {
      const double both_ways = std::min(flow[link], flow[origin.opposite]);
      flow[link] -= both_ways;
      flow[origin.opposite] -= both_ways;
    }
    if (origin.first == no_arc) continue;
    flow[origin.first] += flow[link];
    flow[origin.second] += flow[link];
  }
  flow.resize(original_count_);
  return flow;
}

std::vector<bool> WayBack::project(std::vector<bool> marked) const {
  for (int link = original_count_; link < count_of(origins_); ++link) {
    const Origin& origin = origins_[link];
    marked.push_back(origin.first == no_arc || (marked[origin.first] && marked[origin.second]));
  }
  std::vector<bool> reduced;
  reduced.reserve(kept_.size());
  for (const int link : kept_) reduced.push_back(marked[link]);
  return reduced;
}

Workbench::Workbench(const Problem& problem)
    : demand_(problem.demand),
      links_(problem.links),
      places_(links_.size()),
      into_(demand_.size()),
      from_(demand_.size()),
      is_changed_(demand_.size(), false),
      total_demand_(std::accumulate(demand_.begin(), demand_.end(), 0.0)),
      site_limit_(problem.site_limit) {
  way_back_.original_count_ = link_count();
  way_back_.origins_.resize(links_.size());
  for (int node = 1; node < node_count(); ++node) {
    into_[node].reserve(4);
    from_[node].reserve(4);
    note_change(node);
  }
  for (int index = 0; index < link_count(); ++index) {
    const Link& link = links_[index];
    if (link.capacity <= 0) continue;
    places_[index] = {count_of(into_[link.head]), count_of(from_[link.tail])};
    into_[link.head].push_back(index);
    from_[link.tail].push_back(index);
    ++live_count_;
  }
}

void Workbench::add(const Link& link, WayBack::Origin origin) {
  places_.push_back({count_of(into_[link.head]), count_of(from_[link.tail])});
  into_[link.head].push_back(link_count());
  from_[link.tail].push_back(link_count());
  links_.push_back(link);
  way_back_.origins_.push_back(origin);
  ++live_count_;
  note_change(link.tail);
  note_change(link.head);
}

void Workbench::remove(int link) {
  const Place place = places_[link];
  std::vector<int>& entering = into_[links_[link].head];
  std::vector<int>& leaving = from_[links_[link].tail];
  places_[entering.back()].in = place.in;
  entering[place.in] = entering.back();
  entering.pop_back();
  places_[leaving.back()].out = place.out;
  leaving[place.out] = leaving.back();
  leaving.pop_back();
  places_[link] = {};
  --live_count_;
  note_change(links_[link].tail);
  note_change(links_[link].head);
}

void Workbench::remove_links_at(int node) {
  while (!into_[node].empty()) remove(into_[node].back());
  while (!from_[node].empty()) remove(from_[node].back());
}

void Workbench::add_series(int first, int second) {
  const Link& a = links_[first];
  const Link& b = links_[second];
  add({a.tail, b.head, a.fixed + b.fixed, a.unit + b.unit, std::min(a.capacity, b.capacity), a.kind},
      {first, second, 0});
}

void Workbench::add_free_source(int node) {
  add({root_node, node, 0, 0, infinity, LinkKind::source}, {});
}

bool Workbench::pay_for(int link) {
  Link& paid = links_[link];
  if (paid.kind == LinkKind::site) {
    if (site_limit_ == 0) return false;
    if (site_limit_ != no_site_limit) --site_limit_;
    paid.kind = LinkKind::source;
  } else if (paid.fixed == 0) {
    return false;
  }
  constant_ += std::exchange(paid.fixed, 0);
  note_change(paid.head);
  return true;
}

void Workbench::pay_for_either(int link, int opposite) {
  pay_for(link);
  links_[opposite].fixed = 0;
  way_back_.origins_[std::max(link, opposite)].opposite = std::min(link, opposite);
}

void Workbench::settle_flow(int link, double amount) {
  way_back_.origins_[link].settled_flow += amount;
  constant_ += amount * links_[link].unit;
  demand_[links_[link].tail] += amount;
  note_change(links_[link].tail);
}

void Workbench::note_change(int node) {
  if (node == root_node || is_changed_[node]) return;
  is_changed_[node] = true;
  changed_.push_back(node);
}

int Workbench::next_changed() {
  if (changed_.empty()) return root_node;
  const int node = changed_.back();
  changed_.pop_back();
  is_changed_[node] = false;
  return node;
}

Reduction Workbench::finish() && {
  Reduction reduction{{{0}, {}, site_limit_}, constant_, std::move(way_back_)};
  std::vector<int> renumbered(node_count(), root_node);
  for (int node = 1; node < node_count(); ++node) {
    if (demand_[node] == 0 && into_[node].empty() && from_[node].empty()) continue;
    renumbered[node] = reduction.problem.node_count();
    reduction.problem.demand.push_back(demand_[node]);
  }
  reduction.problem.links.reserve(live_count_);
  for (int index = 0; index < link_count(); ++index) {
    if (!is_live(index)) continue;
    Link& link = reduction.problem.links.emplace_back(links_[index]);
    link.tail = renumbered[link.tail];
    link.head = renumbered[link.head];
    reduction.way_back.kept_.push_back(index);
  }
  return reduction;
}

}  // namespace ndcl
