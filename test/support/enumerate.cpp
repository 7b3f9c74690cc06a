// Tries each site, prize and arc both banned and paid for, in each of its sizes. A branch ends when the
// cheapest flow with all that is undecided thrown in for free is no better than the best design, or uses
// nothing that is undecided. In a radial plan, a node with two feeds then loses the one, or all others.

#include "support/enumerate.hpp"

#include <algorithm>
#include <vector>

namespace ndcl::test {
namespace {

struct Option {
  double cost = 0;
  double capacity = unlimited;
  bool operator==(const Option&) const = default;
};

/// A site, a prize or an arc.
struct Choice {
  std::vector<Option> options{{}};
  Status status = Status::free;
  bool is_site = false;
  Option taken{};  ///< If it is open.
};

/// Pipes come in pairs: pipe `p ^ 1` undoes the flow of pipe `p`, and its room is that flow.
struct Pipe {
  int from = 0;
  int to = 0;
  double cost = 0;
  double room = 0;
  int choice = 0;
  bool is_feed = true;
  int bans = 0;
};

class Enumeration {
 public:
  explicit Enumeration(const Instance& instance)
      : source_(static_cast<int>(instance.nodes.size())),
        sink_(source_ + 1),
        max_sites_(instance.max_sites.value_or(instance.nodes.size())),
        is_radial_(instance.radial) {
    const int always = add_choice({.status = Status::open});
    for (int at = 0; at < source_; ++at) {
      const Node& node = instance.nodes[at];
      demand_ += node.demand;
      add_pipe({at, sink_, 0, node.demand, always, false});
      if (node.penalty) add_pipe({source_, at, *node.penalty, node.demand, always, false});
      if (node.prize) add_pipe({source_, at, 0, node.demand, add_choice({{{*node.prize}}}), false});
      if (const auto& site = node.site)
        add_pipe({source_, at, site->supply_cost, site->capacity,
                  add_choice({{{site->open_cost}}, site->status, true})});
    }
    for (const Arc& arc : instance.arcs) {
      std::vector<Option> options;
      if (arc.status == Status::free && arc.length.value_or(0) > 0) {
        for (const Size& size : instance.sizes)
          options.push_back({arc.fixed_cost + *arc.length * size.cost_per_length, size.capacity});
      }
      const bool is_gift = arc.status == Status::free && arc.fixed_cost == 0 && options.empty();
      if (options.empty()) options.push_back({arc.fixed_cost});
      const int choice = is_gift ? always : add_choice({options, arc.status});
      const int from = static_cast<int>(arc.from);
      const int to = static_cast<int>(arc.to);
      add_pipe({from, to, arc.unit_cost, arc.capacity, choice});
      if (arc.two_way) add_pipe({to, from, arc.unit_cost, arc.capacity, choice});
    }
  }

  explicit Enumeration(const Problem& problem)
      : source_(problem.node_count()),
        sink_(source_ + 1),
        max_sites_(problem.site_limit),
        is_radial_(problem.is_radial) {
    const int always = add_choice({.status = Status::open});
    for (int at = 1; at < source_; ++at) {
      demand_ += problem.demand[at];
      add_pipe({at, sink_, 0, problem.demand[at], always, false});
    }
    for (const FlowArc& arc : problem.arcs) {
      std::vector<Option> options;
      for (const Step& step : arc.steps != nullptr ? *arc.steps : Steps())
        options.push_back({arc.fixed + cost_of_steps(arc.steps, step.above), step.above});
      options.push_back({arc.fixed + cost_of_steps(arc.steps, infinity)});
      // No design needs both directions, so they may share a choice.
      const auto twin = std::ranges::find_if(pipes_, [&](const Pipe& other) {
        return other.room > 0 && other.from == arc.head && other.to == arc.tail &&
               choices_[other.choice].options == options;
      });
      const bool is_site = arc.kind == ArcKind::site;
      const bool is_gift = !is_site && options.back().cost == 0;
      const int choice =
          is_gift ? always
                  : (twin != pipes_.end() ? twin->choice : add_choice({options, Status::free, is_site}));
      add_pipe({arc.tail == root_node ? source_ : arc.tail, arc.head, arc.unit, arc.capacity, choice,
                arc.can_feed()});
    }
  }

  std::optional<double> optimum() {
    search();
    return best_;
  }

  /// Successive shortest paths, over all that is not closed. Leaves the flow in `residual_`.
  std::optional<double> cheapest_flow() {
    residual_ = pipes_;
    for (Pipe& pipe : residual_) {
      const Choice& choice = choices_[pipe.choice];
      pipe.room =
          choice.status == Status::closed || pipe.bans > 0 ? 0 : std::min(pipe.room, choice.taken.capacity);
    }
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
    Choice& added = choices_.emplace_back(choice);
    added.taken = std::ranges::max(choice.options, {}, &Option::capacity);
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
      if (choice.status == Status::free && carries_flow(pipe) &&
          (!dearest || choice.taken.cost > dearest->taken.cost))
        dearest = &choice;
    }
    return dearest;
  }

  void search() {
    double paid = 0;
    std::size_t open_sites = 0;
    for (const Choice& choice : choices_) {
      if (choice.status != Status::open) continue;
      paid += choice.taken.cost;
      open_sites += choice.is_site ? 1 : 0;
    }
    if (open_sites > max_sites_ || paid >= best_.value_or(unlimited)) return;
    const std::optional<double> flow_cost = cheapest_flow();
    if (!flow_cost || paid + *flow_cost >= best_.value_or(unlimited)) return;
    Choice* const choice = dearest_undecided_in_use();
    if (choice != nullptr) {
      branch_on(*choice);
    } else if (const std::optional<std::size_t> feed = second_feed()) {
      branch_on_feed(*feed);
    } else {
      best_ = paid + *flow_cost;
    }
  }

  void branch_on(Choice& choice) {
    const Option largest = choice.taken;
    choice.status = Status::closed;
    search();
    choice.status = Status::open;
    for (const Option& option : choice.options) {
      choice.taken = option;
      search();
    }
    choice.taken = largest;
    choice.status = Status::free;
  }

  [[nodiscard]] std::optional<std::size_t> second_feed() const {
    std::vector<int> feeds(sink_ + 1, 0);
    for (std::size_t pipe = 0; is_radial_ && pipe < pipes_.size(); pipe += 2)
      if (pipes_[pipe].is_feed && carries_flow(pipe) && ++feeds[pipes_[pipe].to] > 1) return pipe;
    return std::nullopt;
  }

  void branch_on_feed(std::size_t feed) {
    for (const bool is_the_one : {false, true}) {
      const auto ban = [&](int change) {
        for (std::size_t pipe = 0; pipe < pipes_.size(); pipe += 2)
          if (pipes_[pipe].is_feed && pipes_[pipe].to == pipes_[feed].to && (pipe == feed) != is_the_one)
            pipes_[pipe].bans += change;
      };
      ban(1);
      search();
      ban(-1);
    }
  }

  int source_;
  int sink_;
  std::size_t max_sites_;
  bool is_radial_;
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

double optimum_of(const Problem& problem) {
  return problem.site_limit < 0 ? infinity : Enumeration(problem).optimum().value_or(infinity);
}

bool can_meet_demand(const Instance& instance) {
  return Enumeration(instance).cheapest_flow().has_value();
}

}  // namespace ndcl::test
