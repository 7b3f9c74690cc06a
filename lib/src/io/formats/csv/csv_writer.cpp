#include <algorithm>
#include <vector>

#include "io/formats/csv/csv_text.hpp"
#include "io/formats/losses.hpp"
#include "io/formats/planner.hpp"
#include "io/report/sheet.hpp"

namespace ndcl::io {
namespace {

std::string table_text(const Sheet& sheet, std::size_t& nuls) {
  std::string out;
  std::vector<std::size_t> written;
  for (std::size_t column = 0; column < sheet.columns.size(); ++column) {
    const Sheet::Column& header = sheet.columns[column];
    if (!header.is_written()) continue;
    out += written.empty() ? "" : ",";
    append_csv_text(out, header.name);
    written.push_back(column);
  }
  out += '\n';

  std::vector<const Sheet::Cell*> cells(sheet.columns.size());
  for (const Sheet::Row& row : sheet.rows) {
    std::ranges::fill(cells, nullptr);
    for (const Sheet::Cell& cell : row) cells[cell.column] = &cell;
    for (const std::size_t column : written) {
      if (const Sheet::Cell* cell = cells[column]; cell != nullptr && cell->type == Sheet::Type::number) {
        out += cell->value;
      } else if (cell != nullptr) {
        append_csv_text(out, cell->value);
        nuls += static_cast<std::size_t>(std::ranges::count(cell->value, '\0'));
      }
      out += column == written.back() ? '\n' : ',';
    }
  }
  // Excel takes a file without the mark for the local code page. Plain ASCII is spared it.
  const bool is_ascii = std::ranges::all_of(out, [](unsigned char byte) { return byte < 0x80; });
  return is_ascii ? out : "\xEF\xBB\xBF" + out;
}

}  // namespace

CsvTables render_csv(const Instance& instance, const Solution* solution, const MessageHandler& on_message) {
  warn_of_losses(instance, "CSV", {Loss::max_sites, Loss::crs, Loss::courses, Loss::sizes, Loss::radial},
                 on_message);
  const std::optional<Plan> plan = make_plan(instance, solution);
  std::size_t nuls = 0;
  CsvTables tables{table_text(node_sheet(instance, plan, Positions::as_columns), nuls),
                   table_text(arc_sheet(instance, plan), nuls)};
  warn_of_replaced("CSV", nuls, on_message);
  return tables;
}

}  // namespace ndcl::io
