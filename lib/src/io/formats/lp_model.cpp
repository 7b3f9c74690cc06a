// The instance as a mixed-integer program.
//
// Both forms route commodities. The textbook form has one, which is all the demand, in the instance's units.
// The per-customer form has one for each customer, in shares of its demand, and ties each to the binaries.
// Each direction of a two-way arc has its own binary, which is valid because some optimal flow uses only one.
// With sizes, that binary is the sum of one for each size. In a radial plan, a node's links share one unit.

#include <algorithm>
#include <map>
#include <span>
#include <vector>

#include "io/formats.hpp"
#include "io/formats/lp_text.hpp"
#include "model/sizing.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"

namespace ndcl::io {
namespace {

constexpr std::size_t max_flow_variables = 20'000'000;

/// A way into a node: one direction of an arc, or the supply of a site.
struct Link {
  std::string name{};                 ///< "a7" along arc 7, "r7" against it, "s3" for the site at node 3.
  std::optional<std::size_t> tail{};  ///< None for a site.
  double unit_cost = 0;
  double capacity = 0;
  std::string binary{};     ///< The variable without which it carries nothing; or empty.
  double sized_length = 0;  ///< 0 unless it takes a size.
  LpSum load{};
  double reachable_demand = 0;  ///< The most that the commodities could send along it.
};

class LpModel {
 public:
  LpModel(const Instance& instance, LpForm form)
      : instance_(&instance),
        in_shares_(form == LpForm::per_customer),
        links_into_(instance.nodes.size()),
        has_exit_(instance.nodes.size()) {}

  std::string render() && {
    std::vector<std::size_t> customers;
    for (std::size_t node = 0; node < instance_->nodes.size(); ++node) {
      if (instance_->nodes[node].demand > 0) customers.push_back(node);
    }
    for (std::size_t arc = 0; arc < instance_->arcs.size(); ++arc) add_arc(arc);
    add_sites();
    if (in_shares_) {
      refuse_if_too_large(customers);
      for (const std::size_t& customer : customers) add_commodity({&customer, 1});
    } else {
      add_commodity(customers);
    }
    for (std::size_t node = 0; node < links_into_.size(); ++node) {
      for (const Link& link : links_into_[node]) {
        add_capacity(link);
        if (link.sized_length > 0) add_sizes(link);
      }
      if (instance_->radial) add_single_feed(node);
    }
    return lp_.finish(
        std::string("\\ Written by ndcl, in the ") + (in_shares_ ? "per-customer" : "textbook") +
        " form. Nodes and arcs count from 0.\n"
        "\\ y: built or open. x: flow. u: unserved. aN, rN: along, against arc N. sN: site at node N.\n");
  }

 private:
  void add_arc(std::size_t index) {
    const Arc& arc = instance_->arcs[index];
    if (arc.status == Status::open) lp_.add_cost(arc.fixed_cost, LpText::one);
    if (arc.status == Status::closed || arc.from == arc.to) return;
    const double cost = arc.status == Status::free ? arc.fixed_cost : 0;
    const double sized_length = takes_size(*instance_, arc) ? arc.length.value_or(0) : 0;
    const bool has_binary = cost > 0 || sized_length > 0 || instance_->radial;
    const std::string number = std::to_string(index);
    const auto add_direction = [&](const std::string& name, std::size_t tail, std::size_t head) {
      links_into_[head].push_back(
          {name, tail, arc.unit_cost, arc.capacity, has_binary ? "y_" + name : "", sized_length});
      has_exit_[tail] = true;
      if (has_binary) lp_.add_binary("y_" + name, cost);
    };
    add_direction('a' + number, arc.from, arc.to);
    if (arc.two_way) add_direction('r' + number, arc.to, arc.from);
    if (arc.two_way && has_binary) {
      lp_.add_row("way_a" + number, LpSum().add(1, "y_a" + number).add(1, "y_r" + number), "<=", 1);
    }
  }

  void add_sites() {
    double all_demand = 0;
    double firm_demand = 0;
    for (const Node& node : instance_->nodes) {
      all_demand += node.demand;
      firm_demand += node.penalty || node.prize ? 0 : node.demand;
    }
    LpSum count;
    LpSum capacity;
    for (std::size_t node = 0; node < instance_->nodes.size(); ++node) {
      const auto& site = instance_->nodes[node].site;
      if (!site || site->status == Status::closed) continue;
      const std::string name = 's' + std::to_string(node);
      const std::string open = "y_" + name;
      // A site that is forced open need not be its node's feed.
      const std::string feeds = instance_->radial && site->status == Status::open ? "f_" + name : open;
      if (feeds != open) lp_.add_binary(feeds, 0);
      links_into_[node].push_back({name, std::nullopt, site->supply_cost, site->capacity, feeds});
      lp_.add_binary(open, site->open_cost);
      if (site->status == Status::open) lp_.add_row("forced_" + name, LpSum().add(1, open), "=", 1);
      count.add(1, open);
      capacity.add(std::min(site->capacity, all_demand), open);
    }
    if (instance_->max_sites)
      lp_.add_row("max_sites", count, "<=", static_cast<double>(*instance_->max_sites));
    // The other rows imply this one, but solvers derive their cover cuts from it.
    lp_.add_row("cover", capacity, ">=", firm_demand);
  }

