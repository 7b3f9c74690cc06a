#pragma once

#include <memory>
#include <vector>

#include "graph/graph_view.hpp"
#include "graph/problem.hpp"

namespace ndcl {

/// Turns a flow of a reduced problem into one of the original that costs no more than it plus the constant.
/// The result may hold cycles, but none that raises its cost.
class Postsolve {
 public:
  [[nodiscard]] Flow lift(const Flow& reduced) const;

  /// The other way: a reduced arc is marked if all the arcs that it runs through are.
  [[nodiscard]] std::vector<bool> project(std::vector<bool> marked) const;

 private:
  friend class Presolver;

  struct Origin {
    int first = no_arc;  ///< The two arcs that this one runs through, if it is not an original.
    int second = no_arc;
    double settled_flow = 0;
    int opposite = no_arc;  ///< An earlier arc that runs the other way, if only one of the two was paid for.
    bool relieves_second = false;  ///< Its flow comes off the second arc, instead of running through it.
  };

  int original_count_ = 0;
  std::vector<Origin> origins_;
  std::vector<int> kept_;
};

struct Reduction {
  Problem problem;
  double constant = 0;
  Postsolve postsolve;
};

/// A problem that rules can edit. It records the way back, and which nodes are worth another look.
class Presolver {
 public:
  explicit Presolver(const Problem& problem);

  [[nodiscard]] int node_count() const { return count_of(demand_); }
  [[nodiscard]] int arc_count() const { return count_of(arcs_); }
  [[nodiscard]] int live_count() const { return live_count_; }
  [[nodiscard]] bool is_live(int arc) const { return places_[arc].in >= 0; }
  [[nodiscard]] const FlowArc& arc(int arc) const { return arcs_[arc]; }
  [[nodiscard]] const std::vector<int>& into(int node) const { return into_[node]; }
  [[nodiscard]] const std::vector<int>& from(int node) const { return from_[node]; }
  [[nodiscard]] double demand(int node) const { return demand_[node]; }
  [[nodiscard]] double total_demand() const { return total_demand_; }
  [[nodiscard]] int site_limit() const { return site_limit_; }
  [[nodiscard]] bool is_radial() const { return is_radial_; }
  /// Whether no amount of flow meets its capacity, or a step in its cost.
  [[nodiscard]] bool is_unlimited(int arc) const {
    return arcs_[arc].capacity >= total_demand_ && arcs_[arc].steps == nullptr;
  }

  [[nodiscard]] auto forward_graph() const {
    return GraphView([this](int node) -> const std::vector<int>& { return from_[node]; },
                     [this](int a) {
                       return Ends{arcs_[a].tail, arcs_[a].head};
                     });
  }
  [[nodiscard]] auto reversed_graph() const {
    return GraphView([this](int node) -> const std::vector<int>& { return into_[node]; },
                     [this](int a) {
                       return Ends{arcs_[a].head, arcs_[a].tail};
                     });
  }

  void remove(int arc);
  void remove_arcs_at(int node);
  void set_capacity(int arc, double capacity) { arcs_[arc].capacity = capacity; }

  /// For an arc that never needs to carry more: drops the limits beyond that. Returns whether there were any.
  bool limit_flow(int arc, double most);
  /// Adds an arc that runs through `first` and then `second`. Both stay.
  void add_series(int first, int second);
  /// Moves a prize from the head of a link to its tail, less what the link would cost. Both stay.
  void add_prize_before(int link, int prize);
  /// Adds a free source without a limit. Its flow stands for flow that has been settled already.
  void add_free_source(int node);
  /// Pays for an arc that every design needs. Returns false if that changes nothing or the site limit bars
  /// it.
  bool pay_for(int arc);
  /// Pays once for two opposite arcs, both of which are then free.
  void pay_for_either(int arc, int opposite);
  /// Settles that `amount` flows on the arc, so that its tail demands it.
  void settle_flow(int arc, double amount);
  /// Settles that a root arc brings this much of its head's demand. The demand and the arc's capacity shrink.
  void serve(int arc, double amount);
  /// Settles that a penalty arc runs full. The caller removes it.
  void pay_penalty(int arc);
  void clear_demand(int node) { demand_[node] = 0; }

  /// A node whose arcs have changed since it was last returned, or the root if there is none.
  [[nodiscard]] int next_changed();

  [[nodiscard]] Reduction finish() &&;

 private:
  struct Place {
    int in = -1;
    int out = -1;
  };

  void add(const FlowArc& arc, Postsolve::Origin origin);
  void note_change(int node);

  std::vector<double> demand_;
  std::vector<FlowArc> arcs_;
  std::vector<Place> places_;
  std::vector<std::vector<int>> into_;
  std::vector<std::vector<int>> from_;
  std::vector<int> changed_;
  std::vector<bool> is_changed_;
  Postsolve postsolve_;
  double total_demand_ = 0;
  double constant_ = 0;
  int site_limit_ = no_site_limit;
  bool is_radial_;
  std::shared_ptr<StepStore> step_store_;
  int live_count_ = 0;
};

}  // namespace ndcl
