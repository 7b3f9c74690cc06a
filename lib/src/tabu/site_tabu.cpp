#include "tabu/site_tabu.hpp"

#include <algorithm>
#include <numeric>
#include "graph/dijkstra.hpp"
#include "support/work.hpp"

namespace ndcl {

SiteTabu::SiteTabu(const RootSummary& root, const SearchContext& context)
    : root_(root),
      network_(*root.network),
      deadline_(context.deadline),
      node_solver_(network_, root.typical_cost, root.best, context.seed, context.deadline),
      random_(context.seed),
      bound_(root.bound_without_sites),
      spare_capacity_(-network_.total_required()),
      spare_sites_(network_.site_limit()) {
  for (const int a : network_.sites()) {
    const double capacity = std::min(network_.arc(a).capacity, network_.total_demand());
    if (root.fixings[a] == Fixing::built) {
      spare_capacity_ += capacity;
      spare_sites_ -= network_.counts_as_site(a) ? 1 : 0;
    } else if (root.fixings[a] == Fixing::free) {
      sites_.push_back(
          {a, root.site_reduced_cost[network_.site_index(a)], capacity, random_.next(), false, 0, {}});
      if (root.guide[a] > 0) flip({{count_of(sites_) - 1, no_site, no_site}});
    }
  }
  find_nearest_sites();
}

/// Sites are near if a short way joins them, along links in either direction.
void SiteTabu::find_nearest_sites() {
  constexpr int wanted = 8;
  std::vector<int> site_at(network_.node_count(), no_site);
  for (int site = 0; site < count_of(sites_); ++site) site_at[network_.arc(sites_[site].arc).head] = site;
  const double typical_demand = network_.total_demand() / count_of(network_.customers());
  std::vector<std::vector<int>> links_at(network_.node_count());  // `~a` runs against the link.
  for (int a = 0; a < network_.arc_count(); ++a) {
    if (network_.tail(a) == root_node) continue;
    links_at[network_.arc(a).head].push_back(~a);
    links_at[network_.tail(a)].push_back(a);
  }
  const GraphView undirected([&](int node) -> const std::vector<int>& { return links_at[node]; },
                             [&](int a) {
                               return a >= 0 ? Ends{network_.tail(a), network_.arc(a).head}
                                             : Ends{network_.arc(~a).head, network_.tail(~a)};
                             });
  const auto length = [&](int a) {
    const FlowArc& arc = network_.arc(std::max(a, ~a));
    return arc.fixed + typical_demand * arc.unit;
  };
  DijkstraWorkspace workspace(network_.node_count());
  for (int site = 0; site < count_of(sites_) && !deadline_.expired(); ++site) {
    std::vector<int>& nearest = sites_[site].nearest;
    const auto has_enough = [&](int node, double /*distance*/) {
      if (count_of(nearest) == wanted) return true;
      if (site_at[node] != no_site && site_at[node] != site) nearest.push_back(site_at[node]);
      ranking_work_ += work::arc_updated_twice * count_of(links_at[node]);
      return false;
    };
    workspace.start_at(network_.arc(sites_[site].arc).head);
    dijkstra(undirected, workspace, has_enough, by_length(length));
  }
}

void SiteTabu::flip(const SiteMove& move) {
  for (const int index : move.sites) {
    if (index == no_site) continue;
    FreeSite& site = sites_[index];
    site.is_open = !site.is_open;
    const int sign = site.is_open ? 1 : -1;
    hash_ ^= site.key;
    bound_ += sign * site.reduced_cost;
    spare_capacity_ += sign * site.capacity;
    spare_sites_ -= network_.counts_as_site(site.arc) ? sign : 0;
  }
}

void SiteTabu::consider(SiteMove move, std::vector<SiteMove>& moves) {
  const auto is_tabu = [&](int site) {
    return site != no_site && sites_[site].tabu_until > counters_.total_iterations;
  };
  if (std::ranges::any_of(move.sites, is_tabu)) return;
  flip(move);
  ranking_work_ += 0.5;
  if (spare_capacity_ >= 0 && spare_sites_ >= 0 && bound_ < root_.best.cutoff()) {
    // The bound misses most of what a change of sites does to the links, and more so for a larger change.
    const auto size = static_cast<double>(3 - std::ranges::count(move.sites, no_site));
    move.estimate = bound_ + 0.1 * size * random_.uniform() * (std::min(cost_, root_.best.cutoff()) - bound_);
    const auto visit = visits_.find(hash_);
    if (visit == visits_.end() || !visit->second.was_current) moves.push_back(move);
  }
  flip(move);
}

std::vector<SiteTabu::SiteMove> SiteTabu::ranked_moves() {
  constexpr int few_sites = 25;
  std::vector<SiteMove> moves;
  std::vector<int> partners;
  for (int site = 0; site < count_of(sites_); ++site) {
    consider({{site, no_site, no_site}}, moves);
    partners = sites_[site].nearest;
    if (count_of(sites_) <= few_sites) {
      partners.resize(sites_.size());
      std::iota(partners.begin(), partners.end(), 0);
    }
    std::erase_if(partners, [&](int other) { return sites_[other].is_open == sites_[site].is_open; });
    for (int first = 0; first < count_of(partners); ++first) {
      if (sites_[site].is_open) consider({{site, partners[first], no_site}}, moves);
      for (int second = 0; second < first; ++second)
        consider({{site, partners[first], partners[second]}}, moves);
    }
  }
  std::ranges::stable_sort(moves, {}, &SiteMove::estimate);
  return moves;
}

SiteTabu::Visit& SiteTabu::evaluate() {
  const auto [place, is_new] = visits_.try_emplace(hash_);
  Visit& visit = place->second;
  if (!is_new) return visit;
  Guide guide = root_.guide;
  for (const FreeSite& site : sites_) guide[site.arc] = site.is_open ? 1 : -1;
  const Design design = node_solver_.heuristics().guided(guide);
  root_.best.offer(design);
  visit.cost = design.cost;
  return visit;
}

/// The flow subproblem. It is abandoned as soon as its bound passes the best cost.
void SiteTabu::solve_flows(Visit& visit) {
  if (visit.is_solved || !network_.has_fixed_links() || visit.cost == infinity) return;
  visit.is_solved = true;
  Fixings fixings = root_.fixings;
  for (const FreeSite& site : sites_) fixings[site.arc] = site.is_open ? Fixing::built : Fixing::closed;
  const double before = root_.best.cost();
  Effort effort = tree_effort;
  effort.heuristic_share = 1;
  effort.threshold *= 2;
  NodeSolver::State state = node_solver_.start_from(fixings, root_.point, 0, effort);
  while (state == NodeSolver::State::rising && !deadline_.expired()) state = node_solver_.advance();
  if (root_.best.cost() < before) visit.cost = root_.best.cost();
}

void SiteTabu::make_move() {
  constexpr std::size_t moves_evaluated = 6;
  const std::size_t patience = 20 + 2 * sites_.size();
  const double best_before = root_.best.cost();
  if (counters_.total_iterations > 0) {
    std::vector<SiteMove> moves = ranked_moves();
    is_finished_ = moves.empty();
    if (is_finished_) return;
    moves.resize(std::min(moves.size(), moves_evaluated));
    for (SiteMove& move : moves) {
      flip(move);
      move.estimate = deadline_.expired() ? infinity : evaluate().cost;
      flip(move);
    }
    const SiteMove& best = *std::ranges::min_element(moves, {}, &SiteMove::estimate);
    flip(best);
    ++(best.estimate < cost_ ? counters_.improvement_iterations : counters_.tabu_iterations);
    for (const int site : best.sites) {
      if (site != no_site)
        sites_[site].tabu_until =
            counters_.total_iterations + 1 + random_.below(1 + std::min(6, count_of(sites_) / 4));
    }
  }
  ++counters_.total_iterations;
  Visit& visit = evaluate();
  visit.was_current = true;
  solve_flows(visit);
  cost_ = visit.cost;
  if (cost_ < best_cost_ || root_.best.cost() < best_before)
    counters_.best_iteration = counters_.total_iterations;
  best_cost_ = std::min(best_cost_, cost_);
  is_finished_ = counters_.total_iterations > counters_.best_iteration + patience;
}

}  // namespace ndcl
