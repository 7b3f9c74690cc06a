#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "graph/dijkstra_workspace.hpp"
#include "graph/network.hpp"
#include "heuristics/supply_prices.hpp"

namespace ndcl {

/// A design that can be taken apart and put together locally, and whose edits can be undone.
/// A node that has lost flow has a `need`; the design is feasible when no node has one.
class FlowEditor {
 public:
  struct Edit {
    int arc;
    double old_flow;
  };
  struct Mark {
    std::size_t edits;
    double cost;
  };

  /// Changes of flow, by arc, that lead from one design to another.
  using Patch = std::vector<std::pair<int, double>>;

  explicit FlowEditor(const Network& network);

  void load(const Flow& flow);
  /// Starts from no flow, with every demand as a need.
  void load_empty();

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Flow& flow() const { return flow_; }
  [[nodiscard]] double cost() const { return cost_; }
  /// Whether the cost, which follows the edits, is what summing all arcs gives. It is for assertions.
  [[nodiscard]] bool has_exact_cost() const;
  [[nodiscard]] double need(int node) const { return need_[node]; }
  [[nodiscard]] double work() const { return workspace_.work() + prices_.work() + work_; }

  /// Makes the editor see another fixed cost. Infinity bars an arc, which must carry no flow.
  void set_fixed_cost(int a, double fixed);
  [[nodiscard]] bool is_barred(int a) const { return fixed_[a] == infinity; }
  void restore_fixed_cost(int a) { set_fixed_cost(a, network_.arc(a).fixed); }

  [[nodiscard]] Mark mark() const { return {edits_.size(), cost_}; }
  /// Goes back to a mark at which no node had a need, and the fixed costs were as they are now.
  void undo(Mark mark);
  void forget_edits() { edits_.clear(); }
  [[nodiscard]] std::span<const Edit> edits_since(Mark mark) const {
    return std::span(edits_).subspan(mark.edits);
  }

  [[nodiscard]] Patch patch_since(Mark mark) const;
  /// Applies a patch that was made for this very design.
  void replay(const Patch& patch);
  /// Applies a patch, perhaps made for another design, if the result is feasible and cheaper.
  bool apply(const Patch& patch);

  /// Bars the paths from opening any site but this one, which may be `no_arc`. An empty value lifts the bar.
  void open_only(std::optional<int> site) { only_site_ = site; }
  /// Potentials hide a site that has just become cheap. Searches do without them until this one, which may be
  /// `no_arc`, has flow.
  void look_out_for(int site) { awaited_site_ = site; }
  /// Where the near sites are full, a search of a large network would flood it for the sake of a small gain.
  /// It may end after so many nodes.
  void set_patience(int nodes) { patience_ = nodes; }
  static constexpr int usual_patience = 1000;
  [[nodiscard]] int open_site_count() const { return open_sites_; }

  /// Takes all flow off these arcs, and off the ways by which it came. Fails on a cycle of flow.
  [[nodiscard]] bool cut(std::span<const int> arcs);

  /// Changes one arc's flow, and the needs at its ends by as much.
  void shift(int a, double amount);

  /// The nodes that `cut` left with a need. Some may have lost it since.
  [[nodiscard]] std::vector<int>& needy() { return needy_; }

  /// Meets a node's need along the cheapest path that can carry all of it, if the cost stays below `limit`.
  /// In a radial network it gives no node a second feed.
  /// Built arcs cost no fixed charge, and flow may be turned back: the Steiner heuristics' shortest-path
  /// step.
  [[nodiscard]] bool supply_whole(int node, double limit);

  /// The same, but along several paths, and not for a radial network. A path that cannot carry the rest
  /// counts `surcharge` more.
  [[nodiscard]] bool supply_in_parts(int node, double limit, double surcharge, int most_paths);

  /// Like `supply_whole`, but the path may overload arcs, each for `surcharge`. The caller must relieve them.
  [[nodiscard]] bool supply_by_force(int node, double limit, double surcharge);

  /// The arc that brings a node most flow, penalties aside, or `no_arc`.
  [[nodiscard]] int feed_of(int node) const { return network_.feed_of(node, flow_); }

  /// Whether the last search met an arc that had room for only a part.
  [[nodiscard]] bool met_narrow_arc() const { return met_narrow_arc_; }

 private:
  struct Offer {
    double cost = infinity;
    double room = 0;
  };

  [[nodiscard]] bool may_open(int site) const {
    return !network_.is_decision(site) ||
           (open_sites_ < network_.site_limit() && only_site_.value_or(site) == site);
  }
  [[nodiscard]] double opposed(int a) const {
    return network_.twin(a) != no_arc ? flow_[network_.twin(a)] : 0;
  }
  [[nodiscard]] int receiver(int way) const {
    return way >= 0 ? network_.arc(way).head : network_.tail(~way);
  }
  [[nodiscard]] double change_in_steps(int way, double amount, double saving) const;
  [[nodiscard]] Offer offer_of(int way, double amount, double cost, double saving) const;
  void add_flow(int a, double amount);
  void add_cost(double change);
  [[nodiscard]] double recounted_cost() const;
  void add_need(int node, double amount);
  [[nodiscard]] bool withdraw(int node);
  [[nodiscard]] bool keeps_one_feed(int way, int feed, double amount) const;
  [[nodiscard]] int feed_left(int node, double amount) const;
  [[nodiscard]] bool may_end_early(int settled, double budget) const;
  template <bool IsPlain, bool IsLed>
  [[nodiscard]] bool search(int node, double budget, double surcharge, bool may_overload);
  [[nodiscard]] bool find_path(int node, double budget, double surcharge, bool may_overload = false);
  [[nodiscard]] double room_on_path(int node) const;
  void augment(int node, double amount);

  const Network& network_;
  DijkstraWorkspace workspace_;
  SupplyPrices prices_;
  bool has_potentials_;
  Flow flow_;
  std::vector<double> fixed_;
  std::vector<double> need_;
  std::vector<char> is_below_;
  std::vector<int> needy_;
  std::vector<int> path_;
  /// By node, the ways to bring it flow: along an arc `a`, which first turns back its twin's flow, or as `~a`
  /// by taking flow off an arc that has no twin.
  std::vector<int> ways_;
  std::vector<int> way_start_;
  std::vector<Edit> edits_;
  double cost_ = 0;
  double peak_cost_ = 0;  ///< Since it was last summed afresh.
  int open_sites_ = 0;
  std::optional<int> only_site_;
  int patience_ = usual_patience;
  int awaited_site_ = no_arc;
  bool met_narrow_arc_ = false;
  double work_ = 0;
};

}  // namespace ndcl
