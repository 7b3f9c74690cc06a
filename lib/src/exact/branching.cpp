#include "exact/branching.hpp"

#include <algorithm>
#include <cmath>

namespace ndcl {

int Brancher::choose(const Relaxation& relaxation, bool sites_first) const {
  const Network& network = relaxation.network();
  const std::scoped_lock lock(mutex_);
  int best = no_arc;
  double best_score = -1;
  const auto consider = [&](int a, double least_distance) {
    const double mean = std::clamp(relaxation.mean(a), 1e-3, 1 - 1e-3);
    if (std::min(mean, 1 - mean) < least_distance) return;
    const Link& arc = network.arc(a);
    double score = 1;
    for (const int side : {0, 1}) {
      const Average& all = overall_[arc.kind == LinkKind::pipe ? 0 : 1][side];
      const Average& own = history_[a][side];
      const double usual = all.weight > 0 ? all.sum / all.weight : 0.2;
      const double prior = 0.3;
      const double rate = (own.sum + prior * usual * arc.fixed) / (own.weight + prior);
      score *= (rate + 1e-3 * arc.fixed + 1e-100) * (side == 0 ? mean : 1 - mean);
    }
    if (score > best_score) best = a;
    best_score = std::max(best_score, score);
  };
  for (const int a : relaxation.free_sites()) consider(a, sites_first ? 0 : 0.02);
  if (best != no_arc && sites_first) return best;
  for (const int a : relaxation.free_pipes()) consider(a, 0.005);
  return best;
}

void Brancher::learn(const Network& network, int arc, Choice choice, double distance, double gain) {
  const std::scoped_lock lock(mutex_);
  const int side = choice == Choice::built ? 1 : 0;
  const Link& link = network.arc(arc);
  history_[arc][side].sum += gain;
  history_[arc][side].weight += distance;
  Average& all = overall_[link.kind == LinkKind::pipe ? 0 : 1][side];
  all.sum += gain;
  all.weight += distance * link.fixed;
}

}  // namespace ndcl
