#pragma once

// The one place that includes Boost.Program_options, whose headers are slow to compile.

#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "config_file.hpp"
#include "ndcl/instance.hpp"

namespace ndcl::cli {

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Option {
  const char* name = "";   ///< "quiet", or "output,o" to add a short form.
  const char* value = "";  ///< What the help calls its value. Empty for a switch.
  const char* help = "";
};

struct OptionGroup {
  const char* title = "";
  std::vector<Option> options{};
};

struct Syntax {
  std::string_view name{};
  std::string_view operands{};
  std::string_view purpose{};  ///< One line, for the list of subcommands.
  std::string_view details{};
  std::vector<OptionGroup> groups{};
  std::string_view examples{};
};

[[nodiscard]] std::string help_text(const Syntax& syntax);

/// Without white space at either end.
[[nodiscard]] std::string trimmed(const std::string& text);

/// Whether the file has this extension, in any letter case.
[[nodiscard]] bool has_ending(const std::filesystem::path& file, const char* extension);

/// One subcommand's words. Each accessor gives none for a missing option, and throws UsageError for a bad
/// one.
class Arguments {
 public:
  Arguments(const Syntax& syntax, std::span<char* const> words);

  [[nodiscard]] const std::vector<std::filesystem::path>& operands() const { return operands_; }
  [[nodiscard]] bool has(const std::string& name) const { return values_.contains(name); }

  /// For an option that may be repeated.
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;

  [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
  [[nodiscard]] std::optional<double> number(const std::string& name, double most = unlimited) const;
  [[nodiscard]] std::optional<std::uint64_t> count(const std::string& name,
                                                   std::uint64_t most = UINT64_MAX) const;

  template <typename Value>
  [[nodiscard]] std::optional<Value> choice(
      const std::string& name, std::initializer_list<std::pair<std::string_view, Value>> choices) const {
    const std::optional<std::string> given = text(name);
    if (!given) return std::nullopt;
    std::string expected = "one of:";
    for (const auto& [word, value] : choices) {
      if (word == *given) return value;
      (expected += ' ') += word;
    }
    reject(name, *given, expected);
  }

  /// Names the file and the line too, if the value comes from --config.
  [[noreturn]] void reject(const std::string& name, const std::string& value,
                           const std::string& expected) const;

 private:
  /// Puts the file's values before those that are there, so that those win.
  void add_config(const Syntax& syntax, const std::filesystem::path& file);
  [[nodiscard]] bool overrides(const Setting& setting) const;

  std::vector<Setting> settings_;
  std::vector<std::filesystem::path> operands_;
  std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace ndcl::cli
