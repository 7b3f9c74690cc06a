#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>

#include "support/scratch_folder.hpp"

namespace ndcl::test {

struct CommandResult {
  int exit_code = 0;  ///< As a shell shows it: 128 and the number of a fatal signal.
  std::string out{};
  std::string err{};
};

/// A command that `sh` runs in a folder, with the built ndcl first on the PATH.
class ShellCommand {
 public:
  ShellCommand(const std::filesystem::path& folder, const std::string& command);
  ShellCommand(const ShellCommand&) = delete;
  ShellCommand& operator=(const ShellCommand&) = delete;
  ~ShellCommand();

  /// Waits until standard error holds the text. False if that takes minutes.
  [[nodiscard]] bool await_message(std::string_view text) const;

  /// It reaches the program if the command starts with `exec`.
  void send(int signal) const;

  [[nodiscard]] CommandResult finish();

 private:
  ScratchFolder streams_;
  pid_t process_ = 0;
};

}  // namespace ndcl::test
