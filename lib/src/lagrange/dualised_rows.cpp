#include "lagrange/dualised_rows.hpp"

#include <algorithm>

namespace ndcl {

void DualisedRows::load_capacities() {
  capacities_.clear();
  for (const int a : restriction_.row_arcs()) {
    const double capacity = restriction_.network().arc(a).capacity;
    const bool is_limited = capacity < infinity && !restriction_.is_closed(a);
    capacity_row_[a] = is_limited ? count_of(capacities_) : no_arc;
    if (is_limited) capacities_.push_back({a, 1 / capacity});
  }
}

std::vector<double> DualisedRows::load_cuts(const std::vector<DualisedCut>& cuts) {
  cuts_.clear();
  terms_.clear();
  mixed_.clear();
  covers_.clear();
  if (!load_cut_rows_.empty()) {
    for (std::vector<LoadTerm>& terms : load_terms_) terms.clear();
    load_cut_rows_.clear();
  }
  std::vector<double> multipliers;
  for (const auto& [cut, multiplier] : cuts) {
    if (add(cut)) multipliers.push_back(multiplier);
  }
  return multipliers;
}

bool DualisedRows::add(const std::shared_ptr<const Cut>& cut) {
  double least = cut->least;
  bool is_covering = !cut->is_load_cut() && !cut->is_flow_cover();
  for (const auto& [arc, weight] : cut->terms) {
    least -= restriction_.fixings()[arc] == Fixing::built ? weight : 0;
    is_covering = is_covering && weight > 0;
  }
  if (is_covering && least < negligible) return false;
  if (cut->is_mixed()) {
    if (mixed_.count() == RowMask::capacity) return false;
    mixed_.add(restriction_.network(), *cut, count_of(cuts_));
  } else if (cut->is_load_cut()) {
    if (restriction_.is_closed(cut->load.arc)) return false;
    for (const auto& [customer, weight] : cut->load.shares)
      load_terms_[customer].push_back({cut->load.arc, count_of(load_cut_rows_), weight});
    load_cut_rows_.push_back(count_of(cuts_));
  } else if (cut->is_flow_cover()) {
    // With an exit built, the capacity rows imply it.
    if (least + cut->cover.most_flow / cut->cover.surplus < negligible) return false;
    covers_.add(cut->cover, count_of(cuts_));
  }
  // In a covering row of whole variables, no term needs to give more than is asked for.
  const double heaviest = is_covering && !cut->is_mixed() ? least : infinity;
  const int first = count_of(terms_);
  for (const auto& [arc, weight] : cut->terms) {
    if (restriction_.is_free(arc)) terms_.push_back({arc, std::min(weight, heaviest)});
  }
  cuts_.push_back({cut, least, first, count_of(terms_)});
  return true;
}

}  // namespace ndcl
