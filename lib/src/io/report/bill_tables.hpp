#pragma once

// The bill of materials, for a workbook and for the page.

#include <string>
#include <string_view>

#include "ndcl/bill.hpp"
#include "ndcl/table.hpp"

namespace ndcl::io {

// No column is named after a field, so that neither sheet is read back as a part of the network.
[[nodiscard]] Table materials_table(const Bill& bill);
[[nodiscard]] Table districts_table(const Instance& instance, const Bill& bill);

/// Whether this CSV text is one of those two.
[[nodiscard]] bool is_bill_sheet(std::string_view text);

[[nodiscard]] std::string bill_html(const Instance& instance, const Bill& bill);

}  // namespace ndcl::io
