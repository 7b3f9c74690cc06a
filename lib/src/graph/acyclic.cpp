#include "graph/acyclic.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace ndcl {

std::vector<int> cancel_cycles(const Problem& problem, Flow& flow) {
  std::vector<int> first(problem.node_count(), no_arc);
  std::vector<int> next(problem.arcs.size(), no_arc);
  for (int arc = 0; arc < problem.arc_count(); ++arc) {
    if (flow[arc] > 0) next[arc] = std::exchange(first[problem.arcs[arc].tail], arc);
  }

  enum class Mark : std::uint8_t { fresh, on_path, done };
  std::vector<Mark> mark(problem.node_count(), Mark::fresh);
  std::vector<int> order;
  std::vector<int> path;  // Each node on it leaves by its arc in `first`.
  for (int start = 0; start < problem.node_count(); ++start) {
    if (mark[start] == Mark::fresh) path.push_back(start);
    while (!path.empty()) {
      const int node = path.back();
      const int arc = first[node];
      mark[node] = Mark::on_path;
      if (arc == no_arc) {
        mark[node] = Mark::done;
        order.push_back(node);
        path.pop_back();
      } else if (const int head = problem.arcs[arc].head; flow[arc] == 0 || mark[head] == Mark::done) {
        first[node] = next[arc];
      } else if (mark[head] == Mark::fresh) {
        path.push_back(head);
      } else {
        const auto cycle = std::find(path.rbegin(), path.rend(), head).base() - 1;
        double amount = infinity;
        std::for_each(cycle, path.end(), [&](int member) { amount = std::min(amount, flow[first[member]]); });
        std::for_each(cycle, path.end(), [&](int member) {
          flow[first[member]] -= amount;
          mark[member] = Mark::fresh;
        });
        path.erase(cycle + 1, path.end());
      }
    }
  }
  return order;
}

}  // namespace ndcl
