#include "solve/improver.hpp"

#include <algorithm>

#include "subproblem/limited_solve.hpp"
#include "support/work.hpp"
#include "tabu/tabu_counters.hpp"

namespace ndcl {

template <class Attempt>
void Improver::repeat(ThreadPool& pool, double work, const Attempt& attempt) {
  constexpr std::uint64_t first_seed = 1000;  // Beyond those of the tree's threads.
  constexpr double most_overrun = 4;  // In a dense network, one move could take the work of many turns.
  const Network& network = incumbent_.network();
  while (count_of(shops_) < pool.size()) {
    shops_.push_back(
        std::make_unique<Workshop>(network, context_.seed + first_seed + shops_.size(), context_.deadline));
  }
  const Design start = incumbent_.design();
  pool.run([&](int member) {
    Workshop& shop = *shops_[member];
    shop.editor.load(start.flow);
    shop.gains.clear();
    shop.search.limit_work(shop.editor.work() + most_overrun * work);
    for (const double until = shop.work() + work; shop.work() < until && !context_.deadline.expired();) {
      const FlowEditor::Mark before = shop.editor.mark();
      attempt(shop);
      if (member > 0 && shop.editor.cost() < before.cost)
        shop.gains.push_back(shop.editor.patch_since(before));
      shop.editor.forget_edits();
      shop.neighbourhood_work += work::local_move;
    }
  });
  FlowEditor& merged = shops_.front()->editor;
  for (int member = 1; member < pool.size(); ++member) {
    for (const FlowEditor::Patch& patch : shops_[member]->gains) merged.apply(patch);
    const Flow& own = shops_[member]->editor.flow();
    incumbent_.offer({own, network.cost_of(own)});
  }
  incumbent_.offer({merged.flow(), network.cost_of(merged.flow())});
}

void Improver::perturb(ThreadPool& pool, double work) {
  repeat(pool, work, [](Workshop& shop) { shop.search.perturb(); });
}

void Improver::move_sites(ThreadPool& pool, double work) {
  repeat(pool, work, [this](Workshop& shop) {
    if (!shop.tabu) shop.tabu.emplace(shop.editor, shop.search, shop.random, context_);
    shop.tabu->walk();
  });
}

Counters Improver::tabu_counters() const {
  Counters sum;
  for (const std::unique_ptr<Workshop>& shop : shops_) {
    if (shop->tabu) add_counters(sum, shop->tabu->counters());
  }
  return sum;
}

void Improver::resolve_neighbourhoods(ThreadPool& pool, double work) {
  repeat(pool, work, [this](Workshop& shop) { resolve_neighbourhood(shop); });
}

void Improver::resolve_neighbourhood(Workshop& shop) const {
  constexpr double work_per_arc = 1000;    // A root and a small tree. What takes longer seldom gains.
  constexpr int least_neighbourhoods = 3;  // In the network.
  const SizeThresholds& thresholds = context_.thresholds;
  const int size =
      std::min(shop.random.between(thresholds.smallest_neighbourhood, thresholds.largest_neighbourhood),
               incumbent_.network().node_count() / least_neighbourhoods);
  const std::optional<Neighbourhood> neighbourhood =
      shop.cutter.cut(shop.search.ball(shop.search.random_node(), size));
  if (!neighbourhood) return;
  SearchContext context = context_;
  context.seed = shop.random.next();
  const Limits limits{neighbourhood->present_cost, work_per_arc * neighbourhood->problem.arc_count()};
  const LimitedResult result = solve_within<BranchAndBound>(neighbourhood->problem, limits, context);
  shop.neighbourhood_work += result.work;
  if (result.design.cost < infinity) shop.editor.apply(neighbourhood->patch_for(result.design.flow));
}

double Improver::work() const {
  double work = 0;
  for (const std::unique_ptr<Workshop>& shop : shops_) work += shop->work();
  return work;
}

}  // namespace ndcl
