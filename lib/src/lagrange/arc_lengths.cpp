#include "lagrange/arc_lengths.hpp"

#include <limits>
#include <utility>

#include "graph/distances.hpp"
#include "support/random.hpp"
#include "support/work.hpp"

namespace ndcl {

std::vector<int> connection_ranks(const Network& network) {
  std::vector<int> rank(network.node_count(), std::numeric_limits<int>::max());
  rank[root_node] = 0;
  if (!network.is_pure_connection()) return rank;
  // In a random order, the searches of all customers together cover the network only a few times.
  std::vector<int> order;
  for (const Customer& customer : network.customers()) {
    if (customer.penalty_arc == no_arc) order.push_back(customer.node);
  }
  Random(1).shuffle(order);
  for (int position = 0; position < count_of(order); ++position) rank[order[position]] = position + 1;
  return rank;
}

ArcLengths::ArcLengths(const DualisedRows& rows)
    : rows_(rows),
      network_(rows.restriction().network()),
      lengths_(network_.arc_count()),
      direct_links_(network_),
      of_sites_(direct_links_.has_rows() ? network_.sites().size() : 0),
      from_root_(network_.node_count()),
      rank_(connection_ranks(network_)),
      onward_start_(1, 0),
      workspace_(network_.node_count()) {
  for (int a = 0; a < network_.arc_count(); ++a) {
    const FlowArc& arc = network_.arc(a);
    lengths_[a] = {arc.unit, arc.kind == ArcKind::penalty ? infinity : arc.unit};
  }
  for (int node = 0; node < network_.node_count(); ++node) {
    for (const int a : network_.arcs_from(node)) {
      const int head = network_.arc(a).head;
      if (!network_.arcs_from(head).empty()) onward_.push_back({a, head});
    }
    onward_start_.push_back(count_of(onward_));
  }
}

void ArcLengths::reload() {
  const Restriction& restriction = rows_.restriction();
  for (const int a : restriction.row_arcs())
    lengths_[a].priced = restriction.is_closed(a) ? infinity : lengths_[a].unit;
  has_distances_ = false;
}

void ArcLengths::update(const Multipliers& multipliers) {
  for (int row = 0; row < count_of(rows_.capacities()); ++row) {
    const int a = rows_.capacities()[row].arc;
    const double priced = lengths_[a].unit + rows_.unit_price(row, multipliers);
    if (std::exchange(lengths_[a].priced, priced) != priced) has_distances_ = false;
  }
  if (!std::exchange(has_distances_, true)) find_distances();
  for (int site = 0; site < count_of(of_sites_); ++site)
    of_sites_[site] = lengths_[network_.sites()[site]].priced;

  active_mixed_ = {};
  for (int row = 0; row < mixed().count(); ++row) {
    const auto [cut_row, missing] = mixed().rows[row];
    reward_[row] = multipliers.cut[cut_row] / missing;
    if (reward_[row] > 0) active_mixed_.flip(row);
  }
  rewarding_arcs_.clear();
  for (const int a : mixed().counting_arcs) {
    const FlowArc& arc = network_.arc(a);
    const double by_arc = from_root_[arc.tail] + lengths_[a].priced;
    if (by_arc < infinity && reward(mixed().counting[a] & active_mixed_) > by_arc - from_root_[arc.head])
      rewarding_arcs_.push_back({a, by_arc - from_root_[arc.head]});
  }
}

void ArcLengths::find_distances() {
  // No search enters a node without a way out, so such a node needs no distance.
  for (int node = 0; node < network_.node_count(); ++node)
    from_root_[node] = network_.arcs_from(node).empty() ? 0 : infinity;
  const GraphView graph([&](int node) { return boost::irange(onward_start_[node], onward_start_[node + 1]); },
                        [&](int edge) {
                          return Ends{network_.tail(onward_[edge].arc), onward_[edge].head};
                        });
  workspace_.start_at(root_node);
  dijkstra(graph, workspace_, record_in(from_root_),
           by_length([&](int edge) { return lengths_[onward_[edge].arc].priced; }));
  work_ += work::arc_updated * count_of(onward_) + work::node_reset * network_.node_count();
}

}  // namespace ndcl
