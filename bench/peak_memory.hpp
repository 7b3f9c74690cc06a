#pragma once

#include <benchmark/benchmark.h>
#include <malloc.h>

#include <fstream>
#include <stdexcept>
#include <string>

namespace ndcl::bench {

/// Reports, as a benchmark's counter, by how much resident memory peaks above its level at construction.
class PeakMemory {
 public:
  PeakMemory() {
    malloc_trim(0);  // Freed blocks that stay resident would be reused unseen.
    if (!(std::ofstream("/proc/self/clear_refs") << reset_peak << std::flush)) {
      throw std::runtime_error("cannot reset the peak of resident memory");
    }
    start_ = peak_bytes();
  }

  void report(benchmark::State& state) const { state.counters["bytes"] = peak_bytes() - start_; }

 private:
  static constexpr int reset_peak = 5;  // See proc(5).
  static constexpr double bytes_per_kb = 1024;

  static double peak_bytes() {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;) {
      if (double kb = 0; word == "VmHWM:" && status >> kb) return kb * bytes_per_kb;
    }
    throw std::runtime_error("cannot read the peak of resident memory");
  }

  double start_ = 0;
};

}  // namespace ndcl::bench
