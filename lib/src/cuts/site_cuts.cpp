#include "cuts/site_cuts.hpp"

#include <algorithm>
#include <memory>
#include <utility>

namespace ndcl {

void SiteCutSeparator::find(const Relaxation& relaxation, CutList& cuts) {
  const double need = relaxation.restriction().uncovered();
  if (need <= 0 || !relaxation.network().has_limited_sites()) return;
  covers_.clear();
  for (int index = 0; index < count_of(relaxation.free_sites()); ++index) {
    const int a = relaxation.free_sites()[index];
    covers_.add(a, std::min(relaxation.network().arc(a).capacity, need), relaxation.average(a),
                relaxation.sites().is_picked(index));
  }
  for (Cut& cut : covers_.find(need)) {
    cut.family = Cut::Family::implied;
    cuts.push_back(std::make_shared<const Cut>(std::move(cut)));
  }
}

}  // namespace ndcl