  /// A share never needs to leave its own customer.
  [[nodiscard]] bool may_use(const Link& link, std::span<const std::size_t> customers) const {
    return !in_shares_ || link.tail != customers.front();
  }

  /// The nodes from which the customers can be reached, the customers first.
  std::vector<std::size_t> upstream_of(std::span<const std::size_t> customers) {
    std::vector<std::size_t> nodes(customers.begin(), customers.end());
    seen_.resize(instance_->nodes.size());
    for (const std::size_t node : nodes) seen_[node] = true;
    for (std::size_t next = 0; next < nodes.size(); ++next) {
      for (const Link& link : links_into_[nodes[next]]) {
        if (!link.tail || seen_[*link.tail]) continue;
        seen_[*link.tail] = true;
        nodes.push_back(*link.tail);
      }
    }
    for (const std::size_t node : nodes) seen_[node] = false;
    return nodes;
  }

  void refuse_if_too_large(std::span<const std::size_t> customers) {
    std::size_t variables = 0;
    for (const std::size_t& customer : customers) {
      for (const std::size_t node : upstream_of({&customer, 1})) variables += links_into_[node].size();
      if (variables <= max_flow_variables) continue;
      throw InputError("the per-customer form would have more than " + std::to_string(max_flow_variables) +
                       " flow variables; use the textbook form");
    }
  }

  void add_commodity(std::span<const std::size_t> customers) {
    const std::string suffix = in_shares_ ? "_c" + std::to_string(customers.front()) : "";
    double total = 0;
    for (const std::size_t node : customers) total += instance_->nodes[node].demand;
    const double unit = in_shares_ ? total : 1;

    std::map<std::size_t, LpSum> balance;
    for (const std::size_t head : upstream_of(customers)) {
      LpSum& arriving = balance[head];
      for (Link& link : links_into_[head]) {
        if (!may_use(link, customers)) continue;
        const std::string flow = "x_" + link.name + suffix;
        lp_.add_cost(link.unit_cost * unit, flow);
        arriving.add(1, flow);
        if (link.tail) balance[*link.tail].add(-1, flow);
        link.load.add(unit, flow);
        link.reachable_demand += has_exit_[head] ? total : instance_->nodes[head].demand;
        if (!in_shares_ || link.binary.empty()) continue;
        lp_.add_row("use_" + link.name + suffix, LpSum().add(1, flow).add(-1, link.binary), "<=", 0);
      }
    }
    for (auto& [node, sum] : balance) {
      const bool is_customer = std::ranges::binary_search(customers, node);
      const double need = is_customer ? instance_->nodes[node].demand / unit : 0;
      if (const auto penalty = instance_->nodes[node].penalty; is_customer && penalty) {
        const std::string unserved = "u_" + std::to_string(node);
        lp_.add_cost(*penalty * unit, unserved);
        lp_.add_upper_bound(unserved, need);
        sum.add(1, unserved);
      } else if (const auto prize = instance_->nodes[node].prize; is_customer && prize) {
        const std::string left_out = "u_" + std::to_string(node);
        lp_.add_binary(left_out, *prize);
        sum.add(need, left_out);
      }
      lp_.add_row("node_" + std::to_string(node) + suffix, sum, "=", need);
    }
  }

  void add_capacity(const Link& link) {
    const bool has_binary = !link.binary.empty();
    const bool binds = link.capacity < link.reachable_demand;
    if (link.load.empty() || !(binds || (has_binary && !in_shares_))) return;
    const double limit = std::min(link.capacity, link.reachable_demand);
    LpSum sum = link.load;
    if (has_binary) sum.add(-limit, link.binary);
    lp_.add_row("cap_" + link.name, sum, "<=", has_binary ? 0 : limit);
  }

  void add_sizes(const Link& link) {
    if (link.load.empty()) return;
    LpSum choice;
    LpSum room = link.load;
    for (std::size_t index = 0; index < instance_->sizes.size(); ++index) {
      const Size& size = instance_->sizes[index];
      const std::string taken = "z_" + link.name + '_' + std::to_string(index);
      lp_.add_binary(taken, link.sized_length * size.cost_per_length);
      choice.add(1, taken);
      room.add(-std::min({size.capacity, link.capacity, link.reachable_demand}), taken);
    }
    lp_.add_row("size_" + link.name, choice.add(-1, link.binary), "=", 0);
    lp_.add_row("room_" + link.name, room, "<=", 0);
  }

  void add_single_feed(std::size_t node) {
    if (links_into_[node].size() < 2) return;
    LpSum feeds;
    for (const Link& link : links_into_[node]) feeds.add(1, link.binary);
    lp_.add_row("feed_" + std::to_string(node), feeds, "<=", 1);
  }

  const Instance* instance_;
  bool in_shares_;
  std::vector<std::vector<Link>> links_into_;
  std::vector<bool> has_exit_;
  std::vector<bool> seen_;
  LpText lp_;
};

}  // namespace

std::string render_lp(const Instance& instance, LpForm form) {
  return LpModel(instance, form).render();
}

}  // namespace ndcl::io
