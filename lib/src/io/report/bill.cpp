#include "ndcl/bill.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "io/report/plan.hpp"
#include "io/values.hpp"

namespace ndcl {
namespace io {
namespace {

/// Adds up items, and lists them by group and then by capacity.
class LineSums {
 public:
  enum Group { sized_arcs, new_arcs, existing_arcs, sites, connections };

  void add(Group group, double capacity, const BillLine& item) {
    const auto [entry, is_new] = lines_.try_emplace({group, capacity, item.kind}, item);
    if (is_new) return;
    entry->second.count += item.count;
    entry->second.length += item.length;
    entry->second.cost += item.cost;
  }

  [[nodiscard]] std::vector<BillLine> lines() const {
    std::vector<BillLine> lines;
    lines.reserve(lines_.size());
    for (const auto& entry : lines_) lines.push_back(entry.second);
    return lines;
  }

 private:
  std::map<std::tuple<Group, double, std::string>, BillLine> lines_;
};

class Biller {
 public:
  Biller(const Instance& instance, const Solution& solution)
      : instance_(&instance), plan_(require_plan(instance, solution)) {}

  Bill run() && {
    for (std::size_t arc = 0; arc < plan_.arcs.size(); ++arc) {
      if (plan_.arcs[arc].built) add_arc(instance_->arcs[arc], plan_.arcs[arc]);
    }
    for (std::size_t index = 0; index < plan_.nodes.size(); ++index) {
      const Node& node = instance_->nodes[index];
      const Plan::NodeResult& result = plan_.nodes[index];
      if (result.opened) add_site(index);
      if (node.demand > 0 && !is_left_out(node, result))
        add(result.served_by, LineSums::connections, 0, {.item = "connection", .count = 1});
    }
    Bill bill{.lines = whole_.lines()};
    for (const auto& [site, sums] : districts_) bill.districts.push_back({site, sums.lines()});
    return bill;
  }

 private:
  void add(std::optional<std::size_t> site, LineSums::Group group, double capacity, const BillLine& item) {
    whole_.add(group, capacity, item);
    if (site) districts_[*site].add(group, capacity, item);
  }

  void add_arc(const Arc& arc, const Plan::ArcResult& result) {
    const bool exists = arc.status == Status::open;
    BillLine line{"arc", exists ? "existing" : "new", 1, arc.length.value_or(0),
                  building_cost(*instance_, arc, result.size)};
    if (!result.size)
      return add(result.served_by, exists ? LineSums::existing_arcs : LineSums::new_arcs, 0, line);
    const Size& size = instance_->sizes[*result.size];
    line.kind = size.id;
    add(result.served_by, LineSums::sized_arcs, size.capacity, line);
  }

  void add_site(std::size_t index) {
    const Node& node = instance_->nodes[index];
    const Site site = node.site.value_or(Site{});
    const auto own = std::ranges::find_if(node.attributes, [](const Attribute& attribute) {
      return is_one_of(attribute.name, {"kind", "type"});
    });
    const bool is_named = own != node.attributes.end();
    const std::string by_capacity =
        site.capacity == unlimited ? "no limit" : "capacity " + number_text(site.capacity);
    add(index, LineSums::sites, is_named ? 0 : site.capacity,
        {"site", is_named ? own->value : by_capacity, 1, 0, site.open_cost});
  }

  const Instance* instance_;
  Plan plan_;
  LineSums whole_;
  std::map<std::size_t, LineSums> districts_;
};

}  // namespace
}  // namespace io

Bill bill_of_materials(const Instance& instance, const Solution& solution) {
  return io::Biller(instance, solution).run();
}

}  // namespace ndcl
