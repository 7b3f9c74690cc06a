// From a solution file's ids to an instance's indices.

#include <algorithm>
#include <map>
#include <tuple>
#include <unordered_map>

#include "io/formats/json/solution_file.hpp"
#include "model/sizing.hpp"
#include "model/text.hpp"
#include "ndcl/error.hpp"
#include "ndcl/io.hpp"

namespace ndcl {
namespace io {
namespace {

class NodeIds {
 public:
  explicit NodeIds(const Instance& instance) : index_of_(instance.nodes.size()) {
    for (std::size_t i = 0; i < instance.nodes.size(); ++i) index_of_.emplace(instance.nodes[i].id, i);
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view id) const {
    const auto found = index_of_.find(id);
    return found == index_of_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string_view, std::size_t> index_of_;
};

std::optional<std::size_t> find_size(const Instance& instance, const std::string& id) {
  const auto found = std::ranges::find(instance.sizes, id, &Size::id);
  if (found == instance.sizes.end()) return std::nullopt;
  return static_cast<std::size_t>(found - instance.sizes.begin());
}

/// Finds an arc by its ends and, among parallel arcs, by its id or its old index. Hands out each only once.
class ArcFinder {
 public:
  explicit ArcFinder(const Instance& instance) : instance_(&instance), taken_(instance.arcs.size()) {
    for (std::size_t i = 0; i < instance.arcs.size(); ++i) {
      const Arc& arc = instance.arcs[i];
      if (arc.status == Status::closed) continue;
      by_ends_.emplace(std::pair(arc.from, arc.to), i);
      if (arc.two_way && arc.from != arc.to) by_ends_.emplace(std::pair(arc.to, arc.from), i);
    }
  }

  [[nodiscard]] std::optional<ArcFlow> take(const ArcRow& row, std::size_t from, std::size_t to) {
    const auto merit = [&](std::size_t arc) {
      return std::tuple(!taken_[arc], !row.id.empty() && instance_->arcs[arc].id == row.id, arc == row.index);
    };
    const auto [first, last] = by_ends_.equal_range({from, to});
    const auto best =
        std::ranges::max_element(first, last, {}, [&](const auto& entry) { return merit(entry.second); });
    if (best == last || taken_[best->second]) return std::nullopt;
    taken_[best->second] = true;
    const Arc& arc = instance_->arcs[best->second];
    return ArcFlow{best->second, std::max(row.flow, 0.0), arc.from != from,
                   takes_size(*instance_, arc) ? find_size(*instance_, row.size) : std::nullopt};
  }

