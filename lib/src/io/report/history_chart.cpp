#include "io/report/history_chart.hpp"

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "io/report/legend.hpp"

namespace ndcl::io {
namespace {

using Series = std::optional<double> Progress::*;

constexpr double plot_left = 2;
constexpr double plot_right = 288;
constexpr double plot_top = 18;
constexpr double plot_bottom = 98;

struct Axes {
  double seconds = 0;
  double low = unlimited;
  double high = 0;

  [[nodiscard]] double x(double time) const {
    return plot_left + (plot_right - plot_left) * (seconds > 0 ? time / seconds : 1);
  }
  [[nodiscard]] double y(double value) const {
    return plot_bottom -
           (plot_bottom - plot_top) * (high > low ? std::clamp((value - low) / (high - low), 0.0, 1.0) : 0.5);
  }
};

Axes axes_for(const std::vector<Progress>& history) {
  Axes axes;
  for (const Progress& moment : history) {
    axes.seconds = std::max(axes.seconds, moment.seconds);
    for (const std::optional<double>& value : {moment.cost, moment.lower_bound}) {
      axes.low = std::min(axes.low, value.value_or(axes.low));
      axes.high = std::max(axes.high, value.value_or(axes.high));
    }
  }
  // The first designs and bounds can be so poor that the rest of the run would look flat.
  const double cost = history.back().cost.value_or(0);
  const double bound = history.back().lower_bound.value_or(cost);
  constexpr double gaps_shown = 3;
  constexpr double least_share_shown = 0.1;
  const double room = std::max(gaps_shown * (cost - bound), least_share_shown * cost);
  axes.low = std::max(axes.low, bound - room);
  axes.high = std::min(axes.high, cost + room);
  return axes;
}

std::string steps(const std::vector<Progress>& history, Series series, const Axes& axes,
                  std::string_view colour) {
  std::string course;
  for (const Progress& moment : history) {
    if (const std::optional<double>& value = moment.*series) {
      const bool first = course.empty();
      course += first ? 'M' : 'H';
      append_rounded(course, axes.x(moment.seconds), 1);
      course += first ? ' ' : 'V';
      append_rounded(course, axes.y(*value), 1);
    }
  }
  return course.empty() ? course : "<path stroke=\"" + std::string(colour) + "\" d=\"" + course + "h0\"/>";
}

}  // namespace

std::string history_chart(const Solution& solution) {
  std::vector<Progress> history = solution.history;
  history.push_back({solution.seconds, solution.cost, solution.lower_bound});
  const Axes axes = axes_for(history);
  return R"(<svg id="history" viewBox="0 0 290 116" role="img" aria-label="Cost and bound over time">)"
         R"(<rect y="16" width="290" height="84" fill="#f2f4f6"/>)" +
         steps(history, &Progress::lower_bound, axes, "#e8850c") +
         steps(history, &Progress::cost, axes, "#1f77c4") + R"(<text y="12">)" + readable(axes.high) +
         R"(</text><text y="113">)" + readable(axes.low) +
         R"(</text><text x="290" y="113" text-anchor="end">)" + readable(axes.seconds) +
         R"( s</text><text x="290" y="12" text-anchor="end"><tspan fill="#1f77c4">cost</tspan> and )"
         R"(<tspan fill="#e8850c">bound</tspan></text></svg>)";
}

}  // namespace ndcl::io
