#include "arguments.hpp"

#include <strings.h>

#include <boost/algorithm/string/trim.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <sstream>

#include "format.hpp"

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

void Arguments::reject(const std::string& name, const std::string& value, const std::string& expected) {
  throw UsageError("--" + name + " is \"" + value + "\", but it must be " + expected);
}

}  // namespace ndcl::cli
