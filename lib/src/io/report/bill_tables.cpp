#include "io/report/bill_tables.hpp"

#include <cstdint>
#include <utility>

#include "io/report/legend.hpp"
#include "io/report/xml_text.hpp"

namespace ndcl::io {
namespace {

Table empty_bill_table(std::string name) {
  return {.name = std::move(name), .columns = {{"item"}, {"kind"}, {"count"}, {"total_length"}, {"cost"}}};
}

void add_bill_rows(Table& table, const std::vector<BillLine>& lines) {
  for (const BillLine& line : lines) {
    table.columns[0].cells.emplace_back(line.item);
    table.columns[1].cells.emplace_back(line.kind);
    table.columns[2].cells.emplace_back(static_cast<std::int64_t>(line.count));
    table.columns[3].cells.emplace_back(line.length);
    table.columns[4].cells.emplace_back(line.cost);
  }
}

std::string lines_html(const std::vector<BillLine>& lines) {
  const auto cell = [](double amount) { return "<td>" + (amount > 0 ? readable(amount) : "") + "</td>"; };
  std::string out = "<table class=\"bill\"><tr><th></th><th>Count</th><th>Length</th><th>Cost</th></tr>\n";
  for (const BillLine& line : lines) {
    out += "<tr><td>" + line.item + (line.kind.empty() ? "" : ", " + xml_text(line.kind)) + "</td>" +
           cell(static_cast<double>(line.count)) + cell(line.length) + cell(line.cost) + "</tr>\n";
  }
  return out + "</table>\n";
}

}  // namespace

Table materials_table(const Bill& bill) {
  Table table = empty_bill_table("materials");
  add_bill_rows(table, bill.lines);
  return table;
}

Table districts_table(const Instance& instance, const Bill& bill) {
  Table table = empty_bill_table("districts");
  Table::Column sites{"site"};
  for (const District& district : bill.districts) {
    add_bill_rows(table, district.lines);
    sites.cells.insert(sites.cells.end(), district.lines.size(), instance.nodes[district.site].id);
  }
  table.columns.insert(table.columns.begin(), std::move(sites));
  return table;
}

bool is_bill_sheet(std::string_view text) {
  return text.substr(0, text.find('\n')).ends_with("item,kind,count,total_length,cost");
}

std::string bill_html(const Instance& instance, const Bill& bill) {
  if (bill.lines.empty()) return {};
  std::string out = "<h2>Bill of materials</h2>\n" + lines_html(bill.lines);
  for (const District& district : bill.districts) {
    out += "<details class=\"district\"><summary>District of " + xml_text(instance.nodes[district.site].id) +
           "</summary>\n" + lines_html(district.lines) + "</details>\n";
  }
  return out;
}

}  // namespace ndcl::io
