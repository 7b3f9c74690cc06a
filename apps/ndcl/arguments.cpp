#include "arguments.hpp"

#include <strings.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/trim.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <sstream>

#include "format.hpp"
#include "ndcl/error.hpp"
#include "ndcl/printable.hpp"

namespace ndcl::cli {
namespace {

namespace po = boost::program_options;

constexpr unsigned help_width = 100;

po::options_description describe(const Syntax& syntax) {
  po::options_description all(help_width);
  for (const OptionGroup& group : syntax.groups) {
    po::options_description part(group.title, help_width);
    for (const Option& option : group.options) {
      if (*option.value == '\0') {
        part.add_options()(option.name, option.help);
      } else {
        part.add_options()(option.name, po::value<std::string>()->value_name(option.value), option.help);
      }
    }
    if (&group == &syntax.groups.front()) part.add_options()("help,h", "Show this help");
    all.add(part);
  }
  return all;
}

/// Null if the command has no option of this long name.
const Option* find_option(const Syntax& syntax, std::string_view name) {
  for (const OptionGroup& group : syntax.groups) {
    for (const Option& option : group.options) {
      const std::string_view names = option.name;
      if (names.substr(0, names.find(',')) == name) return &option;
    }
  }
  return nullptr;
}

/// One file serves solve, check and convert, so each passes over what only the others take.
bool is_of_another_command(std::string_view name) {
  constexpr std::array<std::string_view, 10> names{"output", "method", "time-limit",  "gap",   "threads",
                                                   "seed",   "start",  "no-presolve", "quiet", "lp-form"};
  return std::ranges::count(names, name) > 0;
}

/// A project's folder can be used from anywhere, since a file to be read is first looked for in it.
std::string beside(const std::filesystem::path& config, const std::string& file) {
  std::error_code error;
  const std::filesystem::path near = config.parent_path() / file;
  return std::filesystem::exists(near, error) ? near.native() : file;
}

template <typename Number>
std::optional<Number> parse_whole_text(std::string_view text) {
  Number value{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && stop == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace

std::string help_text(const Syntax& syntax) {
  std::ostringstream text;
  text << "Usage: ndcl " << syntax.name << ' ' << syntax.operands << "\n\n"
       << syntax.purpose << ".\n"
       << syntax.details << describe(syntax) << "\nExamples:\n"
       << syntax.examples;
  return text.str();
}

std::string trimmed(const std::string& text) {
  return boost::algorithm::trim_copy(text, std::locale::classic());
}

bool has_ending(const std::filesystem::path& file, const char* extension) {
  return ::strcasecmp(file.extension().c_str(), extension) == 0;
}

Arguments::Arguments(const Syntax& syntax, std::span<char* const> words) {
  // An abbreviation would stop working as soon as a new option began with the same letters.
  constexpr int style = po::command_line_style::default_style & ~po::command_line_style::allow_guessing;
  const po::options_description description = describe(syntax);
  try {
    po::command_line_parser parser(std::vector<std::string>(words.begin(), words.end()));
    const po::parsed_options parsed = parser.options(description).style(style).run();
    for (const po::option& option : parsed.options) {
      const std::string value = option.value.empty() ? "" : option.value.front();
      if (option.position_key < 0) {
        values_[option.string_key].push_back(value);
      } else if (syntax.operands.starts_with("INSTANCE")) {
        operands_.emplace_back(value);
      } else {
        throw UsageError('"' + value + "\" is not expected here");
      }
    }
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
  const std::vector<std::string> configs = all("config");
  std::for_each(configs.rbegin(), configs.rend(), [&](const std::string& file) { add_config(syntax, file); });
}

void Arguments::add_config(const Syntax& syntax, const std::filesystem::path& file) {
  std::map<std::string, std::vector<std::string>> found;
  for (Setting& setting : read_config_file(file)) {
    const Option* option = setting.name == "config" ? nullptr : find_option(syntax, setting.name);
    if (option == nullptr && is_of_another_command(setting.name)) continue;
    if (option == nullptr) {
      throw InputError(setting.place + ": \"" + printable(setting.name) +
                       "\" is not an option that this file can give; write lines such as: snap = 0.5");
    }
    const std::string_view kind = option->value;
    if (overrides(setting) || (kind.empty() && !is_switched_on(setting))) continue;
    if (!kind.empty() && setting.value.empty())
      throw InputError(setting.place + ": " + setting.name + " has no value");
    if ((kind == "FILE" || kind == "SOLUTION") && setting.name != "output")
      setting.value = beside(file, setting.value);
    found[setting.name].push_back(setting.value);
    settings_.push_back(std::move(setting));
  }
  for (const auto& [name, values] : found)
    values_[name].insert(values_[name].begin(), values.begin(), values.end());
}

/// Of all other options the last one counts, or the later ones win where they meet.
bool Arguments::overrides(const Setting& setting) const {
  if (setting.name == "output") return has("output");
  const auto field_of = [](const std::string& pair) { return trimmed(pair.substr(0, pair.find('='))); };
  return setting.name == "column" && std::ranges::count(all("column"), field_of(setting.value), field_of) > 0;
}

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  // The last one counts, so that a user can override what a script or an alias has set.
  return has(name) ? std::optional(values_.at(name).back()) : std::nullopt;
}

std::optional<double> Arguments::number(const std::string& name, double most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const double value = parse_whole_text<double>(*given).value_or(-1);
  if (value >= 0 && value <= most) return value;
  reject(name, *given,
         most == unlimited ? "a number that is not negative" : "a number from 0 to " + readable(most));
}

std::optional<std::uint64_t> Arguments::count(const std::string& name, std::uint64_t most) const {
  const std::optional<std::string> given = text(name);
  if (!given) return std::nullopt;
  const auto value = parse_whole_text<std::uint64_t>(*given);
  if (value && *value <= most) return value;
  reject(name, *given, "a whole number from 0" + (most == UINT64_MAX ? "" : " to " + std::to_string(most)));
}

void Arguments::reject(const std::string& name, const std::string& value, const std::string& expected) const {
  for (const Setting& setting : settings_) {
    if (setting.name != name || setting.value != value) continue;
    throw InputError(setting.place + ": " + name + " is \"" + printable(value) + "\", but it must be " +
                     expected);
  }
  throw UsageError("--" + name + " is \"" + value + "\", but it must be " + expected);
}

}  // namespace ndcl::cli
