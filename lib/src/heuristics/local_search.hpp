#pragma once

#include <optional>
#include <vector>

#include "heuristics/flow_editor.hpp"
#include "heuristics/radial_moves.hpp"
#include "heuristics/regrowth.hpp"
#include "support/deadline.hpp"
#include "support/random.hpp"

namespace ndcl {

/// Moves on the design in a FlowEditor. Each touches only the districts concerned.
class LocalSearch {
 public:
  LocalSearch(FlowEditor& editor, Random& random, const Deadline& deadline);

  /// Moves break off, as at the deadline, once the editor has done this much work.
  void limit_work(double work) { work_limit_ = work; }

  /// Meets every need by shortest-path insertion, in random order.
  [[nodiscard]] bool insert_needy();

  /// Turns a flow in which nodes have several feeds into a radial design.
  [[nodiscard]] bool make_radial() { return radial_.cut_rival_feeds() && insert_needy(); }

  /// Exchanges key paths, each with the subtree below it, and prunes and grows subtrees, until none gains.
  void descend();

  /// Iterated local search in one random place. It may go uphill, but ends at the best design that it met.
  void perturb();

  /// Closes one site and opens another, either of which may be `no_arc`, and lets the districts settle. No
  /// other site opens, and the new one may stay unused. If it returns false, the caller must undo it.
  [[nodiscard]] bool move_site(int closing, int opening);

  /// The nodes that a site's flow reaches.
  const std::vector<int>& district_of(int site);

  /// Beyond the editor's own.
  [[nodiscard]] double work() const { return regrowth_ ? regrowth_->work() : 0; }

  /// A random node of the design.
  [[nodiscard]] int random_node();

  /// The nodes nearest to the centre, until `size` of them are in the design.
  const std::vector<int>& ball(int centre, int size);

 private:
  [[nodiscard]] bool has_time();
  [[nodiscard]] bool is_key(int node) const;
  [[nodiscard]] bool is_fed(int node) const;
  [[nodiscard]] bool supply_past_narrow_arcs(int node, double limit);
  bool exchange(int a);
  void enqueue(int node);
  void enqueue_changes(FlowEditor::Mark since);
  void drain_queue();
  /// Takes a few neighbouring nodes, or a site, out of the design, or tempts it with a free site. Then it
  /// repairs and descends, and keeps the result unless it costs `tolerance` more than before.
  void kick(int centre, double tolerance);
  [[nodiscard]] bool rebuild_around(int centre);
  [[nodiscard]] bool change_sites(int site);

  FlowEditor& editor_;
  const Network& network_;
  Random& random_;
  const Deadline& deadline_;
  RadialMoves radial_;
  std::optional<Regrowth> regrowth_;  ///< If some customers are optional.
  std::vector<int> queue_;
  std::vector<char> is_queued_;
  std::vector<int> ball_;
  std::vector<char> in_ball_;
  std::vector<int> arcs_;
  std::vector<int> order_;
  double typical_fixed_cost_ = 0;
  double next_look_ = 0;
  double work_limit_ = infinity;
};

}  // namespace ndcl
