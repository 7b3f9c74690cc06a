#pragma once

#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "ndcl/solution.hpp"
#include "support/deadline.hpp"

namespace ndcl {

/// The one gate for news: it keeps the history and calls the user's callback, one call at a time.
/// If the callback throws, it halts the deadline and keeps the exception.
class Reporter {
 public:
  Reporter(Deadline& deadline, std::function<void(const Progress&)> callback);
  Reporter(const Reporter&) = delete;
  Reporter& operator=(const Reporter&) = delete;

  /// Values that are no better than before, or not finite, change nothing.
  void report(double cost, double bound);

  /// Ends the history with the final values, and passes on the callback's exception.
  [[nodiscard]] std::vector<Progress> conclude(std::optional<double> cost, std::optional<double> bound);

 private:
  void call();

  Deadline& deadline_;
  std::function<void(const Progress&)> callback_;
  std::mutex mutex_;
  Progress latest_;
  std::vector<Progress> history_;
  std::exception_ptr failure_;
};

}  // namespace ndcl
