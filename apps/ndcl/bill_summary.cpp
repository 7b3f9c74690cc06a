#include "bill_summary.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "format.hpp"
#include "ndcl/printable.hpp"

namespace ndcl::cli {
namespace {

/// Keeps the summary on one screen. The page and the workbook list all rows.
constexpr std::size_t most_bill_rows = 12;

std::size_t count_characters(const std::string& text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; }));
}

/// Each row is labelled with its `item`.
std::string bill_table(const std::string& title, const std::string& counted_items,
                       std::span<const BillLine> rows) {
  if (rows.empty()) return {};
  const std::span<const BillLine> shown = rows.first(std::min(rows.size(), most_bill_rows));
  std::size_t width = title.size();
  for (const BillLine& row : shown) width = std::max(width, 2 + count_characters(row.item));
  const auto columns = [&](const std::string& label, const std::string& count, const std::string& length,
                           const std::string& cost) {
    return label + std::string(width - count_characters(label), ' ') + align_right(count, 13) +
           align_right(length, 14) + align_right(cost, 17) + '\n';
  };
  const auto amount = [](double value, int digits) { return value > 0 ? readable(value, digits) : "-"; };
  std::string text = '\n' + columns(title, counted_items, "length", "cost");
  for (const BillLine& row : shown)
    text += columns("  " + row.item, std::to_string(row.count), amount(row.length, 7), amount(row.cost, 10));
  if (shown.size() < rows.size())
    text +=
        "  and " + std::to_string(rows.size() - shown.size()) + " more, which .html and .xlsx outputs list\n";
  return text;
}

}  // namespace

std::string bill_summary(const Instance& instance, const Bill& bill) {
  std::vector<BillLine> materials = bill.lines;
  for (BillLine& line : materials) line.item += line.kind.empty() ? "" : ", " + printable(line.kind);
  std::vector<BillLine> districts;
  for (const District& district : bill.districts) {
    BillLine& sum = districts.emplace_back(BillLine{.item = printable(instance.nodes[district.site].id)});
    for (const BillLine& line : district.lines) {
      if (line.item == "connection") sum.count += line.count;
      sum.length += line.length;
      sum.cost += line.cost;
    }
  }
  return bill_table("materials", "count", materials) + bill_table("districts", "connections", districts);
}

}  // namespace ndcl::cli
