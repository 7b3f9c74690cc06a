#pragma once

#include <string>

#include "ndcl/bill.hpp"

namespace ndcl::cli {

/// The bill of materials, and a line for each district, as tables that each follow an empty line.
[[nodiscard]] std::string bill_summary(const Instance& instance, const Bill& bill);

}  // namespace ndcl::cli
