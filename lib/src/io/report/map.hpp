#pragma once

#include <string>

#include "ndcl/instance.hpp"
#include "ndcl/solution.hpp"

namespace ndcl::io {

// `solution` is null when only the instance is drawn. It may also be a run without a design.
[[nodiscard]] std::string render_html(const Instance& instance, const Solution* solution);
[[nodiscard]] std::string render_svg(const Instance& instance, const Solution* solution);

}  // namespace ndcl::io
