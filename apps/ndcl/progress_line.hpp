#pragma once

#include "console.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::cli {

/// Shows time, cost, bound and gap: often on a terminal, and sparingly in a log.
class ProgressLine {
 public:
  explicit ProgressLine(Console& console) : console_(&console) {}

  void reading();
  void searching(const Progress& progress);

 private:
  [[nodiscard]] bool is_due(double seconds, bool has_news) const;

  Console* console_;
  Progress shown_;
};

}  // namespace ndcl::cli
