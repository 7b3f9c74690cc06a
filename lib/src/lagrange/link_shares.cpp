#include "lagrange/link_shares.hpp"

#include <algorithm>
#include <cstdint>

namespace ndcl {

void LinkShares::update(const DualisedRows& rows, int threads) {
  if (count_of(own_) == threads) return;
  constexpr int nobody = -1;
  const std::vector<int>& links = rows.restriction().free_links();
  std::vector<int> owner(rows.restriction().network().decision_count(), nobody);
  for (int index = 0; index < count_of(links); ++index)
    owner[links[index]] = static_cast<int>(std::int64_t{index} * threads / count_of(links));

  for (const DualisedRows::CutRow& row : rows.cuts()) {
    int first = nobody;
    const bool is_shared = std::ranges::any_of(rows.terms_of(row), [&](const Cut::Term& term) {
      if (first == nobody) first = owner[term.arc];
      return owner[term.arc] != nobody && owner[term.arc] != first;
    });
    if (!is_shared) continue;
    for (const Cut::Term& term : rows.terms_of(row)) owner[term.arc] = nobody;
  }
  own_.assign(threads, {});
  border_.clear();
  for (const int a : links) (owner[a] != nobody ? own_[owner[a]] : border_).push_back(a);
}

}  // namespace ndcl
