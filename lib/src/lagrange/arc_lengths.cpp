#include "lagrange/arc_lengths.hpp"

#include <limits>

#include "support/random.hpp"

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

}  // namespace ndcl
