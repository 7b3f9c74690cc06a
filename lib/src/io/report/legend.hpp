#pragma once

// The figures beside a map, ready to print.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/report/scene.hpp"
#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

struct Legend {
  struct Bar {
    std::string label{};
    std::string value{};
    double share = 0;  ///< From 0 to 1.
    std::string_view colour{};
    std::size_t node = 0;  ///< The site, for a load.
  };

  std::string title{};
  std::string headline{};
  std::vector<std::string> facts{};
  std::vector<Bar> costs{};
  std::vector<Bar> loads{};
};

[[nodiscard]] Legend make_legend(const Instance& instance, const Solution* solution, const Scene& scene);

/// A rounded amount for the eye: "1,234,568", "12.35", "0.0001235".
[[nodiscard]] std::string readable(double amount);

/// Appends a coordinate of a drawing, rounded to this many decimals.
void append_rounded(std::string& out, double value, int decimals);

}  // namespace ndcl::io
