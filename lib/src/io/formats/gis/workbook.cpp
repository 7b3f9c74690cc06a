#include <algorithm>
#include <pugixml.hpp>
#include <set>

#include "io/formats/csv/csv_table.hpp"
#include "io/formats/csv/csv_text.hpp"
#include "io/formats/gis/gdal.hpp"
#include "io/formats/gis/gis.hpp"
#include "io/formats/xml_outline.hpp"
#include "io/values.hpp"

namespace ndcl::io {
namespace {

constexpr const char* excel_part = "xl/workbook.xml";

/// A library that writes a formula does not work it out, and GDAL then finds an empty cell. Some write a 0,
/// and mark the workbook as `is_uncalculated`.
void require_values_of_formulas(std::string_view xml, const std::string& part, bool is_uncalculated,
                                const Place& file) {
  for (std::size_t at = 0; (at = xml.find("</f>", at)) != std::string_view::npos; ++at) {
    const std::string_view rest = xml.substr(at + std::string_view("</f>").size());
    if (!rest.starts_with("</c>") && !rest.starts_with("<v/>") && !rest.starts_with("<v />") &&
        !rest.starts_with("<v></v>") && !(is_uncalculated && rest.starts_with("<v>0</v>")))
      continue;
    const std::size_t start = xml.rfind("<c ", at);
    const std::string_view cell = xml.substr(std::min(start, at), at - std::min(start, at));
    if (cell.find("t=\"str\"") != std::string_view::npos) continue;  // Its value is an empty text.
    const std::string_view name = cell.substr(std::min(cell.find('"') + 1, cell.size()));
    file.fail("the formula in cell " + quote(name.substr(0, name.find('"'))) + " of " + printable(part) +
              " has no value; open the workbook in a spreadsheet, and save it");
  }
}

/// GDAL does not say which they are. `xml` is Excel's list of sheets, or the content of an .ods file.
std::set<std::string> hidden_sheets(const std::string& xml, bool is_excel) {
  pugi::xml_document document;
  if ((!is_excel && xml.find(":display=") == std::string::npos) ||
      !document.load_buffer(xml.data(), xml.size()))
    return {};
  std::set<std::string> names;
  for (const pugi::xpath_node& found :
       document.select_nodes("/*/*/*[local-name()='sheet'][@state='hidden' or @state='veryHidden']"))
    names.insert(found.node().attribute("name").value());
  std::set<std::string> styles;
  for (const pugi::xpath_node& found :
       document.select_nodes("/*/*/style:style[style:table-properties/@table:display='false']"))
    styles.insert(found.node().attribute("style:name").value());
  for (const pugi::xpath_node& found : document.select_nodes("/*/*/*/table:table")) {
    if (styles.contains(found.node().attribute("table:style-name").value()))
      names.insert(found.node().attribute("table:name").value());
  }
  return names;
}

/// A hidden sheet is often an old version of a visible one, but it may also be what the planner meant.
void leave_out_hidden(std::vector<Input>& sheets, const std::set<std::string>& hidden, const Place& file,
                      ReadContext& context) {
  std::vector<std::string> names;
  bool has_data = false;
  std::erase_if(sheets, [&](const Input& sheet) {
    if (!hidden.contains(sheet.layer.name)) return false;
    names.push_back(sheet.layer.name);
    for (const auto purpose : {CsvTable::Purpose::network, CsvTable::Purpose::lookup})
      has_data = has_data || CsvTable::has_header(sheet.source, purpose, context.options);
    return true;
  });
  if (names.empty()) return;
  const std::string text =
      "hidden sheets are left out: " + quote_list(names) + "; unhide a sheet to have it read";
  if (sheets.empty()) file.fail("has no visible cells, and " + text);
  // A workbook that is also a lookup is read twice.
  const std::string message = file.describe() + ": " + text;
  if (std::ranges::count(context.warnings, message, &Warning::text) == 0)
    report(context.options.on_message, has_data ? Severity::warning : Severity::note, message);
}

std::string sheet_text(void* layer, const GdalApi& api, Checkpoint& checkpoint) {
  std::string text;
  const int columns = api.field_count(api.definition(layer));
  std::int64_t row = 1;
  while (const Gdal::Object feature{api.next_feature(layer), api.destroy_feature}) {
    checkpoint.tick();
    for (; row < api.key(feature.get()); ++row) text += '\n';
    for (int column = 0; column < columns; ++column) {
      append_csv_text(text, trim(api.text(feature.get(), column)));
      text += column + 1 < columns ? ',' : '\n';
    }
    ++row;
  }
  return as_utf8(std::move(text));
}

}  // namespace

bool is_workbook(const Members& members) {
  const auto type = members.find("mimetype");
  return members.contains(excel_part) ||
         (type != members.end() && type->second.find("spreadsheet") != std::string::npos);
}

std::vector<Input> read_workbook(RawFile& file, Members members, ReadContext& context) {
  const bool is_excel = members.contains(excel_part);
  const bool is_uncalculated =
      is_excel && members[excel_part].find("fullCalcOnLoad=\"1\"") != std::string::npos;
  for (const auto& [part, xml] : members) {
    if (!part.starts_with("xl/worksheets/") && part != "content.xml") continue;
    refuse_oversized_xml(xml, {file.name});
    if (is_excel) require_values_of_formulas(xml, part, is_uncalculated, {file.name});
  }
  const std::set<std::string> hidden =
      hidden_sheets(members[is_excel ? excel_part : "content.xml"], is_excel);
  members.clear();

  Gdal gdal(file.name, "a workbook");
  const Gdal::Object dataset =
      gdal.open(gdal.lend(is_excel ? "input.xlsx" : "input.ods", file.bytes), is_excel ? "XLSX" : "ODS");
  std::vector<Input> inputs;
  Checkpoint checkpoint(context.options);
  for (int index = 0; index < gdal.api.layer_count(dataset.get()); ++index) {
    void* layer = gdal.api.layer(dataset.get(), index);
    const std::string name = as_utf8(gdal.api.layer_name(layer));
    std::string text = sheet_text(layer, gdal.api, checkpoint);
    gdal.require_success();
    if (text.find_first_not_of(",\n") == std::string::npos) continue;
    inputs.push_back({.source = {file.name + ", sheet " + quote(name), std::move(text)},
                      .layer = {name},
                      .is_from_workbook = true});
  }
  if (inputs.empty()) gdal.file.fail("is a workbook without any cells");
  leave_out_hidden(inputs, hidden, gdal.file, context);
  return inputs;
}

}  // namespace ndcl::io
