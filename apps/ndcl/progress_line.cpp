#include "progress_line.hpp"

#include <algorithm>

#include "format.hpp"

namespace ndcl::cli {
namespace {

std::string clock_text(double seconds) {
  return align_right(with_decimals(seconds, 2), 7) + " s  ";
}

std::optional<double> gap_of(const Progress& progress) {
  if (!progress.cost || !progress.lower_bound) return std::nullopt;
  return *progress.cost > 0 ? std::max(0.0, 1 - *progress.lower_bound / *progress.cost) : 0;
}

}  // namespace

void ProgressLine::reading() {
  const double seconds = console_->seconds();
  if (!is_due(seconds, true)) return;
  console_->show_status(clock_text(seconds) + "reading");
  shown_.seconds = seconds;
}

void ProgressLine::searching(const Progress& progress) {
  const bool is_first_design = progress.cost && !shown_.cost;
  const bool has_news = progress.cost != shown_.cost || progress.lower_bound != shown_.lower_bound;
  if (!is_first_design && !is_due(progress.seconds, has_news)) return;
  console_->show_status(clock_text(progress.seconds) + "cost " + align_left(readable(progress.cost), 12) +
                        "  bound " + align_left(readable(progress.lower_bound), 12) + "  gap " +
                        percent(gap_of(progress)));
  shown_ = progress;
}

bool ProgressLine::is_due(double seconds, bool has_news) const {
  const double pause = console_->is_terminal() ? 0.1 : has_news ? 1 : 10;
  return seconds >= shown_.seconds + pause;
}

}  // namespace ndcl::cli
