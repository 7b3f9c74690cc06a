#pragma once

#include <vector>

#include "graph/problem.hpp"

namespace ndcl {

/// Turns a flow of a reduced problem into one of the original that costs no more than it plus the constant.
/// The result may hold cycles, but none that raises its cost.
class WayBack {
 public:
  [[nodiscard]] Flow lift(const Flow& reduced) const;

  /// The other way: a reduced link is marked if all the links that it runs through are.
  [[nodiscard]] std::vector<bool> project(std::vector<bool> marked) const;

 private:
  friend class Workbench;

  struct Origin {
    int first = no_arc;  ///< The two links that this one runs through, if it is not an original.
    int second = no_arc;
    double settled_flow = 0;
    int opposite = no_arc;  ///< An earlier link that runs the other way, if only one of the two was paid for.
  };

  int original_count_ = 0;
  std::vector<Origin> origins_;
  std::vector<int> kept_;
};

struct Reduction {
  Problem problem;
  double constant = 0;
  WayBack way_back;
};

/// A problem that rules can edit. It records the way back, and which nodes are worth another look.
class Workbench {
 public:
  explicit Workbench(const Problem& problem);

  [[nodiscard]] int node_count() const { return count_of(demand_); }
  [[nodiscard]] int link_count() const { return count_of(links_); }
  [[nodiscard]] int live_count() const { return live_count_; }
  [[nodiscard]] bool is_live(int link) const { return places_[link].in >= 0; }
  [[nodiscard]] const Link& link(int link) const { return links_[link]; }
  [[nodiscard]] const std::vector<int>& into(int node) const { return into_[node]; }
  [[nodiscard]] const std::vector<int>& from(int node) const { return from_[node]; }
  [[nodiscard]] double demand(int node) const { return demand_[node]; }
  [[nodiscard]] double total_demand() const { return total_demand_; }
  [[nodiscard]] int site_limit() const { return site_limit_; }
  [[nodiscard]] bool is_unlimited(int link) const { return links_[link].capacity >= total_demand_; }

  void remove(int link);
  void remove_links_at(int node);
  void set_capacity(int link, double capacity) { links_[link].capacity = capacity; }

  /// Adds a link that runs through `first` and then `second`. Both stay.
  void add_series(int first, int second);
  /// Adds a free source without a limit. Its flow stands for flow that has been settled already.
  void add_free_source(int node);
  /// Pays for a link that every design needs. Returns false if that changes nothing or the site limit bars
  /// it.
  bool pay_for(int link);
  /// Pays once for two opposite links, both of which are then free.
  void pay_for_either(int link, int opposite);
  /// Settles that `amount` flows on the link, so that its tail demands it.
  void settle_flow(int link, double amount);
  void clear_demand(int node) { demand_[node] = 0; }

  /// A node whose links have changed since it was last returned, or the root if there is none.
  [[nodiscard]] int next_changed();

  [[nodiscard]] Reduction finish() &&;

 private:
  struct Place {
    int in = -1;
    int out = -1;
  };

  void add(const Link& link, WayBack::Origin origin);
  void note_change(int node);

  std::vector<double> demand_;
  std::vector<Link> links_;
  std::vector<Place> places_;
  std::vector<std::vector<int>> into_;
  std::vector<std::vector<int>> from_;
  std::vector<int> changed_;
  std::vector<bool> is_changed_;
  WayBack way_back_;
  double total_demand_ = 0;
  double constant_ = 0;
  int site_limit_ = no_site_limit;
  int live_count_ = 0;
};

}  // namespace ndcl