 private:
  const Instance* instance_;
  std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> by_ends_;
  std::vector<bool> taken_;
};

template <typename Item>
std::vector<Item> match_nodes(const std::vector<NodeRow>& rows, const NodeIds& ids, Place place,
                              std::vector<std::string>& mismatches) {
  std::vector<Item> items;
  for (; place.number < rows.size(); ++place.number) {
    const NodeRow& row = rows[place.number];
    if (const auto node = ids.find(row.id)) {
      items.push_back({*node, row.amount});
    } else {
      mismatches.push_back(place.describe() + ": the instance has no node " + quote(row.id));
    }
  }
  return items;
}

/// Why the row is not the instance's arc of that index; or empty.
std::string arc_mismatch(const ArcRow& row, const Instance& instance) {
  if (row.index >= instance.arcs.size()) {
    return "index is " + std::to_string(row.index) + ", but the instance has " +
           std::to_string(instance.arcs.size()) + " arcs";
  }
  const Arc& arc = instance.arcs[row.index];
  const std::string& from = instance.nodes[arc.from].id;
  const std::string& to = instance.nodes[arc.to].id;
  if (std::minmax(row.from, row.to) != std::minmax(from, to)) {
    return describe_arc(instance, row.index) + " does not run from " + quote(row.from) + " to " +
           quote(row.to);
  }
  if (!row.id.empty() && row.id != arc.id)
    return describe_arc(instance, row.index) + " is not " + quote(row.id);
  if (!row.size.empty() && !find_size(instance, row.size))
    return "the instance has no size " + quote(row.size);
  return {};
}

/// Puts the items in order of node, once each, and drops those for which `keep` is false.
template <typename Item, typename Keep>
void tidy(std::vector<Item>& items, Keep keep) {
  std::erase_if(items, [&](const Item& item) { return !keep(item); });
  std::ranges::sort(items, {}, &Item::node);
  const auto same_node = [](const Item& left, const Item& right) { return left.node == right.node; };
  items.erase(std::unique(items.begin(), items.end(), same_node), items.end());
}

}  // namespace

Solution match_strictly(const SolutionFile& file, const Instance& instance,
                        std::vector<std::string>& mismatches) {
  const NodeIds ids(instance);
  Solution solution = file.summary;
  solution.sites = match_nodes<SiteSupply>(file.sites, ids, {file.name, "sites["}, mismatches);
  for (Place place{file.name, "arcs["}; place.number < file.arcs.size(); ++place.number) {
    const ArcRow& row = file.arcs[place.number];
    if (const std::string why = arc_mismatch(row, instance); !why.empty()) {
      mismatches.push_back(place.describe() + ": " + why);
    } else {
      solution.arcs.push_back({row.index, row.flow,
                               row.from != instance.nodes[instance.arcs[row.index].from].id,
                               find_size(instance, row.size)});
    }
  }
  solution.unserved = match_nodes<Shortfall>(file.unserved, ids, {file.name, "unserved["}, mismatches);
  return solution;
}

Solution match_loosely(const SolutionFile& file, const Instance& instance, const MessageHandler& on_message) {
  if (!file.summary.cost && file.sites.empty()) Place{file.name}.fail("holds no design to start from");
  const NodeIds ids(instance);
  std::vector<std::string> ignored;
  // The old bound says nothing of a changed instance.
  Solution start{.status = Outcome::feasible, .cost = file.summary.cost.value_or(0)};
  start.sites = match_nodes<SiteSupply>(file.sites, ids, {}, ignored);
  tidy(start.sites, [&](const SiteSupply& row) {
    const auto& site = instance.nodes[row.node].site;
    return site && site->status != Status::closed && row.supply >= 0;
  });
  start.unserved = match_nodes<Shortfall>(file.unserved, ids, {}, ignored);
  tidy(start.unserved, [&](const Shortfall& row) {
    const Node& customer = instance.nodes[row.node];
    return (customer.penalty || customer.prize) && row.amount > 0;
  });

  ArcFinder finder(instance);
  for (const ArcRow& row : file.arcs) {
    const auto from = ids.find(row.from);
    const auto to = ids.find(row.to);
    if (const auto built = from && to ? finder.take(row, *from, *to) : std::nullopt)
      start.arcs.push_back(*built);
  }
  std::ranges::sort(start.arcs, {}, &ArcFlow::arc);

  if (start.sites.size() < file.sites.size() || start.arcs.size() < file.arcs.size()) {
    const auto share = [](std::size_t kept, std::size_t all) {
      return std::to_string(all - kept) + " of its " + std::to_string(all);
    };
    report(on_message, Severity::note,
           file.name + ": " + share(start.sites.size(), file.sites.size()) + " sites and " +
               share(start.arcs.size(), file.arcs.size()) +
               " arcs are gone or closed; the rest is the start");
  }
  return start;
}

namespace {

Solution solution_of(const Source& source, const Instance& instance, std::vector<std::string>* mismatches) {
  validate(instance);
  std::vector<std::string> found;
  Solution solution =
      match_strictly(parse_solution(source), instance, mismatches != nullptr ? *mismatches : found);
  if (!found.empty()) throw InputError(found.front());
  return solution;
}

}  // namespace
}  // namespace io

Solution read_solution(const std::filesystem::path& path, const Instance& instance,
                       std::vector<std::string>* mismatches) {
  return io::solution_of(io::load_source(path, {}), instance, mismatches);
}

Solution solution_from_json(std::string text, const Instance& instance) {
  return io::solution_of(io::decode_source("JSON text", std::move(text), {}), instance, nullptr);
}

Solution read_start(const std::filesystem::path& path, const Instance& instance, const ReadOptions& options) {
  const io::SolutionFile file = io::parse_solution(io::load_source(path, options));
  return io::match_loosely(file, instance, options.on_message);
}

}  // namespace ndcl
