#include "solve/regional_improver.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/regions.hpp"
#include "heuristics/crossover.hpp"
#include "support/work.hpp"
#include "tabu/tabu_counters.hpp"

namespace ndcl {
namespace {

constexpr struct RegionParameters {
  /// Where sites are to change, a region holds about so many open ones. With fewer, the flows across its
  /// border would pin most of them.
  int districts = 16;
  double work_per_arc = 50;           ///< Of a visit, so that cutting the region out is a small part of it.
  double worth_another_visit = 1e-4;  ///< Of the cost.
  /// Of the network, in all threads together. Where regions are few, more threads would only undo each other.
  int most_copies = 2;
} region_parameters;

}  // namespace

struct RegionalImprover::Region {
  Region(Neighbourhood cut, const SearchContext& own_context, int count)
      : neighbourhood(std::move(cut)),
        context(own_context),
        network(neighbourhood.problem, context.thresholds),
        best(network, {}),
        visit(count) {
    const Flow flow = network.in_network_order(neighbourhood.present_flow);
    best.offer({flow, network.cost_of(flow)});
  }

  Neighbourhood neighbourhood;
  SearchContext context;
  Network network;
  Incumbent best;
  int visit;  ///< Its number among those of its sweep's kind.
};

RegionalImprover::RegionalImprover(Incumbent& incumbent, const SearchContext& context)
    : incumbent_(incumbent),
      context_(context),
      editor_(incumbent.network()),
      cutter_(editor_),
      random_(context.seed) {}

void RegionalImprover::refill(Sweep& sweep) {
  const Network& network = incumbent_.network();
  int count = network.node_count() / context_.thresholds.nodes_in_a_region;
  if (sweep.needs_whole_districts) {
    const auto open = std::ranges::count_if(network.sites(), [&](int a) { return editor_.flow()[a] > 0; });
    count = std::min<int>(count, static_cast<int>(open) / region_parameters.districts);
  }
  sweep.waiting = split_into_regions(network, editor_.flow(), std::max(1, count), random_);
  sweep.size = count_of(sweep.waiting);
  work_ += work::arc_loaded * network.arc_count();
}

/// With infinite work, it makes one sweep.
void RegionalImprover::visit(ThreadPool& pool, Sweep& sweep, double work, const Job& job) {
  if (loaded_cost_ != incumbent_.cost()) editor_.load(incumbent_.design().flow);
  if (sweep.waiting.empty()) refill(sweep);
  const int members = std::min(pool.size(), region_parameters.most_copies * sweep.size);
  const double until = work_ + work * members;
  pool.run([&](int member) {
    if (member >= members) return;
    std::unique_lock lock(mutex_);
    while (work_ < until && (work < infinity || !sweep.waiting.empty()) && !context_.deadline.expired()) {
      if (sweep.waiting.empty()) refill(sweep);
      // The regions are in the order of their places, so the threads keep far apart.
      const auto next = sweep.waiting.begin() + count_of(sweep.waiting) * member / members;
      std::vector<int> nodes = std::move(*next);
      sweep.waiting.erase(next);
      std::ranges::sort(nodes);
      std::optional<Neighbourhood> cut = cutter_.cut(nodes);
      work_ += count_of(nodes);
      if (!cut || cut->present_flow.empty() || cut->removal.empty()) continue;
      SearchContext context = context_;
      context.seed = random_.next();
      const int count = sweep.visits++;

      lock.unlock();
      Region region(std::move(*cut), context, count);
      const double job_work = job(region) + region.network.arc_count();
      const FlowEditor::Patch patch =
          region.neighbourhood.patch_for(region.network.in_problem_order(region.best.design().flow));
      lock.lock();
      work_ += job_work;
      const double promised = region.neighbourhood.present_cost - region.best.cost();
      if (!patch_in(patch, promised)) sweep.waiting.push_back(std::move(nodes));
    }
  });
  const double cost = incumbent_.network().cost_of(editor_.flow());
  if (cost < incumbent_.cost()) incumbent_.offer({editor_.flow(), cost});
  loaded_cost_ = cost;
}

/// Another thread may have changed a part of the region meanwhile. The other parts still fit. Returns false
/// if so much of the gain is lost that the region is worth another visit.
bool RegionalImprover::patch_in(const FlowEditor::Patch& patch, double gain) {
  const double before = editor_.cost();
  const bool fits = patch.empty() || editor_.apply(patch);
  if (!fits) {
    for (const FlowEditor::Patch& piece : independent_pieces(incumbent_.network(), patch))
      editor_.apply(piece);
  }
  editor_.forget_edits();
  return fits || gain - (before - editor_.cost()) <= region_parameters.worth_another_visit * before;
}

void RegionalImprover::descend(ThreadPool& pool) {
  Sweep once{true};
  visit(pool, once, infinity, [](Region& region) {
    PrimalHeuristics heuristics(region.network, region.context.seed, region.context.deadline);
    region.best.offer(heuristics.improved(region.best.design().flow));
    return heuristics.work();
  });
}

void RegionalImprover::rebuild(ThreadPool& pool, double work, const Guide& guide) {
  visit(pool, rebuilding_, work, [&](Region& region) {
    const Network& network = region.network;
    Guide own(network.arc_count());
    for (int a = 0; a < network.arc_count(); ++a)
      own[a] = network.is_decision(a) ? guide[region.neighbourhood.arcs[network.problem_arc(a)]] : 1;
    PrimalHeuristics heuristics(network, region.context.seed, region.context.deadline);
    const bool by_slopes = !network.has_fixed_links() || (network.has_capacities() && region.visit % 2 == 1);
    region.best.offer(by_slopes ? heuristics.by_slopes(own) : heuristics.by_insertion(own));
    return heuristics.work();
  });
}

void RegionalImprover::improve(ThreadPool& pool, Sweep& sweep, double work,
                               void (Improver::*move)(ThreadPool&, double)) {
  visit(pool, sweep, work, [&](Region& region) {
    const bool has_choices = move == &Improver::move_sites ? region.network.has_site_decisions()
                                                           : region.network.has_fixed_links();
    if (!has_choices) return 0.0;
    ThreadPool alone(1);
    Improver improver(region.best, region.context);
    (improver.*move)(alone, region_parameters.work_per_arc * region.network.arc_count());
    const std::scoped_lock lock(mutex_);
    add_counters(counters_, improver.tabu_counters());
    return improver.work();
  });
}

void RegionalImprover::perturb(ThreadPool& pool, double work) {
  improve(pool, perturbing_, work, &Improver::perturb);
}

void RegionalImprover::resolve_neighbourhoods(ThreadPool& pool, double work) {
  improve(pool, resolving_, work, &Improver::resolve_neighbourhoods);
}

void RegionalImprover::move_sites(ThreadPool& pool, double work) {
  improve(pool, moving_sites_, work, &Improver::move_sites);
}

}  // namespace ndcl
