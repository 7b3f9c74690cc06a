#include <algorithm>
#include <boost/container_hash/hash.hpp>
#include <cmath>
#include <unordered_map>

#include "io/geometry/additions.hpp"
#include "io/geometry/geometry.hpp"

namespace ndcl::io {
namespace {

/// The two directions of one street were measured apart, and perhaps rounded.
constexpr double same_street = 1e-3;

bool are_alike(const Arc& one, const Arc& reverse) {
  const auto agree = [](double a, double b) {
    return a == b || std::abs(a - b) <= same_street * std::min(a, b);
  };
  const bool is_bent = one.geometry.size() > 2 && reverse.geometry.size() == one.geometry.size();
  const std::size_t middle = one.geometry.size() / 2;
  // The two halves of a ring can be equally long.
  const auto is_near = [&](Point a, Point b) {
    const double step = std::hypot(a.x - one.geometry[middle - 1].x, a.y - one.geometry[middle - 1].y);
    return std::hypot(a.x - b.x, a.y - b.y) <= same_street * step;
  };
  return one.status == reverse.status && one.capacity == reverse.capacity &&
         agree(one.fixed_cost, reverse.fixed_cost) && agree(one.unit_cost, reverse.unit_cost) &&
         agree(one.length.value_or(0), reverse.length.value_or(0)) &&
         (!is_bent || is_near(one.geometry[middle], reverse.geometry[one.geometry.size() - 1 - middle]));
}

}  // namespace

void make_two_way(Instance& instance) {
  constexpr std::size_t most_compared = 64;  // Keeps the work linear among very many parallel arcs.
  using Ends = std::pair<std::size_t, std::size_t>;
  std::unordered_multimap<Ends, std::size_t, boost::hash<Ends>> unpaired;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < instance.arcs.size(); ++index) {
    Arc arc = std::move(instance.arcs[index]);
    auto other = unpaired.find({arc.to, arc.from});
    const auto is_reverse = [&] { return other != unpaired.end() && other->first == Ends{arc.to, arc.from}; };
    const auto is_twin = [&] { return is_reverse() && are_alike(instance.arcs[other->second], arc); };
    for (std::size_t tried = 0; tried < most_compared && is_reverse() && !is_twin(); ++tried) ++other;
    if (is_twin()) {
      unpaired.erase(other);
      continue;
    }
    arc.two_way = true;
    unpaired.emplace(Ends{arc.from, arc.to}, kept);
    instance.arcs[kept++] = std::move(arc);
  }
  instance.arcs.resize(kept);
}

}  // namespace ndcl::io
