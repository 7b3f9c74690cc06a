#pragma once

#include <vector>

#include "graph/network.hpp"
#include "lagrange/site_order.hpp"

namespace ndcl {

/// The designs that agree with some fixings: those in which the built arcs are the ones that carry flow.
class Restriction {
 public:
  explicit Restriction(const Network& network);

  void load(const Fixings& fixings);

  [[nodiscard]] const Network& network() const { return network_; }
  [[nodiscard]] const Fixings& fixings() const { return fixings_; }
  [[nodiscard]] const SiteOrder& site_order() const { return site_order_; }
  [[nodiscard]] bool is_free(int a) const { return fixings_[a] == Fixing::free; }
  [[nodiscard]] bool is_closed(int a) const { return fixings_[a] == Fixing::closed; }

  /// The links and sites that some row can speak of: decisions, sites, and links with a capacity.
  [[nodiscard]] const std::vector<int>& row_arcs() const { return row_arcs_; }
  /// Those, the prizes and the upgrades: all whose fixing can matter.
  [[nodiscard]] const std::vector<int>& choices() const { return choices_; }
  /// A prize is treated as a link.
  [[nodiscard]] const std::vector<int>& free_links() const { return free_links_; }
  [[nodiscard]] const std::vector<int>& free_sites() const { return free_sites_; }
  [[nodiscard]] const std::vector<int>& free_upgrades() const { return free_upgrades_; }
  [[nodiscard]] int free_count() const {
    return count_of(free_links_) + count_of(free_sites_) + count_of(free_upgrades_);
  }

  /// A link's free upgrades, which follow one another.
  struct Ladder {
    int link;
    int first;
    int last;
  };
  [[nodiscard]] const std::vector<Ladder>& ladders() const { return ladders_; }
  /// The nodes that have several free feeds, of which at most one may be built.
  [[nodiscard]] const std::vector<int>& contested_nodes() const { return contested_nodes_; }

  template <class Visit>
  void for_each_free_feed(int node, const Visit& visit) const {
    for (const int a : network_.arcs_into(node)) {
      if (is_free(a) && network_.arc(a).can_feed()) visit(a);
    }
  }

  template <class Visit>
  void for_each_free_arc(const Visit& visit) const {
    for (const int a : free_links_) visit(a);
    for (const int a : free_sites_) visit(a);
    for (const int a : free_upgrades_) visit(a);
  }

  [[nodiscard]] double built_cost() const { return built_cost_; }
  /// The required demand beyond the capacity of the built sites, which free sites must cover.
  [[nodiscard]] double uncovered() const { return uncovered_; }

  /// How many more of the sites that count may be built.
  [[nodiscard]] int allowed_sites() const { return allowed_sites_; }

 private:
  void list_groups();
  void round_up_uncovered();

  const Network& network_;
  SiteOrder site_order_;
  Fixings fixings_;
  std::vector<int> row_arcs_;
  std::vector<int> choices_;
  std::vector<int> free_links_;
  std::vector<int> free_sites_;
  std::vector<int> free_upgrades_;
  std::vector<Ladder> ladders_;
  std::vector<int> contested_nodes_;
  double built_cost_ = 0;
  double uncovered_ = 0;
  int allowed_sites_ = 0;
};

}  // namespace ndcl
