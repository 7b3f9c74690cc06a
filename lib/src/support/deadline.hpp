#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <stop_token>
#include <utility>

namespace ndcl {

/// The clock and the stop signals that every long loop asks, from any thread.
class Deadline {
 public:
  Deadline() = default;
  Deadline(double seconds_spent, double time_limit, std::stop_token token)
      : seconds_spent_(seconds_spent), time_limit_(time_limit), token_(std::move(token)) {}

  [[nodiscard]] double seconds() const {
    return seconds_spent_ + std::chrono::duration<double>(Clock::now() - start_).count();
  }
  [[nodiscard]] bool interrupted() const { return token_.stop_requested(); }

  /// Whether to stop. Asking also drives the heartbeat, so whatever watches the clock shows progress.
  [[nodiscard]] bool expired() const {
    if (halted_.load(std::memory_order_relaxed) || interrupted()) return true;
    const double now = seconds();
    double due = next_beat_.load(std::memory_order_relaxed);
    if (now >= due && heartbeat_ && next_beat_.compare_exchange_strong(due, now + beat_seconds)) heartbeat_();
    return now >= time_limit_;
  }

  void halt() { halted_ = true; }
  void set_heartbeat(std::function<void()> heartbeat) { heartbeat_ = std::move(heartbeat); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double beat_seconds = 0.25;  ///< Often enough for a progress line to look alive.

  Clock::time_point start_ = Clock::now();
  double seconds_spent_ = 0;
  double time_limit_ = std::numeric_limits<double>::infinity();
  std::stop_token token_;
  std::function<void()> heartbeat_;
  std::atomic<bool> halted_ = false;
  mutable std::atomic<double> next_beat_ = beat_seconds;
};

}  // namespace ndcl
