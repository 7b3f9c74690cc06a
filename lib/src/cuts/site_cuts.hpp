#pragma once

#include "cuts/cover_separator.hpp"
#include "lagrange/relaxation.hpp"

namespace ndcl {

/// Finds rows that every cover of the demand by free sites meets, and the averaged y does not. They hold only
/// under the relaxation's fixings, and with prizes, sizes and radiality too.
class SiteCutSeparator {
 public:
  void find(const Relaxation& relaxation, CutList& cuts);
  [[nodiscard]] double work() const { return covers_.work(); }

 private:
  CoverSeparator covers_;
};

}  // namespace ndcl
