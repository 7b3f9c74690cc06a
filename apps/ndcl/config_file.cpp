#include "config_file.hpp"

#include <algorithm>
#include <boost/algorithm/string/case_conv.hpp>
#include <boost/algorithm/string/replace.hpp>
#include <sstream>

#include "arguments.hpp"
#include "ndcl/error.hpp"
#include "ndcl/io.hpp"

namespace ndcl::cli {
namespace {

std::string in_lower_case(const std::string& text) {
  return boost::algorithm::to_lower_copy(text, std::locale::classic());
}

/// Without the quotes around it, or else without a comment after it.
std::string bare_value(const std::string& text) {
  const std::string value = trimmed(text);
  if (value.starts_with('"') || value.starts_with('\'')) {
    if (const std::size_t end = value.find(value.front(), 1); end != std::string::npos) {
      const std::string rest = trimmed(value.substr(end + 1));
      if (rest.empty() || rest.starts_with('#')) return value.substr(1, end - 1);
    }
  }
  return trimmed(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
}

}  // namespace

std::vector<Setting> read_config_file(const std::filesystem::path& file) {
  std::error_code error;
  if (std::filesystem::file_size(file, error) == 0) return {};
  std::string text = read_text(file);
  boost::algorithm::replace_all(text, "\r\n", "\n");
  boost::algorithm::replace_all(text, "\u00A0", " ");
  std::ranges::replace(text, '\r', '\n');

  std::vector<Setting> settings;
  std::istringstream lines(text);
  std::size_t number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    line = trimmed(line);
    if (line.empty() || line.starts_with('#') || line.starts_with(';') || line.starts_with('[')) continue;
    const std::size_t equals = line.find('=');
    std::string name = in_lower_case(bare_value(line.substr(0, equals)));
    name.erase(0, name.find_first_not_of('-'));
    std::ranges::replace(name, '_', '-');
    settings.push_back({name, equals == std::string::npos ? "" : bare_value(line.substr(equals + 1)),
                        printable(file.native()) + ": line " + std::to_string(number)});
  }
  return settings;
}

bool is_switched_on(const Setting& setting) {
  const std::string word = in_lower_case(setting.value);
  if (word.empty() || word == "yes" || word == "true" || word == "on" || word == "1") return true;
  if (word == "no" || word == "false" || word == "off" || word == "0") return false;
  throw InputError(setting.place + ": " + setting.name + " is \"" + printable(setting.value) +
                   "\", but it must be yes or no");
}

}  // namespace ndcl::cli
