#pragma once

// The file of --config. Boost's parser for such files gives no line numbers, and cuts a value at any '#'.

#include <filesystem>
#include <string>
#include <vector>

namespace ndcl::cli {

struct Setting {
  std::string name{};  ///< As on the command line, without the dashes in front.
  std::string value{};
  std::string place{};  ///< "plan.ini: line 3".
};

/// The `name = value` lines. A name alone has an empty value.
[[nodiscard]] std::vector<Setting> read_config_file(const std::filesystem::path& file);

/// Whether the setting turns a switch on. Throws InputError unless it says yes or no.
[[nodiscard]] bool is_switched_on(const Setting& setting);

}  // namespace ndcl::cli
