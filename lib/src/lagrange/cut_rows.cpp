#include "lagrange/cut_rows.hpp"

#include <algorithm>

namespace ndcl {

void CutRows::clear() {
  rows_.clear();
  terms_.clear();
}

bool CutRows::add(const DualPoint::CutRow& saved, const Network& network, const Choices& choices,
                  double largest_scale) {
  double missing = 1;
  for (const auto& [arc, weight] : saved.cut->terms) missing -= choices[arc] == Choice::built ? weight : 0;
  // Dividing by a remainder this small would magnify rounding errors.
  if (missing < 1e-3) return false;

  Row row{saved.cut, {}, term_count(), 0};
  double total = 0;
  for (const auto& [arc, weight] : saved.cut->terms) {
    if (choices[arc] != Choice::free) continue;
    terms_.push_back({arc, std::min(1.0, weight / missing)});
    total += 1 / std::clamp(network.arc(arc).fixed, 1e-6 * largest_scale, largest_scale);
  }
  row.last_term = term_count();
  const int count = row.last_term - row.first_term;
  row.price.scale = 1.0 * (count > 0 ? count / total : largest_scale);
  row.price.reset(saved.row.price, saved.row.direction);
  rows_.push_back(row);
  return true;
}

double CutRows::advance(const Move& move, std::vector<double>& reduced_cost) {
  double value = 0;
  for (Row& row : rows_) {
    row.price.advance(move);
    const double price = row.price.trial;
    if (price == 0) continue;
    value += price;
    for (int term = row.first_term; term < row.last_term; ++term) {
      reduced_cost[terms_[term].arc] -= price * terms_[term].weight;
    }
  }
  return value;
}

void CutRows::observe(const std::vector<ArcState>& arcs, Moments& moments) {
  for (Row& row : rows_) {
    double violation = 1;
    for (int term = row.first_term; term < row.last_term; ++term) {
      violation -= terms_[term].weight * arcs[terms_[term].arc].built;
    }
    row.price.observe(violation, moments);
  }
}

std::vector<DualPoint::CutRow> CutRows::save() const {
  std::vector<DualPoint::CutRow> saved;
  for (const Row& row : rows_) {
    if (row.price.best == 0 && row.price.direction < -0.05) continue;
    saved.push_back({row.cut, {static_cast<float>(row.price.best), static_cast<float>(row.price.direction)}});
  }
  return saved;
}

}  // namespace ndcl
