// Tries each site and arc both paid for and banned. A branch ends when the cheapest flow with all that is
// undecided thrown in for free is no better than the best design, or uses nothing that is undecided.

#include "support/enumerate.hpp"

#include <algorithm>
#include <vector>

namespace ndcl::test {
namespace {

/// A site or an arc.
struct Choice {
  double cost = 0;
  Status status = Status::free;
  bool is_site = false;
};

/// Pipes come in pairs: pipe `p ^ 1` undoes the flow of pipe `p`, and its room is that flow.
struct Pipe {
  int from = 0;
  int to = 0;
  double cost = 0;
  double room = 0;
  int choice = 0;
};

class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : source_(static_cast<int>(instance.nodes.size())),
        sink_(source_ + 1),
        max_sites_(instance.max_sites.value_or(instance.nodes.size())) {
    const int always = add_choice({.status = Status::open});
    for (int at = 0; at < source_; ++at) {
      const Node& node = instance.nodes[at];
      demand_ += node.demand;
      add_pipe({at, sink_, 0, node.demand, always});
      if (node.penalty) add_pipe({source_, at, *node.penalty, node.demand, always});
      if (const auto& site = node.site)
        add_pipe({source_, at, site->supply_cost, site->capacity,
                  add_choice({site->open_cost, site->status, true})});
    }
    for (const Arc& arc : instance.arcs) {
      const bool is_gift = arc.status == Status::free && arc.fixed_cost == 0;
      const int choice = is_gift ? always : add_choice({arc.fixed_cost, arc.status});
      const int from = static_cast<int>(arc.from);
      const int to = static_cast<int>(arc.to);
      add_pipe({from, to, arc.unit_cost, arc.capacity, choice});
      if (arc.two_way) add_pipe({to, from, arc.unit_cost, arc.capacity, choice});
    }
  }

  std::optional<double> optimum() {
    search();
    return best_;
  }

  /// Successive shortest paths, over all that is not closed. Leaves the flow in `residual_`.
  std::optional<double> cheapest_flow() {
    residual_ = pipes_;
    for (Pipe& pipe : residual_)
      if (choices_[pipe.choice].status == Status::closed) pipe.room = 0;
    for (double missing = demand_; missing > 100 * dust();) {
      if (!find_path()) return std::nullopt;
      double amount = unlimited;
      for (int at = sink_; at != source_; at = residual_[entry_[at]].from)
        amount = std::min(amount, residual_[entry_[at]].room);
      for (int at = sink_; at != source_; at = residual_[entry_[at]].from) {
        residual_[entry_[at]].room -= amount;
        residual_[entry_[at] ^ 1].room += amount;
      }
      missing -= amount;
    }
    double cost = 0;
    for (std::size_t pipe = 0; pipe < pipes_.size(); pipe += 2)
      if (carries_flow(pipe)) cost += pipes_[pipe].cost * residual_[pipe + 1].room;
    return cost;
  }

 private:
  [[nodiscard]] double dust() const { return 1e-14 * demand_; }
  [[nodiscard]] bool carries_flow(std::size_t pipe) const { return residual_[pipe + 1].room > dust(); }

  int add_choice(const Choice& choice) {
    choices_.push_back(choice);
    return static_cast<int>(choices_.size()) - 1;
  }

  void add_pipe(const Pipe& pipe) {
    if (pipe.room == 0 || pipe.from == pipe.to) return;
    pipes_.push_back(pipe);
    pipes_.push_back({pipe.to, pipe.from, -pipe.cost, 0, pipe.choice});
    least_gain_ = std::max(least_gain_, 1e-13 * pipe.cost);
  }

  /// Bellman and Ford's method. Gains as small as rounding errors are ignored, or it could cycle.
  bool find_path() {
    distance_.assign(sink_ + 1, unlimited);
    entry_.resize(sink_ + 1);
    distance_[source_] = 0;
    for (bool changed = true; changed;) {
      changed = false;
      for (int at = 0; at < std::ssize(residual_); ++at) {
        const Pipe& pipe = residual_[at];
        if (pipe.room > dust() && distance_[pipe.from] + pipe.cost + least_gain_ < distance_[pipe.to]) {
          distance_[pipe.to] = distance_[pipe.from] + pipe.cost;
          entry_[pipe.to] = at;
          changed = true;
        }
      }
    }
    return distance_[sink_] < unlimited;
  }

  Choice* dearest_undecided_in_use() {
    Choice* dearest = nullptr;
    for (std::size_t pipe = 0; pipe < pipes_.size(); pipe += 2) {
      Choice& choice = choices_[pipes_[pipe].choice];
      if (choice.status == Status::free && carries_flow(pipe) && (!dearest || choice.cost > dearest->cost))
        dearest = &choice;
    }
    return dearest;
  }

  void search() {
    double paid = 0;
    std::size_t open_sites = 0;
    for (const Choice& choice : choices_) {
      if (choice.status != Status::open) continue;
      paid += choice.cost;
      open_sites += choice.is_site ? 1 : 0;
    }
    if (open_sites > max_sites_ || paid >= best_.value_or(unlimited)) return;
    const std::optional<double> flow_cost = cheapest_flow();
    if (!flow_cost || paid + *flow_cost >= best_.value_or(unlimited)) return;
    Choice* const choice = dearest_undecided_in_use();
    if (choice == nullptr) {
      best_ = paid + *flow_cost;
      return;
    }
    for (const Status status : {Status::closed, Status::open}) {
      choice->status = status;
      search();
    }
    choice->status = Status::free;
  }

  int source_;
  int sink_;
  std::size_t max_sites_;
  double demand_ = 0;
  double least_gain_ = 0;
  std::vector<Choice> choices_;
  std::vector<Pipe> pipes_;
  std::vector<Pipe> residual_;
  std::vector<double> distance_;
  std::vector<int> entry_;  ///< The last pipe of the shortest path to each node.
  std::optional<double> best_;
};

}  // namespace

std::optional<double> enumerate_optimum(const Instance& instance) {
  return Enumeration(instance).optimum();
}

bool can_meet_demand(const Instance& instance) {
  return Enumeration(instance).cheapest_flow().has_value();
}

}  // namespace ndcl::test
