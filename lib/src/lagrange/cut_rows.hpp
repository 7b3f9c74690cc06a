#pragma once

#include <memory>
#include <vector>

#include "graph/network.hpp"
#include "lagrange/mixed_rows.hpp"
#include "lagrange/stepper.hpp"
#include "lagrange/warm_start.hpp"

namespace ndcl {

/// The cuts that are dualised at the moment, each cut down to the arcs that are still free.
class CutRows {
 public:
  explicit CutRows(const Network& network) : network_(network), entries_of_(network.arc_count()) {}

  /// Leaves out the cuts that the fixings satisfy. `scale` is by arc: what a row on it may be worth.
  void load(const std::vector<WarmStart::CutPrice>& cuts, const Fixings& fixings,
            const std::vector<float>& scale, MixedRows& mixed);

  /// Steps each price along its row's violation.
  void step();
  /// Call it after `load`, and whenever the averages have changed other than by `move`.
  void measure(const std::vector<ArcState>& arcs);

  // The mixed dicuts, by their own numbers.
  void add_flow(int mixed_row, double amount);
  void list_mixed(Stepper& stepper) const;
  void price_mixed(MixedRows& mixed) const;

  struct Reply {
    double change;
    double paid;  ///< By all of its rows.
  };
  /// How far an arc's average should move, given what its other rows leave unpaid, and how stiff they are.
  [[nodiscard]] Reply best_move(int arc, double mean, Pull others, double fixed) const;
  void move(int arc, double change);

  /// Takes the prices of the implied rows, or of the others, off `reduced_cost`, and returns their term in
  /// the bound.
  double charge(bool implied, std::vector<double>& reduced_cost) const;

  /// Leaves out the rows that have long had no price.
  [[nodiscard]] std::vector<WarmStart::CutPrice> save() const;

  [[nodiscard]] int size() const { return count_of(rows_); }
  [[nodiscard]] int term_count() const { return count_of(terms_); }

 private:
  struct Row {
    std::shared_ptr<const Cut> cut;
    double price = 0;
    double least = 0;
    int first_term = 0;
    int last_term = 0;
    int idle = 0;
  };
  struct Ahead {
    double price = 0;  ///< After the next step, before it is kept from going below zero.
    double step = 0;
  };
  struct Entry {
    int row;
    float weight;
  };
  struct Range {
    int first = 0;
    int last = 0;
  };

  void add(const WarmStart::CutPrice& saved, const Fixings& fixings, MixedRows& mixed);
  void index_by_arc();

  const Network& network_;
  std::vector<Row> rows_;
  std::vector<int> mixed_rows_;
  std::vector<Ahead> ahead_;
  std::vector<Cut::Term> terms_;
  std::vector<Entry> entries_;
  std::vector<Range> entries_of_;  ///< By arc.
};

}  // namespace ndcl
